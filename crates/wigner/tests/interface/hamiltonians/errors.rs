//! What is refused, and with which words.

use std::ops::ControlFlow;

use wigner::{
    Axis, CoreError, Operator, Options, Oscillator, Precision, Stage, State, System, WeylError,
};

use super::{formula, given, matrix, pair, real, su2};

#[track_caller]
fn assert_refused(system: &System, state: &State, cause: &str) {
    let message = system.wigner(state, Precision::Double).unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
}

#[test]
fn a_bad_formula_is_refused_as_it_is_read() {
    let cases = [
        ("Jz + x", "the symbol `x` is unknown"),
        ("qp", "the symbol `qp` is unknown"),
        ("N*q", "the symbol `N` is unknown"),
        ("2j*q", "the spin or the imaginary unit"),
        ("1/q", "divides by an operator"),
        ("cos(q)", "function of an operator"),
        ("2^n", "operator in an exponent"),
        ("q^-1", "not one of 0, 1, 2"),
        ("q^(1/2)", "not one of 0, 1, 2"),
        ("q^65", "degree in the operators is beyond the limit of 64"),
        ("q^1e30", "beyond the limit of 64"),
        ("((q + p)^8)^8*q", "beyond the limit of 64"),
        ("(1e6000*q)^64", "more than 400000 digits"),
        ("1/2 q", "above or below the fraction bar"),
        ("q (p + 1)", "no `*` between"),
        ("(q", "brackets do not match"),
        ("q/0", "divides by zero"),
        ("", "it is empty"),
    ];
    for (text, cause) in cases {
        let message = text.parse::<Operator>().unwrap_err().to_string();
        assert!(message.contains("as an operator") && message.contains(cause), "{message}");
    }
    assert!(("q+".repeat(600) + "q").parse::<Operator>().is_err());
    assert!(Operator::from_matrix(&matrix("1, 2")).unwrap_err().to_string().contains("square"));
}

#[test]
fn a_hamiltonian_must_suit_its_system() {
    let ground = |text| State::eigenstate(&formula(text), 0);
    for text in ["q*p", "i*n", "Jx + i*Jy", "q + 1e-2000*n*q", "q + pi*1e-200*n*q"] {
        assert_refused(&su2(4), &ground(text), "the Hamiltonian is not Hermitian");
    }
    let lopsided = State::thermal(&given("1, 2; 3, 4"), 1);
    assert_refused(&su2(1), &lopsided, "the Hamiltonian is not Hermitian");
    assert_refused(&su2(2), &lopsided, "the operator has dimension 2, but the system has");
    assert_refused(&su2(0), &ground("q/j"), "at j = 0, it divides by zero");
    assert_refused(&su2(200), &ground("q^j"), "at j = 100, its degree");
    assert_refused(&su2(4), &State::eigenstate(&formula("q"), 5), "no eigenstate 5 in dimension 5");
    for system in [pair(), Oscillator::truncated(2.into()).unwrap().into()] {
        assert_refused(&system, &ground("q + Jz^0"), "only the su2 oscillator");
    }
    let h = formula("q");
    assert_refused(&pair(), &ground("q").evolved(1).evolved_under(&h, 1), "needs an oscillator");
    assert_refused(&pair(), &State::ket([1, 1]).unwrap().evolved_under(&h, 1), "has dimension 2");
}

#[test]
fn a_repeated_level_has_no_eigenstate() {
    let cases = [("Jx^2", 1, "1"), ("Jz^2", 6, "9"), ("(3*Jz + 4*Jx)^2", 3, "100"), ("2", 0, "2")];
    for (text, k, level) in cases {
        let cause = format!("eigenstate {k} is not defined, because its level {level} is repeated");
        assert_refused(&su2(6), &State::eigenstate(&formula(text), k), &cause);
    }
    assert_refused(&su2(6), &State::eigenstate(&formula("0*q"), 0), "is repeated");
    for (text, k) in
        [("Jx^2", 0), ("Jx^2 + 1e-1000*Jx", 1), ("Jx^2 + exp(-5000)*Jx", 1), ("1e500 + Jx", 2)]
    {
        let state = State::eigenstate(&formula(text), k);
        let chances = su2(6).probabilities(&state, Axis::Position, Precision::Double).unwrap();
        assert!(chances[if k == 0 { 3 } else { 2 }].contains(&1.into()), "{text}");
    }
}

#[test]
fn an_unbroken_chain_has_no_repeated_level() {
    // The two lowest levels are about 1e-1600 apart, and the lower has equal ends.
    let state = State::eigenstate(&formula("-Jz^2 - 1e-80*Jx"), 0);
    let cat = State::ket((0..=20).map(|n| u32::from(n % 20 == 0))).unwrap();
    let [x, y] = [state, cat].map(|state| {
        let chances = su2(20).probabilities(&state, Axis::Position, Precision::Double).unwrap();
        chances[10].to_f64().unwrap()
    });
    approx::assert_relative_eq!(x, y);
}

#[test]
fn an_absurd_time_is_refused() {
    let (h, start) = (formula("Jx^2"), State::stationary(0));
    assert_refused(&su2(4), &start.evolved_under(&h, real("1e5000")), "the time 1e5000 is too");
    assert_refused(&su2(4), &State::thermal(&h, 1e200), "the inverse temperature");
    assert_refused(&su2(4), &start.evolved_under(&h, f64::NAN), "NaN is not a finite number");
    assert_refused(&su2(4), &State::thermal(&h, f64::INFINITY), "inf is not a finite number");
    let exact = su2(4).wigner(&start.evolved_under(&h, 1), Precision::Exact);
    assert!(matches!(exact, Err(WeylError::Core(CoreError::NotExact { .. }))));
}

#[test]
fn forming_a_state_can_be_cancelled_and_minds_the_memory() {
    let stop = Options::default().on_progress(|progress| match progress.stage() {
        Stage::State => ControlFlow::Break(()),
        _ => ControlFlow::Continue(()),
    });
    let h = given("0, 1, 0; 1, 1, 1; 0, 1, 3");
    let states =
        [State::eigenstate(&h, 0), State::thermal(&h, 1), State::cross(0, 1).evolved_under(&h, 1)];
    for state in states {
        assert_eq!(su2(2).wigner(&state, &stop).unwrap_err(), CoreError::Cancelled.into());
    }
    assert_eq!(su2(2).energies(&h, &stop).unwrap_err(), CoreError::Cancelled.into());

    let small = Options::default().memory_limit(10_000_000);
    for (twice, text) in [(20_000_000, "q"), (2000, "(q + n)^64")] {
        let error = su2(twice).energies(&formula(text), &small).unwrap_err();
        assert!(matches!(error, WeylError::Core(CoreError::Memory { .. })), "{error}");
    }
}

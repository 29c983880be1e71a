//! Eigenstates, thermal states, evolution and energies, against closed forms and references.

use approx::assert_relative_eq;
use wigner::{Axis, Complex, Number, Oscillator, Precision, Real, State, states};

use super::{DIGITS, assert_same, assert_same_state, formula, given, matrix, pair, real, su2, w};

fn number(text: &str) -> Number {
    Number::bounded(real(text).enclose(400), Precision::Digits(100))
}

#[test]
fn the_references_of_twisting_and_of_the_lipkin_model() {
    let twisted = State::stationary(0).evolved_under(&formula("q^2"), real("3/10"));
    let lipkin = State::eigenstate(&formula("Jz - 2*Jx^2/j"), 0);
    let files = [include_str!("su2-dim7-twisted.json"), include_str!("su2-dim7-lipkin.json")];
    for (state, file) in [twisted, lipkin].iter().zip(files) {
        let file: serde_json::Value = serde_json::from_str(file).unwrap();
        let expected: Vec<Vec<String>> = serde_json::from_value(file["w"].clone()).unwrap();
        assert_eq!(expected.concat().len(), 49);
        for (got, expected) in w(&su2(6), state).iter().zip(expected.concat()) {
            assert_relative_eq!(got, &number(&expected), max_relative = 1e-39);
        }
    }
}

#[test]
fn the_oscillators_own_hamiltonian_as_a_formula() {
    let (h, time) = (formula("n + 1/2"), real("0.7"));
    let system = Oscillator::sl21(1.into(), real("1/3")).unwrap();
    let starts = [
        states::coherent(1, 2),
        State::cross(2, 0),
        states::thermal(1),
        State::density(&matrix("2, i, 1; -i, 3, 0; 1, 0, 1")).unwrap(),
        State::operator(&formula("q*p + n")),
    ];
    for start in starts {
        let expected = start.evolved(time.clone());
        assert_same_state(&system, &start.evolved_under(&h, time.clone()), &expected);
        let mixed = start.evolved(1).evolved_under(&h, -3).evolved(2).evolved_under(&h, 1);
        assert_same_state(&system, &mixed.evolved(real("-0.3")), &expected);
    }
    assert_same_state(&system, &State::thermal(&h, -2), &states::thermal(-2));
    let exact =
        |state| system.wigner(&state, Precision::Exact).unwrap().entries().map(Number::to_rational);
    assert_eq!(exact(State::eigenstate(&formula("-n"), 0)), exact(State::stationary(2)));
}

#[test]
fn a_rotation_gives_the_coherent_state() {
    for twice in [0, 1, 6, 25] {
        let turned = State::stationary(0).evolved_under(&formula("Jy"), real("-0.8"));
        assert_same_state(&su2(twice), &turned, &states::coherent(real("0.8"), 0));
        let lowest = State::eigenstate(&formula("cos(0.8)*Jz - sin(0.8)*(cos(2)*q + sin(2)*p)"), 0);
        assert_same_state(&su2(twice), &lowest, &states::coherent(real("0.8"), 2));
    }
}

#[test]
fn twisting_takes_a_coherent_state_to_a_cat() {
    // At whole j, exp(-i π m²/2) is (1 + i (-1)^m) exp(-iπ/4) / √2, and (-1)^m turns by π.
    let state = states::coherent(real("pi/2"), 0).evolved_under(&formula("Jz^2"), real("pi/2"));
    let roots = ["1", "2", "sqrt(6)", "2", "1"].map(|x| Complex::from(real(x)));
    let cat = roots.iter().zip([1, -1, 1, -1, 1]).map(|(x, sign)| x * &Complex::new(1, sign));
    assert_same_state(&su2(4), &state, &State::ket(cat).unwrap());
    let ends = su2(4).probabilities(&state, Axis::Position, DIGITS).unwrap();
    assert_same(&ends, &["1/2", "0", "0", "0", "1/2"].map(number));
}

#[test]
fn degenerate_levels_in_one_block_are_no_obstacle() {
    // A rotated Jz², which is a full band and has each level but one twice.
    let (h, plain) = (formula("(3*Jz + 4*Jx)^2/25"), formula("Jz^2"));
    // A half turn about (1, 0, 2) takes Jz to (3 Jz + 4 Jx) / 5.
    let axis = formula("(Jx + 2*Jz)/sqrt(5)");
    let turn = |state: &State, sign: i32| state.evolved_under(&axis, Real::pi() * sign.into());
    assert_same_state(&su2(8), &State::thermal(&h, 0.5), &turn(&State::thermal(&plain, 0.5), 1));
    let start = states::coherent(1, 1);
    let expected = turn(&turn(&start, -1).evolved_under(&plain, 0.75), 1);
    assert_same_state(&su2(8), &start.evolved_under(&h, 0.75), &expected);
    let energies = ["0", "1", "1", "4", "4", "9", "9", "16", "16"].map(number);
    assert_same(&su2(8).energies(&h, DIGITS).unwrap(), &energies);
}

#[test]
fn a_thermal_state_along_another_axis() {
    let turned = states::thermal(0.25).evolved_under(&formula("Jy"), real("pi/2"));
    let x = w(&su2(25), &State::thermal(&formula("Jx"), 0.25));
    assert_same(&x, &w(&su2(25), &turned));
}

#[test]
fn a_pair_of_spin_matrices_has_the_states_of_the_oscillator() {
    // q and p of j = 1, in the basis |0>, i |1>, -|2> and scaled by √2.
    let (q, p) = ("0, i, 0; -i, 0, i; 0, -i, 0", "0, 1, 0; 1, 0, 1; 0, 1, 0");
    let pair = wigner::System::from_operators(&matrix(q), &matrix(p)).unwrap();
    let [scaled, plain] = ["(q^2 + p*n*p)/2 + q/sqrt(2)", "q^2 + p*n*p + q"].map(formula);
    let states = |h| {
        [
            State::eigenstate(h, 1),
            State::thermal(h, 1),
            State::operator(h).evolved_under(&formula("n^2"), 1),
        ]
    };
    for (x, y) in states(&scaled).iter().zip(&states(&plain)) {
        assert_same(&w(&pair, x), &w(&su2(2), y));
    }
}

#[test]
fn a_matrix_serves_any_system() {
    // 1 + 3 |v><v| for v = (1, i, 1) / √3.
    let h = given("2, -i, 1; i, 2, i; 1, -i, 2");
    let v = State::ket([1.into(), Complex::new(0, 1), 1.into()]).unwrap();
    let thermal = matrix("3, 0, 0; 0, 3, 0; 0, 0, 3");
    let shift = matrix("1, -i, 1; i, 1, i; 1, -i, 1").map(|x| x * &real("exp(-3) - 1").into());
    let thermal = wigner::Matrix::from_fn(3, 3, |m, n| &thermal[(m, n)] + &shift[(m, n)]);
    // After a time π/3, the part along v has changed its sign.
    let reflected = State::ket([1.into(), Complex::new(0, -2), (-2).into()]).unwrap();
    for system in [pair(), su2(2)] {
        assert_same_state(&system, &State::eigenstate(&h, 2), &v);
        assert_same_state(&system, &State::thermal(&h, 1), &State::density(&thermal).unwrap());
        assert_same_state(&system, &State::thermal(&h, -1e90), &v);
        assert_same_state(
            &system,
            &State::stationary(0).evolved_under(&h, real("pi/3")),
            &reflected,
        );
        assert_same(&system.energies(&h, DIGITS).unwrap(), &["1", "1", "4"].map(number));
    }
}

#[test]
fn the_energies_of_q_and_p_are_their_spectra() {
    for system in [pair(), Oscillator::truncated(6.into()).unwrap().into()] {
        for (text, axis) in [("q", Axis::Position), ("p", Axis::Momentum)] {
            let energies = system.energies(&formula(text), DIGITS).unwrap();
            assert_same(&energies, &system.spectrum(axis, DIGITS).unwrap());
            let state = State::eigenstate(&formula(text), 1);
            assert_same(&system.probabilities(&state, axis, DIGITS).unwrap()[1..2], &[1.into()]);
        }
    }
    let exact = su2(3).energies(&formula("Jx^2 + Jy^2"), Precision::Exact).unwrap();
    assert_eq!(
        exact.iter().map(Number::to_string).collect::<Vec<_>>(),
        ["3/2", "3/2", "7/2", "7/2"]
    );
}

#[test]
fn levels_1e_47_apart_are_told_apart() {
    let (system, lipkin) = (su2(100), formula("Jz - 2*Jx^2/j"));
    let energies = system.energies(&lipkin, Precision::Digits(60)).unwrap();
    assert_eq!(format!("{:.1e}", (&energies[1] - &energies[0]).to_f64().unwrap()), "8.2e-47");
    // The ground state is even; the next is odd and avoids q = 0.
    let middle = |hamiltonian, k| {
        let state = State::eigenstate(hamiltonian, k);
        system.probabilities(&state, Axis::Position, Precision::Double).unwrap().swap_remove(50)
    };
    assert!(middle(&lipkin, 0) > Number::from(0));
    assert!(middle(&lipkin, 1).contains(&0.into()));

    // Turned by a quarter, the two levels lie in one block.
    let turned = formula("Jx - 2*Jz^2/j");
    for k in [0, 1] {
        let back = State::eigenstate(&turned, k).evolved_under(&formula("Jy"), real("-pi/2"));
        let [x, y] = [back, State::eigenstate(&lipkin, k)]
            .map(|state| system.probabilities(&state, Axis::Position, DIGITS).unwrap());
        assert_same(&x, &y);
    }
}

#[test]
fn a_long_time_is_as_good_as_a_short_one() {
    let (start, h) = (states::coherent(1, 1), formula("Jx^2"));
    let later = start.evolved_under(&h, real("2e90*pi + 1/2"));
    assert_same_state(&su2(6), &later, &start.evolved_under(&h, 0.5));
}

#[test]
fn a_kicked_top_comes_back_from_thousands_of_steps() {
    let work = || {
        let (turn, twist) = (formula("pi/2*Jy"), formula("3*Jz^2/(2*j)"));
        let start = states::coherent(2.25, 0.625);
        let mut state = start.clone();
        for _ in 0..2000 {
            state = state.evolved_under(&turn, 1).evolved(1).evolved_under(&twist, 1);
        }
        for _ in 0..2000 {
            state = state.evolved_under(&twist, -1).evolved(-1).evolved_under(&turn, -1);
        }
        assert!(format!("{state:?}").len() < 200);
        assert_same(&w(&su2(4), &state), &w(&su2(4), &start));
    };
    std::thread::Builder::new().stack_size(512 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn what_was_asked_before_changes_no_digit() {
    let steps = |count: usize, watch: &dyn Fn(&State)| {
        let (turn, twist) = (formula("Jy"), formula("Jx^2"));
        (0..count).fold(State::eigenstate(&formula("Jz + Jx"), 1), |state, _| {
            watch(&state);
            state.evolved_under(&turn, 1).evolved_under(&twist, 0.5)
        })
    };
    let system = su2(12);
    let bits = |state: &State| {
        let w = system.wigner(state, Precision::Bits(80)).unwrap();
        w.entries().map(|x| (x.to_float(80), x.error_bound()))
    };
    assert_eq!(bits(&steps(8, &|state| drop(bits(state)))), bits(&steps(8, &|_| ())));
}

#[test]
fn parity_leaves_exact_zeros() {
    let lipkin = formula("Jz - 2*Jx^2/j");
    let even = [
        State::stationary(0).evolved_under(&lipkin, 1),
        State::eigenstate(&lipkin, 3),
        State::thermal(&lipkin, 1),
    ];
    for state in even {
        let z = su2(9).moments(&state, Precision::Double).unwrap();
        for place in [(0, 1), (1, 0), (2, 3)] {
            assert!(
                z.entries()[place].error_bound().is_zero()
                    && z.entries()[place].contains(&0.into())
            );
        }
    }
}

#[test]
fn a_half_turn_leaves_exact_zeros() {
    let along = |phi: &str| states::coherent(real("pi/2"), real(phi));
    let twisted = |state: State| state.evolved_under(&formula("Jz^2"), real("0.3"));
    // Whether the odd powers of p vanish, and those of q.
    for (state, vanish) in [
        (twisted(along("0")), [true, false]),
        (twisted(along("pi/2")), [false, true]),
        (twisted(State::eigenstate(&formula("Jx + Jz^2"), 1)), [true, false]),
        (twisted(State::thermal(&formula("Jy + Jx^2"), 1)), [false, true]),
        (twisted(along("0")).evolved_under(&formula("Jz"), 1), [false; 2]),
        (twisted(along("0").evolved(1)), [false; 2]),
        (twisted(twisted(along("0")).evolved(1)), [false; 2]),
        (twisted(State::eigenstate(&formula("Jx + Jy + Jz"), 1)), [false; 2]),
        (twisted(states::coherent(1, 0)), [false; 2]),
    ] {
        for system in [su2(5), su2(6)] {
            // A whole period changes nothing, but hides the symmetry.
            let [z, plain] = [&state, &state.evolved(real("2*pi"))]
                .map(|state| system.moments(state, Precision::Double).unwrap());
            for (x, y) in z.entries().iter().zip(plain.entries()) {
                let [x, y] = [x, y].map(|x| x.to_f64().unwrap());
                assert_relative_eq!(x, y, epsilon = 1e-18, max_relative = 1e-15);
            }
            let is_exact = |place: (usize, usize)| z.entries()[place].error_bound().is_zero();
            assert_eq!([(1, 2), (2, 1)].map(is_exact), vanish, "{state:?}");
        }
    }
}

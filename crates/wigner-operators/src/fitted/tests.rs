//! States in doubles against the same states in balls, on both sides of the line between the two.

use std::cell::Cell;
use std::sync::Arc;

use faer::Mat;
use num_complex::Complex64;
use rug::Rational;
use wigner_core::{Complex, Matrix, Options, Real};

use super::{Fitted, Form};
use crate::dense::{eigenvalues, largest};
use crate::doubles::{RoundedState, density_matrix};
use crate::hamiltonian::{Arithmetic, Halt};
use crate::observables::{Chain, Observables};
use crate::{Operator, State};

/// How much of a state is formed in balls.
#[derive(Debug, PartialEq)]
enum InBalls {
    Nothing,
    /// The state before its first evolution.
    Origin,
    Eigenbases,
    All,
}

fn spin(top: u32) -> Observables {
    let coupling = |n: u32| Real::signed_root(Rational::from(((n + 1) * (top - n), 4)));
    Observables::Chain(Arc::new(Chain::from_couplings((0..top).map(coupling).collect()).unwrap()))
}

fn formula(text: &str) -> Operator {
    text.parse().unwrap()
}

fn real(text: &str) -> Real {
    text.parse().unwrap()
}

/// Numbers of no pattern, from -1 to 1.
fn scattered(m: usize, n: usize) -> Complex64 {
    Complex64::cis(((m * m * 7 + n * n * n + m * n) as f64).sqrt() * 1e3)
}

fn ket(dimension: usize) -> State {
    State::ket((0..dimension).map(|n| scattered(n, 3))).unwrap()
}

/// A Hermitian matrix with this multiple of the identity in it.
fn dense(dimension: usize, identity: f64) -> Matrix<Complex> {
    Matrix::from_fn(dimension, dimension, |m, n| {
        let entry = scattered(m, n) + scattered(n, m).conj() + f64::from(m == n) * identity;
        entry.try_into().unwrap()
    })
}

fn in_balls(state: &State, system: &Observables) -> InBalls {
    let (options, dimension) = (&Options::default(), system.dimension());
    let fitted = Fitted::for_doubles(state, system, Some(1e-9), options).unwrap();
    let is_called = Cell::new(false);
    let origin = |_: &Fitted| {
        is_called.set(true);
        Ok(Vec::new())
    };
    // Another tolerance keeps these vectors apart from the true ones.
    match (fitted.in_doubles((dimension, 0.999e-9), &origin, options), &fitted.form) {
        (Err(Halt::Failed(error)), _) => panic!("{error}"),
        (Err(Halt::Inaccurate), _) => InBalls::All,
        (_, Form::Formed(formed)) if formed.arithmetic(0.7e-9) == Some(Arithmetic::Balls) => {
            InBalls::Eigenbases
        }
        _ if is_called.get() => InBalls::Origin,
        _ => InBalls::Nothing,
    }
}

/// The error of the rounded `state` against the balls, as a share of its trace norm.
fn error(rounded: &RoundedState, state: &State, system: &Observables) -> f64 {
    let (exact, size) =
        (density_matrix(state, system, &Options::default()).unwrap(), system.dimension());
    let scale = largest(exact.iter().map(|x| x.norm()));
    let exact = Mat::from_fn(size, size, |m, n| exact[(m, n)] / scale);
    let mut difference = exact.clone();
    for [ket, bra] in &rounded.terms {
        for (&(m, [a, b]), &(n, [c, d])) in ket.iter().flat_map(|x| bra.iter().map(move |y| (x, y)))
        {
            difference[(m, n)] -= Complex64::new(a, b) / scale * Complex64::new(c, -d);
        }
    }
    // Those of the two Hermitian parts together, which is the trace norm up to a factor of two.
    let norm = |matrix: &Mat<Complex64>| -> f64 {
        let part = |turn: Complex64| {
            Mat::from_fn(size, size, |m, n| matrix[(m, n)] * turn + (matrix[(n, m)] * turn).conj())
        };
        let parts = [Complex64::ONE, Complex64::I].map(|turn| eigenvalues(part(turn).as_ref()));
        parts.iter().flatten().map(|x| x.abs()).sum()
    };
    norm(&difference) / norm(&exact)
}

#[track_caller]
fn check(name: &str, state: &State, system: &Observables, expected: InBalls) {
    assert_eq!(in_balls(state, system), expected, "{name}");
    let rounded = RoundedState::new(&Of(system), state, &Options::default()).unwrap();
    let error = error(&rounded, state, system);
    // The estimates have a margin, and a third of the tolerance shows it.
    assert!(error < if expected == InBalls::All { 1e-14 } else { 3e-10 }, "{name}: {error:e}");
    println!("{name}: {error:.1e}");
}

struct Of<'a>(&'a Observables);

impl AsRef<Observables> for Of<'_> {
    fn as_ref(&self) -> &Observables {
        self.0
    }
}

#[test]
fn evolution_leaves_doubles_when_the_time_is_long() {
    let (system, start) = (spin(40), ket(41));
    let matrix = Operator::from_matrix(&dense(41, 0.0)).unwrap();
    // Each time is about the longest that stays in doubles.
    for (hamiltonian, time) in [
        (formula("Jx^2"), 300),
        (formula("Jx + Jy/3 + Jz^2/j"), 2000),
        (formula("Jx*Jy + Jy*Jx + Jx^3/j"), 100),
        (matrix, 1000),
    ] {
        let name = format!("{hamiltonian:?}");
        check(&name, &start.evolved_under(&hamiltonian, time), &system, InBalls::Origin);
        check(&name, &start.evolved_under(&hamiltonian, 8 * time), &system, InBalls::All);
    }
    let twisted =
        start.evolved(1).evolved_under(&formula("Jz^2"), real("1e80")).evolved(real("1e30"));
    check("diagonal", &twisted, &system, InBalls::Origin);
}

#[test]
fn divide_and_conquer_keeps_the_estimate() {
    // Above 128 sites faer takes another algorithm.
    let (system, start) = (spin(300), ket(301));
    for (hamiltonian, time) in [("Jy", 250), ("Jx^2", 2), ("Jx - Jz^2/j", 125)] {
        check(
            hamiltonian,
            &start.evolved_under(&formula(hamiltonian), time),
            &system,
            InBalls::Origin,
        );
    }
}

#[test]
fn thermal_states_take_their_eigenbasis_from_balls_when_they_are_cold() {
    let (system, lipkin) = (spin(60), formula("Jz - 2*Jx^2/j"));
    for (beta, expected) in [
        ("0", InBalls::Nothing),
        ("0.2", InBalls::Nothing),
        ("-3", InBalls::Nothing),
        ("1000", InBalls::Nothing),
        ("1e12", InBalls::Eigenbases),
        ("1e90", InBalls::Eigenbases),
    ] {
        let state = State::thermal(&lipkin, real(beta));
        check(beta, &state.evolved_under(&formula("Jy"), 1).evolved(2), &system, expected);
    }
}

#[test]
fn eigenstates_leave_doubles_when_the_gap_is_small() {
    // The term in Jx⁴ makes the blocks wider than tridiagonal, and keeps the doublet.
    let (system, lipkin) = (spin(80), formula("Jz - 2*Jx^2/j - Jx^4/j^3/10"));
    for (k, expected) in [(0, InBalls::Origin), (1, InBalls::Origin), (70, InBalls::Nothing)] {
        check(&format!("level {k}"), &State::eigenstate(&lipkin, k), &system, expected);
    }
    let quenched = State::eigenstate(&formula("Jz - 2*Jx^2/j"), 1).evolved_under(&lipkin, 3);
    check("quench", &quenched, &system, InBalls::Origin);
    let repeated = State::eigenstate(&formula("Jx^4"), 2);
    let refusal = RoundedState::new(&Of(&spin(8)), &repeated, &Options::default()).unwrap_err();
    assert!(matches!(refusal, crate::WeylError::RepeatedLevel { index: 2, .. }));
}

#[test]
fn long_chains_of_kicks_take_their_eigenbases_from_balls() {
    let (system, turn, twist) = (spin(6), formula("Jy + 300*Jz"), formula("7*Jz^2/(2*j)"));
    let mut state = ket(7);
    for kick in 1..=3000 {
        state = state.evolved_under(&turn, real("pi/2")).evolved_under(&twist, 1);
        match kick {
            50 => check("few kicks", &state, &system, InBalls::Origin),
            3000 => check("many kicks", &state, &system, InBalls::Eigenbases),
            _ => {}
        }
    }
}

#[test]
fn matrices_of_any_size_keep_their_relative_accuracy() {
    let (system, hamiltonian) = (spin(19), formula("Jx^2 + Jy"));
    let rho = State::density(&dense(20, 9.0)).unwrap();
    check("density", &rho.evolved(0.3), &system, InBalls::Nothing);
    check("evolved density", &rho.evolved_under(&hamiltonian, 1), &system, InBalls::Nothing);
    for size in ["1e-250", "1", "1e250"] {
        let size = Complex::from(real(size));
        let matrix =
            Matrix::from_fn(20, 20, |m, n| &Complex::try_from(scattered(m, n)).unwrap() * &size);
        let operator = State::operator(&Operator::from_matrix(&matrix).unwrap());
        check("operator", &operator.evolved(1), &system, InBalls::Nothing);
        check("operator", &operator.evolved_under(&hamiltonian, 1), &system, InBalls::Nothing);
    }
    let fading = State::mixture((0..20).map(|n| (n, 0.1_f64.powi(n as i32)))).unwrap();
    for state in [State::operator(&formula("1e-200*Jx")), State::cross(2, 7), fading] {
        check("terms", &state.evolved_under(&hamiltonian, 1), &system, InBalls::Origin);
    }
}

#[test]
fn a_tighter_tolerance_is_kept() {
    let (system, hamiltonian) = (spin(26), formula("Jx^2 + Jz"));
    for state in [ket(27).evolved_under(&hamiltonian, 50), State::thermal(&hamiltonian, 2)] {
        let rounded = RoundedState::within(1e-13, &Of(&system), &state, &Options::default());
        assert!(error(&rounded.unwrap(), &state, &system) < 1e-13);
    }
}

#[test]
fn what_was_asked_before_changes_no_bit() {
    let system = spin(12);
    let terms =
        |state: &State| RoundedState::new(&Of(&system), state, &Options::default()).unwrap().terms;
    let steps = |watch: &dyn Fn(&State)| {
        let (turn, twist) = (formula("Jy"), formula("Jx^2"));
        // The later steps take the error past what eigenbases in doubles allow.
        (0..8).fold(State::thermal(&formula("Jz + Jx"), 1), |state, _| {
            watch(&state);
            state.evolved_under(&turn, 1).evolved_under(&twist, 1000)
        })
    };
    assert_eq!(terms(&steps(&|state| drop(terms(state)))), terms(&steps(&|_| ())));
}

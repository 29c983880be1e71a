//! Operators, and the states that Hamiltonians define.

mod bounds;
mod errors;
mod operators;
mod states;

use wigner::{
    Complex, Matrix, Method, Number, Operator, Oscillator, Precision, Real, Spin, State, System,
    Wigner,
};

const DIGITS: Precision = Precision::Digits(40);

fn su2(twice: u32) -> System {
    Oscillator::su2(Spin::from_twice(twice)).unwrap().into()
}

fn real(text: &str) -> Real {
    text.parse().unwrap()
}

fn formula(text: &str) -> Operator {
    text.parse().unwrap()
}

/// The matrix written with `,` between entries and `;` between rows.
fn matrix(text: &str) -> Matrix<Complex> {
    let row = |row: &str| row.split(',').map(|entry| entry.parse().unwrap()).collect();
    Matrix::from_rows(text.split(';').map(row).collect()).unwrap()
}

fn given(text: &str) -> Operator {
    Operator::from_matrix(&matrix(text)).unwrap()
}

/// A dense pair of dimension three.
fn pair() -> System {
    let (q, p) = ("1, 2, i; 2, 0, 1; -i, 1, -1", "0, 1-i, 2; 1+i, 2, i; 2, -i, 1");
    System::from_operators(&matrix(q), &matrix(p)).unwrap()
}

/// The real parts of the entries, and then any imaginary ones.
fn entries(w: &Wigner) -> Vec<Number> {
    [w].into_iter().chain(w.imag()).flat_map(|w| w.entries().to_vec()).collect()
}

fn w(system: &System, state: &State) -> Vec<Number> {
    entries(&system.wigner(state, DIGITS).unwrap())
}

/// The bounds overlap, and are below 1e-30 of the larger of the value and one.
#[track_caller]
fn assert_same(x: &[Number], y: &[Number]) {
    assert_eq!(x.len(), y.len());
    for (x, y) in x.iter().zip(y) {
        assert!((x - y).contains(&0.into()), "{x} is not {y}");
        assert!((x - y).error_bound() <= (x.to_float(53).abs() + 1) * 1e-30, "{x} is too coarse");
    }
}

/// The `state` has the W of `expected`, by each method that the system has.
#[track_caller]
fn assert_same_state(system: &System, state: &State, expected: &State) {
    let expected = w(system, expected);
    for method in [Method::Auto, Method::Weyl] {
        assert_same(&w(&system.with_method(method).unwrap(), state), &expected);
    }
}

//! The fast method against the [back-projection](crate::projection).

use std::f64::consts::TAU;

use num_complex::Complex64;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use wigner::{
    Complex, Continuous, Matrix, Operator, Oscillator, Precision, Sampling, State, System,
};

use crate::projection::{Dense, Projections, jacobi};
use crate::sample;

fn exact(matrix: &Dense) -> Matrix<Complex> {
    let entry = |m, n| Complex::from_f64(matrix[(m, n)].re, matrix[(m, n)].im).unwrap();
    Matrix::from_fn(matrix.nrows(), matrix.ncols(), entry)
}

/// p and q.
fn operators(system: &System) -> [Dense; 2] {
    [(1, 0), (0, 1)].map(|(a, b)| {
        let table = system.operator(a, b, Precision::Double).unwrap();
        Dense::from_fn(system.dimension(), system.dimension(), |m, n| {
            let im = table.imag().map_or(0.0, |im| im[(m, n)].to_f64().unwrap());
            Complex64::new(table.entries()[(m, n)].to_f64().unwrap(), im)
        })
    })
}

/// Compares about 7 x 7 values, in both parts.
fn compare(system: &System, sampling: &Sampling, (state, rho): &(State, Dense)) -> Continuous {
    let c = sample(system, sampling, state);
    let [sp, sq] = c.widths();
    let farthest = |nodes: &[f64]| nodes[0].abs().max(nodes[nodes.len() - 1].abs());
    let reach = (farthest(c.p()) / sp).hypot(farthest(c.q()) / sq);
    let projections = Projections::new(&operators(system), rho, c.widths(), reach);
    let some = |nodes: &[f64]| (0..nodes.len()).step_by(nodes.len().div_ceil(7));
    for (k, l) in some(c.p()).flat_map(|k| some(c.q()).map(move |l| (k, l))) {
        let value = Complex64::new(c[(k, l)], c.imag().map_or(0.0, |im| im[(k, l)]));
        let expected = projections.at(c.p()[k], c.q()[l]);
        assert!((value - expected).norm() < c.error_bound(), "{value} for {expected}");
    }
    c
}

fn square(size: usize) -> impl Strategy<Value = Dense> {
    let entry = (-1.0..1.0, -1.0..1.0).prop_map(|(re, im)| Complex64::new(re, im));
    prop::collection::vec(entry, size * size).prop_map(move |x| Dense::from_vec(size, size, x))
}

fn pure(ket: Dense) -> (State, Dense) {
    (State::ket(exact(&ket)).unwrap(), &ket * ket.adjoint().unscale(ket.norm_squared()))
}

/// A ket, a density matrix, a basis state or a cross term, with its matrix.
fn state(size: usize) -> impl Strategy<Value = (State, Dense)> {
    let ket = square(size).prop_map(|x| pure(x.columns(0, 1).into()));
    let mixed = square(size).prop_map(|x| {
        let rho = (&x * x.adjoint()).hermitian_part();
        (State::density(&exact(&rho)).unwrap(), &rho / rho.trace())
    });
    let cross = (0..size, 0..size).prop_map(move |(bra, ket)| {
        let entry = |m, n| f64::from((m, n) == (ket, bra)).into();
        (State::cross(bra, ket), Dense::from_fn(size, size, entry))
    });
    prop_oneof![ket, mixed, cross]
}

fn sampling() -> impl Strategy<Value = Sampling> {
    let (widths, window) = ((0.15..2.0, 0.15..2.0), 0.01..12.0);
    (widths, prop::option::of(window), prop::option::of(2..40_usize)).prop_map(
        |((sp, sq), window, points)| {
            let sampling = window.into_iter().fold(Sampling::default(), Sampling::window);
            points.into_iter().fold(sampling, Sampling::points).widths(sp, sq)
        },
    )
}

fn chain() -> impl Strategy<Value = (System, (State, Dense))> {
    let coupling = prop_oneof![-2.0..-0.1, 0.1..2.0, 1e-12..1e-9];
    prop::collection::vec(coupling, 1..8).prop_flat_map(|couplings| {
        (Just(System::from_couplings(couplings.clone()).unwrap()), state(couplings.len() + 1))
    })
}

fn pair() -> impl Strategy<Value = (System, (State, Dense))> {
    (2..7_usize).prop_flat_map(|size| {
        let operator = move || {
            (square(size), -3.0..3.0).prop_map(move |(x, shift)| {
                exact(&(x.hermitian_part() + Dense::identity(size, size).scale(shift)))
            })
        };
        let system = (operator(), operator());
        (system.prop_map(|(q, p)| System::from_operators(&q, &p).unwrap()), state(size))
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 24,
        max_shrink_iters: 0,
        rng_seed: RngSeed::Fixed(1310),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn on_random_chains((system, state) in chain(), sampling in sampling()) {
        compare(&system, &sampling, &state);
    }

    #[test]
    fn on_random_pairs((system, state) in pair(), sampling in sampling()) {
        compare(&system, &sampling, &state);
    }
}

fn scattered(size: usize) -> (State, Dense) {
    pure(Dense::from_fn(size, 1, |n, _| Complex64::cis((n * n) as f64)))
}

#[test]
fn on_a_spectrum_that_spans_many_orders_of_magnitude() {
    let system = Oscillator::suq2(6.into(), 1000.into()).unwrap();
    compare(&system, &Sampling::default(), &scattered(13));
}

#[test]
fn with_widths_far_below_the_gaps_and_far_apart() {
    let system = System::from_couplings([1, 2]).unwrap();
    for (sp, sq) in [(0.02, 0.02), (0.002, 1.0), (50.0, 0.1)] {
        compare(&system, &Sampling::default().widths(sp, sq).points(7), &scattered(3));
    }
}

#[test]
fn on_any_matrix_with_a_bound_in_proportion() {
    let rho = Dense::from_fn(3, 3, |m, n| Complex64::new((m * n) as f64, (2 * m + 1) as f64) * 1e9);
    let operator = Operator::from_matrix(&exact(&rho)).unwrap();
    let state = (State::operator(&operator), rho.clone());
    let c = compare(
        &System::from_couplings([1, 2]).unwrap(),
        &Sampling::default().widths(1.0, 1.0),
        &state,
    );
    assert!(c.imag().is_some() && c.error_bound() * TAU < 1e-8 * 3f64.sqrt() * rho.norm());
}

#[test]
fn on_a_state_that_a_hamiltonian_has_twisted() {
    let system = crate::su2(3);
    let (levels, vectors) = jacobi(operators(&system)[1].pow(2));
    let phases =
        Dense::from_fn(7, 1, |m, _| Complex64::cis(-0.4 * levels[m]) * vectors[(0, m)].conj());
    let state = State::stationary(0).evolved_under(&"q^2".parse().unwrap(), 0.4);
    compare(&system, &Sampling::default(), &(state, pure(vectors * phases).1));
}

#[test]
fn the_bound_grows_with_the_trace_norm_of_a_matrix_that_is_not_positive() {
    let rho = Dense::from_row_slice(2, 2, &[1.0, 300.0, 300.0, 0.0].map(Complex64::from));
    let norm: f64 = jacobi(rho.clone()).0.iter().map(|x| x.abs()).sum();
    let state = (State::density(&exact(&rho)).unwrap(), rho);
    let c = compare(&System::from_couplings([1]).unwrap(), &Sampling::default(), &state);
    assert!((c.error_bound() * TAU * 1.5 * 1.5 / (1e-8 * norm) - 1.0).abs() < 1e-12);
}

//! The fast method against the [back-projection](crate::projection).

use std::f64::consts::TAU;

use num_complex::Complex64;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use wigner::{
    Axis, Complex, Continuous, Matrix, Operator, Oscillator, Precision, Sampling, State, System,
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
    for (axis, operator) in [Axis::Momentum, Axis::Position].into_iter().zip(operators(system)) {
        let mean = Complex64::new(c.mean(axis), c.imag().map_or(0.0, |im| im.mean(axis)));
        let (expected, size) = ((rho * &operator).trace(), rho.camax() * operator.norm());
        assert!((mean - expected).l1_norm() <= 1e-9 * size, "{mean} for {expected}");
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

#[test]
fn the_bound_shrinks_with_a_small_operator() {
    let (system, sampling) = (crate::su2(1), Sampling::default());
    let ground = sample(&system, &sampling, &State::stationary(0));
    // The last entry is 10⁻⁴⁰ to forty digits, and its formula cancels.
    for (entry, size) in [("1e-12", 1e-12), ("1e-200", 1e-200), ("exp(1e-40) - 1", 1e-40)] {
        let entry = |m, n| if (m, n) == (0, 0) { entry.parse().unwrap() } else { 0.into() };
        let operator = Operator::from_matrix(&Matrix::<Complex>::from_fn(3, 3, entry)).unwrap();
        let c = sample(&system, &sampling, &State::operator(&operator));
        assert!((c.error_bound() / (size * ground.error_bound()) - 1.0).abs() < 1e-12);
        assert!(crate::distance(&c, |k, l| size * ground[(k, l)]) < c.error_bound());
    }
}

#[test]
fn on_a_pair_whose_entries_underflow() {
    // These make the first pivot subnormal, and its square, and the squares of a whole column.
    for x in [[0.0, 27.2, 1.0], [0.0, 19.2, 1.0], [0.0, 19.2, 19.5]] {
        let q = Dense::from_fn(3, 3, |i, k| if i == k { x[i].into() } else { Complex64::ZERO });
        let p = Dense::from_fn(3, 3, |i, k| {
            let gap: f64 = x[i] - x[k];
            Complex64::new(-gap * gap, 0.7 * gap).exp()
        });
        let system = System::from_operators(&exact(&q), &exact(&p)).unwrap();
        let ket = Dense::from_fn(3, 1, |m, _| Complex64::new(1.0, m as f64));
        compare(&system, &Sampling::default().widths(1.0, 1.0), &pure(ket));
    }
}

#[test]
fn the_means_are_the_states_on_any_grid() {
    let cut = sample(
        &crate::su2(30),
        &Sampling::default().windows(4.0, 25.0),
        &wigner::states::coherent(1, 0),
    );
    assert_eq!((cut.p()[0], cut.q()[0]), (-4.0, -25.0));
    assert!((cut.mean(Axis::Position) - 30.0 * 1f64.sin()).abs() < 1e-11);

    let q = Dense::from_fn(3, 3, |m, n| if m == n { m as f64 + 99_999.0 } else { 0.0 }.into());
    let p = Dense::from_fn(3, 3, |m, n| Complex64::new(0.0, m as f64 - n as f64));
    let system = System::from_operators(&exact(&q), &exact(&p)).unwrap();
    let far = sample(&system, &Sampling::default(), &State::stationary(2));
    assert!((far.mean(Axis::Position) - 100_001.0).abs() < 1e-9);
}

//! Systems and states for the tests, fixed and random.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use wigner::{Complex, Matrix, Method, Model, Oscillator, Real, Spin, State, System, states};

pub(crate) const METHODS: [Method; 2] = [Method::Rotation, Method::Weyl];

pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1310_3116),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

pub(crate) fn real(text: &str) -> Real {
    text.parse().unwrap()
}

/// The matrix written with `,` between entries and `;` between rows.
pub(crate) fn matrix(text: &str) -> Matrix<Complex> {
    let row = |row: &str| row.split(',').map(|entry| entry.parse().unwrap()).collect();
    Matrix::from_rows(text.split(';').map(row).collect()).unwrap()
}

pub(crate) fn su2(twice: usize) -> System {
    Oscillator::su2(Spin::from_twice(twice as u32)).unwrap().into()
}

/// Each model that has this `2j`, with the parameter 1/3 if it takes one.
pub(crate) fn oscillators(twice: u32) -> impl Iterator<Item = Oscillator> {
    Model::all().iter().filter_map(move |model| {
        model.oscillator(Spin::from_twice(twice), model.parameter().map(|_| real("1/3"))).ok()
    })
}

pub(crate) fn amplitudes(dimension: usize) -> impl Strategy<Value = Vec<Complex>> {
    let entries = prop::collection::vec((-4..=4, -4..=4), dimension);
    let entries = entries.prop_filter("zero", |entries| entries.iter().any(|&x| x != (0, 0)));
    entries.prop_map(|entries| entries.into_iter().map(|(re, im)| Complex::new(re, im)).collect())
}

pub(crate) fn outer(ket: &[Complex]) -> Matrix<Complex> {
    Matrix::from_fn(ket.len(), ket.len(), |m, n| &ket[m] * &ket[n].conj())
}

/// A state of any kind.
pub(crate) fn state(dimension: usize) -> impl Strategy<Value = State> {
    let angle = || (1..60).prop_map(|tenths| real(&format!("{tenths}/10")));
    let mixed = |(x, y): (Vec<Complex>, Vec<Complex>)| {
        let (x, y) = (outer(&x), outer(&y));
        State::density(&Matrix::from_fn(x.rows(), x.rows(), |m, n| &x[(m, n)] + &y[(m, n)]))
            .unwrap()
    };
    prop_oneof![
        (0..dimension).prop_map(State::stationary),
        (0..dimension, 0..dimension).prop_map(|(bra, ket)| State::cross(bra, ket)),
        amplitudes(dimension).prop_map(|ket| State::ket(ket).unwrap()),
        (amplitudes(dimension), amplitudes(dimension)).prop_map(mixed),
        (angle(), angle()).prop_map(|(theta, phi)| states::coherent(theta, phi)),
        (angle(), angle()).prop_map(|(theta, phi)| states::cat(theta, phi)),
        angle().prop_map(states::thermal),
    ]
}

/// Any oscillator of a dimension up to `limit`, with any state, perhaps evolved.
pub(crate) fn oscillator_and_state(limit: u32) -> impl Strategy<Value = (Oscillator, State)> {
    (0..limit).prop_flat_map(|twice| {
        let state = (state(twice as usize + 1), 0..3).prop_map(|(state, time)| state.evolved(time));
        (prop::sample::select(oscillators(twice).collect::<Vec<_>>()), state)
    })
}

/// `[p, q]`: dense Hermitian matrices of Gaussian integers, with distinct eigenvalues.
pub(crate) fn pair(dimension: usize) -> impl Strategy<Value = [Matrix<Complex>; 2]> {
    let hermitian = move || {
        amplitudes(dimension * dimension).prop_map(move |x| {
            let entry = |m: usize, n: usize| &x[m * dimension + n] + &x[n * dimension + m].conj();
            Matrix::from_fn(dimension, dimension, entry)
        })
    };
    [hermitian(), hermitian()]
        .prop_filter("repeated", |[p, q]| System::from_operators(q, p).is_ok())
}

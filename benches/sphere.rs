//! The functions on the sphere, on their default grid.

use criterion::{BenchmarkId, Criterion, SamplingMode};
use wigner::{Operator, Options, Oscillator, State, states};
use wigner_continuous::internal::{SphereGrid, SphereKind, SphereSampler};
use wigner_weyl::internal::RoundedState;

/// A ket whose amplitudes have one size and scattered phases, so that every multipole has weight.
fn scattered(dimension: usize) -> RoundedState {
    let amplitude = |n: usize| {
        let (sin, cos) = (n as f64).powi(3).sin_cos();
        (n, [cos, sin].map(|part| part / (dimension as f64).sqrt()))
    };
    let ket: Vec<_> = (0..dimension).map(amplitude).collect();
    RoundedState { terms: vec![[ket.clone(), ket]], is_complex: false }
}

fn stationary(n: usize) -> RoundedState {
    RoundedState { terms: vec![[(); 2].map(|()| vec![(n, [1.0, 0.0])])], is_complex: false }
}

pub(crate) fn functions(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("sphere");
    group.sampling_mode(SamplingMode::Flat);
    let options = Options::default();
    for j in [30, 100, 450, 1000] {
        let dimension = 2 * j + 1;
        for (name, kind, state) in [
            ("Wigner, ket", SphereKind::Wigner, scattered(dimension)),
            ("Wigner, stationary", SphereKind::Wigner, stationary(j)),
            ("Husimi, ket", SphereKind::Husimi, scattered(dimension)),
        ] {
            group.bench_function(BenchmarkId::new(name, j), |bencher| {
                bencher.iter(|| {
                    let sampler =
                        SphereSampler::new(dimension, kind, &SphereGrid::Default, &options);
                    sampler.unwrap().sample(&state, &options).unwrap()
                });
            });
        }
    }
}

/// States that Hamiltonians form, from their formula to Wigner's function, beside a plain ket.
pub(crate) fn formed_states(criterion: &mut Criterion) {
    const J: u32 = 1000;
    fn formula(text: &str) -> Operator {
        text.parse().unwrap()
    }
    let mut group = criterion.benchmark_group("sphere, with the state");
    group.sampling_mode(SamplingMode::Flat);
    let (su2, options) = (Oscillator::su2(J.into()).unwrap(), Options::default());
    // An operator keeps its eigenvectors, so each run makes it anew.
    let cases = [
        ("cat", (|| states::cat(1, 0)) as fn() -> State),
        ("thermal", || State::thermal(&formula("Jz - 2*Jx^2/j"), 0.2)),
        ("twisted", || State::stationary(0).evolved_under(&formula("Jx^2"), 0.01)),
    ];
    let sampler =
        SphereSampler::new(su2.dimension(), SphereKind::Wigner, &SphereGrid::Default, &options)
            .unwrap();
    for (name, state) in cases {
        group.bench_function(BenchmarkId::new(name, J), |bencher| {
            bencher.iter(|| {
                let state = RoundedState::new(&*su2, &state(), &options).unwrap();
                sampler.sample(&state, &options).unwrap()
            });
        });
    }
}

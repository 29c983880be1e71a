//! The canonical function on 256 × 256 points, of states that are already in doubles.

use criterion::{Criterion, SamplingMode};
use wigner::{Options, Sampling};
use wigner_continuous::internal::{Canonical, Extent};
use wigner_operators::internal::{RoundedState, RoundedVector};

/// A vector with no zero entry and a length of `1/√share`.
fn spread(dimension: usize, share: usize, phase: impl Fn(usize) -> f64) -> RoundedVector {
    let size = ((dimension * share) as f64).sqrt().recip();
    (0..dimension).map(|n| (n, [size * phase(n).cos(), size * phase(n).sin()])).collect()
}

/// A ket on all levels, and its density matrix.
pub(crate) fn full_states(dimension: usize) -> [(&'static str, RoundedState); 2] {
    let phase = |n: usize| (n * n) as f64;
    let ket = spread(dimension, 1, phase);
    let column = |n| [spread(dimension, dimension, |m| phase(m) - phase(n)), vec![(n, [1.0, 0.0])]];
    [("ket", vec![[ket.clone(), ket]]), ("density matrix", (0..dimension).map(column).collect())]
        .map(|(name, terms)| (name, RoundedState { terms, is_complex: false }))
}

pub(crate) fn functions(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("canonical");
    group.sampling_mode(SamplingMode::Flat);
    let (sampling, options) = (Sampling::default().points(256), Options::default());
    for dimension in [40, 240, 600, 1500] {
        let canonical = Canonical::new(Extent::whole(dimension), &sampling, &options).unwrap();
        for (name, state) in full_states(dimension) {
            group.bench_function(format!("{name}, dimension {dimension}"), |bencher| {
                bencher.iter(|| canonical.values(&state, &options).unwrap());
            });
        }
    }
}

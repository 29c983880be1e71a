//! Wootters' function of density matrices that are already in doubles.

use criterion::{Criterion, SamplingMode};
use wigner::Options;
use wigner_qudits::internal::Wootters;

use crate::canonical::full_states;

pub(crate) fn functions(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("wootters");
    group.sampling_mode(SamplingMode::Flat);
    let options = Options::default();
    for (d, count) in [(3, 3), (3, 5), (3, 7), (2, 10), (1009, 1)] {
        let (qudits, dimension) = (vec![d; count], usize::pow(d, count as u32));
        group.bench_function(format!("{count} of dimension {d}"), |bencher| {
            let [_, (_, state)] = full_states(dimension);
            let wootters = || Wootters::new(dimension, Some(&qudits), &options).unwrap();
            bencher.iter(|| wootters().values(&state, &options).unwrap());
        });
    }
}

//! W in doubles, on its default nodes.

use criterion::{Criterion, SamplingMode};
use wigner::{Options, State, states};
use wigner_continuous::internal::Quick;

use crate::scaling::su2;

pub(crate) fn spins(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("quick");
    group.sampling_mode(SamplingMode::Flat);
    let options = Options::default();
    let prepare = |j| Quick::new(&su2(j), None, &options).unwrap();

    let level = State::stationary(3);
    for j in [100, 300, 1000, 3000] {
        group.bench_function(format!("n = 3, j = {j}"), |bencher| {
            bencher.iter(|| prepare(j).values(&level, &options).unwrap());
        });
    }
    for (name, state) in [("level", level), ("thermal state", states::thermal(1))] {
        group.bench_function(format!("one more {name}, j = 1000"), |bencher| {
            let quick = prepare(1000);
            bencher.iter(|| quick.values(&state, &options).unwrap());
        });
    }
}

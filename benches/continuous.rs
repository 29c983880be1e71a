//! The continuous distribution, on its default grid.

use criterion::{Criterion, SamplingMode};
use wigner::{Complex, Matrix, Options, Sampler, Sampling, State, System, states};

use crate::scaling::su2;

fn sampler(system: &System) -> Sampler {
    Sampler::new(system, &Sampling::default(), Options::default()).unwrap()
}

pub(crate) fn distributions(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("continuous");
    group.sampling_mode(SamplingMode::Flat);
    let sample = |sampler: &Sampler, state: &State| sampler.sample(state, Options::default());

    let cat = states::cat(0.9, 0);
    for j in [30, 100, 500] {
        group.bench_function(format!("cat, j = {j}"), |bencher| {
            bencher.iter(|| sample(&sampler(&su2(j)), &cat).unwrap());
        });
    }
    group.bench_function("n = 10, j = 100", |bencher| {
        bencher.iter(|| sample(&sampler(&su2(100)), &State::stationary(10)).unwrap());
    });
    group.bench_function("one more frame, j = 100", |bencher| {
        let (sampler, later) = (sampler(&su2(100)), cat.evolved(1));
        bencher.iter(|| sample(&sampler, &later).unwrap());
    });
    group.bench_function("dense pair, dimension 40", |bencher| {
        let entry = |m: usize, n: usize| ((31 * m * m + 17 * n + m * n * n) % 19) as i32 - 9;
        let [q, p] = [0, 50].map(|shift| {
            let part = |m, n| Complex::new(entry(m + shift, n), entry(n, m + shift + 7));
            Matrix::from_fn(40, 40, |m, n| part(m, n) + part(n, m).conj())
        });
        let system = System::from_operators(&q, &p).unwrap();
        bencher.iter(|| sample(&sampler(&system), &cat).unwrap());
    });
}

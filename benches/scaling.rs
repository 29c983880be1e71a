//! The ground state of su(2) across j: for each method, precision level and stage.

use criterion::{BenchmarkId, Criterion, SamplingMode};
use wigner::{
    Axis, Complex, Grid, Method, Number, Options, Oscillator, Precision, State, System, Wigner,
    solve,
};

const SPINS: [u32; 4] = [12, 50, 100, 200];

pub(crate) fn su2(j: u32) -> System {
    Oscillator::su2(j.into()).unwrap().into()
}

fn ground(system: &System, options: impl Into<Options>) -> Wigner {
    system.wigner(&State::stationary(0), options).unwrap()
}

/// Times `work` on what `prepare` makes of each j.
fn across_j<I, O>(
    criterion: &mut Criterion,
    [group, name]: [&str; 2],
    prepare: impl Fn(u32) -> I,
    work: impl Fn(&I) -> O,
) {
    let mut group = criterion.benchmark_group(group);
    group.sampling_mode(SamplingMode::Flat);
    for j in SPINS {
        group.bench_function(BenchmarkId::new(name, j), |bencher| {
            let input = prepare(j);
            bencher.iter(|| work(&input));
        });
    }
}

pub(crate) fn methods(criterion: &mut Criterion) {
    for method in [Method::Rotation, Method::Weyl] {
        let work = |j: &u32| ground(&su2(*j).with_method(method).unwrap(), Precision::Double);
        across_j(criterion, ["method", &method.to_string()], |j| j, work);
    }
}

pub(crate) fn precisions(criterion: &mut Criterion) {
    for level in
        [Precision::Double, Precision::Digits(100), Precision::Bits(2048), Precision::Exact]
    {
        across_j(criterion, ["precision", &level.to_string()], |j| j, |j| ground(&su2(*j), level));
    }
}

/// Each stage through the public function that stops, or begins, there.
pub(crate) fn stages(criterion: &mut Criterion) {
    let spectrum = |j: &u32| {
        Oscillator::truncated((*j).into())
            .unwrap()
            .spectrum(Axis::Position, Precision::Bits(4 * j + 64))
    };
    across_j(criterion, ["stage", "spectrum of truncated"], |j| j, spectrum);

    let moments = |j: &u32| su2(*j).moments(&State::stationary(0), Precision::Bits(4 * j + 64));
    across_j(criterion, ["stage", "moments"], |j| j, moments);

    let exact_moments = |j: u32| {
        let z = su2(j).moments(&State::stationary(0), Precision::Exact).unwrap();
        (j as i32, z.entries().map(|z| Complex::from(z.to_rational().unwrap())))
    };
    across_j(criterion, ["stage", "solve"], exact_moments, |(j, z)| {
        let grid = Grid::new(-j..=*j).unwrap();
        solve(&grid, &grid, z, Precision::Double).unwrap()
    });

    let smoothed = |j: &u32| ground(&su2(*j), Options::new(Precision::Double).smooth(5));
    across_j(criterion, ["stage", "all, with five passes of smoothing"], |j| j, smoothed);

    let result = |j| ground(&su2(j), Precision::Double);
    across_j(criterion, ["stage", "formatting"], result, |w| w.entries().map(Number::to_string));
}

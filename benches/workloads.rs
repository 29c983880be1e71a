//! Other states and other systems, to double precision.

use criterion::{Criterion, SamplingMode};
use wigner::{Complex, Matrix, Model, Precision, Real, Spin, State, System, states};

use crate::scaling::su2;

fn time(
    criterion: &mut Criterion,
    [group, name]: [&str; 2],
    system: impl Fn() -> System,
    states: &[State],
) {
    criterion.benchmark_group(group).sampling_mode(SamplingMode::Flat).bench_function(
        name,
        |bencher| {
            bencher.iter(|| {
                let system = system();
                states
                    .iter()
                    .for_each(|state| drop(system.wigner(state, Precision::Double).unwrap()));
            });
        },
    );
}

fn real(text: &str) -> Real {
    text.parse().unwrap()
}

pub(crate) fn states(criterion: &mut Criterion) {
    let cases = [
        ("coherent, j = 100", states::coherent(real("0.8"), real("0.5"))),
        ("cat, j = 100", states::cat(real("0.8"), real("0.5"))),
        ("thermal, j = 100", states::thermal(real("0.5"))),
        ("cross, j = 100", State::cross(3, 0)),
    ];
    for (name, state) in cases {
        time(criterion, ["state", name], || su2(100), &[state]);
    }
    let all: Vec<State> = (0..=100).map(State::stationary).collect();
    time(criterion, ["state", "all n, j = 50"], || su2(50), &all);
}

pub(crate) fn systems(criterion: &mut Criterion) {
    for model in Model::all() {
        let parameter =
            model.parameter().map(|name| real(if name == "q" { "99/100" } else { "1/3" }));
        let build = |twice| model.oscillator(Spin::from_twice(twice), parameter.clone());
        let twice = if build(199).is_ok() { 199 } else { 200 };
        let name = format!("{}, dimension {}", model.name(), twice + 1);
        time(
            criterion,
            ["system", &name],
            || build(twice).unwrap().into(),
            &[State::stationary(1)],
        );
    }

    // Whole numbers from -9 to 9 that follow no pattern of the algebra.
    let scatter = |seed: usize, m: usize, n: usize| {
        ((seed + 31 * m * m + 17 * n + m * n * n) * 2_654_435_761 % 1009 % 19) as i32 - 9
    };
    let entry = |seed, m, n| Complex::new(scatter(seed, m, n), scatter(seed + 1, m, n));
    let [p, q] = [0, 2]
        .map(|seed| Matrix::from_fn(40, 40, |m, n| entry(seed, m, n) + entry(seed, n, m).conj()));
    let ket = State::ket((0..40).map(|n| entry(4, n, 0))).unwrap();
    time(
        criterion,
        ["system", "dense pair, dimension 40"],
        || System::from_operators(&q, &p).unwrap(),
        &[ket],
    );
}

//! States that a Hamiltonian defines, with their W and without.

use std::ops::ControlFlow;

use criterion::{Criterion, SamplingMode};
use wigner::{Operator, Options, Real, Stage, State, states};

use crate::scaling::su2;

const LIPKIN: &str = "Jz - 2*Jx^2/j";

fn formula(text: &str) -> Operator {
    text.parse().unwrap()
}

fn twisted() -> State {
    State::stationary(0).evolved_under(&formula("Jx^2"), "0.05".parse::<Real>().unwrap())
}

fn kicked() -> State {
    let (turn, twist) = (formula("pi/2*Jy"), formula("3*Jz^2/(2*j)"));
    let kick = |state: State, _| state.evolved_under(&turn, 1).evolved_under(&twist, 1);
    (0..1000).fold(states::coherent(2.25, 0.625), kick)
}

/// An operator keeps its eigenbasis, so every iteration makes the state anew too.
pub(crate) fn states(criterion: &mut Criterion) {
    let cases: [(_, _, fn() -> State); 4] = [
        ("twisted", 100, twisted),
        ("Lipkin ground state", 100, || State::eigenstate(&formula(LIPKIN), 0)),
        ("Lipkin thermal state", 100, || State::thermal(&formula(LIPKIN), 1)),
        ("1000 kicks", 20, kicked),
    ];
    // The moments begin when the state has been formed, at the precision that its W needs.
    let state_alone = Options::default().on_progress(|progress| match progress.stage() {
        Stage::Moments => ControlFlow::Break(()),
        _ => ControlFlow::Continue(()),
    });
    let mut group = criterion.benchmark_group("hamiltonian");
    group.sampling_mode(SamplingMode::Flat);
    for (name, j, state) in cases {
        group.bench_function(format!("{name}, j = {j}, state alone"), |bencher| {
            bencher.iter(|| su2(j).wigner(&state(), &state_alone).unwrap_err());
        });
        group.bench_function(format!("{name}, j = {j}, state and W"), |bencher| {
            bencher.iter(|| su2(j).wigner(&state(), Options::default()).unwrap());
        });
    }
}

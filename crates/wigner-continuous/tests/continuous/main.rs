//! The continuous distribution against stored values, a second formula and exact identities.

mod canonical;
mod control;
mod formulas;
mod identities;
mod projection;
mod quick;
mod reference;

use wigner::{Continuous, Options, Oscillator, Sampler, Sampling, State, System};

fn su2(j: u32) -> System {
    Oscillator::su2(j.into()).unwrap().into()
}

fn sample(system: &System, sampling: &Sampling, state: &State) -> Continuous {
    let options = Options::default();
    Sampler::new(system, sampling, &options).unwrap().sample(state, &options).unwrap()
}

/// The largest distance of a real part from `expected(row, column)`.
fn distance(c: &Continuous, expected: impl Fn(usize, usize) -> f64) -> f64 {
    let places = (0..c.p().len()).flat_map(|k| (0..c.q().len()).map(move |l| (k, l)));
    places.map(|(k, l)| (c[(k, l)] - expected(k, l)).abs()).max_by(f64::total_cmp).unwrap()
}

//! When W counts as dominated by its oscillation.

use wigner::{Oscillator, Precision, Spin, State, System, Wigner, states};

fn w(system: &System, state: &State) -> Wigner {
    system.wigner(state, Precision::Double).unwrap()
}

fn fock(dimension: u32) -> Oscillator {
    Oscillator::truncated(Spin::from_twice(dimension - 1)).unwrap()
}

/// The sum of so many canonical coherent states, evenly spaced on the circle `|α| = radius`.
fn fock_cat(dimension: u32, radius: f64, components: u32) -> State {
    let amplitudes = (0..dimension).map(|n| {
        let amplitude: f64 = (1..=n).map(|k| radius / f64::from(k).sqrt()).product();
        if n % components == 0 { amplitude } else { 0.0 }
    });
    State::ket(amplitudes).unwrap()
}

#[test]
fn real_fringes_never_count() {
    for (dimension, radius, components) in [(40, 2.3, 2), (80, 3.0, 2), (120, 3.0, 2), (80, 3.0, 4)]
    {
        let w = w(&fock(dimension), &fock_cat(dimension, radius, components));
        assert!(w.negativity().to_f64().unwrap() > 0.5 && !w.oscillates(), "{dimension}, {radius}");
    }
    assert!((0..10).all(|n| !w(&fock(80), &State::stationary(n)).oscillates()));
}

#[test]
fn a_cat_too_large_for_its_fock_space_has_a_w_far_above_its_fringes() {
    let w = w(&fock(40), &fock_cat(40, 3.0, 2));
    // No canonical Wigner function exceeds 1/π per unit area.
    let cell = (&w.q()[20] - &w.q()[19]).to_f64().unwrap().powi(2);
    assert!(w[w.argmax()].to_f64().unwrap() / cell > 1000.0 / std::f64::consts::PI);
    assert!(w.oscillates());
}

#[test]
fn states_far_from_the_ground_state_count_at_any_size() {
    let su2 = |j: u32| Oscillator::su2(j.into()).unwrap();
    assert!(w(&su2(12), &State::stationary(3)).oscillates());
    assert!(w(&su2(30), &states::cat(0.9, 0)).oscillates());
    assert!(w(&su2(12), &State::cross(4, 7)).oscillates());
    // The squares of its entries are beyond the range of a double.
    assert!(w(&su2(300), &State::stationary(300)).oscillates());
    assert!(!w(&su2(12), &State::stationary(1)).oscillates());
}

//! Smoothing, on the functions that need it.

use wigner::{Number, Options, Precision, State, canonical_wigner};

use crate::comparison::{DIGITS, assert_same_function, places};
use crate::subjects::su2;

#[test]
fn the_sum_is_kept_and_each_pass_adds_a_half_to_the_variance() {
    let smoothed = |precision, passes| {
        su2(40).wigner(&State::stationary(5), Options::new(precision).smooth(passes)).unwrap()
    };
    let (raw, w) = (smoothed(Precision::Exact, 0), smoothed(Precision::Exact, 4));
    assert_eq!((w.entries().iter().cloned().sum::<Number>(), w.smoothing()), (1.into(), 4));
    assert_same_function(&w, &smoothed(DIGITS, 4));
    // But for what little reaches the edge.
    let gain = w.average(|_, q| q * q) - raw.average(|_, q| q * q);
    approx::assert_abs_diff_eq!(gain, 2.into(), epsilon = 1e-2);
}

#[test]
fn five_passes_bring_out_the_canonical_rings() {
    let (size, state) = (101, State::stationary(5));
    let variance =
        su2(100).moments(&state, Precision::Double).unwrap().entries()[(0, 2)].to_f64().unwrap();
    let unit = (2.0 * variance / 11.0).sqrt();
    let x = |k: usize| (k as f64 - 50.0) / unit;
    let mut canonical: Vec<f64> =
        places(size).map(|(k, l)| canonical_wigner(5, x(k), x(l)) / (unit * unit)).collect();
    for _ in 0..10 {
        // One direction at a time, with a transposition.
        let blend = |(k, l): (usize, usize)| {
            [k.saturating_sub(1), k, k, (k + 1).min(size - 1)].map(|k| canonical[l * size + k])
        };
        canonical = places(size).map(|place| blend(place).iter().sum::<f64>() / 4.0).collect();
    }
    let height = canonical.iter().fold(0.0, |height, w| w.abs().max(height));
    let distance = |passes| {
        let w = su2(100).wigner(&state, Options::new(Precision::Double).smooth(passes)).unwrap();
        let differences =
            w.entries().iter().zip(&canonical).map(|(w, c)| (w.to_f64().unwrap() - c).abs());
        differences.fold(0.0, f64::max) / height
    };
    assert!(distance(0) > 1e5 && distance(5) < 0.1, "{} {}", distance(0), distance(5));
}

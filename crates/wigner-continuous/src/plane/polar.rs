//! The characteristic function at any point, from a table in polar coordinates.
//!
//! Along a ray χ is a sum of waves with frequencies up to 1, and around a circle with frequencies up
//! to its degree. It is at most 1, so by Bernstein's inequality its nth derivative is at most the nth
//! power of that frequency. If the phase of the fastest wave advances by h from sample to sample,
//! Lagrange interpolation between the middle two of n samples is therefore wrong by at most
//! `h^n (1/2 · 3/2 ⋯ (n-1)/2)² / n!`. For n = 16 and h = 0.55 that is 2.11·10⁻¹⁰. The moduli of the
//! weights add up to less than 1.72, so both directions together lose 2.72 times that: 0.6·10⁻⁹.

use std::array;
use std::f64::consts::{PI, TAU};
use std::ops::Range;
use std::sync::Arc;

use num_complex::Complex64;
use rustfft::{Fft, FftPlanner};

use super::circles::{BEHIND, Harmonics, RADIAL_STEP, STENCIL, first_circle};
use crate::fft::fast_length;

/// The number of samples over half a turn.
pub(crate) fn angles(degree: usize) -> usize {
    fast_length(STENCIL.max((PI * degree as f64 / RADIAL_STEP).ceil() as usize))
}

/// Turns the harmonics of one state into tables of χ.
pub(crate) struct Tabulator<'a> {
    harmonics: &'a dyn Harmonics,
    transform: Arc<dyn Fft<f64>>,
}

impl<'a> Tabulator<'a> {
    pub(crate) fn new(harmonics: &'a dyn Harmonics) -> Self {
        let transform = FftPlanner::new().plan_fft_inverse(2 * angles(harmonics.degree()));
        Self { harmonics, transform }
    }

    pub(crate) fn table(&self, circles: Range<usize>) -> Table {
        let turn = self.transform.len();
        let mut series = vec![Complex64::ZERO; turn];
        let mut scratch = vec![Complex64::ZERO; self.transform.get_inplace_scratch_len()];
        let row_length = turn / 2 + STENCIL;
        let mut samples = Vec::with_capacity(circles.len() * row_length);
        for harmonics in self.harmonics.on(circles.clone()).column_iter() {
            series.fill(Complex64::ZERO);
            for (d, &harmonic) in harmonics.iter().enumerate() {
                series[(turn - d) % turn] = harmonic.conj() * if d % 2 == 0 { 1.0 } else { -1.0 };
                series[d] = harmonic;
            }
            self.transform.process_with_scratch(&mut series, &mut scratch);
            samples.extend_from_slice(&series[turn - BEHIND..]);
            samples.extend_from_slice(&series[..row_length - BEHIND]);
        }
        Table { first: circles.start, row_length, per_radian: turn as f64 / TAU, samples }
    }
}

/// χ on some neighbouring circles, at evenly spaced angles from a little below 0 to a little above π.
pub(crate) struct Table {
    first: usize,
    row_length: usize,
    per_radian: f64,
    samples: Vec<Complex64>,
}

impl Table {
    /// `χ(k, angle)` and `χ(k, π - angle)`, for an angle up to π/2. They share their weights.
    pub(crate) fn at(&self, k: f64, angle: f64) -> [Complex64; 2] {
        let (circle, position) = (first_circle(k), angle * self.per_radian);
        let column = position as usize;
        let radial = weights(k / RADIAL_STEP - circle as f64);
        let angular = weights(position - column as f64);
        let ray = |column: usize| {
            let mut sums = [Complex64::ZERO; STENCIL];
            for (row, weight) in (circle - self.first..).zip(radial) {
                let samples = &self.samples[row * self.row_length + column..][..STENCIL];
                sums.iter_mut().zip(samples).for_each(|(sum, sample)| *sum += sample * weight);
            }
            sums
        };
        let mirrored = ray(self.row_length - STENCIL - 1 - column);
        [
            ray(column).iter().zip(angular).map(|(sum, weight)| sum * weight).sum(),
            mirrored.iter().rev().zip(angular).map(|(sum, weight)| sum * weight).sum(),
        ]
    }
}

/// Lagrange's weights for a point that lies the `fraction` of a step beyond sample [`BEHIND`].
fn weights(fraction: f64) -> [f64; STENCIL] {
    let distances: [f64; STENCIL] = array::from_fn(|i| fraction + BEHIND as f64 - i as f64);
    // Weight i needs the product of all other distances: those before it, and those after.
    let (mut weights, mut before, mut after) = (DIVISORS, 1.0, 1.0);
    for (i, j) in (0..STENCIL).zip((0..STENCIL).rev()) {
        weights[i] *= before;
        weights[j] *= after;
        before *= distances[i];
        after *= distances[j];
    }
    weights
}

/// `1 / Π (i - j)` over all `j ≠ i`.
const DIVISORS: [f64; STENCIL] = {
    let mut divisors = [1.0; STENCIL];
    let mut pair = 0;
    while pair < STENCIL * STENCIL {
        let (i, j) = (pair / STENCIL, pair % STENCIL);
        if i != j {
            divisors[i] /= i as f64 - j as f64;
        }
        pair += 1;
    }
    divisors
};

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plane::circles::radius;

    #[test]
    fn the_fastest_wave_nearly_reaches_the_bound() {
        let (mut worst, mut amplification) = (0.0_f64, 0.0_f64);
        for fraction in (0..=100).map(|k| f64::from(k) / 100.0) {
            let weights = weights(fraction);
            let sum: Complex64 = (0..STENCIL).map(|i| Complex64::cis(radius(i)) * weights[i]).sum();
            worst = worst.max((sum - Complex64::cis(fraction * RADIAL_STEP)).norm());
            amplification = amplification.max(weights.iter().map(|w| w.abs()).sum());
        }
        assert!((1.5e-10..2.11e-10).contains(&worst), "{worst}");
        assert!(amplification < 1.72, "{amplification}");
    }
}

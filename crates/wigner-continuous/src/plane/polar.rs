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
use pulp::bytemuck::cast_slice;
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

    /// `χ(f + π)` is the conjugate of `χ(f)`, so the real function `g = Re χ + Im χ` holds both parts.
    /// One complex transform therefore gives g on two circles.
    pub(crate) fn table(&self, circles: Range<usize>) -> Table {
        let (turn, harmonics) = (self.transform.len(), self.harmonics.on(circles.clone()));
        let mut series = vec![Complex64::ZERO; turn];
        let mut scratch = vec![Complex64::ZERO; self.transform.get_inplace_scratch_len()];
        let (half, row_length) = (turn / 2, turn / 2 + STENCIL);
        let mut samples = Vec::with_capacity(circles.len() * row_length);
        for first in (0..circles.len()).step_by(2) {
            let count = 2.min(circles.len() - first);
            let [x, y] = [first, first + count - 1].map(|circle| harmonics.col_as_slice(circle));
            series.fill(Complex64::ZERO);
            for (d, (x, y)) in x.iter().zip(y).enumerate() {
                // These are the harmonics of g, halved. The odd ones belong to Im χ.
                let factor = if d % 2 == 0 { Complex64::ONE } else { -Complex64::I } / 2.0;
                let (x, y) = (x * factor, y * factor);
                series[(turn - d) % turn] = x.conj() + Complex64::I * y.conj();
                series[d] = x + Complex64::I * y;
            }
            self.transform.process_with_scratch(&mut series, &mut scratch);
            // The angles f and f + π, from a little below zero to a little above π.
            let (front, back) = series.split_at(half);
            let after = STENCIL - BEHIND;
            let pieces = [
                (&back[half - BEHIND..], &front[half - BEHIND..]),
                (front, back),
                (&back[..after], &front[..after]),
            ];
            for is_second in [false, true].into_iter().take(count) {
                let g = |z: &Complex64| if is_second { z.im } else { z.re };
                for (here, opposite) in pieces {
                    let chi = |(x, y)| Complex64::new(g(x) + g(y), g(x) - g(y));
                    samples.extend(here.iter().zip(opposite).map(chi));
                }
            }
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
    #[inline(always)]
    pub(crate) fn at(&self, k: f64, angle: f64) -> [Complex64; 2] {
        let (circle, position) = (first_circle(k), angle * self.per_radian);
        let column = position as usize;
        let radial = weights(k / RADIAL_STEP - circle as f64);
        let angular = weights(position - column as f64);
        let right = self.ray(circle, column, &radial);
        let left = self.ray(circle, self.row_length - STENCIL - 1 - column, &radial);
        let mut sums = [0.0; 4];
        for (i, j) in (0..STENCIL).zip((0..STENCIL).rev()) {
            sums[0] += right[2 * i] * angular[i];
            sums[1] += right[2 * i + 1] * angular[i];
            sums[2] += left[2 * j] * angular[i];
            sums[3] += left[2 * j + 1] * angular[i];
        }
        [Complex64::new(sums[0], sums[1]), Complex64::new(sums[2], sums[3])]
    }

    /// The sums over the circles of a stencil: the real and the imaginary part at each of its angles.
    #[inline(always)]
    fn ray(&self, circle: usize, column: usize, weights: &[f64; STENCIL]) -> [f64; 2 * STENCIL] {
        let (mut sums, parts) = ([0.0; 2 * STENCIL], cast_slice::<_, f64>(&self.samples));
        let mut start = 2 * ((circle - self.first) * self.row_length + column);
        for weight in weights {
            let parts = &parts[start..start + 2 * STENCIL];
            for i in 0..2 * STENCIL {
                sums[i] += parts[i] * weight;
            }
            start += 2 * self.row_length;
        }
        sums
    }
}

/// Lagrange's weights for a point that lies the `fraction` of a step beyond sample [`BEHIND`].
#[inline(always)]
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

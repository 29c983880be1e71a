//! From the moments of `A^u A†^v` to those of `p^a q^b`, by additions alone.
//!
//! Under Weyl ordering the symbols commute, with `q = A + A†` and `p = i (2A - q)`. For each order
//! `r`, one binomial transform trades `A†` for `q`, and a second one `A` for `p`.
//!
//! The real parts of the harmonics are even in `d` and reach only even `a`; the imaginary parts are
//! odd and reach only odd `a`. So their sum goes through as one real sequence.

use rayon::prelude::*;
use rug::Integer;
use wigner_balls::Ball;
use wigner_balls::strip::{Band, Digits, LANES, Lane};
use wigner_core::internal::{Tracker, shift_moments};
use wigner_core::{CoreError, Matrix, Options, Stage};

use super::harmonics::{Harmonics, ScaledChain};

/// Z, from the harmonics of a Hermitian operator.
pub(super) fn cartesian(
    harmonics: &Harmonics,
    scaled: &ScaledChain,
    options: &Options,
) -> Result<Matrix<Ball>, CoreError> {
    let dimension = scaled.dimension();
    let is_present = [0, 1].map(|parity| [0, 1].map(|part| harmonics.has(parity, part)));
    let units = scaled.unit().powers().take(2 * dimension - 1).enumerate();
    let orders: Vec<(usize, Ball)> =
        units.filter(|(r, _)| is_present[r % 2] != [false; 2]).collect();
    let twos: Vec<_> =
        (0..dimension).map(|u| Digits::from_integer(&(Integer::from(1) << u))).collect();

    let tracker = Tracker::new(options, Stage::Moments, orders.len().div_ceil(LANES));
    let bands = orders.par_chunks(LANES).with_max_len(1).map(|orders| {
        let sequences = orders.iter().map(|(r, unit)| sequence(harmonics, *r, unit));
        let Some(sequences) = sequences.collect::<Option<Vec<_>>>() else { return Ok(None) };
        let (lines, length) = (0..orders.len(), orders[orders.len() - 1].0 + 1);
        let entry = |line: usize, v: usize| sequences[line].get(v).map_or(Lane::ZERO, Digits::lane);
        let mut mixed = Band::gather(&lines, 0..length, entry);
        shift_moments(&mut mixed.strips, &[], -1);
        // Entry b is now the moment of `A^(r-b) q^b`.
        let mut band = Band::gather(&lines, 0..length.min(dimension), |line, u| {
            orders[line].0.checked_sub(u).and_then(|b| mixed.get(line, b)).unwrap_or(Lane::ZERO)
        });
        shift_moments(&mut band.strips, &twos, 1);
        tracker.step().map(|()| Some(band))
    });
    let bands: Vec<Option<Band>> = bands.collect::<Result<_, _>>()?;

    Ok(Matrix::from_fn(dimension, dimension, |a, b| {
        if !is_present[(a + b) % 2][a % 2] {
            return Ball::zero();
        }
        let line = orders.partition_point(|(r, _)| *r < a + b);
        let entry = bands[line / LANES].as_ref().and_then(|band| band.get(line % LANES, a));
        let moment = entry.map_or_else(Ball::unknown, Lane::to_ball);
        if a.div_ceil(2) % 2 == 0 { moment } else { -moment }
    }))
}

/// The real plus the imaginary part of the moment of `A^(r-v) A†^v`, by `v`, if all are bounded.
fn sequence(harmonics: &Harmonics, r: usize, unit: &Ball) -> Option<Vec<Digits>> {
    let mut moments = vec![Ball::zero(); r + 1];
    let mut binomial = Integer::from(1);
    for v in 0..=r / 2 {
        let harmonic = harmonics.get(r, r - 2 * v);
        if !harmonic.is_zero() {
            let factor = unit / &Ball::rounded(binomial.significant_bits().max(2), &binomial);
            let moment = harmonic.scaled(&factor);
            (moments[v], moments[r - v]) = (&moment.re + &moment.im, &moment.re - &moment.im);
        }
        binomial = binomial * (r - v) / (v + 1);
    }
    moments.iter().map(|moment| moment.is_finite().then(|| Digits::from_ball(moment))).collect()
}

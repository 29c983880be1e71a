//! The blurred Weyl distribution of a stationary state, which depends on the radius alone.
//!
//! Its marginal M is a sum of Gaussians, one at each node, and the inverse Abel transform gives it back:
//!
//! ```text
//! C(r) = 1/π ∫ g(x) dt  over t > 0,    x² = r² + t²,    g(x) = -M'(x)/x
//! ```
//!
//! Only larger radii enter, so C is accurate relative to its own size however fast it falls.

use std::f64::consts::{PI, TAU};

use wigner_core::CoreError;
use wigner_core::internal::{Tracker, parallel};

use super::lattice::{DEPTH, Lattice, TICKS, VARIANCE, two_to};
use super::marginal::Probability;
use super::pieces::{Piece, Ring, TERMS, WIDTH};

/// The integral ends where g has fallen by this many bits for good.
const TAIL_BITS: i32 = 60;
/// The rings in one piece of parallel work.
const BATCH: usize = 64;

/// The number of rings that reach `margin` beyond the rim.
fn rings(lattice: &Lattice, margin: f64) -> usize {
    ((lattice.j() + margin) * TICKS / WIDTH).ceil() as usize
}

/// The rings of C and of g. The second reach further, so that the integral for the last of the first
/// has converged.
fn both_rings(lattice: &Lattice) -> [usize; 2] {
    [lattice.margin, lattice.margin + 2.0].map(|margin| rings(lattice, margin))
}

/// The steps that [`distribution`] reports.
pub(super) fn steps(lattice: &Lattice) -> usize {
    both_rings(lattice).iter().map(|count| count.div_ceil(BATCH)).sum()
}

/// The memory that [`distribution`] takes.
pub(super) fn bytes(lattice: &Lattice) -> f64 {
    3.0 * (size_of::<Piece>() + 4) as f64 * both_rings(lattice)[1] as f64
}

/// C on each ring up to the lattice's margin.
pub(super) fn distribution(
    lattice: &Lattice,
    probabilities: &[Probability],
    tracker: &Tracker,
) -> Result<Vec<Piece>, CoreError> {
    let [inner, outer] = both_rings(lattice);
    let slopes = pieces(outer, tracker, |index| slope(lattice, probabilities, index))?;
    let envelope = envelope(&slopes);
    pieces(inner, tracker, |index| abel(lattice, &slopes, &envelope, index))
}

/// The largest exponent on each ring and those beyond it.
pub(super) fn envelope(pieces: &[Piece]) -> Vec<i32> {
    let mut exponents: Vec<i32> = pieces.iter().map(|piece| piece.exponent).collect();
    for index in (1..exponents.len()).rev() {
        exponents[index - 1] = exponents[index - 1].max(exponents[index]);
    }
    exponents
}

fn pieces(
    count: usize,
    tracker: &Tracker,
    piece: impl Fn(usize) -> Piece + Sync,
) -> Result<Vec<Piece>, CoreError> {
    let batches = parallel::try_map((0..count).step_by(BATCH), |first| {
        tracker.step().map(|()| (first..count.min(first + BATCH)).map(&piece).collect::<Vec<_>>())
    })?;
    Ok(batches.concat())
}

/// g on one ring.
fn slope(lattice: &Lattice, probabilities: &[Probability], index: usize) -> Piece {
    // The margin is also the distance at which a Gaussian outweighs the growth of the probabilities.
    let (ring, edge) = (Ring::new(index), WIDTH * index as f64);
    let (from_rim, reach) = (edge / TICKS + lattice.j(), lattice.margin + 1.0);
    let first = ((from_rim - reach).max(0.0) as usize).min(lattice.top);
    let near = &probabilities[first..=((from_rim + reach) as usize).min(lattice.top)];
    let exponent = near.iter().map(|probability| probability.exponent).max().unwrap_or(0);

    let mut largest = 0.0_f64;
    let samples = ring.offsets().map(|offset| {
        let x = (ring.middle + offset).sqrt();
        // The distance from the ring's edge, without the rounding of x itself.
        let within = (ring.half + offset) / (x + edge) / TICKS;
        let (mut sum, mut modulus) = (0.0, 0.0);
        for (i, probability) in (first..).zip(near) {
            let distance = (from_rim - i as f64) + within;
            let gaussian = (distance * distance * (-0.5 / VARIANCE)).exp();
            let term = distance * gaussian * two_to(probability.exponent - exponent);
            sum += term * probability.value;
            modulus += term.abs() * probability.modulus;
        }
        let factor = TICKS / (x * VARIANCE * (TAU * VARIANCE).sqrt());
        largest = largest.max(modulus * factor);
        sum * factor
    });
    Piece::new(ring, samples, largest, exponent)
}

/// C on one ring, by the trapezoid rule in t.
fn abel(lattice: &Lattice, slopes: &[Piece], envelope: &[i32], index: usize) -> Piece {
    let (ring, exponent) = (Ring::new(index), envelope[index]);
    let end = envelope.partition_point(|&bits| bits > exponent - TAIL_BITS);
    let last = (end.max(index + 2) - 1).min(slopes.len() - 2);
    let length = (slopes[last].middle - ring.middle).sqrt();
    let step = step(lattice, ring.middle.sqrt() / TICKS, length / TICKS);

    let (offsets, mut sums, mut modulus) = (ring.offsets(), [0.0; TERMS], 0.0);
    for t in (0..(length / step + 0.5) as usize).map(|m| (m as f64 + 0.5) * step) {
        // Rings get wider outwards, so the samples fall on at most two of them.
        let square = ring.middle + t * t;
        let below = Ring::holding(square - ring.half);
        let border = (WIDTH * (below + 1) as f64).powi(2) - square;
        let (outer, inner) = offsets.split_at(offsets.partition_point(|&offset| offset > border));
        let (outer_sums, inner_sums) = sums.split_at_mut(outer.len());
        let mut largest = 0.0_f64;
        for (piece, offsets, sums) in
            [(&slopes[below], inner, inner_sums), (&slopes[below + 1], outer, outer_sums)]
        {
            let (shift, unit) = (square - piece.middle, two_to(piece.exponent - exponent));
            for (sum, offset) in sums.iter_mut().zip(offsets) {
                *sum += unit * piece.at(shift + offset);
            }
            largest = largest.max(unit * piece.modulus);
        }
        modulus += largest;
    }
    let measure = step / TICKS / PI;
    Piece::new(ring, sums.map(|sum| sum * measure), modulus * measure, exponent)
}

/// The step in t, in ticks, for an integral of this `length` at this `radius`.
///
/// At `t + iσ`, a Gaussian in x grows by `exp((σt/x)² / 2s²)`, and the decay of g at the rate λ adds
/// `exp(λσ²/2x)`. If the two make `exp(κσ²/2)`, a step τ errs by `exp(-(2π/τ)²/2κ)`. The imaginary part
/// of x is never above σ, so κ = 1/s² always holds, and far from the centre a much smaller κ does.
fn step(lattice: &Lattice, radius: f64, length: f64) -> f64 {
    let decay = lattice.slope(radius) + (radius + 1.0 - lattice.j()).max(0.0) / VARIANCE;
    let kappa = (length / length.hypot(radius)).powi(2) / VARIANCE + decay / radius;
    let step = TAU / (2.0 * DEPTH * kappa.min(1.0 / VARIANCE)).sqrt();
    // Quarters of a tick keep t² exact.
    (4.0 * TICKS * step).floor() / 4.0
}

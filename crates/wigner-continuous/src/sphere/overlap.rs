//! Husimi's function of a ket, as `d/4π |<θ,φ|ψ>|²`: one transform a ring, and never negative.

use std::f64::consts::PI;

use wigner_core::CoreError;
use wigner_core::internal::{Tracker, parallel};

use super::diagonals::Segment;
use super::longitudes::Longitudes;

/// An amplitude of a coherent state is left out if it is below this share of the largest. Its square
/// is then far below the least double.
const NEGLIGIBLE: f64 = 1e-200;

/// The rows of the function. It makes one step of progress for each.
pub(super) fn husimi(
    ket: &Segment,
    dimension: usize,
    theta: &[f64],
    longitudes: &Longitudes,
    tracker: &Tracker,
) -> Result<Vec<Vec<f64>>, CoreError> {
    let ratio = |n: usize| ((dimension - n) as f64 / n as f64).sqrt();
    let ratios: Vec<f64> = (1..dimension).map(ratio).collect();
    parallel::try_map(theta, |&theta| {
        let amplitudes = coherent(theta, &ratios);
        let factor = dimension as f64 / (4.0 * PI) / amplitudes.iter().map(|x| x * x).sum::<f64>();
        // Level n has the phase exp(inφ). Counting from the ket's first level changes no modulus.
        let terms = ket.entries.iter().zip(&amplitudes[ket.start..]).map(|(x, y)| x * y);
        let sums = longitudes.sums(&terms.collect::<Vec<_>>());
        tracker.step().map(|()| sums.iter().map(|sum| factor * sum.norm_sqr()).collect())
    })
}

/// The amplitudes `√C(N,n) cos^n(θ/2) sin^(N-n)(θ/2)`, divided by the largest. They are found from
/// that one outwards, by the `ratios` `√(C(N,n+1) / C(N,n))`.
fn coherent(theta: f64, ratios: &[f64]) -> Vec<f64> {
    let (top, (sin, cos)) = (ratios.len(), (theta / 2.0).sin_cos());
    let peak = (((top + 1) as f64 * cos * cos) as usize).min(top);
    let (tangent, cotangent) = (sin / cos, cos / sin);
    let mut amplitudes = vec![0.0_f64; top + 1];
    amplitudes[peak] = 1.0;
    for n in peak..top {
        if amplitudes[n].abs() < NEGLIGIBLE {
            break;
        }
        amplitudes[n + 1] = amplitudes[n] * (ratios[n] * cotangent);
    }
    for n in (0..peak).rev() {
        if amplitudes[n + 1].abs() < NEGLIGIBLE {
            break;
        }
        amplitudes[n] = amplitudes[n + 1] * (tangent / ratios[n]);
    }
    amplitudes
}

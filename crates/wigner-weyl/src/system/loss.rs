//! The bits that a Wigner function is expected to lose. A poor guess costs time, and never a digit.

use wigner_operators::internal::{Fitted, Observables};

use super::{Method, System};

/// The bits that the solve loses for each level, on an even grid and in the ground state.
pub(super) const GROUND_LOSS: f64 = 1.92;

/// A level with no more than this weight does not count as occupied.
const NEGLIGIBLE: f64 = 1e-12;

/// The bits lost for each level. The figures are measured ones, with a margin.
pub(super) fn per_level(system: &System, state: &Fitted) -> f64 {
    let of_state = match (system.method, state.weights()) {
        (Method::Rotation, Some(weights)) if weights.len() == 1 => {
            // The smallest entries of W are larger in the middle of the chain.
            let height = weights.keys().sum::<usize>() as f64 / system.dimension() as f64;
            GROUND_LOSS - 0.6 * height * (1.0 - height)
        }
        (Method::Rotation, Some(_)) => 2.3,
        (Method::Rotation, None) => {
            let height = height(state);
            2.05 + 0.9 * height + 0.45 * height.powi(8)
        }
        (_, Some(_)) => 3.7,
        (_, None) => 4.2,
    };
    let of_operators = match &system.observables {
        Observables::Chain(chain) if chain.has_closed_form() => 0.0,
        // Computed nodes tend to be uneven, which costs more than a closed form's do.
        Observables::Chain(_) => 0.6,
        // Row sums exceed the norm of a dense matrix.
        Observables::Pair(pair) => {
            0.7 * (pair.entry_count() as f64 / (2 * system.dimension()) as f64).log2().max(0.0)
        }
    };
    // A cross function of even offset vanishes on a diagonal, and zeros must reach the floor.
    let has_zeros = state.cross_offset().is_some_and(|offset| offset % 2 == 0);
    let of_zeros = match (has_zeros, system.method) {
        (false, _) => 0.0,
        (true, Method::Rotation) => 2.5,
        (true, _) => 3.3,
    };
    of_state + of_operators + of_zeros
}

/// How far up the chain a state lies, from 0 to 1: its mean level, or half its highest one if that
/// is more. The harmonics of high levels cancel more. A state that has yet to be formed counts as 1/2.
fn height(state: &Fitted) -> f64 {
    let Some(weights) = state.populations().filter(|weights| weights.len() > 1) else { return 0.5 };
    let mean: f64 = weights.iter().enumerate().map(|(n, weight)| n as f64 * weight).sum();
    let highest = weights.iter().rposition(|&weight| weight > NEGLIGIBLE).unwrap_or(0);
    (mean.max(highest as f64 / 2.0) / (weights.len() - 1) as f64).min(1.0)
}

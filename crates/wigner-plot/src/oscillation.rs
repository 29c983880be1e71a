//! How much smoothing would end an oscillation on the scale of the grid.

use crate::field::Field;
use crate::value::Extremes;

/// An axis with fewer nodes has no scale coarser than that of its grid.
const FEWEST_NODES: usize = 9;

/// About the passes that end the oscillation, if the grid leaves room for that. The `parts` share
/// one grid, and have had `done` passes, which count.
pub(crate) fn passes(parts: &[&Field], done: u32) -> Option<u32> {
    let values = || parts.iter().flat_map(|part| part.values.iter().copied());
    let power = Extremes::of(values()).peak().decade();
    let weight: f64 = values().map(|value| value.in_units_of(power).abs()).sum();
    let decades = weight.log10() + f64::from(power);
    let size = parts[0].values.rows().min(parts[0].values.columns());
    // Fitted to stationary, coherent and thermal states of su(2) from j = 12 to 100. The first
    // passes take away the most.
    let per_decade = if done > 0 { 2.0 } else { (0.85 + 2.4 * decades / size as f64).min(2.0) };
    let more = (decades * per_decade - 0.2).ceil().max(1.0) as u32;
    (size >= FEWEST_NODES).then(|| done.saturating_add(more))
}

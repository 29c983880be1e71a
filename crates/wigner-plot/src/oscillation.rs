//! Whether a function alternates in sign from cell to cell, and how much smoothing would end that.

use crate::field::Field;
use crate::value::Extremes;

/// An axis with fewer nodes has no scale coarser than that of its grid.
const FEWEST_NODES: usize = 9;
/// Neighbours have a correlation near 1 in a smooth function and near -1 on a chequerboard. An
/// excited state alternates along p in some places and along q in others, which gives about 0.
const SMOOTH_CORRELATION: f64 = 0.3;
/// A narrow peak is uncorrelated too, but its `Σ|W|` is about one.
const PEAK_WEIGHT: f64 = 2.0;

/// About the passes that end an oscillation, if one dominates. The `parts` share one grid, and have
/// had `done` passes, which count.
pub(crate) fn passes(parts: &[&Field], done: u32) -> Option<u32> {
    let values = parts.iter().flat_map(|part| part.values.iter().copied());
    let power = Extremes::of(values).peak().decade();
    let size = parts[0].values.rows().min(parts[0].values.columns());
    let (mut weight, mut squares, mut along_p, mut along_q) = (0.0, 0.0, 0.0, 0.0);
    for part in parts {
        let w = part.values.map(|value| value.in_units_of(power));
        weight += w.iter().map(|x| x.abs()).sum::<f64>();
        squares += dot(w.iter(), w.iter());
        along_p += (1..w.rows()).map(|k| dot(w.row(k - 1), w.row(k))).sum::<f64>();
        along_q += (0..w.rows()).map(|k| dot(w.row(k), w.row(k).skip(1))).sum::<f64>();
    }
    let decades = weight.log10() + f64::from(power);
    let is_smooth = along_p.min(along_q) >= SMOOTH_CORRELATION * squares;
    if size < FEWEST_NODES || is_smooth || decades <= PEAK_WEIGHT.log10() {
        return None;
    }
    // Fitted to stationary, coherent and thermal states of su(2) from j = 12 to 100. The first
    // passes take away the most.
    let per_decade = if done > 0 { 2.0 } else { (0.85 + 2.4 * decades / size as f64).min(2.0) };
    Some(done.saturating_add((decades * per_decade - 0.2).ceil().max(1.0) as u32))
}

fn dot<'a>(x: impl Iterator<Item = &'a f64>, y: impl Iterator<Item = &'a f64>) -> f64 {
    x.zip(y).map(|(x, y)| x * y).sum()
}

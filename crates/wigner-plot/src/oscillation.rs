//! Whether a function alternates in sign from one cell to the next.

use crate::field::Field;
use crate::value::Extremes;

/// An axis with fewer nodes has no scale coarser than that of its grid.
const FEWEST_NODES: usize = 9;
/// Neighbours have a correlation near 1 in a smooth function, 0 for a lone spike and near -1 on a
/// chequerboard.
const THRESHOLD: f64 = -0.1;

/// Whether neighbours are anticorrelated along either axis. The `parts` share one grid.
pub(crate) fn dominates(parts: &[&Field]) -> bool {
    let values = parts.iter().flat_map(|part| part.values.iter().copied());
    let power = Extremes::of(values).peak().decade();
    let (mut squares, mut along_p, mut along_q) = (0.0, 0.0, 0.0);
    for part in parts {
        let w = part.values.map(|value| value.in_units_of(power));
        squares += w.iter().map(|x| x * x).sum::<f64>();
        if w.rows() >= FEWEST_NODES {
            along_p += (1..w.rows()).map(|k| dot(w.row(k - 1), w.row(k))).sum::<f64>();
        }
        if w.columns() >= FEWEST_NODES {
            along_q += (0..w.rows()).map(|k| dot(w.row(k), w.row(k).skip(1))).sum::<f64>();
        }
    }
    along_p.min(along_q) < THRESHOLD * squares
}

fn dot<'a>(x: impl Iterator<Item = &'a f64>, y: impl Iterator<Item = &'a f64>) -> f64 {
    x.zip(y).map(|(x, y)| x * y).sum()
}

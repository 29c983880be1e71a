//! A window in which no cells are blended.

use super::{pixels, resample};
use crate::cells::Cells;
use crate::plot::Plot;
use crate::value::Extremes;

/// Entries this many decades below the largest have no colour on a linear scale.
const VISIBLE_DECADES: f64 = 2.0;

/// A round radius at which every cell of `plot` shows: the least that holds all its colour, or
/// else the greatest.
pub(crate) fn suggest(plot: &Plot) -> Option<f64> {
    let field = &plot.field;
    let (p, q) = (&field.p.coordinates, &field.q.coordinates);
    let faintest = Extremes::of(field.values.iter().copied()).peak().log10() - VISIBLE_DECADES;
    let places = (0..p.len()).flat_map(|k| (0..q.len()).map(move |l| (k, l)));
    let visible = places.filter(|&place| field.values[place].log10() >= faintest);
    let reach = visible.map(|(k, l)| p[k].abs().max(q[l].abs())).fold(0.0, f64::max);

    // Parsed, so that each is the double that its text stands for.
    let round = (-300..300).flat_map(|power| [1, 2, 5].map(|digit| format!("{digit}e{power}")));
    let is_clear = |&radius: &f64| {
        [&field.p, &field.q].into_iter().all(|nodes| {
            let cells = Cells::new('q', &nodes.coordinates, Some(radius));
            cells.is_ok_and(|cells| {
                cells.count() > 1 && !resample::blends(&cells, nodes.blur, pixels(plot))
            })
        })
    };
    let clear: Vec<f64> = round.filter_map(|text| text.parse().ok()).filter(is_clear).collect();
    clear.iter().find(|&&radius| radius >= reach).or(clear.last()).copied()
}

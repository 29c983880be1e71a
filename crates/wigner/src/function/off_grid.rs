//! The note on a single entry that was asked for outside the grid.

use crate::evaluation::text::rounded;
use crate::{Remark, RemarkKind};

/// A note if the `point` lies beyond the outer cells of the ascending `nodes` of p or of q. Those
/// cells reach as far outwards as inwards, which is half a gap.
pub(super) fn off_grid(point: [f64; 2], nodes: [&[f64]; 2]) -> Option<Remark> {
    let axes = ["p", "q"].into_iter().zip(point).zip(nodes);
    let faults = axes.filter_map(|((name, x), nodes)| {
        let last = nodes.len() - 1;
        let (low, high) = (nodes[0], nodes[last]);
        let margins = [nodes[last.min(1)] - low, high - nodes[last.saturating_sub(1)]];
        (x < low - margins[0] / 2.0 || x > high + margins[1] / 2.0).then(|| {
            let [x, low, high] = [x, low, high].map(|x| rounded(x, 6));
            format!("{name} = {x} is outside the grid, which runs from {low} to {high}")
        })
    });
    let faults = faults.collect::<Vec<_>>().join(", and ");
    let text = format!("{faults}; the entry is that of the nearest node");
    (!faults.is_empty()).then(|| Remark::note(RemarkKind::OffGrid, text))
}

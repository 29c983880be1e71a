//! The cells along one axis, and the window onto them.

use std::ops::Range;

use crate::PlotError;
use crate::ticks::Ticks;

/// The least length of an axis, relative to its distance from zero, that leaves a double enough
/// digits to place every pixel.
const RESOLUTION: f64 = 1e-12;
/// The least length of an axis whose ticks stay clear of underflow.
const SHORTEST: f64 = 1e-290;

/// The cells that are shown along one axis. There is at least one.
#[derive(Clone, Debug)]
pub(crate) struct Cells {
    /// Which nodes of the grid they belong to.
    pub(crate) nodes: Range<usize>,
    /// Their edges, ascending from 0 to 1.
    pub(crate) edges: Vec<f64>,
    pub(crate) ticks: Ticks,
}

impl Cells {
    /// The whole cells of those ascending `nodes` that are within `window` of zero.
    pub(crate) fn new(axis: char, nodes: &[f64], window: Option<f64>) -> Result<Self, PlotError> {
        let (shown, edges) = shown_cells(axis, nodes, window)?;
        let (low, high) = (edges[0], edges[shown.len()]);
        let length = high - low;
        if length < SHORTEST.max(RESOLUTION * low.abs().max(high.abs())) {
            return Err(PlotError::GridTooNarrow { axis });
        }
        let edges = edges.iter().map(|edge| (edge - low) / length);
        let ticks = Ticks::coordinate(axis, low, high, shown.len());
        Ok(Self { nodes: shown, edges: edges.collect(), ticks })
    }

    pub(crate) fn count(&self) -> usize {
        self.nodes.len()
    }

    /// The index of each node in the grid, with the two edges of its cell.
    pub(crate) fn iter(&self) -> impl DoubleEndedIterator<Item = (usize, [f64; 2])> {
        self.nodes.clone().zip(self.edges.array_windows().copied())
    }

    pub(crate) fn narrowest(&self) -> f64 {
        self.iter().map(|(_, [low, high])| high - low).fold(1.0, f64::min)
    }
}

/// Which of the ascending `nodes` are within `window` of zero, and the edges of their cells.
pub fn shown_cells(
    axis: char,
    nodes: &[f64],
    window: Option<f64>,
) -> Result<(Range<usize>, Vec<f64>), PlotError> {
    let radius = window.map_or(Ok(f64::INFINITY), checked_radius)?;
    // A computed node may miss its round value in the last place.
    let reach = radius * (1.0 + 4.0 * f64::EPSILON);
    let shown = nodes.partition_point(|&x| x < -reach)..nodes.partition_point(|&x| x <= reach);
    if shown.is_empty() {
        return Err(PlotError::EmptyWindow { axis, radius });
    }
    let edges: Vec<f64> = (shown.start..=shown.end).map(|index| edge(nodes, index)).collect();
    if !(edges[shown.len()] - edges[0]).is_finite() {
        return Err(PlotError::GridTooWide { axis });
    }
    Ok((shown, edges))
}

pub(crate) fn checked_radius(radius: f64) -> Result<f64, PlotError> {
    if radius > 0.0 && radius.is_finite() { Ok(radius) } else { Err(PlotError::Radius { radius }) }
}

/// The edge below node `index`. An outer cell is centred on its node.
fn edge(nodes: &[f64], index: usize) -> f64 {
    match *nodes {
        [only] => only + (index as f64 - 0.5) * (only.abs() / 100.0).max(1.0),
        [first, second, ..] if index == 0 => first - (second - first) / 2.0,
        [.., before, last] if index == nodes.len() => last + (last - before) / 2.0,
        _ => nodes[index - 1].midpoint(nodes[index]),
    }
}

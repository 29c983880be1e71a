//! A field on a pair of axes, and the window onto it.

use std::borrow::Cow;

use crate::PlotError;
use crate::cells::Cells;
use crate::digits::digit_labels;
use crate::field::Field;
use crate::options::Style;
use crate::scene::DEFAULT_RESOLUTION;
use crate::ticks::Tick;
use crate::value::Value;

/// A field on one pair of axes.
pub(crate) struct Plot<'a> {
    pub(crate) field: Cow<'a, Field>,
    pub(crate) p: Cells,
    pub(crate) q: Cells,
    /// The pixels for each unit of length on the page.
    pub(crate) resolution: f64,
}

impl<'a> Plot<'a> {
    /// The `window` has a radius for p and one for q.
    pub(crate) fn new(
        field: Cow<'a, Field>,
        window: Option<[f64; 2]>,
        style: Style,
    ) -> Result<Self, PlotError> {
        let mut p = Cells::new('p', &field.p.coordinates, window.map(|[p, _]| p))?;
        let mut q = Cells::new('q', &field.q.coordinates, window.map(|[_, q]| q))?;
        // The characters that fit along an axis.
        let room = if style == Style::Bars { 18 } else { 36 };
        let labels = field.qudits.as_ref().map(|qudits| digit_labels(qudits, room));
        if let Some(labels) = labels.filter(|labels| !labels.is_empty()) {
            let tick = |(node, label)| Tick { at: (node as f64 + 0.5) / p.count() as f64, label };
            q.ticks.marks = labels.into_iter().map(tick).collect();
            p.ticks.marks = q.ticks.marks.clone();
        }
        Ok(Self { field, p, q, resolution: DEFAULT_RESOLUTION })
    }

    /// The values that are shown, by rows.
    pub(crate) fn values(&self) -> impl Iterator<Item = Value> {
        let row = move |k| self.q.nodes.clone().map(move |l| self.field.values[(k, l)]);
        self.p.nodes.clone().flat_map(row)
    }

    pub(crate) fn marginals(&self) -> impl Iterator<Item = Value> {
        [(&self.field.p, &self.p), (&self.field.q, &self.q)]
            .into_iter()
            .flat_map(|(nodes, cells)| nodes.marginal.get(cells.nodes.clone()).unwrap_or_default())
            .copied()
    }
}

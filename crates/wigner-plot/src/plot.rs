//! What each pair of axes shows: a field, the window onto it and its scale.

use std::borrow::Cow;

use crate::cells::Cells;
use crate::field::Field;
use crate::options::Options;
use crate::ruler::{Ruler, Span};
use crate::value::{Extremes, Value};
use crate::{Panel, PlotError, Scale};

/// A field on one pair of axes.
pub(crate) struct Plot<'a> {
    pub(crate) title: &'a str,
    /// What the reader must be told besides the title.
    pub(crate) remarks: Vec<String>,
    pub(crate) field: Cow<'a, Field>,
    pub(crate) p: Cells,
    pub(crate) q: Cells,
    pub(crate) is_continuous: bool,
}

impl<'a> Plot<'a> {
    /// The plots of a panel, from left to right. With `as_complex` a real result has an imaginary
    /// part too, so that the frames of an animation keep one layout.
    pub(crate) fn of(
        panel: &'a Panel,
        options: &Options,
        as_complex: bool,
    ) -> Result<Vec<Self>, PlotError> {
        let part = |field, name: Option<&str>| {
            let mut plot = Self::new(&panel.title, field, options.window)?;
            plot.remarks.extend(name.map(str::to_owned));
            plot.remarks.extend(match panel.smoothing {
                0 => None,
                1 => Some("smoothed, 1 pass".to_owned()),
                passes => Some(format!("smoothed, {passes} passes")),
            });
            Ok(plot)
        };
        let imag = panel.imag.as_ref().map(Cow::Borrowed);
        let imag = imag.or_else(|| as_complex.then(|| Cow::Owned(panel.real.zeroed())));
        let real = part(Cow::Borrowed(&panel.real), imag.is_some().then_some("real part"));
        let imag = imag.map(|imag| part(imag, Some("imaginary part")));
        let companion = panel.companion.as_ref().map(|companion| {
            let samples = Cow::Borrowed(companion.samples.as_ref().map_err(Clone::clone)?);
            Ok(Self { is_continuous: true, ..Self::new(&companion.title, samples, None)? })
        });
        std::iter::once(real).chain(imag).chain(companion).collect()
    }

    fn new(title: &'a str, field: Cow<'a, Field>, window: Option<f64>) -> Result<Self, PlotError> {
        let p = Cells::new('p', &field.p.coordinates, window)?;
        let q = Cells::new('q', &field.q.coordinates, window)?;
        Ok(Self { title, remarks: Vec::new(), field, p, q, is_continuous: false })
    }

    fn values(&self) -> impl Iterator<Item = Value> {
        let row = move |k| self.q.nodes.clone().map(move |l| self.field.values[(k, l)]);
        self.p.nodes.clone().flat_map(row)
    }

    fn marginals(&self) -> impl Iterator<Item = Value> {
        [(&self.field.p, &self.p), (&self.field.q, &self.q)]
            .into_iter()
            .flat_map(|(nodes, cells)| nodes.marginal.get(cells.nodes.clone()).unwrap_or_default())
            .copied()
    }
}

/// The scales that a set of plots has in common.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rulers {
    pub(crate) values: Ruler,
    pub(crate) marginals: Ruler,
}

impl Rulers {
    /// Rulers that cover all that `plots` show.
    pub(crate) fn covering(plots: &[&Plot], scale: Scale, span: Span) -> Self {
        let values = Extremes::of(plots.iter().flat_map(|plot| plot.values()));
        let marginals = Extremes::of(plots.iter().flat_map(|plot| plot.marginals()));
        let cells = plots.iter().map(|plot| plot.p.count() * plot.q.count()).max().unwrap_or(1);
        Self {
            values: Ruler::new(scale, span, &values, cells),
            marginals: Ruler::new(Scale::Linear, Span::WithZero, &marginals, cells),
        }
    }
}

//! What each pair of axes shows: a field, the window onto it and its scale.

use std::borrow::Cow;

use crate::cells::Cells;
use crate::field::{Field, Nature, Quantity};
use crate::headings::Heading;
use crate::options::Options;
use crate::ruler::{Ruler, Span, notable_size};
use crate::scene::DEFAULT_RESOLUTION;
use crate::ticks::rounded;
use crate::value::{Extremes, Value};
use crate::{Colors, Panel, PlotError, Scale, Style};

/// A field on one pair of axes.
pub(crate) struct Plot<'a> {
    pub(crate) title: String,
    /// What the reader must be told besides the title.
    pub(crate) remarks: Vec<String>,
    pub(crate) field: Cow<'a, Field>,
    pub(crate) p: Cells,
    pub(crate) q: Cells,
    /// The pixels for each unit of length on the page.
    pub(crate) resolution: f64,
}

impl<'a> Plot<'a> {
    /// The plots of a panel, from left to right. With `as_complex` a real result has an imaginary
    /// part too, so that the frames of an animation keep one layout.
    pub(crate) fn of(
        panel: &'a Panel,
        heading: &Heading,
        options: &Options,
        as_complex: bool,
    ) -> Result<Vec<Self>, PlotError> {
        let part = |field, name: Option<&str>| {
            let mut plot = Self::new(&heading.title, field, options.window)?;
            plot.remarks.extend(name.map(str::to_owned));
            plot.remarks.extend(Some(heading.caption.clone()).filter(|text| !text.is_empty()));
            Ok(plot)
        };
        let imag = panel.imag.as_ref().map(Cow::Borrowed);
        let imag = imag.or_else(|| as_complex.then(|| Cow::Owned(panel.real.zeroed())));
        let real = part(Cow::Borrowed(&panel.real), imag.is_some().then_some("real part"));
        let imag = imag.map(|imag| part(imag, Some("imaginary part")));
        let companion = panel.companion.as_ref().map(|companion| {
            let samples = Cow::Borrowed(companion.samples.as_ref().map_err(Clone::clone)?);
            Self::new(&companion.title, samples, None)
        });
        std::iter::once(real).chain(imag).chain(companion).collect()
    }

    fn new(title: &str, field: Cow<'a, Field>, window: Option<f64>) -> Result<Self, PlotError> {
        let p = Cells::new('p', &field.p.coordinates, window)?;
        let q = Cells::new('q', &field.q.coordinates, window)?;
        let (title, remarks) = (title.to_owned(), Vec::new());
        Ok(Self { title, remarks, field, p, q, resolution: DEFAULT_RESOLUTION })
    }

    /// A warning if a value that is shown exceeds `limit` in size.
    pub(crate) fn clipping(&self, limit: f64) -> Option<String> {
        let end = Value::from_f64(limit)?;
        let is_clipped = self.values().any(|value| value.is_larger_in_size(end));
        is_clipped.then(|| format!("clipped at ±{}", rounded(limit)))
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
    /// Rulers that cover all that `plots` show of `quantity`.
    pub(crate) fn covering(plots: &[&Plot], quantity: Quantity, options: &Options) -> Self {
        let plots = || plots.iter().filter(|plot| plot.field.quantity == quantity);
        let mut values = Extremes::of(plots().flat_map(|plot| plot.values()));
        if let Some(limit) = options.limit.filter(|_| quantity.nature != Nature::Companion) {
            let [minimum, maximum] =
                [-limit, limit].map(|x| Value::from_f64(x).unwrap_or(Value::ZERO));
            let is_beyond = values.faintest.is_zero() || values.faintest.is_larger_in_size(maximum);
            let faintest = if is_beyond { maximum } else { values.faintest };
            values = Extremes { minimum, maximum, faintest };
        }
        let span = match (options.style, options.colors) {
            (Style::Density, Colors::Diverging) => Span::Symmetric,
            (Style::Density, Colors::Grey) => Span::Tight,
            (Style::Bars, _) => Span::WithZero,
        };
        let cells = plots().map(|plot| plot.p.count() * plot.q.count()).max().unwrap_or(1);
        let notable = notable_size(cells, quantity.nature == Nature::Density);
        let marginals = Extremes::of(plots().flat_map(|plot| plot.marginals()));
        Self {
            values: Ruler::new(options.scale, span, &values, notable),
            marginals: Ruler::new(Scale::Linear, Span::WithZero, &marginals, notable),
        }
    }
}

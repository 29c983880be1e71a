//! Panels and the way to draw them.

use std::time::Duration;

use crate::layout::Layout;
use crate::options::Options;
use crate::plot::{Plot, Rulers};
use crate::ruler::Span;
use crate::scene::Scene;
use crate::{Colors, Panel, PlotError, Scale, Style, density, output, relief};

/// The most plots in one picture, which then takes about 300 MB to rasterise.
const MOST_PLOTS: usize = 120;

/// Panels and the way to draw them.
///
/// [`png`](Self::png) and [`svg`](Self::svg) arrange the panels in rows, in the order given, and
/// [`gif`](Self::gif) shows them one after another. Only these three can fail.
///
/// ```
#[doc = include_str!("example.txt")]
/// use wigner_plot::{Colors, Figure, Panel, Scale};
///
/// let figure = Figure::new()
///     .title("su(2) oscillator")
///     .colors(Colors::Grey)
///     .scale(Scale::SymmetricLog)
///     .marginals(true)
///     .window(10.0)
///     .panel(Panel::new(&w, "n = 0"));
/// assert!(figure.svg()?.contains(">n = 0</text>"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Figure {
    title: String,
    options: Options,
    panels: Vec<Panel>,
}

impl Figure {
    /// A figure with no panel yet, for density plots on a linear, diverging scale.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets a title above all panels, in plain text.
    pub fn title(mut self, title: impl Into<String>) -> Self {
        self.title = title.into();
        self
    }

    /// Sets the kind of plot.
    pub fn style(mut self, style: Style) -> Self {
        self.options.style = style;
        self
    }

    /// Sets the colours.
    pub fn colors(mut self, colors: Colors) -> Self {
        self.options.colors = colors;
        self
    }

    /// Sets how values become colours and heights.
    pub fn scale(mut self, scale: Scale) -> Self {
        self.options.scale = scale;
        self
    }

    /// Whether a density plot has the [marginal](wigner_core::Wigner::marginal) of q above it and
    /// that of p on its right. The two share a linear scale, and are sums over the whole grid even
    /// in a window.
    pub fn marginals(mut self, marginals: bool) -> Self {
        self.options.marginals = marginals;
        self
    }

    /// Shows only the cells whose nodes have `|p|, |q| <= radius`, and fits the scale to those.
    pub fn window(mut self, radius: f64) -> Self {
        self.options.window = Some(radius);
        self
    }

    /// Adds a panel, or a frame.
    pub fn panel(mut self, panel: Panel) -> Self {
        self.panels.push(panel);
        self
    }

    /// If a density plot has cells too narrow to show, which are then blended, the radius of a
    /// [window](Self::window) in which they do show.
    pub fn suggested_window(&self) -> Option<f64> {
        let panels = self.plots(false).ok().filter(|_| self.options.style == Style::Density)?;
        let blended =
            panels.iter().flatten().filter(|x| !x.is_continuous && density::is_blended(x));
        blended.filter_map(|plot| density::window::suggest(&plot.field)).reduce(f64::max)
    }

    /// Fails if a page of `plots` plots with `nodes` nodes a side cannot be drawn, as far as that is
    /// known before they are computed.
    #[doc(hidden)]
    pub fn admit(&self, plots: usize, nodes: usize) -> Result<(), PlotError> {
        if plots > MOST_PLOTS {
            return Err(PlotError::TooManyPlots { plots, limit: MOST_PLOTS });
        }
        let shown = if self.options.window.is_some() { 1 } else { nodes };
        match self.options.style {
            Style::Density => Ok(()),
            Style::Bars => relief::check([shown; 2], &self.options),
        }
    }

    /// The figure as a PNG file, about 900 pixels wide for each plot and marked as 300 dpi.
    ///
    /// # Errors
    /// If there is no panel or there are more than 120 plots; if a window is invalid or empty; if
    /// the shown part of a grid does not fit in doubles; if a companion is not finite; and if bars
    /// are asked for with marginals or on more than 150 nodes a side.
    pub fn png(&self) -> Result<Vec<u8>, PlotError> {
        output::png(&self.scene()?)
    }

    /// The figure as a self-contained SVG document.
    ///
    /// Letters are outlines, so no font is needed, under a transparent `<text>` that can be
    /// searched and copied. Text with a character that DejaVu Sans lacks is left to the viewer's
    /// fonts. Continuous functions and fine grids are embedded as images, to keep the file small.
    ///
    /// # Errors
    /// As for [`png`](Self::png).
    pub fn svg(&self) -> Result<String, PlotError> {
        output::svg(&self.scene()?)
    }

    /// A GIF file that loops for ever through the panels, all on one scale.
    ///
    /// Each is shown for `delay`, rounded to hundredths of a second and kept between 0.02 s, below
    /// which browsers slow down, and the format's limit of 655 s.
    ///
    /// ```
    #[doc = include_str!("example.txt")]
    /// use std::time::Duration;
    /// use wigner_plot::{Figure, Panel};
    ///
    /// let frames = (0..3).map(|step| Panel::new(&w, format!("t = {step}")));
    /// let gif = frames.fold(Figure::new(), Figure::panel).gif(Duration::from_millis(80))?;
    /// assert!(gif.starts_with(b"GIF89a"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As for [`png`](Self::png), but with no limit on the number of frames.
    pub fn gif(&self, delay: Duration) -> Result<Vec<u8>, PlotError> {
        let frames = self.plots(self.panels.iter().any(|panel| panel.imag.is_some()))?;
        let layout = Layout::new(&self.title, &frames, 1, self.plot_size());
        let draw = self.painter(frames.iter().flatten());
        let scenes = frames.iter().map(|frame| {
            let mut page = layout.page();
            layout.place(&mut page, 0, frame, &draw)?;
            Ok(page)
        });
        output::gif(scenes, &self.options, delay)
    }

    fn scene(&self) -> Result<Scene, PlotError> {
        let panels = self.plots(false)?;
        self.admit(panels.iter().map(Vec::len).sum(), 1)?;
        let layout = Layout::new(&self.title, &panels, panels.len(), self.plot_size());
        let mut page = layout.page();
        for (slot, panel) in panels.iter().enumerate() {
            layout.place(&mut page, slot, panel, &self.painter(panel.iter()))?;
        }
        Ok(page)
    }

    /// The plots of each panel, checked and with all their remarks.
    fn plots(&self, as_complex: bool) -> Result<Vec<Vec<Plot<'_>>>, PlotError> {
        if self.panels.is_empty() {
            return Err(PlotError::NoPanels);
        }
        let panels = self.panels.iter().map(|panel| Plot::of(panel, &self.options, as_complex));
        let mut panels = panels.collect::<Result<Vec<_>, _>>()?;
        for plot in panels.iter_mut().flatten().filter(|plot| !plot.is_continuous) {
            match self.options.style {
                Style::Density => plot.remarks.extend(density::remark(plot)),
                Style::Bars => relief::check([plot.p.count(), plot.q.count()], &self.options)?,
            }
        }
        Ok(panels)
    }

    fn plot_size(&self) -> [f64; 2] {
        match self.options.style {
            Style::Density => density::size(&self.options),
            Style::Bars => relief::SIZE,
        }
    }

    /// Draws any of `plots`, the results among them on one scale and the companions on another.
    fn painter<'a>(
        &self,
        plots: impl Iterator<Item = &'a Plot<'a>>,
    ) -> impl Fn(&Plot) -> Result<Scene, PlotError> {
        let options = self.options;
        let span = match (options.style, options.colors) {
            (Style::Density, Colors::Diverging) => Span::Symmetric,
            (Style::Density, Colors::Grey) => Span::Tight,
            (Style::Bars, _) => Span::WithZero,
        };
        let (companions, results): (Vec<_>, Vec<_>) = plots.partition(|plot| plot.is_continuous);
        let [companions, results] =
            [companions, results].map(|plots| Rulers::covering(&plots, options.scale, span));
        move |plot| {
            let rulers = if plot.is_continuous { &companions } else { &results };
            match options.style {
                Style::Density => Ok(density::draw(plot, rulers, &options)),
                Style::Bars => relief::draw(plot, &rulers.values, options.colors),
            }
        }
    }
}

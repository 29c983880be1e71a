//! Panels and the way to draw them.

use std::collections::BTreeSet;
use std::time::Duration;

use wigner::Evaluation;
use wigner::internal::{Entries, Geometry, Part};

use crate::field::Nature;
use crate::headings::{Heading, headings, joined};
use crate::layout::Slots;
use crate::options::Options;
use crate::pages::Pages;
use crate::panel::Content;
use crate::scene::Scene;
use crate::sphere::{self, Chart};
use crate::tile::Tile;
use crate::{Colors, Panel, PlotError, Scale, Style, View, density, font, output, relief};

/// The most plots in one picture, which then takes about 300 MB to rasterise.
const MOST_PLOTS: usize = 120;

/// Panels and the way to draw them.
///
/// [`png`](Self::png) and [`svg`](Self::svg) arrange the panels in rows, in the order given, and
/// [`gif`](Self::gif) shows them one after another. Building a figure cannot fail: errors come
/// when it is drawn.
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
    title: Option<String>,
    options: Options,
    panels: Vec<Panel>,
}

impl Figure {
    /// A figure with no panel yet, for density plots on a linear, diverging scale.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets a title above all panels, in plain text. By default it is the system that they share.
    pub fn title(mut self, title: impl Into<String>) -> Self {
        self.title = Some(title.into());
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

    /// Whether a density plot has the [marginal](wigner::Wigner::marginal) of q above it and
    /// that of p on its right. The two share a linear scale, and are sums over the whole grid even
    /// in a window.
    pub fn marginals(mut self, marginals: bool) -> Self {
        self.options.marginals = marginals;
        self
    }

    /// Shows only the cells whose nodes have `|p|, |q| <= radius`, and fits the scale to those.
    ///
    /// A globe shows only the cap of this angular radius, up to π/2, and keeps its scale.
    pub fn window(self, radius: f64) -> Self {
        self.windows(radius, radius)
    }

    /// Sets a [window](Self::window) in the plane with one radius for `p` and one for `q`.
    pub fn windows(mut self, p: f64, q: f64) -> Self {
        self.options.window = Some([p, q]);
        self
    }

    /// Sets how the sphere is put on the page.
    pub fn view(mut self, view: View) -> Self {
        self.options.view = Some(view);
        self
    }

    /// Lets all globes face the point with these angles.
    ///
    /// By default they face the mean spin of the first panel. If that is shorter than j/10, a cap
    /// faces the largest value. A whole globe then faces a point beside that value, from which a
    /// cat's fringes show too.
    pub fn look(mut self, theta: f64, phi: f64) -> Self {
        self.options.look = Some([theta, phi]);
        self
    }

    /// Sets the most memory that drawing may take, in `bytes`. A picture that would need more is an
    /// [error](PlotError::Memory). By default the limit is the machine's.
    pub fn memory_limit(mut self, bytes: u64) -> Self {
        self.options.memory_limit = Some(bytes);
        self
    }

    /// Lets the colours and heights of all results run from `-limit` to `limit`. Larger values are
    /// drawn as the nearer end, and the title of their plot says so. Companions keep their scale.
    pub fn limit(mut self, limit: f64) -> Self {
        self.options.limit = Some(limit);
        self
    }

    /// Whether all panels have one scale, as the frames of an animation always do. W, continuous
    /// distributions and companions are in different units, and each kind keeps a scale of its own.
    /// By default only figures of the sphere share one.
    pub fn shared_scale(mut self, shared: bool) -> Self {
        self.options.shared_scale = Some(shared);
        self
    }

    /// Sets the width of the whole picture in pixels. The height and the lettering follow in
    /// proportion. The default is about 1000 for each plot in a row, and half that in an SVG.
    pub fn width(mut self, pixels: u32) -> Self {
        self.options.width = Some(pixels);
        self
    }

    /// Adds a panel, or a frame.
    pub fn panel(mut self, panel: Panel) -> Self {
        self.panels.push(panel);
        self
    }

    /// If a density plot has detail too fine to show, which is then blended, the radius of a
    /// [window](Self::window) in which it does show. A [width](Self::width) counts as that of a
    /// picture with all the panels, not of an animation.
    pub fn suggested_window(&self) -> Option<f64> {
        let pages = self.pages(false).ok().filter(|_| self.options.style == Style::Density)?;
        let plots = pages.tiles().filter_map(Tile::plane);
        let results = plots
            .filter(|plot| plot.field.qudits.is_none())
            .filter(|plot| plot.field.quantity.nature != Nature::Companion);
        let blended = results.filter(|plot| density::is_blended(plot));
        blended.filter_map(density::window::suggest).reduce(f64::max)
    }

    /// The characters of the titles that the bundled font, DejaVu Sans, lacks, each once. A PNG or a
    /// GIF shows a box for them, and an SVG leaves their line to the viewer's fonts.
    ///
    /// ```
    /// assert_eq!(wigner_plot::Figure::new().title("猫, θ = π").missing_characters(), ['猫']);
    /// ```
    pub fn missing_characters(&self) -> Vec<char> {
        let companions = self.panels.iter().flat_map(|panel| &panel.companion);
        let (figure, panels) = self.headings();
        let headings = panels.iter().chain([&figure]);
        let titles = headings.flat_map(|heading| [&heading.title, &heading.caption]);
        let titles = titles.chain(companions.map(|companion| &companion.title));
        let missing = titles.flat_map(|title| title.chars()).filter(|&c| font::lacks(c));
        missing.collect::<BTreeSet<char>>().into_iter().collect()
    }

    /// Checks, before any result is computed, that the figure could draw a picture of so many
    /// `plots` of W with so many `nodes` a side. An animation counts the plots of one frame. For
    /// continuous distributions pass one node.
    ///
    /// # Errors
    /// Those of [`png`](Self::png) that depend on nothing but these numbers and the figure's
    /// options. Drawing can still fail on the results themselves, and on the width.
    pub fn admit(&self, plots: usize, nodes: usize) -> Result<(), PlotError> {
        if plots > MOST_PLOTS {
            return Err(PlotError::TooManyPlots { plots, limit: MOST_PLOTS });
        }
        self.options.check()?;
        let shown = if self.options.window.is_some() { 1 } else { nodes };
        match self.options.style {
            Style::Density => Ok(()),
            Style::Bars => relief::check([shown; 2], false, self.options.marginals),
        }
    }

    /// The figure as a PNG file, marked as 300 dpi.
    ///
    /// # Errors
    /// If there is no panel or there are more than 120 plots; if a window is invalid or empty, or
    /// the limit or the width is out of range; if the shown part of a grid does not fit in doubles;
    /// if a companion is not finite; if [bars](Style::Bars) are asked for with marginals or on too
    /// many nodes; if a choice does not suit the plane, the sphere or the lattice; and if the picture
    /// would not fit in memory.
    pub fn png(&self) -> Result<Vec<u8>, PlotError> {
        output::png(&self.scene(false)?)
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
        output::svg(&self.scene(true)?, self.options.width)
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
        let pages = self.pages(true)?;
        output::gif(self.panels.len(), pages.frames(), pages.frame_bytes(), &self.options, delay)
    }

    fn scene(&self, is_vector: bool) -> Result<Scene, PlotError> {
        let pages = self.pages(false)?;
        self.admit(pages.tiles().count(), 1)?;
        pages.picture(is_vector)
    }

    fn pages(&self, is_animated: bool) -> Result<Pages<'_>, PlotError> {
        if self.panels.is_empty() {
            return Err(PlotError::NoPanels);
        }
        self.options.check()?;
        let chart = self.chart()?;
        for panel in &self.panels {
            self.options.suit(panel.geometry(), chart.is_some())?;
        }
        let (mut heading, headings) = self.headings();
        heading.caption =
            joined([&heading.caption, &chart.map(|x| x.caption()).unwrap_or_default()]);
        Pages::new((heading, headings), &self.panels, &self.options, chart, is_animated)
    }

    /// The chart that all panels on the sphere share, if there are any.
    fn chart(&self) -> Result<Option<Chart>, PlotError> {
        self.panels.iter().find_map(Panel::sheet).map(|x| x.chart(&self.options)).transpose()
    }

    fn headings(&self) -> (Heading, Vec<Heading>) {
        let subjects: Vec<_> = self.panels.iter().map(|panel| &panel.subject).collect();
        let (figure, panels) = headings(&subjects);
        (Heading { title: self.title.clone().unwrap_or(figure.title), ..figure }, panels)
    }
}

/// What the command line needs to refuse a picture early, and to hold a long series.
#[doc(hidden)]
impl Figure {
    /// Checks that the choices suit results of this `geometry`.
    pub fn admit_geometry(&self, geometry: Geometry) -> Result<(), PlotError> {
        let Options { view, look, window, .. } = self.options;
        self.options.suit(geometry, geometry == Geometry::Sphere)?;
        match geometry {
            Geometry::Sphere => Chart::check(view.unwrap_or_default(), look, window),
            _ => Ok(()),
        }
    }

    /// Checks that there is memory to make a panel or a companion of `result`.
    pub fn admit_result(&self, result: &Evaluation) -> Result<(), PlotError> {
        let entries = |part: &&Part| match part.entries() {
            Entries::Proved(matrix) => matrix.distinct().count(),
            Entries::Doubles(matrix, _) => matrix.rows() * matrix.columns(),
        };
        let bytes = match result.kind() {
            kind if kind.geometry == Geometry::Sphere => 0,
            // The test for an oscillation makes a copy too.
            kind if kind.geometry == Geometry::Plane && !kind.is_density() => 32,
            _ => 8,
        };
        self.options
            .check_memory((bytes * result.parts().iter().map(entries).sum::<usize>()) as f64)
    }

    /// Adds one of `count` panels, or frames if `is_animated`, once all choices are made. Of a large
    /// result on the sphere only the pixels are kept. The first panel shows whether all will fit.
    pub fn push(
        &mut self,
        mut panel: Panel,
        count: usize,
        is_animated: bool,
    ) -> Result<(), PlotError> {
        if let Some(sheet) = panel.sheet() {
            let chart = self.chart()?.map_or_else(|| sheet.chart(&self.options), Ok)?;
            let size = std::iter::once((sphere::size(&chart), sphere::centre(&chart)));
            let abreast = panel.parts.len() + panel.companions().len();
            let slots = Slots::new(if is_animated { 1 } else { count }, abreast, size);
            let height = sphere::pixels(slots.resolution(self.options.width)?);
            for part in &mut panel.parts {
                if let Content::Sphere(sheet) = part {
                    sheet.condense(&chart, height, &self.options)?;
                }
            }
        }
        if self.panels.is_empty() && count > 1 {
            self.options.check_memory(count as f64 * panel.bytes())?;
        }
        self.panels.push(panel);
        Ok(())
    }
}

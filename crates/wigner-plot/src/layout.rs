//! Where the titles and the plots go on the page.

use crate::PlotError;
use crate::color::Color;
use crate::font;
use crate::plot::Plot;
use crate::scene::{Anchor, Scene, Text};

const MARGIN: f64 = 10.0;
/// The space between two rows of panels, and between panels of several plots.
const GUTTER: f64 = 12.0;
/// The room that a plot's title leaves free on each side.
const TITLE_INSET: f64 = 40.0;

/// The size, the line spacing and the colour of a kind of title.
struct Lettering(f64, f64, Color);

const FIGURE_TITLE: Lettering = Lettering(18.0, 25.0, Color::INK);
const PLOT_TITLE: Lettering = Lettering(16.0, 21.0, Color::INK);
const REMARK: Lettering = Lettering(13.0, 18.0, Color::PENCIL);

/// Centred lines of text, with their heights.
struct Heading(Vec<(Text, f64)>);

impl Heading {
    fn new(paragraphs: &[(&str, Lettering)], width: f64) -> Self {
        let lines = paragraphs.iter().flat_map(|&(text, Lettering(size, spacing, color))| {
            let lines = font::wrap(text, width / size).into_iter();
            lines.map(move |line| (Text { size, color, ..Text::new(&line) }, spacing))
        });
        Self(lines.collect())
    }

    fn of(plot: &Plot, plot_width: f64) -> Self {
        let paragraphs = [(plot.title, PLOT_TITLE), (&plot.remarks.join("; "), REMARK)];
        Self::new(&paragraphs, plot_width - 2.0 * TITLE_INSET)
    }

    fn height(&self) -> f64 {
        self.0.iter().map(|(_, spacing)| spacing).sum()
    }

    fn draw(&self, scene: &mut Scene, [centre, mut top]: [f64; 2]) {
        for (line, spacing) in &self.0 {
            scene.text([centre, top + spacing / 2.0], Anchor::Middle, line.clone());
            top += spacing;
        }
    }
}

/// Rows of equal slots, each of which holds the plots of one panel side by side.
pub(crate) struct Layout {
    title: Heading,
    columns: usize,
    plot_width: f64,
    heading_height: f64,
    /// The distance from one slot to the next, across and down.
    pitch: [f64; 2],
    /// The top of the first row.
    top: f64,
    size: [f64; 2],
}

impl Layout {
    /// A page of `slots` slots, each large enough for any of `panels`.
    pub(crate) fn new(
        title: &str,
        panels: &[Vec<Plot>],
        slots: usize,
        [plot_width, plot_height]: [f64; 2],
    ) -> Self {
        let abreast = panels.iter().map(Vec::len).max().unwrap_or(1);
        let headings = panels.iter().flatten().map(|plot| Heading::of(plot, plot_width).height());
        let heading_height = headings.fold(0.0, f64::max);
        let pitch = [abreast as f64 * plot_width, heading_height + plot_height].map(|x| x + GUTTER);
        let columns = columns(slots, abreast);
        let width = columns as f64 * pitch[0] - GUTTER;
        let title = Heading::new(&[(title, FIGURE_TITLE)], width);
        let top = MARGIN + title.height() + if title.0.is_empty() { 0.0 } else { GUTTER / 2.0 };
        let height = slots.div_ceil(columns) as f64 * pitch[1] - GUTTER;
        let size = [width + 2.0 * MARGIN, top + height + MARGIN];
        Self { title, columns, plot_width, heading_height, pitch, top, size }
    }

    /// The page with its title and no plot.
    pub(crate) fn page(&self) -> Scene {
        let mut page = Scene::new(self.size);
        page.cell([0.0, 0.0], self.size, Color::PAPER);
        self.title.draw(&mut page, [self.size[0] / 2.0, MARGIN]);
        page
    }

    pub(crate) fn place(
        &self,
        page: &mut Scene,
        slot: usize,
        panel: &[Plot],
        draw: &impl Fn(&Plot) -> Result<Scene, PlotError>,
    ) -> Result<(), PlotError> {
        let mut left = MARGIN + (slot % self.columns) as f64 * self.pitch[0];
        let top = self.top + (slot / self.columns) as f64 * self.pitch[1];
        for plot in panel {
            let scene = draw(plot)?;
            Heading::of(plot, self.plot_width).draw(page, [left + scene.centre, top]);
            page.insert([left, top + self.heading_height], scene);
            left += self.plot_width;
        }
        Ok(())
    }
}

/// The slots in a row, for a page that is about square. Up to three single plots make one row.
fn columns(slots: usize, abreast: usize) -> usize {
    let square = (slots as f64 / abreast as f64).sqrt();
    match (abreast, slots) {
        (1, ..=3) => slots,
        (1, _) => square.ceil() as usize,
        _ => (square.round() as usize).max(1),
    }
}

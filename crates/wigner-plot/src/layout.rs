//! Where the titles and the plots go on the page.

use crate::PlotError;
use crate::color::Color;
use crate::font;
use crate::headings::Heading;
use crate::options::Options;
use crate::scene::{Anchor, DEFAULT_RESOLUTION, Scene, Text};
use crate::tile::Tile;

const MARGIN: f64 = 10.0;
/// The space between two rows of panels, and between panels of several plots.
const GUTTER: f64 = 12.0;
/// The room that a plot's title leaves free on each side.
const TITLE_INSET: f64 = 40.0;
/// With fewer pixels for each unit of length, no label could be read.
const LEAST_RESOLUTION: f64 = 0.4;
/// The most pixels that a chosen width may lead to, not counting titles. They take 400 MB.
const MOST_PIXELS: f64 = 1e8;

/// The size, the line spacing and the colour of a kind of title.
struct Lettering(f64, f64, Color);

const FIGURE_TITLE: Lettering = Lettering(18.0, 25.0, Color::INK);
const FIGURE_CAPTION: Lettering = Lettering(15.0, 21.0, Color::PENCIL);
const PLOT_TITLE: Lettering = Lettering(16.0, 21.0, Color::INK);
const REMARK: Lettering = Lettering(13.0, 18.0, Color::PENCIL);

/// Centred lines of text, with their heights.
struct Lines(Vec<(Text, f64)>);

impl Lines {
    fn new(paragraphs: &[(&str, Lettering)], width: f64) -> Self {
        let lines = paragraphs.iter().flat_map(|&(text, Lettering(size, spacing, color))| {
            let lines = font::wrap(text, width / size).into_iter();
            lines.map(move |line| (Text { size, color, ..Text::new(&line) }, spacing))
        });
        Self(lines.collect())
    }

    fn of(plot: &Tile, slots: Slots) -> Self {
        let paragraphs = [(&*plot.title, PLOT_TITLE), (&plot.remarks.join("; "), REMARK)];
        Self::new(
            &paragraphs,
            (slots.size[0] - 2.0 * TITLE_INSET).min(2.0 * (slots.centre - MARGIN)),
        )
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
#[derive(Clone, Copy)]
pub(crate) struct Slots {
    count: usize,
    /// The plots in a slot.
    abreast: usize,
    /// The size of a plot, without its title.
    size: [f64; 2],
    /// From a plot's left edge to the middle of its data, over which titles are centred.
    centre: f64,
}

impl Slots {
    /// Slots with room for plots of any of these sizes and centres, if their centres are aligned.
    pub(crate) fn new(
        count: usize,
        abreast: usize,
        plots: impl Iterator<Item = ([f64; 2], f64)>,
    ) -> Self {
        let reaches = plots.map(|([width, height], centre)| [centre, width - centre, height]);
        let [centre, right, height] =
            reaches.fold([0.0; 3], |most, reach| [0, 1, 2].map(|i| reach[i].max(most[i])));
        Self { count, abreast, size: [centre + right, height], centre }
    }

    /// The pixels for each unit of length that make the page `width` pixels wide.
    pub(crate) fn resolution(self, width: Option<u32>) -> Result<f64, PlotError> {
        let Some(width) = width else { return Ok(DEFAULT_RESOLUTION) };
        let [across, down] = self.page_size(0.0);
        let least = (LEAST_RESOLUTION * across).ceil() as u32;
        let most = (MOST_PIXELS * across / down).sqrt() as u32;
        if !(least..=most).contains(&width) {
            return Err(PlotError::Width { width, least, most });
        }
        Ok(f64::from(width) / across)
    }

    /// The slots in a row, for a page that is about square. Up to three single plots make one row.
    fn columns(self) -> usize {
        let square = (self.count as f64 / self.abreast as f64).sqrt();
        match (self.abreast, self.count) {
            (1, ..=3) => self.count,
            (1, _) => square.ceil() as usize,
            _ => (square.round() as usize).max(1),
        }
    }

    /// The distance from one slot to the next, across and down.
    fn pitch(self, heading_height: f64) -> [f64; 2] {
        [self.abreast as f64 * self.size[0], heading_height + self.size[1]].map(|x| x + GUTTER)
    }

    /// The size of the page without its title.
    fn page_size(self, heading_height: f64) -> [f64; 2] {
        let counts = [self.columns(), self.count.div_ceil(self.columns())];
        [0, 1].map(|i| counts[i] as f64 * self.pitch(heading_height)[i] - GUTTER + 2.0 * MARGIN)
    }
}

/// The slots on a page, under its title.
pub(crate) struct Layout {
    title: Lines,
    slots: Slots,
    heading_height: f64,
    /// The room that the title takes.
    title_height: f64,
    /// Halfway between the data of the first and the last plot of a row.
    centre: f64,
    resolution: f64,
}

impl Layout {
    /// A page whose slots have room for the titles of any of `panels`.
    pub(crate) fn new(
        heading: &Heading,
        panels: &[Vec<Tile>],
        slots: Slots,
        resolution: f64,
    ) -> Self {
        let headings = panels.iter().flatten().map(|plot| Lines::of(plot, slots));
        let heading_height = headings.map(|heading| heading.height()).fold(0.0, f64::max);
        let [width, _] = slots.page_size(heading_height);
        let centre = (width - slots.size[0]) / 2.0 + slots.centre;
        let room = 2.0 * (centre.min(width - centre) - MARGIN);
        let title =
            Lines::new(&[(&heading.title, FIGURE_TITLE), (&heading.caption, FIGURE_CAPTION)], room);
        let title_height = title.height() + if title.0.is_empty() { 0.0 } else { GUTTER / 2.0 };
        Self { title, slots, heading_height, title_height, centre, resolution }
    }

    /// The page with its title and no plot.
    pub(crate) fn page(&self) -> Scene {
        let [width, height] = self.slots.page_size(self.heading_height);
        let mut page = Scene::new([width, height + self.title_height], self.resolution);
        page.cell([0.0, 0.0], page.size, Color::PAPER);
        self.title.draw(&mut page, [self.centre, MARGIN]);
        page
    }

    pub(crate) fn place(
        &self,
        page: &mut Scene,
        slot: usize,
        panel: &[Tile],
        options: &Options,
        draw: &impl Fn(&Tile) -> Result<Scene, PlotError>,
    ) -> Result<(), PlotError> {
        let Slots { size: [plot_width, _], centre, .. } = self.slots;
        let (columns, pitch) = (self.slots.columns(), self.slots.pitch(self.heading_height));
        let mut left = MARGIN + (slot % columns) as f64 * pitch[0];
        let top = MARGIN + self.title_height + (slot / columns) as f64 * pitch[1];
        for plot in panel {
            Lines::of(plot, self.slots).draw(page, [left + centre, top]);
            let (_, own_centre) = plot.size_and_centre(options);
            page.insert([left + centre - own_centre, top + self.heading_height], draw(plot)?);
            left += plot_width;
        }
        Ok(())
    }
}

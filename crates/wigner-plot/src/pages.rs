//! From a figure's panels to the scenes of a picture or an animation.

use wigner::internal::parallel;

use crate::field::Quantity;
use crate::headings::Heading;
use crate::layout::{Layout, Slots};
use crate::options::Options;
use crate::ruler::Rulers;
use crate::scene::Scene;
use crate::sphere::Chart;
use crate::tile::Tile;
use crate::{Panel, PlotError};

/// The tiles of each panel, checked and with all their remarks, and the places for them.
pub(crate) struct Pages<'a> {
    options: &'a Options,
    panels: Vec<Vec<Tile<'a>>>,
    layout: Layout,
    resolution: f64,
}

impl<'a> Pages<'a> {
    /// One page with all `panels`, or with `is_animated` a page for each.
    pub(crate) fn new(
        (heading, headings): (Heading, Vec<Heading>),
        panels: &'a [Panel],
        options: &'a Options,
        chart: Option<Chart>,
        is_animated: bool,
    ) -> Result<Self, PlotError> {
        let as_complex = is_animated && panels.iter().any(|panel| panel.parts.len() > 1);
        let mut panels = parallel::try_map(panels.iter().zip(&headings), |(panel, heading)| {
            Tile::of(panel, heading, options, chart, as_complex)
        })?;
        let count = if is_animated { 1 } else { panels.len() };
        let abreast = panels.iter().map(Vec::len).max().unwrap_or(1);
        let sizes = panels.iter().flatten().map(|tile| tile.size_and_centre(options));
        let slots = Slots::new(count, abreast, sizes);
        let resolution = slots.resolution(options.width)?;
        for tile in panels.iter_mut().flatten() {
            tile.settle(resolution, options)?;
        }
        let layout = Layout::new(&heading, &panels, slots, resolution);
        Ok(Self { options, panels, layout, resolution })
    }

    pub(crate) fn tiles(&self) -> impl Iterator<Item = &Tile<'a>> {
        self.panels.iter().flatten()
    }

    /// An upper estimate of the memory that a page with these `panels` takes until it is a file.
    fn bytes(&self, panels: &[Vec<Tile>], is_vector: bool) -> f64 {
        let tiles = panels.iter().flatten().map(|tile| tile.bytes(self.resolution, self.options));
        let (kept, passing) = tiles.fold((0.0, 0.0), |(kept, passing), bytes| {
            (kept + bytes.kept, bytes.passing.max(passing))
        });
        let [width, height] = self.layout.page().pixels();
        // Four bytes of each pixel are its colour, and the rest is for the file as it grows.
        kept + passing + if is_vector { 2.0 * kept } else { 6.0 * width * height }
    }

    /// All panels on one page, which is to become an SVG if `is_vector`.
    pub(crate) fn picture(&self, is_vector: bool) -> Result<Scene, PlotError> {
        self.options.check_memory(self.bytes(&self.panels, is_vector))?;
        let is_sphere = || self.tiles().any(|tile| tile.plane().is_none());
        let shared =
            self.options.shared_scale.unwrap_or_else(is_sphere).then(|| self.painter(self.tiles()));
        let mut page = self.layout.page();
        for (slot, panel) in self.panels.iter().enumerate() {
            match &shared {
                Some(draw) => self.layout.place(&mut page, slot, panel, self.options, draw)?,
                None => {
                    let draw = self.painter(panel.iter());
                    self.layout.place(&mut page, slot, panel, self.options, &draw)?;
                }
            }
        }
        Ok(page)
    }

    /// The memory of the largest frame.
    pub(crate) fn frame_bytes(&self) -> f64 {
        self.panels.chunks(1).map(|frame| self.bytes(frame, false)).fold(0.0, f64::max)
    }

    /// Makes the page of the panel with a given index.
    pub(crate) fn frames(&self) -> impl Fn(usize) -> Result<Scene, PlotError> + Sync {
        let draw = self.painter(self.tiles());
        move |index| {
            let mut page = self.layout.page();
            self.layout.place(&mut page, 0, &self.panels[index], self.options, &draw)?;
            Ok(page)
        }
    }

    /// Draws any of `tiles`, with one scale for each quantity among them.
    fn painter<'b>(
        &'b self,
        tiles: impl Iterator<Item = &'b Tile<'b>>,
    ) -> impl Fn(&Tile) -> Result<Scene, PlotError> {
        let (tiles, options): (Vec<_>, _) = (tiles.collect(), self.options);
        let mut scales: Vec<(Quantity, Rulers)> = Vec::new();
        for quantity in tiles.iter().map(|tile| tile.quantity()) {
            if scales.iter().all(|(known, _)| *known != quantity) {
                scales.push((quantity, Tile::rulers(&tiles, quantity, options)));
            }
        }
        move |tile| {
            let scale = scales.iter().find(|(quantity, _)| *quantity == tile.quantity());
            let (_, rulers) = scale.expect("each quantity has a scale");
            tile.draw(rulers, self.resolution, options)
        }
    }
}

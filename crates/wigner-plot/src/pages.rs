//! From a figure's panels to the scenes of a picture or an animation.

use crate::field::{Nature, Quantity};
use crate::headings::Heading;
use crate::layout::{Layout, Slots};
use crate::options::Options;
use crate::plot::{Plot, Rulers};
use crate::scene::Scene;
use crate::{Panel, PlotError, Style, density, relief};

/// The plots of each panel, checked and with all their remarks, and the places for them.
pub(crate) struct Pages<'a> {
    options: &'a Options,
    panels: Vec<Vec<Plot<'a>>>,
    layout: Layout,
}

impl<'a> Pages<'a> {
    /// One page with all `panels`, or with `is_animated` a page for each.
    pub(crate) fn new(
        (heading, headings): (Heading, Vec<Heading>),
        panels: &'a [Panel],
        options: &'a Options,
        is_animated: bool,
    ) -> Result<Self, PlotError> {
        if panels.is_empty() {
            return Err(PlotError::NoPanels);
        }
        options.check()?;
        let as_complex = is_animated && panels.iter().any(|panel| panel.imag.is_some());
        let panels = panels.iter().zip(&headings);
        let panels = panels.map(|(panel, heading)| Plot::of(panel, heading, options, as_complex));
        let mut panels = panels.collect::<Result<Vec<_>, _>>()?;
        let (size, centre) = match options.style {
            Style::Density => (density::size(options), density::CENTRE),
            Style::Bars => (relief::SIZE, relief::centre()),
        };
        let abreast = panels.iter().map(Vec::len).max().unwrap_or(1);
        let slots =
            Slots { count: if is_animated { 1 } else { panels.len() }, abreast, size, centre };
        let resolution = slots.resolution(options.width)?;
        for plot in panels.iter_mut().flatten() {
            plot.resolution = resolution;
            if plot.field.quantity.nature == Nature::Companion {
                continue;
            }
            plot.remarks.extend(options.limit.and_then(|limit| plot.clipping(limit)));
            match options.style {
                Style::Density => plot.remarks.extend(density::remark(plot)),
                Style::Bars => {
                    relief::check(
                        [plot.p.count(), plot.q.count()],
                        plot.field.quantity.nature,
                        options,
                    )?;
                }
            }
        }
        let layout = Layout::new(&heading, &panels, slots, resolution);
        Ok(Self { options, panels, layout })
    }

    pub(crate) fn plots(&self) -> impl Iterator<Item = &Plot<'a>> {
        self.panels.iter().flatten()
    }

    /// All panels on one page.
    pub(crate) fn picture(&self) -> Result<Scene, PlotError> {
        let shared = self.options.shared_scale.then(|| self.painter(self.plots()));
        let mut page = self.layout.page();
        for (slot, panel) in self.panels.iter().enumerate() {
            match &shared {
                Some(draw) => self.layout.place(&mut page, slot, panel, draw)?,
                None => self.layout.place(&mut page, slot, panel, &self.painter(panel.iter()))?,
            }
        }
        Ok(page)
    }

    /// A page for each panel, made when it is needed.
    pub(crate) fn frames(&self) -> impl Iterator<Item = Result<Scene, PlotError>> {
        let draw = self.painter(self.plots());
        self.panels.iter().map(move |frame| {
            let mut page = self.layout.page();
            self.layout.place(&mut page, 0, frame, &draw)?;
            Ok(page)
        })
    }

    /// Draws any of `plots`, with one scale for each quantity among them.
    fn painter<'b>(
        &'b self,
        plots: impl Iterator<Item = &'b Plot<'b>>,
    ) -> impl Fn(&Plot) -> Result<Scene, PlotError> {
        let (plots, options): (Vec<_>, _) = (plots.collect(), self.options);
        let mut scales: Vec<(Quantity, Rulers)> = Vec::new();
        for quantity in plots.iter().map(|plot| plot.field.quantity) {
            if scales.iter().all(|(known, _)| *known != quantity) {
                scales.push((quantity, Rulers::covering(&plots, quantity, options)));
            }
        }
        move |plot| {
            let scale = scales.iter().find(|(quantity, _)| *quantity == plot.field.quantity);
            let (_, rulers) = scale.expect("each quantity has a scale");
            match options.style {
                Style::Density => Ok(density::draw(plot, rulers, options)),
                Style::Bars => relief::draw(plot, &rulers.values, options.colors),
            }
        }
    }
}

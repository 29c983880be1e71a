//! One plot of any kind with its title: what it needs on the page and in memory, and its drawing.

use std::borrow::Cow;

use crate::field::{Nature, Quantity};
use crate::headings::Heading;
use crate::options::Options;
use crate::panel::Content;
use crate::plot::Plot;
use crate::ruler::{Ruler, Rulers, Span, notable_size};
use crate::scene::Scene;
use crate::sphere::{self, Chart, Sheet};
use crate::ticks::rounded;
use crate::value::{Extremes, Value};
use crate::{Colors, Panel, PlotError, Scale, Style, density, relief};

/// A plot under its title.
pub(crate) struct Tile<'a> {
    pub(crate) title: String,
    /// What the reader must be told besides the title.
    pub(crate) remarks: Vec<String>,
    pub(crate) body: Body<'a>,
    /// The extremes of the values that the tile shows.
    extremes: Extremes,
}

pub(crate) enum Body<'a> {
    Plane(Plot<'a>),
    Sphere(Cow<'a, Sheet>, Chart),
}

impl<'a> Tile<'a> {
    /// The tiles of a panel, from left to right. With `as_complex` a real result has an imaginary
    /// part too, so that the frames of an animation keep one layout. The `chart` is that of the
    /// figure, which has one if any panel is on the sphere.
    pub(crate) fn of(
        panel: &'a Panel,
        heading: &Heading,
        options: &Options,
        chart: Option<Chart>,
        as_complex: bool,
    ) -> Result<Vec<Self>, PlotError> {
        let plane = |field, window| Plot::new(field, window, options.style).map(Body::Plane);
        let sphere =
            |sheet| Body::Sphere(sheet, chart.expect("a figure of the sphere has a chart"));
        let mut bodies = Vec::new();
        for part in &panel.parts {
            bodies.push(match part {
                Content::Plane(field) => plane(Cow::Borrowed(field), options.window)?,
                Content::Sphere(sheet) => sphere(Cow::Borrowed(sheet)),
            });
        }
        if let ([real], true) = (&panel.parts[..], as_complex) {
            options.check_memory(real.bytes())?;
            bodies.push(match real {
                Content::Plane(field) => plane(Cow::Owned(field.zeroed()), options.window)?,
                Content::Sphere(sheet) => sphere(Cow::Owned(sheet.zeroed())),
            });
        }
        let mut tiles = Self::parts(bodies, &heading.title, &heading.caption);
        if let Some(companion) = &panel.companion {
            let fields = companion.parts.as_ref().map_err(Clone::clone)?;
            let bodies = fields.iter().map(|field| plane(Cow::Borrowed(field), None));
            tiles.extend(Self::parts(bodies.collect::<Result<_, _>>()?, &companion.title, ""));
        }
        Ok(tiles)
    }

    /// The tiles of a real function, or of the two parts of a complex one.
    fn parts(bodies: Vec<Body<'a>>, title: &str, caption: &str) -> Vec<Self> {
        let names = if bodies.len() > 1 { ["real part", "imaginary part"] } else { [""; 2] };
        let tile = |(body, name)| {
            let remarks = [name, caption].into_iter().filter(|text| !text.is_empty());
            let extremes = match &body {
                Body::Plane(plot) => Extremes::of(plot.values()),
                Body::Sphere(sheet, _) => sheet.extremes,
            };
            Self { title: title.into(), remarks: remarks.map(Into::into).collect(), body, extremes }
        };
        bodies.into_iter().zip(names).map(tile).collect()
    }

    pub(crate) fn plane(&self) -> Option<&Plot<'a>> {
        if let Body::Plane(plot) = &self.body { Some(plot) } else { None }
    }

    pub(crate) fn quantity(&self) -> Quantity {
        match &self.body {
            Body::Plane(plot) => plot.field.quantity,
            Body::Sphere(sheet, _) => sheet.quantity,
        }
    }

    /// Its size without the title, and the distance from its left edge to the middle of its data.
    pub(crate) fn size_and_centre(&self, options: &Options) -> ([f64; 2], f64) {
        match (&self.body, options.style) {
            (Body::Sphere(_, chart), _) => (sphere::size(chart), sphere::centre(chart)),
            (_, Style::Density) => (density::size(options), density::CENTRE),
            (_, Style::Bars) => (relief::SIZE, relief::centre()),
        }
    }

    /// Sets the `resolution`, checks that the plot can be drawn, and adds the remarks that it earns.
    pub(crate) fn settle(&mut self, resolution: f64, options: &Options) -> Result<(), PlotError> {
        let nature = self.quantity().nature;
        if let Body::Plane(plot) = &mut self.body {
            plot.resolution = resolution;
        }
        if nature == Nature::Companion {
            return Ok(());
        }
        let exceeds = |end| self.extremes.peak().is_larger_in_size(end);
        let clipped = options.limit.filter(|&limit| Value::from_f64(limit).is_some_and(exceeds));
        self.remarks.extend(clipped.map(|limit| format!("clipped at ±{}", rounded(limit))));
        let is_blended = match (&self.body, options.style) {
            (Body::Sphere(sheet, chart), _) => {
                options.check_memory(self.bytes(resolution, options).passing)?;
                sheet.is_blended(chart, sphere::pixels(resolution))?
            }
            (Body::Plane(plot), Style::Density) => density::is_blended(plot),
            (Body::Plane(plot), Style::Bars) => {
                let counts = [plot.p.count(), plot.q.count()];
                return relief::check(counts, nature == Nature::Density, options.marginals);
            }
        };
        // A blended picture holds colours that are not on its colour bar, so its title says so.
        let detail = if nature == Nature::Density { "fringes" } else { "cells" };
        self.remarks.extend(is_blended.then(|| format!("finest {detail} blended")));
        Ok(())
    }

    /// An upper estimate of the memory that [`draw`](Self::draw) takes.
    pub(crate) fn bytes(&self, resolution: f64, options: &Options) -> Bytes {
        let ([width, height], _) = self.size_and_centre(options);
        let pixels = width * height * resolution * resolution;
        let (shown, all) = self.plane().map_or((0.0, 0.0), |plot| {
            let (rows, columns) = plot.field.values.shape();
            ((plot.p.count() * plot.q.count()) as f64, (rows * columns) as f64)
        });
        let (kept, passing) = match (options.style, self.quantity().nature) {
            // An image or a shape for each cell, and the colours, doubles or map that it is made from.
            (Style::Density, _) => {
                let shapes = shown.min(density::MOST_SHAPES as f64);
                (3.0 * pixels + 200.0 * shapes, 8.0 * pixels + 4.0 * all + 8.0 * shown.min(pixels))
            }
            // Three polygons for each bar.
            (Style::Bars, Nature::Weight) => (700.0 * shown, 0.0),
            // An image for each half, which is made from facets at twice the resolution.
            (Style::Bars, _) => (8.0 * pixels, 24.0 * pixels + 170.0 * shown),
        };
        Bytes { kept, passing }
    }

    pub(crate) fn draw(
        &self,
        rulers: &Rulers,
        resolution: f64,
        options: &Options,
    ) -> Result<Scene, PlotError> {
        match (&self.body, options.style) {
            (Body::Sphere(sheet, chart), _) => {
                sphere::draw(sheet, chart, resolution, &rulers.values, options.colors)
            }
            (Body::Plane(plot), Style::Density) => Ok(density::draw(plot, rulers, options)),
            (Body::Plane(plot), Style::Bars) => relief::draw(plot, &rulers.values, options.colors),
        }
    }

    /// Rulers that cover all that `tiles` show of `quantity`.
    pub(crate) fn rulers(tiles: &[&Self], quantity: Quantity, options: &Options) -> Rulers {
        let tiles = || tiles.iter().filter(|tile| tile.quantity() == quantity);
        let ends = |x: Extremes| [x.minimum, x.maximum, x.faintest];
        let mut values = Extremes::of(tiles().flat_map(|tile| ends(tile.extremes)));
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
        let plots = || tiles().filter_map(|tile| tile.plane());
        let cells = plots().map(|plot| plot.p.count() * plot.q.count()).max().unwrap_or(1);
        let notable = notable_size(cells, quantity.nature == Nature::Density);
        let marginals = Extremes::of(plots().flat_map(|plot| plot.marginals()));
        Rulers {
            values: Ruler::new(options.scale, span, &values, notable),
            marginals: Ruler::new(Scale::Linear, Span::WithZero, &marginals, notable),
        }
    }
}

/// The memory of a drawing.
pub(crate) struct Bytes {
    /// What the scene holds.
    pub(crate) kept: f64,
    /// What is needed only while the scene is made.
    pub(crate) passing: f64,
}

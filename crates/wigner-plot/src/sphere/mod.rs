//! Plots of functions on the sphere.
//!
//! A [`Chart`] is a projection, a [`Map`] is a function on its pixels, and [`Guides`] are the lines
//! and labels over it. They know no colours, and the Python package draws the same with matplotlib.

mod chart;
mod grid;
mod guides;
mod map;
mod sheet;

pub use chart::Chart;
pub use grid::range;
pub use guides::Guides;
pub use map::Map;
pub(crate) use sheet::Sheet;

use crate::color::Color;
use crate::ruler::Ruler;
use crate::scene::{Anchor, Image, Point, Scene, Stroke, Text};
use crate::{Colors, PlotError, color_bar, font};

/// The unit of a chart on the page, which is the radius of a globe.
const UNIT: f64 = 135.0;
const HEIGHT: f64 = 354.0;
/// The colour of the parts of the sphere that the grid does not reach.
const UNCOVERED: Color = Color::grey(215);
const GRATICULE: Stroke = Stroke { color: Color { alpha: 70, ..Color::PENCIL }, width: 0.5 };

/// The distance from the left edge of the plot to the middle of the map.
pub(crate) fn centre(chart: &Chart) -> f64 {
    ((chart.half_width() + Guides::MARGINS[0]) * UNIT).round()
}

pub(crate) fn size(chart: &Chart) -> [f64; 2] {
    [2.0 * centre(chart) + color_bar::ROOM, HEIGHT]
}

/// The height of a map in pixels.
pub(crate) fn pixels(resolution: f64) -> usize {
    (2.0 * UNIT * resolution).round() as usize
}

pub(crate) fn draw(
    sheet: &Sheet,
    chart: &Chart,
    resolution: f64,
    ruler: &Ruler,
    colors: Colors,
) -> Result<Scene, PlotError> {
    let mut scene = Scene::new(size(chart), resolution);
    let on_page = |[x, y]: Point| [centre(chart) + x * UNIT, HEIGHT / 2.0 - y * UNIT];
    let curve = |points: &[Point]| points.iter().copied().map(on_page).collect::<Vec<_>>();
    let (guides, height) = (Guides::of(chart), pixels(resolution));
    for outline in &guides.outlines {
        scene.polygon(curve(outline), Some(UNCOVERED), None);
    }
    let size = [Map::width(chart, height), height];
    let image = image(&*sheet.map(chart, height)?, size, |x| colors.flat(ruler.place_of_double(x)));
    scene.image(on_page([-chart.half_width(), 1.0]), image);
    for (lines, stroke) in [(&guides.graticule, GRATICULE), (&guides.pointers, Stroke::AXIS)] {
        lines.iter().for_each(|line| scene.curve(curve(line), stroke));
    }
    for outline in &guides.outlines {
        scene.polygon(curve(outline), None, Some(Stroke::AXIS));
    }
    for (place, content) in &guides.labels {
        let is_name = content.contains(['J', 'θ', 'φ']);
        let text = if is_name { Text::formula(content) } else { Text::new(content) };
        let [x, y] = on_page(*place);
        if chart.covers(*place) {
            // A veil keeps the label legible on dark colours.
            let [across, up] = [font::width(content) * text.size / 2.0 + 2.0, 0.65 * text.size];
            let corners = [[-across, -up], [across, -up], [across, up], [-across, up]];
            let veil = Colors::Diverging.flat(0.5).with_opacity(0.6);
            scene.polygon(corners.map(|[right, down]| [x + right, y + down]), Some(veil), None);
        }
        scene.text([x, y], Anchor::Middle, text);
    }
    let corner = [2.0 * centre(chart), (HEIGHT - color_bar::HEIGHT) / 2.0];
    color_bar::draw(&mut scene, corner, sheet.quantity, ruler, colors);
    Ok(scene)
}

/// The colours of a `map`. If it was made for a larger image, each pixel blends several of its own.
fn image(map: &Map, [width, height]: [usize; 2], color: impl Fn(f64) -> Color + Sync) -> Image {
    let covered = |pixel: usize, pixels: usize, of_map: usize| {
        let first = pixel * of_map / pixels;
        first..((pixel + 1) * of_map / pixels).max(first + 1)
    };
    let columns: Vec<_> = (0..width).map(|x| covered(x, width, map.width)).collect();
    Image::from_rows(width, height, |y, pixels| {
        let rows = covered(y, height, map.height);
        for (pixel, columns) in pixels.iter_mut().zip(&columns) {
            let (mut sum, mut count) = ([0; 3], 0);
            for row in rows.clone() {
                let sources = &map.pixels[row * map.width..][columns.clone()];
                for &[mean, deviation] in sources.iter().filter(|[mean, _]| !mean.is_nan()) {
                    for value in [mean - deviation, mean + deviation] {
                        let [r, g, b] = color(f64::from(value) * map.unit).rgb;
                        sum = [sum[0] + u32::from(r), sum[1] + u32::from(g), sum[2] + u32::from(b)];
                        count += 1;
                    }
                }
            }
            if count > 0 {
                *pixel = Color::opaque(sum.map(|channel| ((channel + count / 2) / count) as u8));
            }
        }
    })
}

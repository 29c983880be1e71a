//! Density plots.

mod interpolate;
mod marginals;
mod resample;
pub(crate) mod window;

use crate::field::Nature;
use crate::options::Options;
use crate::plot::Plot;
use crate::ruler::{Ruler, Rulers};
use crate::scene::{Anchor, Point, Scene, Text};
use crate::{Colors, color_bar};

/// The side of the square that the cells fill.
const SIDE: f64 = color_bar::HEIGHT;
/// The room around the square for ticks and names; on the right, for the colour bar too.
const LEFT: f64 = 66.0;
const RIGHT: f64 = GAP + color_bar::ROOM;
const ABOVE: f64 = 8.0;
const BELOW: f64 = 46.0;
/// From the left edge to the middle of the square.
pub(crate) const CENTRE: f64 = LEFT + SIDE / 2.0;
/// The gap before the colour bar.
const GAP: f64 = 14.0;
/// With more cells than this, an image is smaller than a shape for each.
pub(crate) const MOST_SHAPES: usize = 64 * 64;

/// The square that the cells fill.
#[derive(Clone, Copy)]
struct Square {
    top: f64,
}

impl Square {
    /// The point at these fractions of the q axis and the p axis.
    fn at(self, q: f64, p: f64) -> Point {
        [LEFT + q * SIDE, self.top + (1.0 - p) * SIDE]
    }
}

pub(crate) fn size(options: &Options) -> [f64; 2] {
    [LEFT + SIDE + RIGHT, ABOVE + SIDE + BELOW].map(|length| length + marginal_room(options))
}

fn marginal_room(options: &Options) -> f64 {
    if options.marginals { marginals::ROOM } else { 0.0 }
}

pub(crate) fn is_blended(plot: &Plot) -> bool {
    let axes = [(&plot.p, &plot.field.p), (&plot.q, &plot.field.q)];
    axes.into_iter().any(|(cells, nodes)| resample::blends(cells, nodes.blur, pixels(plot)))
}

/// The pixels along a side of the square.
fn pixels(plot: &Plot) -> usize {
    (SIDE * plot.resolution).round() as usize
}

pub(crate) fn draw(plot: &Plot, rulers: &Rulers, options: &Options) -> Scene {
    let mut scene = Scene::new(size(options), plot.resolution);
    let square = Square { top: ABOVE + marginal_room(options) };
    cells(&mut scene, square, plot, &rulers.values, options.colors);
    let mut right = LEFT + SIDE;
    if options.marginals && plot.field.quantity.nature != Nature::Companion {
        marginals::draw(&mut scene, square, plot, &rulers.marginals);
        right += marginals::ROOM;
    }
    axes(&mut scene, square, plot);
    color_bar::draw(
        &mut scene,
        [right + GAP, square.top],
        plot.field.quantity,
        &rulers.values,
        options.colors,
    );
    scene
}

fn cells(scene: &mut Scene, square: Square, plot: &Plot, ruler: &Ruler, colors: Colors) {
    let color = |&value: &_| colors.flat(ruler.place(value));
    let pixels = pixels(plot);
    let is_smooth = plot.field.p.is_smooth() && plot.field.q.is_smooth();
    if is_smooth && plot.p.count().max(plot.q.count()) <= pixels {
        let color = |value| colors.flat(ruler.place_of_double(value));
        scene.image(square.at(0.0, 1.0), interpolate::image(plot, pixels, color));
        return;
    }
    if plot.p.count() * plot.q.count() > MOST_SHAPES || is_blended(plot) {
        let colors = plot.field.values.map(color);
        scene.image(square.at(0.0, 1.0), resample::image(&colors, &plot.p, &plot.q, pixels));
        return;
    }
    for (k, [bottom, top]) in plot.p.iter() {
        for (l, [left, right]) in plot.q.iter() {
            let fill = color(&plot.field.values[(k, l)]);
            scene.cell(square.at(left, bottom), square.at(right, top), fill);
        }
    }
}

fn axes(scene: &mut Scene, square: Square, plot: &Plot) {
    scene.frame(square.at(0.0, 0.0), square.at(1.0, 1.0));
    for tick in &plot.q.ticks.marks {
        scene.tick(square.at(tick.at, 0.0), [0.0, 1.0], Text::new(&tick.label));
    }
    for tick in &plot.p.ticks.marks {
        scene.tick(square.at(0.0, tick.at), [-1.0, 0.0], Text::new(&tick.label));
    }
    let [x, y] = square.at(0.5, 0.0);
    scene.text([x, y + 33.0], Anchor::Middle, Text::formula(&plot.q.ticks.name));
    let [x, y] = square.at(0.0, 0.5);
    let ticks = &plot.p.ticks;
    scene.name_upright_axis([x - ticks.label_room() - 12.0, y], &ticks.name);
}

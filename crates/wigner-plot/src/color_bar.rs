//! The key to the colours of a plot.

use crate::field::Quantity;
use crate::ruler::Ruler;
use crate::scene::{Anchor, Image, Point, Scene, Text};
use crate::{Colors, font};

pub(crate) const HEIGHT: f64 = 300.0;
const WIDTH: f64 = 14.0;
/// The width of the bar with its labels and its name.
pub(crate) const ROOM: f64 = 102.0;

pub(crate) fn draw(
    scene: &mut Scene,
    [left, top]: Point,
    quantity: Quantity,
    ruler: &Ruler,
    colors: Colors,
) {
    let [width, height] = [WIDTH, HEIGHT].map(|x| (x * scene.resolution).round() as usize);
    let place = |row: usize| 1.0 - (row as f64 + 0.5) / height as f64;
    let pixels = (0..height).flat_map(|row| std::iter::repeat_n(colors.flat(place(row)), width));
    scene.image([left, top], Image { width, height, pixels: pixels.collect() });
    let right = left + WIDTH;
    scene.frame([left, top], [right, top + HEIGHT]);
    let ticks = ruler.ticks(&quantity.name());
    for tick in &ticks.marks {
        scene.tick([right, top + (1.0 - tick.at) * HEIGHT], [1.0, 0.0], Text::new(&tick.label));
    }
    // The name clears only the labels that are level with it. Further out, it would seem to belong
    // to the next plot, and unturned it would read as the unit of a label.
    let name = Text::formula(&ticks.name);
    let length = font::width(&ticks.name) * name.size;
    let room = ticks.label_room_within((length / 2.0 + Text::LABEL_SIZE) / HEIGHT);
    scene.text([right + room + 16.0, top + HEIGHT / 2.0], Anchor::Upwards, name);
}

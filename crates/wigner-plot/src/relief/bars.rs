//! One bar for each cell.

use super::Half;
use super::camera::{HEIGHT, level, upright};
use crate::Colors;
use crate::plot::Plot;
use crate::ruler::Ruler;
use crate::scene::{Scene, Stroke};
use crate::value::Value;

/// The light on the top, the front, the right side and the edges of a bar.
pub(crate) const LIGHTS: [f64; 4] = [1.0, 0.88, 0.72, 0.5];
/// A bar lower than this on the page is left out. Its top would only make the plane opaque.
const LOWEST: f64 = 0.2;

pub(super) fn draw(scene: &mut Scene, plot: &Plot, ruler: &Ruler, colors: Colors, half: Half) {
    let zero = ruler.place(Value::ZERO);
    let width = edge_width(plot);
    for (k, [front, back]) in plot.p.iter().rev() {
        for (l, [left, right]) in plot.q.iter() {
            let value = plot.field.values[(k, l)];
            let height = ruler.place(value);
            if Half::of(value) != half || (height - zero).abs() * HEIGHT < LOWEST {
                continue;
            }
            let ends = [height.min(zero), height.max(zero)];
            let faces = [
                level([left, right], [front, back], ends[1]),
                upright([left, front], [right, front], ends),
                upright([right, front], [right, back], ends),
            ];
            let color = colors.solid(ruler.strength(value));
            let [fills @ .., edge] = LIGHTS.map(|light| color.shaded(light));
            for (face, fill) in faces.into_iter().zip(fills) {
                scene.polygon(face, Some(fill), Some(Stroke { color: edge, width }));
            }
        }
    }
}

/// Edges grow thinner as bars grow many, or they would be all that is seen.
pub(super) fn edge_width(plot: &Plot) -> f64 {
    (10.0 / plot.p.count().max(plot.q.count()) as f64).min(0.6)
}

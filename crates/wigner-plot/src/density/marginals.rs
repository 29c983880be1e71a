//! Histograms of the marginals along two edges of a density plot.

use super::{SIDE, Square};
use crate::cells::Cells;
use crate::color::Color;
use crate::field::Nodes;
use crate::plot::Plot;
use crate::ruler::Ruler;
use crate::scene::{Anchor, Point, Scene, Stroke, Text};
use crate::value::Value;

/// The room that a histogram takes beside the square.
pub(super) const ROOM: f64 = GAP + HEIGHT + 4.0;
const GAP: f64 = 12.0;
const HEIGHT: f64 = 54.0;
const FILL: Color = Color::grey(208);
const OUTLINE: Stroke = Stroke { color: Color::PENCIL, width: 0.8 };
const LABEL_SIZE: f64 = 11.0;

pub(super) fn draw(scene: &mut Scene, square: Square, plot: &Plot, ruler: &Ruler) {
    let outside = |height: f64| 1.0 + (GAP + height * HEIGHT) / SIDE;
    let above = |along, height| square.at(along, outside(height));
    let beside = |along, height| square.at(outside(height), along);
    histogram(scene, &plot.q, &plot.field.q, ruler, above);
    histogram(scene, &plot.p, &plot.field.p, ruler, beside);

    // Both histograms are on one scale, and the right one has room for its last label only.
    let small = |text| Text { size: LABEL_SIZE, ..text };
    let ticks = ruler.linear_ticks(&plot.field.quantity.marginal_name(), 3);
    for (index, tick) in ticks.marks.iter().enumerate() {
        scene.tick(above(0.0, tick.at), [-1.0, 0.0], small(Text::new(&tick.label)));
        let is_shown = index + 1 == ticks.marks.len() && tick.at > 0.4;
        let label = if is_shown { &tick.label } else { "" };
        scene.tick(beside(0.0, tick.at), [0.0, 1.0], small(Text::new(label)));
    }
    let [x, y] = above(0.0, 0.5);
    let name = small(Text::formula(&ticks.name));
    scene.text([x - ticks.label_room() - 6.0, y], Anchor::Upwards, name);
}

/// `at(along, height)` places a point of the unit square on the page.
fn histogram(
    scene: &mut Scene,
    cells: &Cells,
    nodes: &Nodes,
    ruler: &Ruler,
    at: impl Fn(f64, f64) -> Point,
) {
    let zero = ruler.place(Value::ZERO);
    let steps = cells.iter().flat_map(|(node, edges)| {
        let height = ruler.place(nodes.marginal[node]);
        // A smooth function is drawn through its nodes, and all else in steps.
        let edges = if nodes.is_smooth() { [edges[0].midpoint(edges[1]); 2] } else { edges };
        edges.map(|edge| at(edge, height))
    });
    let outline: Vec<Point> = steps.chain([at(1.0, zero), at(0.0, zero)]).collect();
    scene.polygon(outline, Some(FILL), Some(OUTLINE));
    scene.line(at(0.0, 0.0), at(0.0, 1.0), Stroke::AXIS);
}

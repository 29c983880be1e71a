//! What surrounds the data in three dimensions: walls, the plane W = 0 and the axes.

use super::bars::edge_width;
use super::camera::{ALONG_P, ALONG_Q, level, project, upright};
use crate::color::Color;
use crate::field::Nature;
use crate::plot::Plot;
use crate::scene::{Anchor, Scene, Stroke, Text};
use crate::ticks::Ticks;

const WHOLE: [f64; 2] = [0.0, 1.0];
const CORNER: f64 = 0.05;
const GUIDE: Stroke = Stroke { color: Color::grey(222), width: 0.6 };
const RIM: Stroke = Stroke { color: Color::grey(170), width: 0.6 };

/// The floor and the two far walls, ruled at the ticks.
pub(super) fn backdrop(scene: &mut Scene, plot: &Plot, heights: &Ticks) {
    let mut guide = |from, corner, to| {
        scene.line(project(from), project(corner), GUIDE);
        scene.line(project(corner), project(to), GUIDE);
    };
    for height in heights.marks.iter().map(|tick| tick.at) {
        guide([0.0, 0.0, height], [0.0, 1.0, height], [1.0, 1.0, height]);
    }
    for q in plot.q.ticks.marks.iter().map(|tick| tick.at) {
        guide([q, 0.0, 0.0], [q, 1.0, 0.0], [q, 1.0, 1.0]);
    }
    for p in plot.p.ticks.marks.iter().map(|tick| tick.at) {
        guide([1.0, p, 0.0], [0.0, p, 0.0], [0.0, p, 1.0]);
    }
    scene.polygon(upright([0.0, 0.0], [0.0, 1.0], WHOLE), None, Some(RIM));
    scene.polygon(upright([0.0, 1.0], [1.0, 1.0], WHOLE), None, Some(RIM));
}

/// The translucent plane at `height`, ruled along the edges of the cells of W.
pub(super) fn plane(scene: &mut Scene, plot: &Plot, height: f64, color: Color) {
    let rim = Stroke { color: Color::PENCIL, ..RIM };
    scene.polygon(level(WHOLE, WHOLE, height), Some(color.with_opacity(0.5)), Some(rim));
    if plot.field.quantity.nature != Nature::Weight {
        return;
    }
    let rule = Stroke { color: color.shaded(0.5).with_opacity(0.6), width: edge_width(plot) };
    for &q in &plot.q.edges {
        scene.line(project([q, 0.0, height]), project([q, 1.0, height]), rule);
    }
    for &p in &plot.p.edges {
        scene.line(project([0.0, p, height]), project([1.0, p, height]), rule);
    }
}

/// q and p along the two near edges of the floor, and W up the left edge, where no bar hides them.
pub(super) fn axes(scene: &mut Scene, plot: &Plot, heights: &Ticks) {
    let corners = [[0.0, 0.0, 1.0], [0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [1.0, 1.0, 0.0]].map(project);
    for &[from, to] in corners.array_windows() {
        scene.line(from, to, Stroke::AXIS);
    }
    let unit = |[x, y]: [f64; 2]| [x / x.hypot(y), y / x.hypot(y)];
    let (forwards, rightwards) = (unit(ALONG_P).map(|x| -x), unit(ALONG_Q));
    let ticks = &plot.q.ticks;
    let is_crowded = matches!(
        &ticks.marks[..],
        [first, second, ..] if (second.at - first.at) * ALONG_Q[0] < 1.5 * ticks.label_room()
    );
    for tick in &ticks.marks {
        // In the corner, a label that stood forwards would meet that of the lowest height, and one
        // that hangs down may meet the next.
        let (outwards, label) = match tick.at < CORNER {
            true => ([0.0, 1.0], if is_crowded { "" } else { &tick.label }),
            false => (forwards, &*tick.label),
        };
        scene.tick(project([tick.at, 0.0, 0.0]), outwards, Text::new(label));
    }
    for tick in &plot.p.ticks.marks {
        scene.tick(project([1.0, tick.at, 0.0]), rightwards, Text::new(&tick.label));
    }
    for tick in &heights.marks {
        scene.tick(project([0.0, 0.0, tick.at]), [-1.0, 0.0], Text::new(&tick.label));
    }
    let [x, y] = project([0.5, 0.0, 0.0]);
    scene.text([x - 24.0, y + 36.0], Anchor::End, Text::formula(&plot.q.ticks.name));
    let [x, y] = project([1.0, 0.5, 0.0]);
    scene.text([x + 32.0, y + 28.0], Anchor::Start, Text::formula(&plot.p.ticks.name));
    let [x, y] = project([0.0, 0.0, 0.5]);
    scene.name_upright_axis([x - heights.label_room() - 12.0, y], &heights.name);
}

//! The lines and the labels that say where on the sphere a point of a chart is.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::chart::{Chart, DISC, angles};
use crate::View;
use crate::scene::Point;
use crate::ticks::Ticks;

/// The straight pieces in half a turn of a curve.
const PIECES: usize = 60;
/// The length of the line that marks an axis, and the gap between its end and its label's middle.
const POINTER: f64 = 0.12;
const GAP: f64 = 0.11;
/// The length of a tick of the flat map.
const TICK: f64 = 0.03;

/// What is drawn over a chart, in its coordinates.
#[derive(Clone, Debug, Default)]
pub struct Guides {
    /// The closed edges of the map.
    pub outlines: Vec<Vec<Point>>,
    /// Faint lines: meridians and parallels 30° apart, or rings about the centre of a cap.
    pub graticule: Vec<Vec<Point>>,
    /// Short lines that mark the axes, and ticks.
    pub pointers: Vec<Vec<Point>>,
    /// The middle and the text of each label. A letter after `J` is a subscript.
    pub labels: Vec<(Point, String)>,
}

impl Guides {
    /// How far labels may reach beyond the map, sideways and up or down.
    pub const MARGINS: [f64; 2] = [0.42, 0.32];

    /// The guides of a `chart`.
    pub fn of(chart: &Chart) -> Self {
        let mut guides = Self::default();
        match chart.cap {
            Some(radius) => guides.rings(radius),
            None => guides.meridians_and_parallels(chart),
        }
        match chart.view {
            View::Globe => guides.globe(chart),
            View::Hammer => guides.hammer(chart),
            View::Flat => guides.flat(),
            View::Polar => guides.polar(),
        }
        guides
    }

    fn meridians_and_parallels(&mut self, chart: &Chart) {
        let half_turns = |count: usize| (0..=count * PIECES).map(|i| i as f64 / PIECES as f64 * PI);
        for phi in (-6..6).map(|step| f64::from(step) * PI / 6.0) {
            // The halves are apart, since a polar chart shows them on two discs.
            for pole in [0.0, PI] {
                let thetas = half_turns(1).take(PIECES / 2 + 1);
                self.curve(thetas.map(|x| chart.place((pole - x * (1.0 - 1e-9)).abs(), phi)));
            }
        }
        for theta in (1..6).map(|step| f64::from(step) * PI / 6.0) {
            self.curve(half_turns(2).map(|phi| chart.place(theta, phi - PI)));
        }
    }

    /// Adds the stretches of a curve that the chart shows.
    fn curve(&mut self, points: impl Iterator<Item = Option<Point>>) {
        let points: Vec<_> = points.collect();
        let stretches = points.split(Option::is_none).filter(|stretch| stretch.len() > 1);
        self.graticule.extend(stretches.map(|stretch| stretch.iter().flatten().copied().collect()));
    }

    /// A cross through the centre of a cap, and rings at round angles from it.
    fn rings(&mut self, cap: f64) {
        self.graticule.extend([vec![[-1.0, 0.0], [1.0, 0.0]], vec![[0.0, -1.0], [0.0, 1.0]]]);
        for tick in Ticks::linear("", 0, [0.0, cap], 4).marks.into_iter().skip(1) {
            let radius = (tick.at * cap).sin() / cap.sin();
            if radius < 0.93 {
                self.graticule.push(ellipse(0.0, [radius; 2]));
                self.labels.push(([0.6 * radius, -0.8 * radius], tick.label));
            }
        }
    }

    /// Marks the end of each axis that faces the viewer. A cap points to those that lie beyond it.
    fn globe(&mut self, chart: &Chart) {
        self.outlines.push(ellipse(0.0, [1.0; 2]));
        for (index, name) in ["Jx", "Jy", "Jz"].into_iter().enumerate() {
            let mut axis = [0, 1, 2].map(|i| f64::from(i == index));
            let is_behind = chart.seen(axis)[2] < -0.2;
            axis[index] = if is_behind { -1.0 } else { 1.0 };
            let name = if is_behind { format!("−{name}") } else { name.to_owned() };
            let ([x, y, _], [theta, phi]) = (chart.seen(axis), angles(axis));
            let length = x.hypot(y);
            let outwards =
                if length > 0.05 * chart.zoom { [x, y].map(|x| x / length) } else { [-0.6, 0.8] };
            let foot = chart.place(theta, phi).unwrap_or(outwards);
            // From the outer half, a pointer leads across the rim, so that its label hides nothing.
            let inside = Some(1.0 - foot[0].hypot(foot[1])).filter(|&gap| gap < 0.5);
            self.pointer(foot, outwards, POINTER + inside.unwrap_or(0.0), &name);
        }
    }

    fn hammer(&mut self, chart: &Chart) {
        self.outlines.push(ellipse(0.0, [2.0, 1.0]));
        self.point_at([0.0, 1.0], [0.0, 1.0], "Jz");
        self.point_at([-2.0, 0.0], [-1.0, 0.0], "−Jx");
        self.point_at([2.0, 0.0], [1.0, 0.0], "−Jx");
        for (phi, name) in [(-FRAC_PI_2, "−Jy"), (0.0, "Jx"), (FRAC_PI_2, "Jy")] {
            self.point_at(chart.place(FRAC_PI_2, phi).unwrap_or_default(), [-0.6, 0.8], name);
        }
    }

    fn flat(&mut self) {
        self.outlines.push(vec![[-2.0, -1.0], [2.0, -1.0], [2.0, 1.0], [-2.0, 1.0]]);
        let longitudes = [("−π", "−Jx"), ("−π/2", "−Jy"), ("0", "Jx"), ("π/2", "Jy"), ("π", "−Jx")];
        for (x, (phi, axis)) in (-2..).map(f64::from).zip(longitudes) {
            for (y, text) in [(-1.0, phi), (1.0, axis)] {
                self.pointers.push(vec![[x, y], [x, y * (1.0 + TICK)]]);
                self.labels.push(([x, y * 1.12], text.into()));
            }
        }
        for (y, theta) in [(1.0, "0"), (0.0, "π/2"), (-1.0, "π")] {
            self.pointers.push(vec![[-2.0, y], [-2.0 - TICK, y]]);
            self.labels.push(([-2.15, y], theta.into()));
        }
        self.labels.extend([([0.0, -1.26], "φ".into()), ([-2.37, 0.0], "θ".into())]);
    }

    fn polar(&mut self) {
        for (side, hemisphere) in [(-1.0, "Jz > 0"), (1.0, "Jz < 0")] {
            self.outlines.push(ellipse(side * DISC, [1.0; 2]));
            self.point_at([side * DISC, 1.0], [0.0, 1.0], "Jy");
            self.point_at([side * (DISC + 1.0), 0.0], [side, 0.0], "−Jx");
            self.pointers.push(vec![[side * (DISC - 1.0), 0.0], [side * GAP, 0.0]]);
            self.labels.push(([side * DISC, -1.16], hemisphere.into()));
        }
        self.labels.push(([0.0, 0.0], "Jx".into()));
    }

    /// A line that leaves `foot` in the unit `direction`, with a label beyond it.
    fn point_at(&mut self, foot: Point, direction: Point, name: &str) {
        self.pointer(foot, direction, POINTER, name);
    }

    /// The same with a line of any `length`.
    fn pointer(&mut self, foot: Point, direction: Point, length: f64, name: &str) {
        let beyond = |length: f64| [0, 1].map(|i| foot[i] + length * direction[i]);
        let sign = if name.starts_with('−') { 0.05 * direction[0].abs() } else { 0.0 };
        self.pointers.push(vec![foot, beyond(length)]);
        self.labels.push((beyond(length + GAP + sign), name.into()));
    }
}

/// A closed ellipse with these half axes about the point `centre` of the x axis.
fn ellipse(centre: f64, [across, up]: [f64; 2]) -> Vec<Point> {
    let angles = (0..=3 * PIECES).map(|i| TAU * i as f64 / (3 * PIECES) as f64);
    angles.map(|angle| [centre + across * angle.cos(), up * angle.sin()]).collect()
}

//! The projections between the sphere and the page.
//!
//! A chart has x to the right and y upwards, and its unit is half its height. θ runs from the north
//! pole Jz, and φ from Jx towards Jy.

use std::f64::consts::{FRAC_PI_2, PI};

use wigner::Evaluation;

use super::grid;
use crate::scene::Point;
use crate::ticks::rounded;
use crate::{PlotError, View};

pub(super) type Vector = [f64; 3];

/// The distance from the middle of a polar chart to the centre of each disc.
pub(super) const DISC: f64 = 1.2;
/// A cap must be wider than the angles at which two nodes count as one.
const SMALLEST_CAP: f64 = 1e-5;
/// A mean spin shorter than this share of j says little of where the state is.
const SHORTEST_SPIN: f64 = 0.1;
/// How far a globe turns away from a peak that it should not face, in θ and in φ.
const ASIDE: [f64; 2] = [0.3, 0.7];

/// A view of the sphere, with the direction and the cap of a globe.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Chart {
    pub(super) view: View,
    look: [f64; 2],
    /// The unit vectors to the right, upwards and towards the viewer of a globe.
    frame: [Vector; 3],
    /// The angular radius of the cap, if the globe shows no more than that.
    pub(super) cap: Option<f64>,
    /// The radius of what a globe shows, as a share of its own.
    pub(super) zoom: f64,
}

impl Chart {
    /// Refuses choices that make no chart. A `window` has a radius for each axis, as in the plane.
    pub(crate) fn check(
        view: View,
        look: Option<[f64; 2]>,
        window: Option<[f64; 2]>,
    ) -> Result<(), PlotError> {
        let reason = match (look, window) {
            (Some(_), _) if view != View::Globe => {
                "only the globe has a direction to look from: the other views show the whole sphere"
                    .into()
            }
            (_, Some(_)) if view != View::Globe => {
                "only the globe has a window: the other views show the whole sphere".into()
            }
            (Some([theta, phi]), _) if !(theta.is_finite() && phi.is_finite()) => {
                format!("the angles to look from must be finite, but are {theta} and {phi}")
            }
            (_, Some([radius, _])) if !(SMALLEST_CAP..=FRAC_PI_2).contains(&radius) => format!(
                "a window on the sphere is a cap with a radius from {SMALLEST_CAP:e} to pi/2 \
                 radians, but not {radius:?}"
            ),
            (_, Some([radius, other])) if radius != other => {
                "a window on the sphere is a cap, which has one radius".into()
            }
            _ => return Ok(()),
        };
        Err(PlotError::Unsuited { reason })
    }

    /// The chart for a figure that begins with `first`, a result on the sphere.
    pub fn new(
        view: View,
        look: Option<[f64; 2]>,
        window: Option<[f64; 2]>,
        first: &Evaluation,
    ) -> Result<Self, PlotError> {
        Self::check(view, look, window)?;
        let cap = window.map(|[radius, _]| radius);
        let look @ [theta, phi] = match look {
            None if view == View::Globe => best_look(first, cap.is_some()),
            _ => look.unwrap_or_default(),
        };
        let frame = [
            vector(FRAC_PI_2, phi + FRAC_PI_2),
            vector(theta - FRAC_PI_2, phi),
            vector(theta, phi),
        ];
        Ok(Self { view, look, frame, cap, zoom: cap.map_or(1.0, f64::sin) })
    }

    /// Half the width of the map. Half its height is one.
    pub fn half_width(&self) -> f64 {
        match self.view {
            View::Globe => 1.0,
            View::Hammer | View::Flat => 2.0,
            View::Polar => DISC + 1.0,
        }
    }

    /// θ and φ of the point that a globe faces.
    pub fn look(&self) -> [f64; 2] {
        self.look
    }

    /// Whether a point is on the map.
    pub fn covers(&self, point: [f64; 2]) -> bool {
        self.direction(point).is_some()
    }

    /// Which cap is shown. It is empty for all other charts, whose labels say enough.
    pub fn caption(&self) -> String {
        let Some(radius) = self.cap else { return String::new() };
        let decimals = (2.0 - radius.log10()).round() as i32;
        let [theta, phi] =
            self.look.map(|x| (x * 10f64.powi(decimals)).round() / 10f64.powi(decimals) + 0.0);
        format!("cap of radius {} about θ = {theta}, φ = {phi}", rounded(radius))
    }

    /// The unit vector that a point of the chart shows, if it is on the map.
    pub(super) fn direction(&self, [x, y]: Point) -> Option<Vector> {
        match self.view {
            View::Globe => (x * x + y * y <= 1.0).then(|| {
                let [x, y] = [x * self.zoom, y * self.zoom];
                let depth = (1.0 - x * x - y * y).max(0.0).sqrt();
                let [right, up, front] = self.frame;
                [0, 1, 2].map(|i| x * right[i] + y * up[i] + depth * front[i])
            }),
            View::Hammer => {
                // This is Lambert's map of one hemisphere, with every longitude doubled.
                let square = x * x / 4.0 + y * y;
                (square < 1.0).then(|| {
                    let stretch = (2.0 - square).sqrt();
                    let [front, side] = [1.0 - square, x / 2.0 * stretch];
                    let ring = (front * front + side * side).sqrt();
                    [(front * front - side * side) / ring, 2.0 * front * side / ring, y * stretch]
                })
            }
            View::Flat => (x.abs() <= 2.0 && y.abs() <= 1.0)
                .then(|| vector((1.0 - y) * FRAC_PI_2, x * FRAC_PI_2)),
            View::Polar => {
                // Each hemisphere is seen from outside, and Jx points to the gap between them.
                let towards_gap = DISC - x.abs();
                let radius = (towards_gap * towards_gap + y * y).sqrt();
                (radius <= 1.0).then(|| {
                    let (sine, cosine) = (radius * FRAC_PI_2).sin_cos();
                    let scale = sine / radius.max(f64::MIN_POSITIVE);
                    [towards_gap * scale, y * scale, -x.signum() * cosine]
                })
            }
        }
    }

    /// Where the chart shows these angles, if it does. φ is from -π to π.
    pub(super) fn place(&self, theta: f64, phi: f64) -> Option<Point> {
        match self.view {
            View::Globe => {
                let [x, y, depth] = self.seen(vector(theta, phi));
                let is_shown = depth >= self.cap.map_or(-1e-9, f64::cos);
                is_shown.then_some([x / self.zoom, y / self.zoom])
            }
            View::Hammer => {
                let [front, side, up] = vector(theta, phi / 2.0);
                Some([2.0 * side, up].map(|x| x / (1.0 + front).sqrt()))
            }
            View::Flat => Some([phi / FRAC_PI_2, 1.0 - theta / FRAC_PI_2]),
            View::Polar => {
                let radius = theta.min(PI - theta) / FRAC_PI_2;
                let side = if theta <= FRAC_PI_2 { -1.0 } else { 1.0 };
                Some([side * (DISC - radius * phi.cos()), radius * phi.sin()])
            }
        }
    }

    /// How far a vector points to the right, upwards and towards the viewer of a globe.
    pub(super) fn seen(&self, vector: Vector) -> Vector {
        self.frame.map(|axis| (0..3).map(|i| axis[i] * vector[i]).sum())
    }
}

pub(super) fn vector(theta: f64, phi: f64) -> Vector {
    let ((ring, height), (sine, cosine)) = (theta.sin_cos(), phi.sin_cos());
    [ring * cosine, ring * sine, height]
}

pub(super) fn angles([x, y, z]: Vector) -> [f64; 2] {
    [z.clamp(-1.0, 1.0).acos(), y.atan2(x)]
}

/// The direction of the mean spin, or else that of the largest value.
///
/// A state without a mean spin may well be a cat, whose fringes circle the sphere halfway between
/// its peaks. They would lie on the rim of a globe that faced a peak, so a whole globe turns aside.
fn best_look(result: &Evaluation, is_cap: bool) -> [f64; 2] {
    let j = (grid::dimension(result) - 1.0) / 2.0;
    let length = |spin: Vector| spin[0].hypot(spin[1]).hypot(spin[2]);
    // Rounding must not decide which way is up at a pole.
    let upright =
        |[theta, phi]: [f64; 2]| [theta, if theta.sin().abs() < 1e-6 { 0.0 } else { phi }];
    // The mean spin of an operator or a cross function does not say where it lies.
    let spin = result.mean_spin().filter(|_| !result.origin().is_operator());
    if let Some(spin) = spin.filter(|&spin| length(spin) > SHORTEST_SPIN * j) {
        return upright(angles(spin.map(|x| x / length(spin))));
    }
    let (row, column) = grid::summit(result);
    let [(_, thetas), (_, phis)] = result.axes();
    let [theta, phi] = upright(angles(vector(thetas[row], phis[column])));
    match theta.sin() {
        _ if is_cap => [theta, phi],
        // Near a pole, a turn in φ moves nothing.
        ..0.5 => [theta + ASIDE[1].copysign(FRAC_PI_2 - theta), phi + ASIDE[1]],
        _ => [theta - ASIDE[0], phi + ASIDE[1]],
    }
}

//! The points at which a function on the sphere is evaluated.

use std::f64::consts::{PI, TAU};

use crate::ContinuousError;

/// The default grid has at least this many values of θ, so that a small spin gives a smooth picture.
const LEAST_POINTS: usize = 181;

/// The points at which a function on the sphere is evaluated. Rows are θ, and columns are φ.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum SphereGrid {
    /// The regular grid of 4j + 1 points, and at least 181. It integrates the product of any two
    /// functions exactly.
    #[default]
    Default,
    /// The regular grid: M values of θ from 0 to π, both included, and 2M - 2 of φ from 0 on.
    Points(usize),
    /// Any finite angles, in any order.
    Arrays {
        /// The angles from the north pole `m = +j`.
        theta: Vec<f64>,
        /// The angles from Jx towards Jy.
        phi: Vec<f64>,
    },
}

impl SphereGrid {
    pub(super) fn is_regular(&self) -> bool {
        !matches!(self, Self::Arrays { .. })
    }

    pub(super) fn check(&self) -> Result<(), ContinuousError> {
        let check = |name: &str, angles: &[f64]| {
            let reason = match angles.iter().position(|angle| !angle.is_finite()) {
                Some(i) => format!("{name}[{i}] is {}, but an angle must be finite", angles[i]),
                None if angles.is_empty() => format!("{name} must have at least one angle"),
                None => return Ok(()),
            };
            Err(ContinuousError::Request { reason })
        };
        match self {
            &Self::Points(points @ 0..2) => Err(ContinuousError::Points { points }),
            Self::Arrays { theta, phi } => check("theta", theta).and(check("phi", phi)),
            _ => Ok(()),
        }
    }

    /// The numbers of rows and of columns. They are doubles because they may overflow an integer
    /// until the check of memory has refused them.
    pub(super) fn shape(&self, dimension: usize) -> [f64; 2] {
        let points = match self {
            Self::Default => (2.0 * dimension as f64 - 1.0).max(LEAST_POINTS as f64),
            Self::Points(points) => *points as f64,
            Self::Arrays { theta, phi } => return [theta.len() as f64, phi.len() as f64],
        };
        [points, 2.0 * points - 2.0]
    }

    /// The values of θ and of φ.
    pub(super) fn nodes(&self, dimension: usize) -> [Vec<f64>; 2] {
        if let Self::Arrays { theta, phi } = self {
            return [theta.clone(), phi.clone()];
        }
        let [rows, columns] = self.shape(dimension);
        [rows, columns]
            .map(|count| (0..count as usize).map(|i| TAU * (i as f64 / columns)).collect())
    }
}

/// The widest gap between neighbouring `angles`, or zero if there is only one.
pub(super) fn widest_step(angles: &[f64]) -> f64 {
    let mut sorted = angles.to_vec();
    sorted.sort_by(f64::total_cmp);
    sorted.array_windows().map(|[a, b]| b - a).fold(0.0, f64::max)
}

/// How far an angle may be off, by rounding, from a limit that it is meant to reach. It allows for
/// angles that were computed in single precision.
pub(super) const SLACK: f64 = 1e-6 * PI;

//! How far a state reaches in phase space, and the grid that follows from that.

use std::f64::consts::PI;

use wigner_operators::internal::RoundedState;

use super::factors::{Occupation, length};
use super::hermite::{Hermite, Line};
use crate::ContinuousError;
use crate::sampling::Sampling;

/// The weight that may lie beyond the radius, in the mean over all directions.
const OUTSIDE: f64 = 1e-8;
/// The steps of the default grid in the finest fringe.
const STEPS_IN_FRINGE: f64 = 4.0;
/// The least number of steps in the default grid, so that a small state gives a smooth picture.
const LEAST_STEPS: f64 = 128.0;

/// The disc that holds a state. An oscillator's own evolution does not change it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Extent {
    radius: f64,
}

impl Extent {
    /// The extent of one state, which depends on the levels that it occupies and not on the cut-off.
    ///
    /// # Errors
    /// If the state is out of the range of doubles.
    pub fn of(state: &RoundedState) -> Result<Self, ContinuousError> {
        Ok(Self::within(state, &Occupation::new(state)?))
    }

    /// An extent that holds every state of this dimension.
    pub fn whole(dimension: usize) -> Self {
        // The ground state has the longest tail, with erfc(4.1) < 10⁻⁸, and turns at one.
        Self { radius: rounded((2.0 * dimension as f64 - 1.0).max(1.0).sqrt() + 3.5) }
    }

    /// The extent of both.
    #[must_use]
    pub fn union(self, other: Self) -> Self {
        Self { radius: self.radius.max(other.radius) }
    }

    /// The radius, a multiple of one half.
    pub fn radius(self) -> f64 {
        self.radius
    }

    /// The shortest period that a fringe can have: that between two opposite ends of the disc. A grid
    /// whose step exceeds half of it may miss or misdraw fringes.
    pub fn finest_fringe(self) -> f64 {
        PI / self.radius
    }

    /// In the mean over directions, the distribution of a quadrature is that of the mixture with the
    /// state's populations. Its tail is summed from outside.
    pub(super) fn within(state: &RoundedState, occupation: &Occupation) -> Self {
        let populations = populations(state, occupation.levels);
        let (line, hermite) = (Line::new(occupation.levels), Hermite::new(occupation.levels));
        let (mut tail, most) = (0.0, OUTSIDE * populations.iter().sum::<f64>());
        let edge = (line.last..line.len()).rfind(|&index| {
            let terms = hermite.at(line.point(index)).zip(&populations);
            tail += 2.0 * line.step * terms.map(|(x, population)| population * x * x).sum::<f64>();
            tail > most
        });
        edge.map_or(Self::whole(1), |index| Self { radius: rounded(line.point(index + 1)) })
    }

    /// The radius and the number of points of one `axis`, where the `sampling` leaves them open. The
    /// number is a double because it may overflow an integer until the check of memory has refused it.
    pub(super) fn grid(self, sampling: &Sampling, axis: usize) -> (f64, f64) {
        let radius = sampling.window.map_or(self.radius, |radii| radii[axis]);
        let steps = (radius * STEPS_IN_FRINGE / self.finest_fringe()).ceil().max(LEAST_STEPS / 2.0);
        (radius, sampling.points.map_or(2.0 * steps + 1.0, |points| points as f64))
    }
}

fn rounded(radius: f64) -> f64 {
    (2.0 * radius).ceil() / 2.0
}

/// For each level the modulus of its diagonal entry, or the mean of the squared lengths of its row and
/// its column if that is more. The first is the population in any state proper, and the second finds
/// the levels of a cross term.
fn populations(state: &RoundedState, levels: usize) -> Vec<f64> {
    let (mut diagonal, mut squares) = (vec![0.0; levels], vec![0.0; levels]);
    let modulus = |[re, im]: &[f64; 2]| re.hypot(*im);
    for [ket, bra] in &state.terms {
        for (vector, other) in [(ket, bra), (bra, ket)] {
            let other = length(other, 0);
            for (n, x) in vector.iter().filter(|(n, _)| *n < levels) {
                squares[*n] += (modulus(x) * other).powi(2) / 2.0;
            }
        }
        for (n, y) in bra.iter().filter(|(n, _)| *n < levels) {
            let found = ket.binary_search_by_key(n, |(m, _)| *m);
            diagonal[*n] += found.map_or(0.0, |index| modulus(&ket[index].1) * modulus(y));
        }
    }
    diagonal.iter().zip(&squares).map(|(x, y): (&f64, _)| x.max(*y)).collect()
}

//! The ordinary Wigner function of a state whose basis is read as that of the canonical oscillator:
//!
//! ```text
//! W(p, q) = 1/π ∫ <q - y|ρ|q + y> exp(2ipy) dy,        |W| ≤ 1/π
//! ```
//!
//! It takes O(L³) operations for a density matrix on the lowest L levels, and O(L²) more for each p.
//!
//! | file | gives |
//! |---|---|
//! | `factors` | the levels that a state occupies, and the state on those |
//! | `hermite` | the wavefunctions of the levels, and the points that resolve them |
//! | `transform` | the integral |
//! | `extent` | the default grid |

mod extent;
mod factors;
mod hermite;
mod transform;

use std::f64::consts::FRAC_1_PI;

use wigner_core::internal::Tracker;
use wigner_core::{IntoReal, Matrix, Options, Stage};
use wigner_operators::internal::RoundedState;

pub use self::extent::Extent;
use self::factors::{Factors, Occupation};
use crate::ContinuousError;
use crate::limits::CONTRACT;
use crate::sampling::Sampling;

/// Evaluates the canonical function of any number of states on one grid.
///
/// The grid affects no value: each state is integrated on points of its own.
#[derive(Clone, Debug)]
pub struct Canonical {
    p: Vec<f64>,
    q: Vec<f64>,
}

/// The canonical function of one state, on the points of a [`Canonical`].
#[derive(Clone, Debug)]
pub struct CanonicalValues {
    /// The real part. Rows are p and columns are q.
    pub values: Matrix<f64>,
    /// The imaginary part, if the state is not Hermitian.
    pub imaginary: Option<Matrix<f64>>,
    /// The bound on the absolute error of each part of every value.
    pub error: f64,
    /// The real parts of `Tr ρp` and `Tr ρq` with the canonical operators, which no grid affects.
    pub means: [f64; 2],
    /// The disc that holds the state, which also gives its finest fringe.
    pub extent: Extent,
}

impl Canonical {
    /// An even grid about the origin. Where the `sampling` leaves it open, the grid covers the `extent`
    /// and has four steps in its finest fringe.
    ///
    /// # Errors
    /// If the sampling has widths, or a window or a number of points that is out of range; or if a
    /// result would not fit in memory.
    pub fn new(
        extent: Extent,
        sampling: &Sampling,
        options: &Options,
    ) -> Result<Self, ContinuousError> {
        if sampling.widths.is_some() {
            let reason = "the canonical function is not blurred, so it takes no widths".into();
            return Err(ContinuousError::Request { reason });
        }
        sampling.check()?;
        let axes = [0, 1].map(|axis| extent.grid(sampling, axis));
        options.check_memory(8.0 * axes[0].1 * axes[1].1)?;
        let [p, q] = axes.map(|(radius, points)| {
            let node = |k| radius * ((2.0 * k as f64 - (points - 1.0)) / (points - 1.0));
            (0..points as usize).map(node).collect()
        });
        Ok(Self { p, q })
    }

    /// Any values of p and of q, in any order.
    ///
    /// # Errors
    /// If either list is empty, or has a number that is not finite.
    pub fn at(p: Vec<f64>, q: Vec<f64>) -> Result<Self, ContinuousError> {
        p.iter().chain(&q).find(|x| !x.is_finite()).map(|x| x.into_real()).transpose()?;
        if p.is_empty() || q.is_empty() {
            let reason = "the canonical function needs at least one value of p and one of q".into();
            return Err(ContinuousError::Request { reason });
        }
        Ok(Self { p, q })
    }

    /// The values of p, one for each row.
    pub fn p(&self) -> &[f64] {
        &self.p
    }

    /// The values of q, one for each column.
    pub fn q(&self) -> &[f64] {
        &self.q
    }

    /// The function of `state`. Of the `options`, the memory limit and the observer apply.
    ///
    /// # Errors
    /// If the state is out of the range of doubles, or the work does not fit in memory or is cancelled.
    pub fn values(
        &self,
        state: &RoundedState,
        options: &Options,
    ) -> Result<CanonicalValues, ContinuousError> {
        let (occupation, parts) = (Occupation::new(state)?, 1 + usize::from(state.is_complex));
        let shape = [&self.p, &self.q].map(|points| points.len() as f64);
        options.check_memory(transform::bytes(&occupation, parts, shape))?;

        let factors = Factors::new(state, &occupation);
        let steps = transform::steps(&occupation, parts, self.p.len());
        let tracker = Tracker::new(options, Stage::Continuous, steps);
        let mut parts = transform::values(&factors, parts, [&self.p, &self.q], &tracker)?;
        Ok(CanonicalValues {
            values: parts.remove(0),
            imaginary: parts.pop(),
            error: CONTRACT * FRAC_1_PI * occupation.size,
            means: factors.means(),
            extent: Extent::within(state, &occupation),
        })
    }
}

//! States that a solver of differential or linear equations may have left.
//!
//! Their digits do not show their error. At its defaults, QuTiP allows 1e-8 in each component at
//! each step, and the steps add up to about 1e-5.

use wigner_balls::Magnitude;

use super::{Input, TYPED_AT_MOST, distance, largest, ten_to};
use crate::{Complex, Error, Matrix, Real};

/// The decimal logarithm of the error of a solver's state, relative to its norm or its trace.
pub(crate) const SOLVER_ERROR: f64 = -5.0;
/// The same for the error that a solver may leave in a component, however small that is.
pub(crate) const SOLVER_FLOOR: f64 = -8.0;
/// Above that floor, a component is taken to be off by at most this power of two times its size.
const OWN_SIZES: i64 = 2;
/// A fraction whose denominator has more bits than this was computed, and not typed.
const TYPED_BITS: u32 = 16;

impl Input {
    /// [`hermitian`](Self::hermitian) for a density matrix, which may be as asymmetric as a solver
    /// leaves it. An asymmetry beyond the stated error shows that error to be larger.
    pub(crate) fn hermitian_state(&self) -> Result<Self, Error> {
        let what = "density matrix";
        if !self.is_computed() {
            return self.hermitian(what);
        }
        // A solver's tolerances are absolute, so a huge entry excuses no other.
        let (one, scale) = (Magnitude::two_to(0), self.scale());
        let error = ten_to(SOLVER_ERROR) * if scale < one { scale } else { one };
        let is_long =
            |x: &Real| x.fraction_bits().is_some_and(|bits| bits.denominator > TYPED_BITS);
        let allowed = Matrix::from_fn(self.values.rows(), self.values.columns(), |m, n| {
            let (x, [re, im]) = (&self.values[(m, n)], self.rounding.entries[(m, n)]);
            [(x.re(), re), (x.im(), im)]
                .map(|(x, own)| if own.is_zero() && !is_long(x) { own } else { own.max(error) })
        });
        let state = self.hermitian_within(what, allowed)?;
        let stated_error = self.stated_error.map(|stated| {
            let moved = state.values.iter().zip(self.values.iter());
            largest(moved.map(|(x, y)| distance(x.re(), y.re()).max(distance(x.im(), y.im()))))
                .max(stated)
        });
        Ok(Self { stated_error, ..state })
    }

    /// How far below zero a solver may have left an eigenvalue of this density matrix, relative to
    /// the trace. It is zero if the matrix was typed, or if its error was stated.
    pub(crate) fn solver_negativity(&self) -> f64 {
        // This is the norm of a random matrix whose entries have a solver's error.
        let norm = 2.0 * (self.values.rows() as f64).sqrt() * ten_to(SOLVER_ERROR).to_f64();
        if self.is_computed() && self.stated_error.is_none() { norm } else { 0.0 }
    }

    /// The state with the noise of a solver. Components far below that noise show that they were
    /// spared it, as the tail of a state from a closed formula is.
    pub(crate) fn with_solver_noise(&self) -> Matrix<Complex> {
        let floor = ten_to(SOLVER_FLOOR) * self.scale();
        let most = self.values.map(|x| x.enclose(64).upper().shifted(OWN_SIZES).max(floor));
        self.with_noise_below(ten_to(SOLVER_ERROR), Some(most))
    }

    /// Whether it has more digits than a person would type, and was not declared exact.
    fn is_computed(&self) -> bool {
        self.stated_error.is_none_or(|error| !error.is_zero())
            && !self.largest_rounding().is_zero()
            && self.rounding.few_places.is_none_or(|few| few.variety > TYPED_AT_MOST)
    }
}

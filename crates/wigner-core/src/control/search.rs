//! The search for a working precision at which the contract holds.

use wigner_balls::{Ball, Magnitude};

use crate::precision::{MAX_BITS, MAX_DIGITS};
use crate::{CoreError, Matrix, Options, Precision};

/// Automatic precisions are whole limbs, so that similar states share grids and plans.
const LIMB: u64 = 64;
/// Added to a measured shortfall, which varies by a few bits from run to run.
const MARGIN: u64 = 16;
/// Bounds that have not begun to shrink at so many bits, beyond the expected ones, never will.
const PATIENCE: u64 = 1 << 17;

/// The accuracy that a result must reach.
#[derive(Clone, Copy, Debug)]
pub struct Goal {
    bits: i64,
    floor: Magnitude,
}

impl Goal {
    pub(crate) fn new(precision: Precision, dimension: usize) -> Self {
        Self { bits: precision.target_bits() as i64, floor: floor(dimension) }
    }

    /// The same accuracy, but absolute for numbers below one.
    pub(crate) fn absolute(self) -> Self {
        Self { floor: Magnitude::two_to(0), ..self }
    }

    /// The factor by which the worst radius is too large; at most one if the goal is met.
    pub fn excess<'a>(self, balls: impl IntoIterator<Item = &'a Ball>) -> Magnitude {
        let excess = |ball| relative_error(ball, self.floor).shifted(self.bits);
        balls.into_iter().map(excess).fold(Magnitude::ZERO, Magnitude::max)
    }

    /// [`Self::excess`] over a matrix.
    pub fn matrix_excess(self, matrix: &Matrix<Ball>) -> Magnitude {
        let excesses = matrix.map(|ball| self.excess([ball]));
        excesses.distinct().map(|(excess, _)| *excess).fold(Magnitude::ZERO, Magnitude::max)
    }
}

/// `8^-dimension`, below which errors are relative to it and not to the entry.
pub(crate) fn floor(dimension: usize) -> Magnitude {
    Magnitude::two_to(-3 * dimension as i64)
}

/// An upper bound on the error relative to the larger of the true value and `floor`.
pub(crate) fn relative_error(ball: &Ball, floor: Magnitude) -> Magnitude {
    ball.radius().over(ball.lower().max(floor))
}

/// What the search needs to know about a computation.
pub struct Search<'a> {
    /// The caller's choices. `Exact` searches for the digits of an irrational grid.
    pub options: &'a Options,
    /// The dimension that sets the contract's floor.
    pub dimension: usize,
    /// A guess at the bits that will be lost. It affects only the time taken.
    pub loss: f64,
    /// An estimate of the peak memory at a working precision.
    pub bytes: &'a dyn Fn(f64) -> f64,
}

impl Search<'_> {
    /// Fails if the precision is out of range or the first run would not fit in memory.
    pub fn admit(&self) -> Result<(), CoreError> {
        self.checked(self.first_bits()).map(drop)
    }

    /// Calls `attempt` at rising precisions until the excess that it reports is at most one, or
    /// just once under [`Precision::Bits`]. Returns the last value and its working precision.
    pub fn run<T, E: From<CoreError>>(
        &self,
        attempt: impl Fn(u32, Goal) -> Result<(T, Magnitude), E>,
    ) -> Result<(T, u32), E> {
        let precision = self.options.precision;
        let mut wanted = self.first_bits();
        let mut previous = (0, Magnitude::INFINITY);
        loop {
            let bits = self.checked(wanted)?;
            let (value, excess) = attempt(bits, Goal::new(precision, self.dimension))?;
            if self.accepts(excess) {
                return Ok((value, bits));
            }
            if excess >= previous.1 && wanted > PATIENCE + 16 * self.first_bits() {
                return Err(CoreError::Stalled { bits }.into());
            }
            let step = next_step((wanted, excess), previous);
            previous = (wanted, excess);
            wanted = (wanted + step).next_multiple_of(LIMB);
        }
    }

    /// Whether a run with this `excess` is the last.
    pub(crate) fn accepts(&self, excess: Magnitude) -> bool {
        matches!(self.options.precision, Precision::Bits(_)) || excess <= Magnitude::two_to(0)
    }

    /// The search that goes on from a run at `bits` bits, which left this `excess`.
    pub(crate) fn after(&self, bits: u32, excess: Magnitude) -> Self {
        let step = if excess.is_finite() { excess.exponent() as u64 + MARGIN } else { bits.into() };
        // As in `next_step`, a huge excess may say little.
        let step = step.min(u64::from(bits) + (self.dimension as u64).pow(2));
        let loss = (u64::from(bits) + step).saturating_sub(self.options.precision.target_bits());
        Self { loss: loss as f64, ..*self }
    }

    fn first_bits(&self) -> u64 {
        match self.options.precision {
            Precision::Bits(bits) => bits.into(),
            other => (other.target_bits() + self.loss.min(1e18) as u64).next_multiple_of(LIMB),
        }
    }

    fn checked(&self, bits: u64) -> Result<u32, CoreError> {
        self.options.check_memory((self.bytes)(bits as f64))?;
        match self.options.precision {
            Precision::Digits(digits) if !(1..=MAX_DIGITS).contains(&digits) => {
                Err(CoreError::Digits { digits })
            }
            _ => checked_bits(bits),
        }
    }
}

/// The bits to add after a run at `bits` with this `excess`, given the same of the run before.
fn next_step((bits, excess): (u64, Magnitude), (earlier_bits, earlier): (u64, Magnitude)) -> u64 {
    if !excess.is_finite() {
        return bits;
    }
    // A working bit is normally worth one bit of accuracy, but under a root of zero only a half.
    let gained = if earlier.is_finite() { earlier.log2() - excess.log2() } else { f64::INFINITY };
    let price = ((bits - earlier_bits) as f64 / gained.max(0.0)).max(1.0);
    let step = (excess.exponent() as u64 + MARGIN) as f64 * price;
    // A huge excess comes from an unresolved input, and says little about what is needed.
    (step as u64).min(4 * bits + 256)
}

/// A precision that MPFR and [`Ball`] accept.
fn checked_bits(bits: u64) -> Result<u32, CoreError> {
    if (2..=MAX_BITS).contains(&bits) { Ok(bits as u32) } else { Err(CoreError::Bits { bits }) }
}

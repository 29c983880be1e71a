//! Whole results as doubles, with no unknown entry passing for a zero.

use wigner_balls::Magnitude;

use super::number::{justified_digits, rounded_up};
use crate::control::search::floor;
use crate::{CoreError, Matrix, Number, Wigner};

impl Matrix<Number> {
    /// The entries as doubles.
    ///
    /// # Errors
    /// If an entry is beyond the range of a double. Also if one has no justified digit and is not
    /// known to be small, as happens under too few [`Bits`](crate::Precision::Bits). Small is below
    /// the contract's `8^-dim`, or below 2⁻⁵³ both absolutely and of the largest entry.
    pub fn to_f64(&self) -> Result<Matrix<f64>, CoreError> {
        let balls = || self.distinct().filter_map(|(number, _)| number.as_ball());
        let largest = balls().map(|ball| ball.lower()).fold(Magnitude::ZERO, Magnitude::max);
        let one = Magnitude::two_to(0);
        let small = if largest < one { largest } else { one }.shifted(-53);
        let small = small.max(floor(self.rows().max(self.columns())));
        let unknown =
            balls().filter(|ball| justified_digits(ball.radius().over(ball.lower())) == 0);
        match unknown.map(|ball| ball.upper()).reduce(Magnitude::max) {
            Some(bound) if bound > small => Err(CoreError::NoDigit { bound: rounded_up(bound) }),
            _ => self.try_map(Number::to_f64),
        }
    }
}

impl Wigner {
    /// The entries as doubles. For a complex function these are the real parts, and
    /// [`imag`](Self::imag) has the others.
    ///
    /// # Errors
    /// As for [`Matrix::to_f64`]: on an overflow, and on an entry that is unknown.
    pub fn to_f64(&self) -> Result<Matrix<f64>, CoreError> {
        self.entries().to_f64()
    }
}

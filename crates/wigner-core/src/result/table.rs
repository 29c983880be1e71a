//! A matrix of results under the precision contract.

use wigner_balls::{Ball, Magnitude};

use crate::control::search::{Search, floor, relative_error};
use crate::result::number::justified_digits;
use crate::result::parts::Parts;
use crate::{CoreError, Matrix, Number};

/// A real or complex matrix that keeps the promise of a [`Precision`](crate::Precision).
#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    parts: Parts<Matrix<Number>>,
    working_bits: Option<u32>,
}

impl Table {
    /// Raises the precision of `attempt` until its entries keep the contract.
    #[doc(hidden)]
    pub fn search<E: From<CoreError>>(
        search: &Search<'_>,
        attempt: impl Fn(u32) -> Result<Parts<Matrix<Ball>>, E>,
    ) -> Result<Self, E> {
        let (parts, bits) = search.run::<_, E>(|bits, goal| {
            let parts = attempt(bits)?;
            let excesses = parts.iter().map(|part| goal.matrix_excess(part));
            let excess = excesses.fold(Magnitude::ZERO, Magnitude::max);
            Ok((parts, excess))
        })?;
        let precision = search.options.precision;
        let parts = parts.map(|part| part.into_map(|ball| Number::bounded(ball, precision)));
        Ok(Self { parts, working_bits: Some(bits) })
    }

    /// A matrix of fractions.
    #[doc(hidden)]
    pub fn exact(parts: Parts<Matrix<Number>>) -> Self {
        Self { parts, working_bits: None }
    }

    /// The real part and any imaginary one.
    #[doc(hidden)]
    pub fn into_parts(self) -> Parts<Matrix<Number>> {
        self.parts
    }

    /// The entries, or their real parts.
    pub fn entries(&self) -> &Matrix<Number> {
        &self.parts.re
    }

    /// The imaginary parts, if the matrix is complex.
    pub fn imag(&self) -> Option<&Matrix<Number>> {
        self.parts.im.as_ref()
    }

    /// The working precision of the last run; `None` for an exact result.
    pub fn working_bits(&self) -> Option<u32> {
        self.working_bits
    }

    /// The number of digits proved for every entry; `None` for an exact result.
    pub fn proved_digits(&self) -> Option<u32> {
        self.working_bits.map(|bits| proved_digits(self.parts.iter(), bits))
    }
}

/// The digits that the worst entry keeps, in the contract's measure, after a run at `bits`.
pub(crate) fn proved_digits<'a>(parts: impl Iterator<Item = &'a Matrix<Number>>, bits: u32) -> u32 {
    let digits = parts.map(|part| {
        let numbers = part.distinct().map(|(number, _)| number);
        proved_digits_in(numbers, part.rows().max(part.columns()), bits)
    });
    digits.min().unwrap_or(0)
}

/// The same for any `numbers` of a system of this `dimension`.
pub fn proved_digits_in<'a>(
    numbers: impl Iterator<Item = &'a Number>,
    dimension: usize,
    bits: u32,
) -> u32 {
    let floor = floor(dimension);
    let errors = numbers.filter_map(Number::as_ball).map(|ball| relative_error(ball, floor));
    justified_digits(errors.fold(Magnitude::two_to(-i64::from(bits)), Magnitude::max))
}

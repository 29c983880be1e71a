//! The conversions from and to a [`Spin`] that can fail.

use std::str::FromStr;

use rug::Rational;
use wigner_core::{IntoReal, Real};

use crate::{ModelError, Spin};

/// The largest spin of a model. Orders up to `4j` then fit in a `u32` with room to spare.
const MAX_SPIN: u32 = 10_000_000;

impl Spin {
    /// The spin `j`, which was written as `text`. `None` stands for what is not even a fraction.
    fn checked(j: Option<Rational>, text: &str) -> Result<Self, ModelError> {
        let text = text.chars().take(40).collect();
        match j.map(|j| j * 2u32).filter(|twice| twice.is_integer() && !twice.is_negative()) {
            Some(twice) => match twice.numer().to_u32() {
                Some(twice) => Ok(Self::from_twice(twice)),
                None => Err(ModelError::TooLarge { text, limit: MAX_SPIN }),
            },
            None => Err(ModelError::Spin { text }),
        }
    }

    /// `N = 2j`, if it is within the limit.
    pub(crate) fn top(self) -> Result<u32, ModelError> {
        let top = u32::try_from(self.twice).ok().filter(|&top| top <= 2 * MAX_SPIN);
        top.ok_or_else(|| ModelError::TooLarge { text: self.to_string(), limit: MAX_SPIN })
    }
}

// With `i32` among them, `Spin::try_from(12)` needs no suffix.
macro_rules! try_from_numbers {
    ($($number:ty),*) => {$(
        /// The spin of this value, not of this dimension.
        impl TryFrom<$number> for Spin {
            type Error = ModelError;

            fn try_from(j: $number) -> Result<Self, ModelError> {
                let fraction = j.into_real().ok().and_then(|j| j.as_rational().cloned());
                Self::checked(fraction, &format!("{j:?}"))
            }
        }
    )*};
}
try_from_numbers!(usize, i32, f64);

/// The value of j, if it is a whole number.
impl TryFrom<Spin> for usize {
    type Error = ModelError;

    fn try_from(spin: Spin) -> Result<Self, ModelError> {
        let whole = Self::try_from(spin.twice / 2).ok().filter(|_| spin.is_integer());
        whole.ok_or(ModelError::HalfOdd { spin })
    }
}

/// Reads `12`, `5/2` or `2.5`.
impl FromStr for Spin {
    type Err = ModelError;

    fn from_str(text: &str) -> Result<Self, ModelError> {
        Self::checked(text.parse::<Real>().ok().and_then(|j| j.as_rational().cloned()), text)
    }
}

//! The size of a spin-like model.

use std::fmt;
use std::num::NonZeroUsize;
use std::str::FromStr;

use rug::Rational;
use wigner_core::{IntoReal, Real};

use crate::ModelError;

/// The largest spin of a model. Orders up to `4j` then fit in a `u32` with room to spare.
pub(crate) const MAX_SPIN: u32 = 10_000_000;

/// A spin j, one of 0, 1/2, 1, 3/2, ... It stands for the dimension `2j + 1`.
///
/// ```
/// use wigner::Spin;
///
/// assert_eq!("2.5".parse::<Spin>()?, Spin::from_twice(5));
/// assert_eq!(Spin::from(12).dimension(), 25);
/// assert_eq!(f64::from(Spin::try_from(2.5)?), 2.5);
/// assert!("0.3".parse::<Spin>().is_err());
/// # Ok::<(), wigner::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Spin {
    twice: u64,
}

impl Spin {
    /// The spin `twice / 2`.
    pub fn from_twice(twice: u32) -> Self {
        Self { twice: twice.into() }
    }

    /// The spin with `2j + 1 = dimension`.
    pub fn from_dimension(dimension: NonZeroUsize) -> Self {
        Self { twice: dimension.get() as u64 - 1 }
    }

    /// `2j + 1`.
    pub fn dimension(self) -> usize {
        usize::try_from(self.twice + 1).unwrap_or(usize::MAX)
    }

    /// Whether j is a whole number.
    pub fn is_integer(self) -> bool {
        self.twice.is_multiple_of(2)
    }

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

/// A whole spin.
impl From<u32> for Spin {
    fn from(j: u32) -> Self {
        Self { twice: 2 * u64::from(j) }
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

/// The value of j.
impl From<Spin> for f64 {
    fn from(spin: Spin) -> Self {
        spin.twice as f64 / 2.0
    }
}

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

/// `12` or `5/2`.
impl fmt::Display for Spin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let twice = self.twice;
        f.pad(&if self.is_integer() { (twice / 2).to_string() } else { format!("{twice}/2") })
    }
}

//! The size of a spin-like model.

use std::fmt;
use std::num::NonZeroUsize;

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
    pub(crate) twice: u64,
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
}

/// A whole spin.
impl From<u32> for Spin {
    fn from(j: u32) -> Self {
        Self { twice: 2 * u64::from(j) }
    }
}

/// The value of j.
impl From<Spin> for f64 {
    fn from(spin: Spin) -> Self {
        spin.twice as f64 / 2.0
    }
}

/// `12` or `5/2`.
impl fmt::Display for Spin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let twice = self.twice;
        f.pad(&if self.is_integer() { (twice / 2).to_string() } else { format!("{twice}/2") })
    }
}

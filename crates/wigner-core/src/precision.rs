//! The four precision levels and what each promises.

use std::f64::consts::{LOG2_10, LOG10_2};
use std::fmt;

/// The largest working precision, in bits.
pub(crate) const MAX_BITS: u64 = 1 << 26;
/// The most digits that can be asked for.
pub(crate) const MAX_DIGITS: u32 = 10_000_000;

/// How accurate a result must be. A result keeps its level's promise or is an error.
///
/// The relative promises have one exception, so that zeros can be met: for an entry smaller than
/// `8^-dim`, the error may be relative to `8^-dim` instead. The real and the imaginary part of a
/// complex entry each keep the promise.
///
/// With serde it is `"double"`, `{"digits": 50}`, `{"bits": 128}` or `"exact"`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Precision {
    /// Each entry is within one unit in the last place of a double.
    #[default]
    Double,
    /// Each entry has a relative error below `10^-d`.
    Digits(u32),
    /// One run at this many working bits. The error bounds say what survived, which may be nothing.
    Bits(u32),
    /// Reduced fractions, where the result is known to be rational.
    Exact,
}

impl Precision {
    /// The relative accuracy, in bits, at which the search for a working precision stops.
    ///
    /// A double takes 60 so that its 17 printed digits are justified, and still within one unit in
    /// the last place when read back. Two more bits than `10^-d` likewise justify all `d` digits.
    pub(crate) fn target_bits(self) -> u64 {
        match self {
            Self::Double => 60,
            _ => (f64::from(self.printed_digits()) * LOG2_10) as u64 + 3,
        }
    }

    /// The most digits that a number prints. Under `Exact` this concerns irrational grids.
    pub(crate) fn printed_digits(self) -> u32 {
        match self {
            Self::Double => 17,
            Self::Digits(digits) => digits,
            Self::Bits(bits) => ((f64::from(bits) * LOG10_2) as u32).max(1),
            Self::Exact => 40,
        }
    }
}

impl fmt::Display for Precision {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Double => write!(f, "double"),
            Self::Digits(1) => write!(f, "1 digit"),
            Self::Digits(digits) => write!(f, "{digits} digits"),
            Self::Bits(bits) => write!(f, "{bits} bits"),
            Self::Exact => write!(f, "exact"),
        }
    }
}

//! A number together with the form in which it was stored.

use super::Complex;

/// One number of a file or an array: its exact value, and how it was written there. That is the
/// evidence for how far it was rounded, which `wigner::Input` weighs.
///
/// ```
/// use wigner::{Complex, Entry, Notation};
///
/// let entry: Entry = "0.7071 + i/2".parse()?;
/// assert!(matches!(entry.notations(), [Notation::Decimal { digits: 4, .. }, Notation::Exact]));
///
/// let single = Entry::binary(Complex::try_from(f64::from(0.1_f32))?, f32::MANTISSA_DIGITS);
/// assert!(matches!(single.notations()[0], Notation::Binary { bits: 24, .. }));
/// # Ok::<(), wigner::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    value: Complex,
    notations: [Notation; 2],
    length: u32,
}

/// How the real or the imaginary part of an [`Entry`] was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// As a fraction or a formula, in an integer type, or not at all.
    Exact,
    /// As one decimal numeral, which may be a whole number.
    #[non_exhaustive]
    Decimal {
        /// The digits from the first that is not zero: 3 for `0.0250`, and none for zero.
        digits: u32,
        /// How many of those are zeros at the end: 1 for `0.0250`.
        trailing_zeros: u32,
        /// The power of ten of the last digit: -4 for `0.0250`.
        last_place: i32,
        /// Whether it has an exponent.
        scientific: bool,
    },
    /// As a binary floating-point number.
    #[non_exhaustive]
    Binary {
        /// The bits of the type's significand: 53 for a double.
        bits: u32,
    },
}

impl Entry {
    /// A value that was stored in a floating-point type with a significand of `bits` bits.
    pub fn binary(value: Complex, bits: u32) -> Self {
        Self { value, notations: [Notation::Binary { bits }; 2], length: 0 }
    }

    /// `re + i im`, for parts that were stored apart; `None` unless both are real.
    pub fn from_parts(re: &Self, im: &Self) -> Option<Self> {
        (re.value.im().is_zero() && im.value.im().is_zero()).then(|| Self {
            value: Complex::new(re.value.re().clone(), im.value.re().clone()),
            notations: [re.notations[0], im.notations[0]],
            length: re.length + im.length,
        })
    }

    pub(super) fn parsed(value: Complex, notations: [Notation; 2], length: u32) -> Self {
        Self { value, notations, length }
    }

    /// The exact value.
    pub fn value(&self) -> &Complex {
        &self.value
    }

    /// The exact value, without a copy.
    pub fn into_value(self) -> Complex {
        self.value
    }

    /// How the real and the imaginary part were written.
    pub fn notations(&self) -> [Notation; 2] {
        self.notations
    }

    /// About how many digits a parsed entry takes when written out in full, such as 1001 for
    /// `1e1000`, so that a reader can bound its memory. It is zero for any other entry.
    pub fn length(&self) -> u32 {
        self.length
    }
}

/// A value that is exactly what was meant.
impl From<Complex> for Entry {
    fn from(value: Complex) -> Self {
        Self { value, notations: [Notation::Exact; 2], length: 0 }
    }
}

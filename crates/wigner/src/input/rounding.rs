//! How far storing its numbers may have moved an array, judged from how they were written.
//!
//! These are estimates, for warnings and tolerances. The values themselves stay as written.

use std::collections::HashSet;
use std::f64::consts::LOG2_10;

use rug::Float;
use wigner_balls::Magnitude;
use wigner_core::internal::FractionBits;

use crate::{Entry, Matrix, Notation, Real};

/// A decimal with at most this many digits, not counting zeros at its end, is taken as meant.
const SHORT_DIGITS: u32 = 3;
/// So is one like 0.03125, a fraction over a power of two with a numerator of this many bits.
const SHORT_BITS: u32 = 16;
/// The bits of a single and of a double.
const SINGLE: u32 = f32::MANTISSA_DIGITS;
const DOUBLE: u32 = f64::MANTISSA_DIGITS;

/// What the notation of an array shows.
#[derive(Clone, Debug)]
pub(super) struct Rounding {
    /// For the real and the imaginary part of each entry; zero where it is exact.
    pub(super) entries: Matrix<[Magnitude; 2]>,
    /// The bits of the floating-point type that the rounded numbers went through, if they did.
    pub(super) type_bits: Option<u32>,
    pub(super) few_places: Option<FewPlaces>,
}

/// Numbers that each look exact, but may all have been rounded to a few decimal places.
#[derive(Clone, Copy, Debug)]
pub(super) struct FewPlaces {
    /// Half a unit in the last of those places.
    pub(super) error: Magnitude,
    /// How many different sizes have two digits or more.
    pub(super) variety: usize,
}

impl Rounding {
    pub(super) fn of(entries: &Matrix<Entry>) -> Self {
        let parts = || entries.iter().flat_map(Part::both).flatten();
        let long = || parts().filter(|part| part.is_long());
        let fixed_place = long().filter_map(Part::fixed_place).min();
        let type_bits = long().next().and_then(|_| {
            let stored = long().filter_map(Part::type_bits).min();
            let mut candidates = [SINGLE, DOUBLE]
                .into_iter()
                .filter(|&bits| stored > Some(bits) || stored.is_none());
            candidates.find(|&bits| long().all(|part| part.fits(bits))).or(stored)
        });
        let rounding = |part: Option<Part<'_>>| match part {
            Some(part)
                if part.is_long() || part.fixed_place().is_some_and(|x| Some(x) == fixed_place) =>
            {
                part.rounding(type_bits)
            }
            _ => Magnitude::ZERO,
        };
        Self {
            entries: entries.map(|entry| Part::both(entry).map(rounding)),
            type_bits,
            few_places: FewPlaces::of(parts(), type_bits),
        }
    }
}

impl FewPlaces {
    /// `None` if a number has all the digits of its type, or none is a decimal fraction.
    fn of<'a>(parts: impl Iterator<Item = Part<'a>>, type_bits: Option<u32>) -> Option<Self> {
        let (mut finest, mut highest, mut most_digits) = (i32::MAX, i32::MIN, 0);
        let mut sizes = HashSet::new();
        for part in parts.filter(|part| !part.is_short_dyadic() && !part.is_integer()) {
            let (digits, place) = part.shortest_decimal(type_bits)?;
            (finest, highest) = (finest.min(place), highest.max(place + digits as i32));
            most_digits = most_digits.max(digits);
            sizes.extend((digits > 1).then(|| part.nearest(DOUBLE).to_f64().abs().to_bits()));
        }
        // Fixed places show in the finest number, and a fixed count of digits in the largest.
        let place = (most_digits > 0).then(|| finest.max(highest - most_digits as i32))?;
        Some(Self { error: ten_to(place).shifted(-1), variety: sizes.len() })
    }
}

/// A real or an imaginary part that was stored as a decimal or in a floating-point type.
#[derive(Clone, Copy)]
struct Part<'a> {
    value: &'a Real,
    bits: FractionBits,
    notation: Notation,
}

impl<'a> Part<'a> {
    fn both(entry: &'a Entry) -> [Option<Self>; 2] {
        let ([re, im], value) = (entry.notations(), entry.value());
        [(value.re(), re), (value.im(), im)].map(|(value, notation): (&Real, _)| {
            Some(Self { value, bits: value.fraction_bits()?, notation })
                .filter(|_| notation != Notation::Exact)
        })
    }

    fn is_integer(self) -> bool {
        self.bits.denominator == 1
    }

    fn is_short_dyadic(self) -> bool {
        self.bits.is_dyadic && self.bits.numerator <= SHORT_BITS
    }

    /// The nearest float of so many `bits`.
    fn nearest(self, bits: u32) -> Float {
        self.value.enclose(bits).midpoint().clone()
    }

    /// Whether it has so many digits that it was surely rounded.
    fn is_long(self) -> bool {
        match self.notation {
            Notation::Decimal { digits, trailing_zeros, last_place, scientific, .. } => {
                let is_integer = last_place == 0 && !scientific;
                let is_dyadic = last_place < 0 && self.is_short_dyadic();
                digits - trailing_zeros > SHORT_DIGITS && !is_integer && !is_dyadic
            }
            // Rounding hardly ever leaves the lower half of a significand empty. It does in a
            // single that was widened to a double, which fills its own bits.
            Notation::Binary { bits, .. } => {
                let is_single = (SINGLE - 3..=SINGLE).contains(&self.bits.width);
                self.bits.width > bits / 2 || (is_single && !self.is_integer())
            }
            _ => false,
        }
    }

    /// Its last place, if it is a decimal without an exponent.
    fn fixed_place(self) -> Option<i32> {
        let Notation::Decimal { last_place, scientific: false, .. } = self.notation else {
            return None;
        };
        Some(last_place)
    }

    fn type_bits(self) -> Option<u32> {
        let Notation::Binary { bits, .. } = self.notation else { return None };
        Some(bits)
    }

    /// Whether it is a float of `bits` bits, or such a float as printed.
    fn fits(self, bits: u32) -> bool {
        let Notation::Decimal { trailing_zeros, last_place, .. } = self.notation else {
            return self.bits.width <= bits;
        };
        self.value.as_rational().is_some_and(|value| {
            let distance = Magnitude::above(&Float::with_val(32, &self.nearest(bits) - value));
            distance <= ten_to(last_place + trailing_zeros as i32)
        })
    }

    /// Half a unit in its last place, or in that of the type that it went through.
    fn rounding(self, type_bits: Option<u32>) -> Magnitude {
        let FractionBits { numerator, denominator, is_dyadic, .. } = self.bits;
        let top = match is_dyadic && numerator > 0 {
            // The lengths of a dyadic number give its leading bit, and allocate nothing.
            true => Magnitude::two_to(i64::from(numerator) - i64::from(denominator)),
            false => Magnitude::below(&self.nearest(DOUBLE)),
        };
        let of_type = match type_bits {
            Some(bits) if !top.is_zero() => Magnitude::two_to(top.exponent() - i64::from(bits) - 1),
            _ => Magnitude::ZERO,
        };
        match self.notation {
            Notation::Decimal { last_place, .. } => ten_to(last_place).shifted(-1).max(of_type),
            _ => of_type,
        }
    }

    /// The count of digits and the last place of the shortest decimal that gives the same number
    /// of its type, unless that takes nearly all the digits that the type has.
    fn shortest_decimal(self, type_bits: Option<u32>) -> Option<(u32, i32)> {
        let nearest = self.nearest(DOUBLE).to_f64().abs();
        let (text, most) = match type_bits {
            Some(SINGLE) => (format!("{:e}", nearest as f32), f32::DIGITS - 1),
            _ => (format!("{nearest:e}"), f64::DIGITS - 2),
        };
        let (significand, exponent) = text.split_once('e').filter(|_| nearest > 0.0)?;
        let digits = significand.bytes().filter(u8::is_ascii_digit).count() as u32;
        (digits <= most).then_some((digits, exponent.parse::<i32>().ok()? + 1 - digits as i32))
    }
}

/// About `10^exponent`, which may be far outside the range of a double.
pub(crate) fn ten_to(exponent: impl Into<f64>) -> Magnitude {
    let bits = exponent.into() * LOG2_10;
    Magnitude::new((bits - bits.floor()).exp2(), bits.floor() as i64)
}

//! How far writing a number as a decimal may have moved it.
//!
//! These are estimates, for warnings and tolerances. The values themselves stay as written.

use std::f64::consts::LOG2_10;

use wigner_balls::Magnitude;
use wigner_core::Real;
use wigner_core::internal::Written;

use crate::input::Input;

/// A decimal with at most this many digits, not counting zeros at its end, is taken as meant.
const SHORT_DIGITS: u32 = 3;
/// So is one like 0.03125, a fraction over a power of two with a numerator of this many bits.
const SHORT_BITS: u32 = 16;
/// The digits that a double is good for. More are printed only to pin down its bits.
const DOUBLE_DIGITS: u32 = 16;

/// Arranges `entries` in `columns` columns, each with its rounding.
pub(super) fn assess(entries: Vec<Written>, columns: usize) -> Input {
    let format = Format::of(&entries);
    let mut largest: Option<(Magnitude, u32)> = None;
    let entries = entries.into_iter().map(|entry| {
        let rounding = Decimal::parts(&entry).map(|part| match part {
            Some(decimal) if format.rounds(decimal) => {
                let size = decimal.value.enclose(f64::MANTISSA_DIGITS).upper();
                if largest.is_none_or(|(known, _)| known < size) {
                    largest = Some((size, format.digits(decimal)));
                }
                format.rounding(decimal, size)
            }
            _ => Magnitude::ZERO,
        });
        (entry.value, rounding)
    });
    let entries = entries.collect();
    Input::new(entries, columns, largest.map(|(_, digits)| digits))
}

/// A real or an imaginary part that was written as a decimal.
#[derive(Clone, Copy)]
struct Decimal<'a> {
    value: &'a Real,
    digits: u32,
    trailing_zeros: u32,
    last_place: i32,
    scientific: bool,
}

impl<'a> Decimal<'a> {
    fn parts(entry: &'a Written) -> [Option<Self>; 2] {
        let [re, im] = entry.numerals;
        [(entry.value.re(), re), (entry.value.im(), im)].map(|(value, numeral)| {
            numeral.map(|numeral| Self {
                value,
                digits: numeral.digits,
                trailing_zeros: numeral.trailing_zeros,
                last_place: numeral.last_place,
                scientific: numeral.scientific,
            })
        })
    }

    fn is_long(self) -> bool {
        let is_integer = self.last_place == 0 && !self.scientific;
        let is_short_dyadic = self.value.as_rational().is_some_and(|x| {
            self.last_place < 0
                && x.denom().is_power_of_two()
                && x.numer().significant_bits() <= SHORT_BITS
        });
        self.digits - self.trailing_zeros > SHORT_DIGITS && !is_integer && !is_short_dyadic
    }

    /// Whether a double agrees with it down to its last digit that is not zero.
    fn is_printed_double(self) -> bool {
        let unit = ten_to(self.last_place + self.trailing_zeros as i32);
        let double = Real::try_from(self.value.to_f64());
        double.is_ok_and(|double| (self.value - &double).enclose(32).upper() <= unit)
    }
}

/// What the long decimals of a file show of how it was written.
struct Format {
    /// The finest place of those that have no exponent.
    fixed_place: Option<i32>,
    /// Whether all that have more digits than a double are a double, printed.
    doubles: bool,
}

impl Format {
    fn of(entries: &[Written]) -> Self {
        let long = entries.iter().flat_map(Decimal::parts).flatten().filter(|x| x.is_long());
        Self {
            fixed_place: long.clone().filter(|x| !x.scientific).map(|x| x.last_place).min(),
            doubles: long.filter(|x| x.digits > DOUBLE_DIGITS).all(Decimal::is_printed_double),
        }
    }

    fn rounds(&self, decimal: Decimal) -> bool {
        (!decimal.scientific && self.fixed_place == Some(decimal.last_place)) || decimal.is_long()
    }

    /// The rounding of a decimal of about this `size`.
    fn rounding(&self, decimal: Decimal, size: Magnitude) -> Magnitude {
        let half_unit = ten_to(decimal.last_place).shifted(-1);
        if self.doubles && decimal.digits > DOUBLE_DIGITS {
            half_unit.max(Magnitude::two_to(size.exponent() - i64::from(f64::MANTISSA_DIGITS) - 1))
        } else {
            half_unit
        }
    }

    fn digits(&self, decimal: Decimal) -> u32 {
        if self.doubles { decimal.digits.min(DOUBLE_DIGITS) } else { decimal.digits }
    }
}

/// About `10^exponent`, which may be far outside the range of a double.
fn ten_to(exponent: i32) -> Magnitude {
    let bits = f64::from(exponent) * LOG2_10;
    Magnitude::new((bits - bits.floor()).exp2(), bits.floor() as i64)
}

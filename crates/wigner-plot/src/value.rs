//! Numbers with few digits and any exponent.

use std::f64::consts::{LOG2_10, LOG10_2};

/// `mantissa · 2^exponent`, with the mantissa zero or between 1/2 and 1 in size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Value {
    mantissa: f32,
    exponent: i32,
}

impl Value {
    pub(crate) const ZERO: Self = Self { mantissa: 0.0, exponent: 0 };

    /// The number of this `mantissa`, which is zero or from 1/2 to 1 in size, and binary `exponent`.
    pub(crate) fn new(mantissa: f64, exponent: i32) -> Self {
        match mantissa as f32 {
            rounded if rounded.abs() < 1.0 => Self { mantissa: rounded, exponent },
            one => Self { mantissa: one / 2.0, exponent: exponent.saturating_add(1) },
        }
    }

    /// `None` for NaN and the infinities.
    pub(crate) fn from_f64(x: f64) -> Option<Self> {
        if !x.is_normal() {
            return x.is_finite().then_some(Self::ZERO);
        }
        let exponent = x.abs().log2().floor() as i32;
        let mantissa = x * 0.5f64.powi(exponent / 2) * 0.5f64.powi(exponent - exponent / 2) / 2.0;
        Some(Self { mantissa: mantissa as f32, exponent: exponent + 1 })
    }

    pub(crate) fn is_zero(self) -> bool {
        self.mantissa == 0.0
    }

    pub(crate) fn is_negative(self) -> bool {
        self.mantissa < 0.0
    }

    pub(crate) fn is_larger_in_size(self, other: Self) -> bool {
        let size = |x: Self| (!x.is_zero(), x.exponent, x.mantissa.abs());
        size(self) > size(other)
    }

    pub(crate) fn is_less(self, other: Self) -> bool {
        match (self.is_negative(), other.is_negative()) {
            (true, true) => self.is_larger_in_size(other),
            (false, false) => other.is_larger_in_size(self),
            (negative, _) => negative,
        }
    }

    /// `log10 |x|`, which is minus infinity for zero.
    pub(crate) fn log10(self) -> f64 {
        f64::from(self.mantissa.abs()).log10() + f64::from(self.exponent) * LOG10_2
    }

    /// The exponent of the leading decimal digit; 0 for zero.
    pub(crate) fn decade(self) -> i32 {
        // The margin keeps a power of ten in its own decade when the mantissa was rounded down.
        if self.is_zero() { 0 } else { (self.log10() + 1e-6).floor() as i32 }
    }

    /// `x / 10^power`.
    pub(crate) fn in_units_of(self, power: i32) -> f64 {
        if self.is_zero() {
            return 0.0;
        }
        f64::from(self.mantissa) * (f64::from(self.exponent) - f64::from(power) * LOG2_10).exp2()
    }
}

/// What a scale needs to know of a set of values.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Extremes {
    pub(crate) minimum: Value,
    pub(crate) maximum: Value,
    /// The value of least size other than zero, or zero if there is none.
    pub(crate) faintest: Value,
}

impl Extremes {
    pub(crate) fn of(mut values: impl Iterator<Item = Value>) -> Self {
        let first = values.next().unwrap_or(Value::ZERO);
        let start = Self { minimum: first, maximum: first, faintest: first };
        values.fold(start, |Self { minimum, maximum, faintest }, x| {
            let is_fainter = faintest.is_zero() || (!x.is_zero() && faintest.is_larger_in_size(x));
            Self {
                minimum: if x.is_less(minimum) { x } else { minimum },
                maximum: if maximum.is_less(x) { x } else { maximum },
                faintest: if is_fainter { x } else { faintest },
            }
        })
    }

    /// The value of greatest size.
    pub(crate) fn peak(&self) -> Value {
        if self.minimum.is_larger_in_size(self.maximum) { self.minimum } else { self.maximum }
    }
}

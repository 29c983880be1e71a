//! Arithmetic on the parts of a formula, which refuses a result beyond the limits before making it.

use std::cmp::Ordering;

use rug::Rational;

use super::limits::{MAX_EXPONENT, MAX_OPERATIONS, MAX_SIZE, Reason};
use super::numeral::Numeral;
use super::token::Function;
use crate::{Complex, Entry, Notation, Real};

/// The largest argument of `cos` and `sin`, whose cost grows with its number of digits.
const MAX_ANGLE: f64 = 1e30;

/// What the real or the imaginary part of a value, whichever is dearer, costs to hold and to use.
#[derive(Clone, Copy)]
struct Cost {
    size: u32,
    operations: u32,
}

impl Cost {
    const FREE: Self = Self { size: 0, operations: 0 };

    /// The cost of an operation that uses each of two operands `copies` times.
    fn with(self, other: Self, copies: u32) -> Result<Self, Reason> {
        let size = copies * (self.size + other.size);
        let operations = copies * (self.operations + other.operations) + 1;
        if size > MAX_SIZE {
            Err(format!("written out in full it would have more than {MAX_SIZE} digits"))
        } else if operations > MAX_OPERATIONS {
            Err(too_many_operations())
        } else {
            Ok(Self { size, operations })
        }
    }
}

pub(super) fn too_many_operations() -> Reason {
    format!("multiplied out it has more than {MAX_OPERATIONS} operations")
}

/// How the real or the imaginary part of a term came about.
#[derive(Clone, Copy, PartialEq)]
enum Origin {
    Absent,
    /// The imaginary unit, up to sign.
    Unit,
    Numeral(Numeral),
    Formula,
}

#[derive(Clone)]
pub(super) struct Term {
    value: Complex,
    origins: [Origin; 2],
    cost: Cost,
}

impl Term {
    pub(super) fn numeral(value: Rational, numeral: Numeral) -> Self {
        Self::leaf(value.into(), [Origin::Numeral(numeral), Origin::Absent], numeral.size())
    }

    pub(super) fn imaginary_unit() -> Self {
        Self::leaf(Complex::new(0, 1), [Origin::Absent, Origin::Unit], 0)
    }

    pub(super) fn constant(value: Real) -> Self {
        Self::leaf(value.into(), [Origin::Formula, Origin::Absent], 1)
    }

    fn leaf(value: Complex, origins: [Origin; 2], size: u32) -> Self {
        Self { value, origins, cost: Cost { size, ..Cost::FREE } }
    }

    fn formula(value: Complex, mut cost: Cost) -> Self {
        let imaginary = if value.im().is_zero() { Origin::Absent } else { Origin::Formula };
        if value.re().as_rational().and(value.im().as_rational()).is_some() {
            // A fraction keeps no record of the operations that made it.
            cost.operations = 0;
        }
        Self { value, origins: [Origin::Formula, imaginary], cost }
    }

    /// Whether it has an imaginary part, counting the one of `0j`.
    pub(super) fn is_complex(&self) -> bool {
        self.origins[1] != Origin::Absent
    }

    /// The value if it is one of 0, 1, 2, ..., and at most `u32::MAX`.
    pub(super) fn as_count(&self) -> Option<u32> {
        let count = self.value.re().as_rational().filter(|x| x.is_integer() && !x.is_negative())?;
        self.value.im().is_zero().then(|| count.numer().to_u32().unwrap_or(u32::MAX))
    }

    pub(super) fn negated(self) -> Self {
        Self { value: -self.value, ..self }
    }

    pub(super) fn plus(self, other: Self) -> Result<Self, Reason> {
        let cost = self.cost.with(other.cost, 1)?;
        let origins = [0, 1].map(|part| match (self.origins[part], other.origins[part]) {
            (Origin::Absent, origin) | (origin, Origin::Absent) => origin,
            _ => Origin::Formula,
        });
        Ok(Self { value: self.value + other.value, origins, cost })
    }

    pub(super) fn times(&self, other: &Self) -> Result<Self, Reason> {
        let copies = if self.has_both_parts() && other.has_both_parts() { 2 } else { 1 };
        let cost = self.cost.with(other.cost, copies)?;
        let value = &self.value * &other.value;
        Ok(match (self.origins, other.origins) {
            ([re, im], [Origin::Absent, Origin::Unit])
            | ([Origin::Absent, Origin::Unit], [re, im]) => Self { value, origins: [im, re], cost },
            _ => Self::formula(value, cost),
        })
    }

    pub(super) fn reciprocal(&self) -> Result<Self, Reason> {
        let invert = |x: &Real| match x.is_zero() {
            true => Err(Reason::from("it divides by zero")),
            false => x.recip().map_err(|error| error.to_string()),
        };
        let (re, im) = (self.value.re(), self.value.im());
        let cost = self.cost.with(Cost::FREE, if self.has_both_parts() { 4 } else { 1 })?;
        let value = if im.is_zero() {
            invert(re)?.into()
        } else if re.is_zero() {
            Complex::new(0, -invert(im)?)
        } else {
            self.value.conj() * invert(&self.value.norm())?.into()
        };
        Ok(Self::formula(value, cost))
    }

    /// The power with a whole or half-integer exponent.
    pub(super) fn to_the(&self, exponent: &Self) -> Result<Self, Reason> {
        let exponent = (exponent.value.re().as_rational())
            .filter(|fraction| exponent.value.im().is_zero() && *fraction.denom() <= 2)
            .ok_or("an exponent must be a whole number or half of one")?;
        let count = (exponent.numer().as_abs().to_u32())
            .filter(|&count| count <= MAX_EXPONENT)
            .ok_or_else(|| format!("its exponent is beyond the limit of ±{MAX_EXPONENT}"))?;
        let base = if exponent.is_integer() { self.clone() } else { self.apply(Function::Sqrt)? };
        let mut power = Self::constant(1.into());
        if let Some(top) = count.checked_ilog2() {
            power = Self::formula(base.value.clone(), base.cost);
            for bit in (0..top).rev() {
                power = power.times(&power)?;
                if (count >> bit) & 1 == 1 {
                    power = power.times(&base)?;
                }
            }
        }
        if exponent.is_negative() { power.reciprocal() } else { Ok(power) }
    }

    pub(super) fn apply(&self, function: Function) -> Result<Self, Reason> {
        let (re, im) = (self.value.re(), self.value.im());
        let mut gained_digits = 0;
        let value = match function {
            Function::Exp => {
                let growth = bounded(re, MAX_EXPONENT.into(), "exp")?;
                bounded(im, MAX_ANGLE, "exp")?;
                gained_digits = (growth * std::f64::consts::LOG10_E) as u32;
                Complex::from(re.exp()) * Complex::phase(im)
            }
            _ if !im.is_zero() => return Err("sqrt, cos and sin need a real argument".into()),
            Function::Sqrt if re.sign() == Some(Ordering::Less) => {
                return Err("it takes the root of a negative number; write i*sqrt(...)".into());
            }
            Function::Sqrt => re.sqrt().map_err(|error| error.to_string())?.into(),
            Function::Cos => bounded(re, MAX_ANGLE, "cos").map(|_| re.cos())?.into(),
            Function::Sin => bounded(re, MAX_ANGLE, "sin").map(|_| re.sin())?.into(),
        };
        // Each part of a complex exponential holds both parts of the argument.
        let copies = if self.has_both_parts() { 2 } else { 1 };
        let cost = self.cost.with(Cost { size: gained_digits, ..Cost::FREE }, copies)?;
        Ok(Self::formula(value, cost))
    }

    pub(super) fn into_entry(self) -> Entry {
        let notations = self.origins.map(|origin| match origin {
            Origin::Numeral(Numeral { digits, trailing_zeros, last_place, scientific }) => {
                Notation::Decimal { digits, trailing_zeros, last_place, scientific }
            }
            _ => Notation::Exact,
        });
        Entry::parsed(self.value, notations, self.cost.size)
    }

    fn has_both_parts(&self) -> bool {
        !self.value.re().is_zero() && !self.value.im().is_zero()
    }
}

/// An upper bound on `|argument|`, if that is within `limit`.
fn bounded(argument: &Real, limit: f64, function: &str) -> Result<f64, Reason> {
    // Cancellation can make a first bound far too large.
    let size = Some(argument.enclose(256).upper().to_f64()).filter(|&size| size <= limit);
    let size = size.unwrap_or_else(|| argument.resolve(8).upper().to_f64());
    if size <= limit {
        Ok(size)
    } else {
        Err(format!("the argument of {function} is beyond the limit of ±{limit:e}"))
    }
}

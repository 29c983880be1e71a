//! Real numbers as a midpoint and a radius.

use std::cmp::Ordering;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub};

use rug::float::{Constant, Round};
use rug::ops::{AddAssignRound, AssignRound, DivAssignRound, MulAssignRound, SubAssignRound};
use rug::{Float, Rational};

use crate::Magnitude;

/// Midpoints keep their binary exponent within this, a quarter of MPFR's range, so that no single
/// operation on balls overflows or underflows.
const EXPONENT_LIMIT: i32 = 1 << 28;

/// The interval `midpoint ± radius`. A binary operation works at the larger of two precisions.
#[derive(Clone, Debug, PartialEq)]
pub struct Ball {
    midpoint: Float,
    radius: Magnitude,
}

impl Ball {
    /// The interval `midpoint ± radius`, widened if the midpoint is out of range.
    pub fn new(midpoint: Float, radius: Magnitude) -> Self {
        match midpoint.get_exp() {
            _ if !midpoint.is_finite() || !radius.is_finite() => Self::unknown(),
            Some(exponent) if exponent > EXPONENT_LIMIT => Self::unknown(),
            Some(exponent) if exponent < -EXPONENT_LIMIT => {
                Self::zero().widened(radius + Magnitude::above(&midpoint))
            }
            _ => Self { midpoint, radius },
        }
    }

    /// Exactly zero.
    pub fn zero() -> Self {
        Self { midpoint: Float::new(2), radius: Magnitude::ZERO }
    }

    /// The whole real line.
    pub fn unknown() -> Self {
        Self { midpoint: Float::new(2), radius: Magnitude::INFINITY }
    }

    /// Anything that MPFR can round correctly to `bits` bits.
    pub fn rounded<T>(bits: u32, value: T) -> Self
    where
        Float: AssignRound<T, Round = Round, Ordering = Ordering>,
    {
        Self::evaluate(bits, value, Magnitude::ZERO)
    }

    /// Rounds `value`, whose operands' own errors move it by at most `propagated`.
    fn evaluate<T>(bits: u32, value: T, propagated: Magnitude) -> Self
    where
        Float: AssignRound<T, Round = Round, Ordering = Ordering>,
    {
        let (midpoint, direction) = Float::with_val_round(bits, value, Round::Nearest);
        let radius = propagated + rounding_error(&midpoint, direction);
        Self::new(midpoint, radius)
    }

    /// The bytes that a ball of `bits` bits takes, with its header and the allocator's.
    pub fn bytes(bits: f64) -> f64 {
        96.0 + bits / 8.0
    }

    /// π.
    pub fn pi(bits: u32) -> Self {
        Self::rounded(bits, Constant::Pi)
    }

    /// The midpoint.
    pub fn midpoint(&self) -> &Float {
        &self.midpoint
    }

    /// The radius.
    pub fn radius(&self) -> Magnitude {
        self.radius
    }

    /// The radius, if the number is taken to be good to at most `bits` bits.
    pub fn radius_as_data(&self, bits: u32) -> Magnitude {
        self.radius.max(Magnitude::above(&self.midpoint).shifted(-i64::from(bits)))
    }

    /// The precision of the midpoint.
    pub fn bits(&self) -> u32 {
        self.midpoint.prec()
    }

    /// An upper bound on the absolute value.
    pub fn upper(&self) -> Magnitude {
        Magnitude::above(&self.midpoint) + self.radius
    }

    /// A lower bound on the absolute value.
    pub fn lower(&self) -> Magnitude {
        Magnitude::below(&self.midpoint).less(self.radius)
    }

    /// Whether the radius bounds anything.
    pub fn is_finite(&self) -> bool {
        self.radius.is_finite()
    }

    /// Whether this is exactly zero.
    pub fn is_zero(&self) -> bool {
        self.midpoint.is_zero() && self.radius.is_zero()
    }

    /// The sign that all its points share, if they do.
    pub fn sign(&self) -> Option<Ordering> {
        self.midpoint.cmp0().filter(|_| self.is_zero() || !self.lower().is_zero())
    }

    /// Whether `value` lies in the interval.
    pub fn contains(&self, value: &Rational) -> bool {
        let midpoint = self.midpoint.to_rational().unwrap_or_default();
        (midpoint - value).abs() <= self.radius.to_float()
    }

    /// The same midpoint with `error` more radius.
    pub fn widened(mut self, error: Magnitude) -> Self {
        self.radius += error;
        self
    }

    /// The same interval with a midpoint of `bits` bits.
    pub fn with_bits(&self, bits: u32) -> Self {
        Self::evaluate(bits, &self.midpoint, self.radius)
    }

    /// The same interval without the trailing zeros of its midpoint. MPFR's time for a product goes
    /// by the length of each factor.
    pub fn shortened(&self) -> Self {
        let zeros = self.midpoint.to_integer_exp().and_then(|(digits, _)| digits.find_one(0));
        self.with_bits((self.bits() - zeros.unwrap_or(0)).max(2))
    }

    /// `self * 2^shift`.
    pub fn shifted(self, shift: i64) -> Self {
        if shift.abs() <= i64::from(EXPONENT_LIMIT) {
            Self::new(self.midpoint << shift as i32, self.radius.shifted(shift))
        } else {
            Self::new(Float::new(2), self.upper().shifted(shift))
        }
    }

    /// `self * other`, rounded to `bits` bits.
    pub fn product(&self, other: &Self, bits: u32) -> Self {
        Self::evaluate(bits, &self.midpoint * &other.midpoint, self.product_error(other))
    }

    /// Multiplies by `numerator / denominator` in place, for a `denominator` from 1 to 2⁵³.
    pub fn scale(&mut self, numerator: u64, denominator: u64) {
        let direction = self.midpoint.mul_assign_round(numerator, Round::Nearest);
        let factor = Magnitude::new((numerator as f64).next_up(), 0);
        let radius = self.radius * factor + rounding_error(&self.midpoint, direction);
        let direction = self.midpoint.div_assign_round(denominator, Round::Nearest);
        self.radius = radius.over(Magnitude::new(denominator as f64, 0))
            + rounding_error(&self.midpoint, direction);
        if self.midpoint.get_exp().is_some_and(|exponent| exponent.abs() > EXPONENT_LIMIT) {
            *self = Self::new(self.midpoint.clone(), self.radius);
        }
    }

    /// How far the two radii can move `self * other`.
    fn product_error(&self, other: &Self) -> Magnitude {
        Magnitude::above(&self.midpoint) * other.radius + other.upper() * self.radius
    }

    /// `a * b + c * d`, or the difference if `is_subtracted`, rounded once.
    pub(crate) fn two_products(
        [a, b]: [&Self; 2],
        [c, d]: [&Self; 2],
        is_subtracted: bool,
    ) -> Self {
        let bits = a.bits().max(b.bits()).max(c.bits()).max(d.bits());
        let propagated = a.product_error(b) + c.product_error(d);
        let (first, second) = (&a.midpoint * &b.midpoint, &c.midpoint * &d.midpoint);
        match is_subtracted {
            true => Self::evaluate(bits, first - second, propagated),
            false => Self::evaluate(bits, first + second, propagated),
        }
    }

    /// The sum of `(term, is_subtracted)`, at the precision of the longest.
    pub fn signed_sum<'a>(terms: impl Iterator<Item = (&'a Self, bool)> + Clone) -> Self {
        let bits = terms.clone().map(|(term, _)| term.bits()).fold(2, u32::max);
        let (mut sum, mut radius) = (Float::new(bits), Magnitude::ZERO);
        for (term, is_subtracted) in terms {
            let direction = match is_subtracted {
                true => sum.sub_assign_round(&term.midpoint, Round::Nearest),
                false => sum.add_assign_round(&term.midpoint, Round::Nearest),
            };
            radius = radius + term.radius + rounding_error(&sum, direction);
        }
        Self::new(sum, radius)
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        Self { midpoint: self.midpoint.clone().abs(), radius: self.radius }
    }

    /// The square root. A ball around zero is taken to stand for a number that is not negative.
    pub fn sqrt(&self) -> Self {
        match self.sign() {
            Some(Ordering::Greater) => {}
            Some(Ordering::Less) => return Self::unknown(),
            _ => return Self::new(Float::new(2), self.upper().sqrt()),
        }
        // |sqrt(x) - sqrt(m)| = |x - m| / (sqrt(x) + sqrt(m)) <= sqrt(radius^2 / m).
        let propagated = (self.radius * self.radius).over(Magnitude::below(&self.midpoint)).sqrt();
        Self::evaluate(self.bits(), self.midpoint.sqrt_ref(), propagated)
    }

    /// The exponential.
    pub fn exp(&self) -> Self {
        let mut slope = self.radius.to_float();
        slope.add_assign_round(&self.midpoint, Round::Up);
        slope.exp_round(Round::Up);
        Self::evaluate(self.bits(), self.midpoint.exp_ref(), Magnitude::above(&slope) * self.radius)
    }

    /// The cosine.
    pub fn cos(&self) -> Self {
        Self::evaluate(self.bits(), self.midpoint.cos_ref(), self.radius)
    }

    /// The sine.
    pub fn sin(&self) -> Self {
        Self::evaluate(self.bits(), self.midpoint.sin_ref(), self.radius)
    }

    /// `1, self, self^2, ...`
    pub fn powers(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(Self::rounded(self.bits(), 1)), move |last| Some(last * &self))
    }
}

/// Half a unit in the last place of a result rounded to nearest, or nothing if it was exact.
fn rounding_error(result: &Float, direction: Ordering) -> Magnitude {
    if direction == Ordering::Equal {
        return Magnitude::ZERO;
    }
    let underflow = i64::from(rug::float::exp_min());
    let half_unit = result.get_exp().map(|top| i64::from(top) - i64::from(result.prec()) - 1);
    Magnitude::two_to(half_unit.map_or(underflow, |exponent| exponent.max(underflow)))
}

impl Add for &Ball {
    type Output = Ball;

    fn add(self, other: Self) -> Ball {
        let bits = self.bits().max(other.bits());
        Ball::evaluate(bits, &self.midpoint + &other.midpoint, self.radius + other.radius)
    }
}

impl AddAssign<&Ball> for Ball {
    fn add_assign(&mut self, other: &Ball) {
        *self = &*self + other;
    }
}

impl Sub for &Ball {
    type Output = Ball;

    fn sub(self, other: Self) -> Ball {
        let bits = self.bits().max(other.bits());
        Ball::evaluate(bits, &self.midpoint - &other.midpoint, self.radius + other.radius)
    }
}

impl Mul for &Ball {
    type Output = Ball;

    fn mul(self, other: Self) -> Ball {
        self.product(other, self.bits().max(other.bits()))
    }
}

impl Div for &Ball {
    type Output = Ball;

    /// The whole line if the divisor contains zero.
    fn div(self, divisor: Self) -> Ball {
        // |x/y - m/n| <= (|x - m| + |m/n| |y - n|) / |y|.
        let quotient = Magnitude::above(&self.midpoint).over(Magnitude::below(&divisor.midpoint));
        let propagated = (self.radius + quotient * divisor.radius).over(divisor.lower());
        let bits = self.bits().max(divisor.bits());
        Ball::evaluate(bits, &self.midpoint / &divisor.midpoint, propagated)
    }
}

impl Neg for Ball {
    type Output = Self;

    fn neg(self) -> Self {
        Self { midpoint: -self.midpoint, radius: self.radius }
    }
}

impl std::iter::Sum for Ball {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::zero(), |sum, term| &sum + &term)
    }
}

//! Short binary fractions, which are held without an allocation.
//!
//! An array of doubles has a million such numbers, and a function in doubles only compares, averages
//! and scales them. So each becomes a fraction of GMP only when it is asked for as one.

use std::sync::OnceLock;

use rug::{Float, Rational};

/// `significand · 2^exponent`. The significand is odd, or both are zero, so each value has one form.
pub(super) struct Dyadic {
    significand: i64,
    exponent: i32,
    fraction: OnceLock<Box<Rational>>,
}

/// A larger exponent is left to GMP. This covers every floating-point type, and no sum of two overflows.
const LARGEST_EXPONENT: u32 = 1 << 16;

impl Dyadic {
    /// `significand · 2^exponent`, if that is short enough.
    pub(super) fn new(significand: i128, exponent: i32) -> Option<Self> {
        let (significand, exponent) = match significand.trailing_zeros() {
            i128::BITS => (0, 0),
            zeros => {
                (i64::try_from(significand >> zeros).ok()?, exponent.checked_add(zeros as i32)?)
            }
        };
        (exponent.unsigned_abs() <= LARGEST_EXPONENT).then(|| Self::reduced(significand, exponent))
    }

    fn reduced(significand: i64, exponent: i32) -> Self {
        Self { significand, exponent, fraction: OnceLock::new() }
    }

    /// The significand and the exponent.
    pub(super) fn parts(&self) -> (i64, i32) {
        (self.significand, self.exponent)
    }

    /// The bits from the first to the last one.
    pub(super) fn width(&self) -> u32 {
        i64::BITS - self.significand.unsigned_abs().leading_zeros()
    }

    pub(super) fn to_fraction(&self) -> Rational {
        Rational::from(self.significand) << self.exponent
    }

    /// The value as a fraction, which is made at the first call and then kept.
    pub(super) fn as_fraction(&self) -> &Rational {
        self.fraction.get_or_init(|| self.to_fraction().into())
    }

    /// The exact value.
    pub(super) fn to_float(&self) -> Float {
        Float::with_val(i64::BITS, self.significand) << self.exponent
    }

    /// The sum, if it is short too.
    pub(super) fn plus(&self, other: &Self) -> Option<Self> {
        let exponent = self.exponent.min(other.exponent);
        let aligned = |x: &Self| {
            let shift = x.exponent - exponent;
            (shift < 64).then(|| i128::from(x.significand) << shift)
        };
        Self::new(aligned(self)? + aligned(other)?, exponent)
    }

    /// The product, if it is short too.
    pub(super) fn times(&self, other: &Self) -> Option<Self> {
        let significand = i128::from(self.significand) * i128::from(other.significand);
        Self::new(significand, self.exponent + other.exponent)
    }

    pub(super) fn negated(&self) -> Self {
        // This cannot overflow: `i64::MIN` is even, and so is never a significand.
        Self::reduced(-self.significand, self.exponent)
    }
}

/// A clone leaves the kept fraction behind, and so allocates nothing.
impl Clone for Dyadic {
    fn clone(&self) -> Self {
        Self::reduced(self.significand, self.exponent)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::Real;

    /// The same number in its short form, if it has one, and as a fraction of GMP.
    fn twins() -> impl Strategy<Value = [Real; 2]> {
        let long = (any::<i128>(), 0..128u32).prop_map(|(x, shift)| x >> shift);
        let significand =
            prop_oneof![long, -2..3i128, Just(i64::MIN.into()), Just(i64::MAX.into())];
        (significand, prop_oneof![-3..3, -70..70, -1100..1100])
            .prop_map(|(x, shift)| [Real::dyadic(x, shift), (Rational::from(x) << shift).into()])
    }

    fn other_form() -> impl Strategy<Value = [Real; 2]> {
        let texts = prop::sample::select(&["1/3", "sqrt(2)", "pi/2", "exp(1)"][..]);
        texts.prop_map(|text| [(); 2].map(|()| text.parse().unwrap()))
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 2000,
            rng_seed: RngSeed::Fixed(1310),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn a_short_number_acts_as_its_fraction(x in twins(), y in prop_oneof![twins(), other_form()]) {
            let facts = |x: &Real, y: &Real| {
                let results = [x + y, y - x, x * y, y * x, -x, x.cos(), x.pow(3)];
                let balls = [20, 64, 200].map(|bits| x.enclose(bits)).map(|x| (x.midpoint().clone(), x.radius()));
                (
                    (results.each_ref().map(Real::to_string), results),
                    [x.sqrt(), x.recip()].map(Result::ok),
                    (x == y, x.sign(), x.is_zero(), x.is_plainly_positive(), x.fraction_bits()),
                    (x.as_rational().cloned(), x.signed_square(), x.length(), balls),
                )
            };
            let expected = facts(&x[1], &y[1]);
            prop_assert_eq!(&facts(&x[0], &y[0]), &expected);
            prop_assert_eq!(&facts(&x[0], &y[1]), &expected);
            let [(short, up), (long, down)] = x.map(|x| x.fraction_estimate().unwrap());
            let short = short * 2f64.powi((up - down) as i32);
            prop_assert!((short - long).abs() <= 2.0 * f64::EPSILON * long.abs());
        }
    }

    #[test]
    fn a_double_is_the_number_that_it_stores() {
        for x in [0.0, -0.0, 0.1, -3.0, 5e-324, 1.5e-308, f64::MIN_POSITIVE, f64::MIN, 1e22] {
            assert_eq!(Real::try_from(x).unwrap().as_rational(), Rational::from_f64(x).as_ref());
        }
    }
}

//! Fractions: as integers over a common denominator, and in long arrays.

use rug::{Complete, Integer, Rational};
use wigner_balls::{Ball, Magnitude};
use wigner_core::Real;

/// The least common multiple of the denominators.
pub fn common_denominator<'a>(fractions: impl IntoIterator<Item = &'a Rational>) -> Integer {
    fractions.into_iter().map(Rational::denom).fold(Integer::from(1), Integer::lcm)
}

/// `fraction * multiple`, for a `multiple` of its denominator.
pub fn cleared(fraction: &Rational, multiple: &Integer) -> Integer {
    multiple.div_exact_ref(fraction.denom()).complete() * fraction.numer()
}

/// A bound on the bits of the `fractions` once they are [`cleared`], for a check of memory before.
pub fn cleared_bits<'a>(
    fractions: impl IntoIterator<Item = &'a Rational>,
    multiple: &Integer,
) -> f64 {
    let bits = |x: &Integer| f64::from(x.significant_bits());
    let sizes = fractions.into_iter().map(|x| bits(x.numer()) - bits(x.denom()) + 1.0);
    bits(multiple) + sizes.fold(0.0, f64::max)
}

/// About the modulus of `x`, if it is a fraction. That of a double is exact. Unlike a ball, this
/// allocates nothing, which counts where an array has a million numbers.
pub fn fraction_size(x: &Real) -> Option<Magnitude> {
    x.fraction_estimate().map(|(significand, exponent)| Magnitude::new(significand, exponent))
}

/// A function that divides a fraction by the midpoint of `divisor`, to a few roundings of a double,
/// and likewise allocates nothing. It gives `None` for any other number.
pub(crate) fn dividing_by(divisor: &Ball) -> impl Fn(&Real) -> Option<f64> + use<> {
    let (divisor, shift) = divisor.midpoint().to_f64_exp();
    let two_to = |exponent: i64| f64::from_bits(((1023 + exponent) as u64) << 52);
    move |x| {
        let (significand, exponent) = x.fraction_estimate()?;
        // In two factors, so that neither overflows unless the product does.
        let exponent = (exponent - i64::from(shift)).clamp(-2000, 2000);
        Some(significand / divisor * two_to(exponent / 2) * two_to(exponent - exponent / 2))
    }
}

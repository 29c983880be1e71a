//! From fractions to integers over a common denominator.

use rug::{Complete, Integer, Rational};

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

//! Reducing fractions whose denominators have few, known prime factors.

use rug::{Complete, Integer};

use crate::Number;

/// Reduces fractions by gcds with a short number in place of the long denominator.
pub(super) struct Reducer {
    /// An odd number that every odd prime of a denominator divides.
    primes: Integer,
}

impl Reducer {
    /// For denominators whose odd primes all divide `multiple`. It is fast if few exceed `bound`.
    pub(super) fn new(multiple: &Integer, bound: usize) -> Self {
        let small = Integer::primorial(bound as u32).complete().gcd(multiple);
        let (mut large, mut shared) = (multiple.clone().abs(), small.clone());
        while shared != 1 {
            large.div_exact_mut(&shared);
            shared = shared.square().gcd(&large);
        }
        let (primes, _) = (small * large).remove_factor(&2.into());
        Self { primes }
    }

    pub(super) fn reduce(&self, mut numerator: Integer, mut denominator: Integer) -> Number {
        let Some(twos) = numerator.find_one(0).min(denominator.find_one(0)) else {
            return 0.into();
        };
        numerator >>= twos;
        denominator >>= twos;
        if denominator.is_negative() {
            (numerator, denominator) = (-numerator, -denominator);
        }
        // Every prime still shared divides the last common factor; squaring speeds up high powers.
        let mut candidates = self.primes.clone();
        loop {
            let shared = candidates.gcd(&numerator).gcd(&denominator);
            if shared == 1 {
                return Number::reduced(numerator, denominator);
            }
            numerator.div_exact_mut(&shared);
            denominator.div_exact_mut(&shared);
            candidates = shared.square();
        }
    }
}

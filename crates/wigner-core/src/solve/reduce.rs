//! Reducing fractions whose denominators have few, known prime factors.

use rug::{Complete, Integer};

use crate::Number;

/// Reduces fractions by gcds with a short number in place of the long denominator.
pub(super) struct Reducer {
    /// The small odd primes of the denominators, in groups whose product fits a word.
    groups: Vec<(u32, Vec<u32>)>,
    /// The product of them all.
    small: Integer,
    /// A number that every other odd prime of a denominator divides.
    large: Integer,
}

impl Reducer {
    /// For denominators whose odd primes all divide `multiple`. It is fast if few exceed `bound`.
    pub(super) fn new(multiple: &Integer, bound: usize) -> Self {
        let (mut large, _) = multiple.clone().abs().remove_factor(&2.into());
        let mut groups: Vec<(u32, Vec<u32>)> = Vec::new();
        let small = Integer::primorial(bound as u32).complete().gcd(&large);
        // In ascending order, a divisor of what is left is a prime.
        for prime in (3..=bound as u32).step_by(2).filter(|&n| small.is_divisible_u(n)) {
            if large.remove_factor_mut(&prime.into()) == 0 {
                continue;
            }
            match groups.last_mut().and_then(|group| Some((group.0.checked_mul(prime)?, group))) {
                Some((product, group)) => {
                    group.0 = product;
                    group.1.push(prime);
                }
                None => groups.push((prime, vec![prime])),
            }
        }
        Self { groups, small, large }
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
        let mut candidates = self.candidates(&numerator);
        loop {
            let shared = candidates.gcd_ref(&numerator).complete().gcd(&denominator);
            numerator.div_exact_mut(&shared);
            denominator.div_exact_mut(&shared);
            // A prime can still be shared only if all that the candidates had of it was used.
            let unused = candidates.div_exact(&shared);
            let mut used_up = shared;
            let mut common = unused.gcd(&used_up);
            while common != 1 {
                used_up.div_exact_mut(&common);
                common = common.square().gcd(&used_up);
            }
            if used_up == 1 {
                return Number::reduced(numerator, denominator);
            }
            candidates = used_up.square();
        }
    }

    /// A number that every odd prime of both `numerator` and a denominator divides. It has enough
    /// of each small prime that one round is nearly always the last.
    fn candidates(&self, numerator: &Integer) -> Integer {
        let residue = (numerator % &self.small).complete();
        let mut candidates = self.large.clone();
        for (product, primes) in &self.groups {
            let residue = residue.mod_u(*product);
            for prime in primes.iter().filter(|&&prime| residue.is_multiple_of(prime)) {
                candidates *= prime.pow((1u32 << 20).ilog(*prime).max(1));
            }
        }
        candidates
    }
}

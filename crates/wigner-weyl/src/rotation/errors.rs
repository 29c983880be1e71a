//! How far errors in the harmonics of one order `r` can move the moments of that order.
//!
//! Count each harmonic `d` at both `v = (r - d) / 2` and `v = (r + d) / 2`. Then, up to a sign,
//! `Z[a][r-a] = Σ K_v M_v / C(r,v)` with `Σ K_v x^v = (1 - x)^a (1 + x)^(r-a)`. These Krawtchouk
//! numbers have `|K_v| <= C(r,v)` and `Σ K_v^2 / C(r,v) = 2^r / C(r,a)`. So errors `e_v` move the
//! moment by at most `Σ e_v`, and by Cauchy's inequality also by at most
//! `sqrt(Σ e_v^2 / C(r,v) * 2^r / C(r,a))`.

use wigner_balls::strip::{DIGIT_BITS, Lane};
use wigner_balls::{Ball, Magnitude};

/// `n!` from below and from above.
pub(super) struct Factorials(Vec<[Magnitude; 2]>);

impl Factorials {
    pub(super) fn new(count: usize) -> Self {
        let mut factorial = Ball::rounded(64, 1);
        let bounds = (0..count).map(|n| {
            factorial = &factorial * &Ball::rounded(64, n.max(1));
            [factorial.lower(), factorial.upper()]
        });
        Self(bounds.collect())
    }

    /// An upper bound on `C(r,v)`.
    fn binomial(&self, r: usize, v: usize) -> Magnitude {
        self.0[r][1].over(self.0[v][0]).over(self.0[r - v][0])
    }

    /// An upper bound on `1 / C(r,v)`.
    fn reciprocal(&self, r: usize, v: usize) -> Magnitude {
        (self.0[v][1] * self.0[r - v][1]).over(self.0[r][0])
    }
}

/// The errors of the harmonics of one order, once they are truncated at a [place](Self::place).
pub(super) struct Errors {
    r: usize,
    place: i64,
    /// `Σ e_v`.
    sum: Magnitude,
    /// `Σ e_v^2 / C(r,v)`.
    squares: Magnitude,
}

impl Errors {
    /// From `(d, radius)` for the harmonics that are not exactly zero, by ascending `d`.
    pub(super) fn new(
        r: usize,
        radii: impl Iterator<Item = (usize, Magnitude)>,
        factorials: &Factorials,
    ) -> Self {
        let radii = radii.filter(|(_, radius)| !radius.is_zero());
        let terms: Vec<_> =
            radii.map(|(d, radius)| (d, radius, factorials.reciprocal(r, (r - d) / 2))).collect();
        let with = |place: i64, truncation: Magnitude| {
            let (mut sum, mut squares) = (Magnitude::ZERO, Magnitude::ZERO);
            for &(d, radius, reciprocal) in &terms {
                let error = radius + truncation;
                let both = error.shifted(i64::from(d > 0));
                sum += both;
                squares += both * error * reciprocal;
            }
            Self { r, place, sum, squares }
        };
        let untruncated = with(0, Magnitude::ZERO);
        let Some(&(_, _, largest)) = terms.last() else { return untruncated };
        // A truncation by this much adds less than an eighth to either bound.
        let allowed =
            untruncated.squares.over(largest).sqrt().exponent() - i64::from((r + 1).ilog2()) - 5;
        let place = (allowed - Lane::TRUNCATION_BITS).div_euclid(DIGIT_BITS);
        with(place, Magnitude::two_to(DIGIT_BITS * place + Lane::TRUNCATION_BITS))
    }

    /// The last place that the harmonics have to keep.
    pub(super) fn place(&self) -> i64 {
        self.place
    }

    /// A bound on the error of `C(r,a) Z[a][r-a]`. It is zero only if all the harmonics are.
    pub(super) fn of_term(&self, a: usize, factorials: &Factorials) -> Magnitude {
        let binomial = factorials.binomial(self.r, a);
        let (first, second) =
            (self.sum * binomial, (self.squares.shifted(self.r as i64) * binomial).sqrt());
        if first < second { first } else { second }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;
    use rug::{Integer, Rational};
    use wigner_core::internal::binomial;

    use super::*;

    /// The coefficient of `x^a` in `(1 - x)^v (1 + x)^(r-v)`, by which `M_v` enters the term `a`.
    fn coefficient(r: usize, v: usize, a: usize) -> Integer {
        let sign = |i: usize| if i.is_multiple_of(2) { 1 } else { -1 };
        (0..=a).map(|i| binomial(v, i) * binomial(r - v, a - i) * sign(i)).sum()
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 60, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn the_worst_signs_stay_within_the_bound(exponents in prop::collection::vec(-70..-40i64, 1..12), above in 0..12usize) {
            let r = 2 * (exponents.len() - 1) + above;
            let radii = (r % 2..).step_by(2).zip(exponents.into_iter().map(Magnitude::two_to));
            let factorials = Factorials::new(r + 1);
            let errors = Errors::new(r, radii.clone(), &factorials);
            let truncation = Magnitude::two_to(DIGIT_BITS * errors.place() + Lane::TRUNCATION_BITS);
            let exact = |x: Magnitude| x.to_float().to_rational().unwrap();
            for a in 0..=r {
                let term = |(d, radius): (usize, Magnitude)| {
                    (exact(radius) + exact(truncation)) * coefficient(r, (r - d) / 2, a).abs() * if d > 0 { 2 } else { 1 }
                };
                let worst: Rational = radii.clone().map(term).sum();
                prop_assert!(worst <= exact(errors.of_term(a, &factorials)));
            }
        }
    }
}

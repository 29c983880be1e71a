//! What the residual of an approximate eigenvector proves.

use std::cmp::Ordering;

use rug::Float;
use rug::float::Round;
use rug::ops::{AddAssignRound, AssignRound};
use wigner_balls::{Ball, ComplexBall, Magnitude};

use crate::sparse::Row;

/// An approximate eigenvalue λ and eigenvector `x` of a Hermitian `A`.
pub(super) struct Eigenpair {
    /// λ, within `|Ax - λx| / |x|` of an eigenvalue and of the Rayleigh quotient.
    pub(super) value: Ball,
    pub(super) vector: Vec<ComplexBall>,
    /// `|Ax - λx|`.
    pub(super) residual: Magnitude,
    /// The Rayleigh quotient `x†Ax / x†x`.
    pub(super) quotient: Ball,
}

impl Eigenpair {
    /// The quotient gets `bits` bits, which may be twice those of the `value` and the `vector`.
    pub(super) fn new(
        rows: &[Row<ComplexBall>],
        value: Float,
        vector: Vec<rug::Complex>,
        bits: u32,
    ) -> Self {
        let exact = |x: Float| Ball::new(x, Magnitude::ZERO);
        let parts = vector.into_iter().map(rug::Complex::into_real_imag);
        let vector: Vec<_> =
            parts.map(|(re, im)| ComplexBall { re: exact(re), im: exact(im) }).collect();
        let (short, value) = (value.prec(), exact(value));

        // `Ax - λx` and `x`, each as the real and the imaginary part of one component after another.
        let (shift, turned): (Ball, Vec<Ball>) =
            (-value.clone(), vector.iter().map(|x| -x.im.clone()).collect());
        let residuals = rows.iter().zip(&vector).flat_map(|(row, x)| {
            let re = row.iter().flat_map(|(j, a)| [(&a.re, &vector[*j].re), (&a.im, &turned[*j])]);
            let im =
                row.iter().flat_map(|(j, a)| [(&a.re, &vector[*j].im), (&a.im, &vector[*j].re)]);
            [dot(re.chain([(&shift, &x.re)]), bits), dot(im.chain([(&shift, &x.im)]), bits)]
        });
        let residuals: Vec<Ball> = residuals.collect();
        let parts = || vector.iter().flat_map(|x| [&x.re, &x.im]);

        let residual = residuals.iter().map(|r| r.upper() * r.upper()).sum::<Magnitude>().sqrt();
        let length = parts().map(Ball::lower).fold(Magnitude::ZERO, Magnitude::max);
        let offset = &dot(parts().zip(&residuals), short) / &dot(parts().zip(parts()), short);
        let quotient = &value.with_bits(bits) + &offset;
        Self { value: value.widened(residual.over(length)), vector, residual, quotient }
    }

    /// The eigenvalue in [`Self::value`], if all others are at least `gap` from that ball.
    ///
    /// Call it μ, the next one up β, and the quotient θ. No eigenvalue lies between μ and β, so
    /// `(A - μ)(A - β)` is not negative, and its mean in `x` is `ρ² + (θ - μ)(θ - β) >= 0`. Here
    /// `ρ = |Ax - θx| / |x|` is at most the radius of the ball. So `θ - μ <= ρ² / gap`, and the next
    /// eigenvalue down bounds `μ - θ` alike (Kato and Temple).
    pub(super) fn eigenvalue(&self, gap: Magnitude) -> Ball {
        let radius = self.value.radius();
        self.quotient.clone().widened(over_gap(radius * radius, gap))
    }
}

/// `size / gap`, where the gap is infinite for the one eigenvalue of a 1 x 1 matrix.
pub(super) fn over_gap(size: Magnitude, gap: Magnitude) -> Magnitude {
    if gap.is_finite() { size.over(gap) } else { Magnitude::ZERO }
}

/// The sum of the products, without the allocations that each operation on balls makes.
///
/// Each operation that rounds errs by at most half a unit in the last place of the largest such
/// result. Balls leave so much of MPFR's exponent range free that none overflows or underflows.
fn dot<'a>(factors: impl Iterator<Item = (&'a Ball, &'a Ball)>, bits: u32) -> Ball {
    let (mut sum, mut product, mut spread) = (Float::new(bits), Float::new(bits), Magnitude::ZERO);
    let (mut roundings, mut top) = (0, i32::MIN);
    let mut note = |direction: Ordering, result: &Float| {
        if direction.is_ne() {
            roundings += 1;
            top = top.max(result.get_exp().unwrap_or(top));
        }
    };
    for (x, y) in factors.filter(|(x, y)| !x.is_zero() && !y.is_zero()) {
        if !x.radius().is_zero() || !y.radius().is_zero() {
            spread += x.radius() * y.upper() + x.upper() * y.radius();
        }
        note(product.assign_round(x.midpoint() * y.midpoint(), Round::Nearest), &product);
        note(sum.add_assign_round(&product, Round::Nearest), &sum);
    }
    Ball::new(sum, spread + Magnitude::new(roundings.into(), i64::from(top) - i64::from(bits) - 1))
}

#[cfg(test)]
mod tests {
    use rug::Rational;

    use super::*;

    #[test]
    fn a_sum_of_products_holds_the_exact_one_and_is_exact_if_nothing_rounds() {
        let fractions =
            |shift: i32| (1..40).map(move |k| Rational::from((k * k % 17 - 8, k + shift)));
        let exact: Rational = fractions(0).zip(fractions(5)).map(|(x, y)| x * y).sum();
        for (bits, entry_bits) in [(2, 500), (30, 500), (500, 30), (64, 64)] {
            let [x, y]: [Vec<Ball>; 2] = [0, 5]
                .map(|shift| fractions(shift).map(|x| Ball::rounded(entry_bits, &x)).collect());
            let sum = dot(x.iter().zip(&y), bits);
            assert!(sum.contains(&exact));
            assert!(sum.radius() < Magnitude::two_to(12 - i64::from(bits.min(entry_bits))));
        }
        let three = Ball::rounded(2, 3);
        assert_eq!(dot([(&three, &three); 2].into_iter(), 8), Ball::rounded(8, 18));
    }

    /// The matrix [0, -i; i, 0] has the eigenvalues -1 and 1, and the eigenvector (1, i) for 1.
    #[test]
    fn the_bound_of_a_poor_vector_holds_and_is_of_second_order() {
        let imaginary = |x: i32| ComplexBall { re: Ball::zero(), im: Ball::rounded(2, x) };
        let rows = [vec![(1, imaginary(-1))], vec![(0, imaginary(1))]];
        for error in [0.1, 1e-3, 1e-10] {
            let vector = [(1.0, 0.0), (error, 1.0 + error)].map(|x| rug::Complex::with_val(64, x));
            let pair = Eigenpair::new(&rows, Float::with_val(64, 1.0 - error), vector.into(), 128);
            let gap = (&pair.value - &Ball::rounded(2, -1)).lower();
            let (eigenvalue, one) = (pair.eigenvalue(gap), Rational::from(1));
            assert!(pair.value.contains(&one) && eigenvalue.contains(&one));
            assert!(!pair.quotient.contains(&one));
            assert!(eigenvalue.radius().to_f64() < 10.0 * error * error);
        }
    }
}

//! What the residual of an approximate eigenvector proves.

use rug::Float;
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
            [dot(re.chain([(&shift, &x.re)]), short), dot(im.chain([(&shift, &x.im)]), short)]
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

/// The sum of the products, with one rounding. No product of two balls' midpoints overflows.
fn dot<'a>(factors: impl Iterator<Item = (&'a Ball, &'a Ball)>, bits: u32) -> Ball {
    let mut spread = Magnitude::ZERO;
    let midpoints = factors.filter(|(x, y)| !x.is_zero() && !y.is_zero()).map(|(x, y)| {
        if !x.radius().is_zero() || !y.radius().is_zero() {
            spread += x.radius() * y.upper() + x.upper() * y.radius();
        }
        (x.midpoint(), y.midpoint())
    });
    Ball::rounded(bits, Float::dot(midpoints)).widened(spread)
}

#[cfg(test)]
mod tests {
    use rug::Rational;

    use super::*;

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

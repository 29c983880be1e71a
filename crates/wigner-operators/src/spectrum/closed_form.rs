//! Finding and proving eigenvalues whose squares are fractions.
//!
//! Let `A` be a Hermitian matrix of Gaussian integers, with eigenvalues `μ_k`. The characteristic
//! polynomial of `A^2`, `Π (t - μ_k^2)`, is monic and has integer coefficients. So a `μ_k^2` that is
//! a fraction is an integer, and the only candidate is the nearest one, `y_k`.
//!
//! If every `|μ_k^2 - y_k| <= ε <= 1`, then each coefficient differs from that of `Π (t - y_k)` by at
//! most `Π (1 + y_k + ε) - Π (1 + y_k) <= size ε Π (2 + y_k)`. Once that is below one the polynomials
//! are equal, which proves that each `μ_k^2` is an integer.

use rug::Rational;
use wigner_balls::{Ball, Magnitude};
use wigner_core::{CoreError, Grid, Options, Precision, Real};

use crate::fractions::common_denominator;
use crate::sparse::Sparse;

/// The eigenvalues of `operator`, which the `grid` encloses, in closed form: if an exact result is
/// asked for, its entries are Gaussian rationals, and no eigenvalue has an irrational square.
pub(crate) fn closed_form(
    operator: &Sparse,
    grid: &Grid,
    options: &Options,
) -> Result<Option<Grid>, CoreError> {
    let is_asked_for = options.precision() == Precision::Exact;
    let Some(parts) = is_asked_for.then(|| operator.fractions()).flatten() else { return Ok(None) };
    let denominator = &common_denominator(parts);
    let size = grid.size();
    // Most spectra are irrational, and show it long before the precision that a proof takes.
    for bits in (6..28).map(|power| 1u32 << power) {
        options.check_memory(32.0 * size as f64 * Ball::bytes(bits.into()))?;
        let unit = Ball::rounded(bits, denominator);
        let values: Vec<Ball> = grid.enclose(bits, options)?.iter().map(|x| x * &unit).collect();
        let (mut error, mut growth) = (Magnitude::ZERO, Magnitude::new(size as f64, 0));
        let mut signed_squares = Vec::with_capacity(size);
        for value in &values {
            let square = value * value;
            let nearest = square.midpoint().to_integer().unwrap_or_default();
            let miss = &square - &Ball::rounded(nearest.significant_bits().max(2), &nearest);
            if miss.sign().is_some_and(|sign| sign.is_ne()) && miss.upper() < Magnitude::two_to(0) {
                return Ok(None);
            }
            error = error.max(miss.upper());
            growth = growth * (square.upper() + Magnitude::new(3.0, 0));
            signed_squares.push(if value.midpoint().is_sign_negative() {
                -nearest
            } else {
                nearest
            });
        }
        if error * growth < Magnitude::two_to(0) {
            let node = |y| Real::signed_root(Rational::from((y, denominator.clone().square())));
            return Grid::new(signed_squares.into_iter().map(node)).map(Some);
        }
    }
    Err(CoreError::not_exact("the entries are too long for a proof of the eigenvalues"))
}

//! The wavefunctions of the su(2) oscillator in closed form.

use rug::{Integer, Rational};
use wigner_core::internal::binomial;
use wigner_core::{Axis, Complex, Real};

use crate::Spin;

/// The exact wavefunction `<n|x_k>` of the su(2) oscillator at the eigenvalue `x_k = k - j`, or
/// `None` if `n` or `k` is past `2j`, or j past 10⁷.
///
/// In position it is `φ_n = (-1)^n 2^-j sqrt(C(2j,n) C(2j,k)) K_n(k; 1/2, 2j)`, with the Krawtchouk
/// polynomial K, and in momentum `ψ_n = -i^(n+1) φ_n`.
///
/// ```
/// use wigner::{Axis, su2_wavefunction};
///
/// let phi = su2_wavefunction(1.into(), Axis::Position, 1, 2);
/// assert_eq!(phi, Some("1/sqrt(2)".parse()?));
/// # Ok::<(), wigner::Error>(())
/// ```
pub fn su2_wavefunction(j: Spin, axis: Axis, n: usize, k: usize) -> Option<Complex> {
    let top = j.top().ok().map(|top| top as usize).filter(|&top| n.max(k) <= top)?;
    // (-1)^n C(2j, n) K_n(k).
    let terms = (0..=n.min(k)).map(|i| {
        let term = binomial(k, i) * binomial(top - k, n - i);
        if (n - i).is_multiple_of(2) { term } else { -term }
    });
    let sum: Integer = terms.sum();
    let weight = Rational::from((binomial(top, k), binomial(top, n) << top));
    let phi = Real::signed_root(weight * (sum.clone().abs() * sum));
    let turns = if axis == Axis::Momentum { (n + 3) % 4 } else { 0 };
    Some((0..turns).fold(phi.into(), |psi, _| psi * Complex::new(0, 1)))
}

//! The Wigner function of the canonical oscillator.

use std::f64::consts::PI;

/// The recurrence is divided by this whenever it grows past it.
const LARGE: f64 = 1e100;

/// The canonical oscillator's `W_n(p, q) = (-1)^n / π · exp(-p² - q²) L_n(2p² + 2q²)`.
///
/// It is for comparison and pictures, in doubles: the absolute error is about `n · 10⁻¹⁶`, with no
/// proved bound. It takes O(n) steps, and does not overflow at any `n`.
///
/// ```
/// use wigner::canonical_wigner;
///
/// assert_eq!(canonical_wigner(1001, 0.0, 0.0), -std::f64::consts::FRAC_1_PI);
/// ```
pub fn canonical_wigner(n: usize, p: f64, q: f64) -> f64 {
    let x = 2.0 * (p * p + q * q);
    if x > LARGE {
        return 0.0;
    }
    // Upwards, the Laguerre polynomial is the growing solution, so its recurrence is stable.
    let (mut previous, mut current, mut logarithm) = (0.0, 1.0_f64, -x / 2.0);
    for k in (0..n).map(|k| k as f64) {
        (previous, current) = (current, ((x - 2.0 * k - 1.0) * current - k * previous) / (k + 1.0));
        if current.abs() > LARGE {
            (previous, current, logarithm) =
                (previous / LARGE, current / LARGE, logarithm + LARGE.ln());
        }
    }
    current * logarithm.exp() / PI
}

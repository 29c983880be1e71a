//! Named states. Each takes its dimension `N + 1` from the system that it is used with, and is
//! evaluated anew at each working precision. If a parameter is NaN or infinite, using the state
//! is an error.
//!
//! ```
//! use wigner::{Axis, Oscillator, Precision, Real, states};
//!
//! let state = states::coherent("pi/2".parse::<Real>()?, 0);
//! let w = Oscillator::su2(2.into())?.wigner(&state, Precision::Digits(5))?;
//! assert_eq!(w.marginal(Axis::Position)[4].to_string(), "1.0000");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::cmp::Ordering;

use rug::{Integer, Rational};
use wigner_core::internal::binomial;
use wigner_core::{Complex, IntoComplex, IntoReal, Real};
use wigner_weyl::State;

/// The spin coherent state `c_n = sqrt(C(N,n)) cos(θ/2)^(N-n) sin(θ/2)^n e^(inφ)`.
///
/// In the su(2) oscillator it has `<q> = j sin θ cos φ` and `<p> = j sin θ sin φ`, and a time `t`
/// takes φ to `φ - t`.
pub fn coherent(theta: impl IntoReal, phi: impl IntoReal) -> State {
    coherent_levels(theta, phi, 1, Pole::South)
}

/// The coherent state of su(2) along the direction `(θ, φ)`, in the sphere's own angles:
/// `<J> = j (sin θ cos φ, sin θ sin φ, cos θ)`.
///
/// Its amplitudes are `c_n = sqrt(C(N,n)) cos(θ/2)^n sin(θ/2)^(N-n) e^(i(N-n)φ)`, with the phase of
/// QuTiP's `spin_coherent`. Up to a phase it is [`coherent`] at `(π - θ, -φ)`.
pub fn spin_coherent(theta: impl IntoReal, phi: impl IntoReal) -> State {
    coherent_levels(theta, phi, 1, Pole::North)
}

/// The even cat state: the normalised sum of the [`coherent`] states at φ and `φ + π`.
///
/// At `θ = π` and half-odd j that sum vanishes, and using the state is an error.
pub fn cat(theta: impl IntoReal, phi: impl IntoReal) -> State {
    coherent_levels(theta, phi, 2, Pole::South)
}

/// Glauber's coherent state of light, `c_n = α^n / sqrt(n!)`, cut off at the dimension and normalised.
///
/// Far below the cut-off, the truncated oscillator has `<q> = √2 Re α` and `<p> = √2 Im α` in it.
pub fn glauber(alpha: impl IntoComplex) -> State {
    let alpha = alpha.into_complex();
    State::family(move |dimension| {
        let mut powers = vec![Complex::from(1), alpha.clone()?];
        // Each power is made of its two halves, so that no formula is nested deeply.
        for n in 2..dimension {
            powers.push(&powers[n / 2] * &powers[n - n / 2]);
        }
        let mut factorial = Integer::from(1);
        State::ket(powers.iter().take(dimension).enumerate().map(|(n, power)| {
            factorial *= n.max(1);
            power * &Real::signed_root((1, factorial.clone()).into()).into()
        }))
    })
}

/// The thermal state with weights proportional to `exp(-β n)`. β may be zero or negative.
pub fn thermal(beta: impl IntoReal) -> State {
    let beta = beta.into_real();
    State::family(move |dimension| {
        let beta = beta.clone()?;
        // Energies count from the likeliest level, so that no weight overflows.
        let likeliest = if beta.sign() == Some(Ordering::Less) { dimension as i64 - 1 } else { 0 };
        State::mixture(
            (0..dimension).map(|n| (n, (&Real::from(likeliest - n as i64) * &beta).exp())),
        )
    })
}

/// Where θ is zero.
enum Pole {
    /// At `n = N`, where `m = j`.
    North,
    /// At the ground state.
    South,
}

/// The part of a coherent state on every `step`-th level from the `pole`.
fn coherent_levels(theta: impl IntoReal, phi: impl IntoReal, step: usize, pole: Pole) -> State {
    let (theta, phi) = (theta.into_real(), phi.into_real());
    State::family(move |dimension| {
        let (half, phi) = (theta.clone()? * Rational::from((1, 2)).into(), phi.clone()?);
        let (cos, sin, top) = (half.cos(), half.sin(), dimension - 1);
        State::ket((0..dimension).map(|n| {
            let n = if let Pole::North = pole { top - n } else { n };
            if n % step != 0 {
                return Complex::from(0);
            }
            let root = Real::signed_root(binomial(top, n).into());
            let size = root * cos.pow((top - n) as u32) * sin.pow(n as u32);
            Complex::from(size) * Complex::phase(&(&Real::from(n) * &phi))
        }))
    })
}

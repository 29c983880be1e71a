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
use std::ops::Mul;

use rug::{Integer, Rational};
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
        let powers = powers::<Complex>(alpha.clone()?, dimension);
        let mut factorial = Integer::from(1);
        State::ket(powers.iter().enumerate().map(|(n, power)| {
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
        // On the equator the two are equal, and all levels share their factor. Without it, the
        // amplitudes show by their form that the state is symmetric.
        let is_equator = half == Real::pi() * Rational::from((1, 4)).into();
        let parts = if is_equator { [1.into(), 1.into()] } else { [half.cos(), half.sin()] };
        let ([cos, sin], top) = (parts.map(|part| powers::<Real>(part, dimension)), dimension - 1);
        let (mut amplitudes, mut binomial) = (vec![Complex::from(0); dimension], Integer::from(1));
        for (n, amplitude) in amplitudes.iter_mut().enumerate() {
            if n % step == 0 {
                let size = Real::signed_root((&binomial).into()) * (&cos[top - n] * &sin[n]);
                *amplitude = Complex::from(size) * Complex::phase(&(&Real::from(n) * &phi));
            }
            binomial = binomial * (top - n) / (n + 1);
        }
        if let Pole::North = pole {
            amplitudes.reverse();
        }
        State::ket(amplitudes)
    })
}

/// The first `count` powers of `base`, from the zeroth. Each is made of its two halves, so that no
/// formula is nested deeply.
fn powers<T: From<i32>>(base: T, count: usize) -> Vec<T>
where
    for<'a> &'a T: Mul<Output = T>,
{
    let mut powers = vec![T::from(1), base];
    for n in 2..count {
        powers.push(&powers[n / 2] * &powers[n - n / 2]);
    }
    powers.truncate(count);
    powers
}

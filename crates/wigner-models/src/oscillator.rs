//! A model at one spin and parameter.

use std::ops::Deref;

use wigner_core::Real;
use wigner_weyl::System;

use crate::model::Spins;
use crate::{Model, ModelError, Spin, models};

/// A [`Model`] at one spin and parameter. It has all the methods of its [`System`].
///
/// Below, `N = 2j` and `k = 0..N-1`. Which end of a chain is the ground state, and the scale of
/// `c`, are this project's conventions. Making an oscillator is cheap: nothing is computed yet.
/// Every constructor fails as [`Model::oscillator`] does.
#[derive(Clone, Debug)]
pub struct Oscillator {
    model: &'static Model,
    spin: Spin,
    system: System,
}

impl Model {
    /// Its oscillator at a spin and a value of its parameter.
    ///
    /// # Errors
    /// If the model does not have the spin, or that is beyond 10⁷. If the parameter is missing or
    /// superfluous, out of range, or not a fraction of at most 120 digits above and below.
    pub fn oscillator(
        &'static self,
        spin: Spin,
        parameter: Option<Real>,
    ) -> Result<Oscillator, ModelError> {
        if let (Spins::Integer, false) | (Spins::HalfOdd, true) = (self.spins, spin.is_integer()) {
            return Err(ModelError::SpinOfModel { model: self.name, spin, allowed: self.spins() });
        }
        let (top, value) = (i64::from(spin.top()?), self.checked(parameter.as_ref())?);
        let system = System::lazy_chain(spin.dimension(), move || {
            let couplings =
                (0..top).map(|k| Real::signed_root((self.coupling)(k, top, &value) / 4u32));
            let squares = self
                .eigenvalue
                .map(|square| (0..(top + 1) / 2).map(|i| square(i, top, &value)).collect());
            (couplings.collect(), squares)
        });
        Ok(Oscillator { model: self, spin, system })
    }
}

impl Oscillator {
    /// The su(2) oscillator, `q = Jx` and `p = -Jy`: `4 b_k² = (k+1)(N-k)`, with spectrum `-j..j`.
    pub fn su2(j: Spin) -> Result<Self, ModelError> {
        models::su2::MODEL.oscillator(j, None)
    }

    /// The u(2)_α oscillator, for half-odd j and `α > -1`: `4 b_k²` is `(k+2α+2)(N-k+2α+1)` for even
    /// `k` and `(k+1)(N-k)` for odd, with spectrum `±(α+1), ±(α+2), ...`
    pub fn u2_alpha(j: Spin, alpha: Real) -> Result<Self, ModelError> {
        models::u2_alpha::MODEL.oscillator(j, Some(alpha))
    }

    /// The su(2)_α oscillator, for whole j and `α > -1`: `4 b_k²` is `(k+2α+2)(N-k)` for even `k` and
    /// `(k+1)(N-k+2α+1)` for odd, with spectrum `±sqrt(i(i+2α+1))` for `i = 0..j`.
    pub fn su2_alpha(j: Spin, alpha: Real) -> Result<Self, ModelError> {
        models::su2_alpha::MODEL.oscillator(j, Some(alpha))
    }

    /// The sl(2|1) oscillator, for whole j and `0 < p < 1`: `4 b_k²` is `2p(N-k)` for even `k` and
    /// `2(1-p)(k+1)` for odd, with spectrum `±sqrt(i)` for `i = 0..j`.
    pub fn sl21(j: Spin, p: Real) -> Result<Self, ModelError> {
        models::sl21::MODEL.oscillator(j, Some(p))
    }

    /// The su(2) oscillator extended by parity, for whole j and `-1 < c < 1`: `4 b_k²` is
    /// `(k+1+c)(N-k)` for even `k` and `(k+1)(N-k-c)` for odd, with spectrum `-j..j`.
    pub fn su2_p(j: Spin, c: Real) -> Result<Self, ModelError> {
        models::su2_p::MODEL.oscillator(j, Some(c))
    }

    /// The su_q(2) oscillator, for `q > 0`: `4 b_k² = q^(k-j+1/2) [k+1] [N-k]`, with spectrum
    /// `[2s]/2` for `s = -j..j`, where `[r] = (q^(r/2) - q^(-r/2)) / (q^(1/2) - q^(-1/2))`.
    pub fn suq2(j: Spin, q: Real) -> Result<Self, ModelError> {
        models::suq2::MODEL.oscillator(j, Some(q))
    }

    /// The canonical oscillator cut off after `N + 1` Fock states: `4 b_k² = 2(k+1)`, with the zeros
    /// of the Hermite polynomial `H_(N+1)` as its spectrum.
    pub fn truncated(j: Spin) -> Result<Self, ModelError> {
        models::truncated::MODEL.oscillator(j, None)
    }

    /// Its model.
    pub fn model(&self) -> &'static Model {
        self.model
    }

    /// Its spin.
    pub fn spin(&self) -> Spin {
        self.spin
    }
}

impl Deref for Oscillator {
    type Target = System;

    fn deref(&self) -> &System {
        &self.system
    }
}

impl From<Oscillator> for System {
    fn from(oscillator: Oscillator) -> Self {
        oscillator.system
    }
}

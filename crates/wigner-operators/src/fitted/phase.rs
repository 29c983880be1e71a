//! The overall phase of a ket. No density matrix shows it, so the forms of a state leave it out.

use wigner_balls::{Ball, ComplexBall};
use wigner_core::{Complex, Real};

/// `amplitude / |amplitude| · exp(-i angle)`.
pub(super) struct Phase {
    /// The one amplitude of a ket that has become a basis state, and otherwise one.
    pub(super) amplitude: Complex,
    angle: Real,
}

impl Phase {
    pub(super) fn one() -> Self {
        Self { amplitude: 1.into(), angle: 0.into() }
    }

    /// Multiplies it by `exp(-i energy time)`.
    pub(super) fn advance(&mut self, energy: &Real, time: &Real) {
        self.angle = &self.angle + &(energy * time);
    }

    pub(super) fn enclose(&self, bits: u32) -> ComplexBall {
        let amplitude = self.amplitude.enclose(bits);
        let unit = amplitude.scaled(&(&Ball::rounded(bits, 1) / &amplitude.norm().sqrt()));
        unit.times_conj(&Complex::phase(&self.angle).enclose(bits))
    }
}

//! Described states.

use std::sync::Arc;

use wigner_balls::Magnitude;

use super::{Described, Family, Source, StateChange};
use crate::{
    Complex, Error, Input, Matrix, Number, Options, Real, Remark, RemarkKind, State, WeylError,
    states,
};

/// What arithmetic in doubles may leave of a norm's error.
const DOUBLE_NOISE: f64 = 1e-12;

impl Described<State> {
    /// [`State::stationary`].
    pub fn stationary(n: usize) -> Self {
        Self::new(State::stationary(n), format!("n = {n}")).with("n", n)
    }

    /// [`State::cross`].
    pub fn cross(bra: usize, ket: usize) -> Self {
        Self::new(State::cross(bra, ket), format!("n' = {bra}, n = {ket}"))
            .with("cross", format!("{bra},{ket}"))
    }

    /// [`State::mixture`].
    ///
    /// # Errors
    /// As there.
    pub fn mixture(weights: &[(usize, Described<Real>)]) -> Result<Self, Error> {
        let state = State::mixture(weights.iter().map(|(n, weight)| (*n, weight.value.clone())))?;
        let texts: Vec<String> =
            weights.iter().map(|(n, weight)| format!("{n}:{}", weight.label())).collect();
        Ok(Self::new(state, format!("mixture {}", texts.join(",")))
            .with("mixture", texts.join(",")))
    }

    /// [`states::coherent`].
    pub fn coherent(theta: &Described<Real>, phi: &Described<Real>) -> Self {
        let state = Self::on_sphere("coherent", states::coherent, theta, phi);
        Self { family: Some(Family::Coherent), ..state }
    }

    /// [`states::spin_coherent`].
    pub fn spin_coherent(theta: &Described<Real>, phi: &Described<Real>) -> Self {
        Self::on_sphere("spin-coherent", states::spin_coherent, theta, phi)
    }

    /// [`states::glauber`]. An [`Evaluator`](crate::Evaluator) warns if the cut-off takes weight from it.
    pub fn glauber(alpha: &Described<Complex>) -> Self {
        let label = format!("Glauber, α = {}", alpha.label());
        let state = Self::new(states::glauber(alpha.value.clone()), label);
        let family = Some(Family::Glauber(alpha.norm().to_f64()));
        Self { family, ..state }.with("glauber", alpha.label())
    }

    /// What the user should hear of this state in a system of this `model` and `dimension`.
    pub(crate) fn remark_in(&self, model: Option<&str>, dimension: usize) -> Option<Remark> {
        self.family?.remark(model, dimension)
    }

    /// [`states::cat`].
    pub fn cat(theta: &Described<Real>, phi: &Described<Real>) -> Self {
        Self::on_sphere("cat", states::cat, theta, phi)
    }

    /// [`states::thermal`].
    pub fn thermal(beta: &Described<Real>) -> Self {
        let label = format!("thermal, β = {}", beta.label());
        Self::new(states::thermal(beta.value.clone()), label).with("thermal", beta.label())
    }

    /// [`State::ket`], with a [remark](Self::remarks) if it was not normalised.
    ///
    /// # Errors
    /// As there, and if the input is not a vector.
    pub fn ket(amplitudes: &Input) -> Result<Self, Error> {
        drop(amplitudes.vector()?);
        amplitudes.check_room(&Options::default())?;
        let ket =
            Self::of_input("ket", amplitudes.clone(), |values| State::ket(values.iter().cloned()))?;
        Ok(ket.checked(amplitudes.name(), "ket had the squared norm", 0.0))
    }

    /// [`State::density`], which here allows for the rounding of the input, with a
    /// [remark](Self::remarks) if it was not normalised or is not positive. A computed matrix may be
    /// as far from Hermitian and positive as a solver leaves it, by about 1e-5 of its trace. Its
    /// Hermitian part is used, and the asymmetry counts as an error of the input.
    ///
    /// # Errors
    /// As there.
    pub fn density(rho: &Input) -> Result<Self, Error> {
        let state = Self::of_input("rho", rho.hermitian_state()?, State::shared_density)?;
        Ok(state.checked(rho.name(), "density matrix had the trace", rho.solver_negativity()))
    }

    fn on_sphere(
        name: &str,
        state: fn(Real, Real) -> State,
        theta: &Described<Real>,
        phi: &Described<Real>,
    ) -> Self {
        let state = state(theta.value.clone(), phi.value.clone());
        let (theta, phi) = (theta.label(), phi.label());
        Self::new(state, format!("{name}, θ = {theta}, φ = {phi}"))
            .with(name, format!("{theta},{phi}"))
    }

    fn of_input(
        kind: &str,
        input: Input,
        make: fn(Arc<Matrix<Complex>>) -> Result<State, WeylError>,
    ) -> Result<Self, Error> {
        let state = Self::new(make(input.shared_values())?, format!("{kind} {}", input.name()))
            .with(kind, input.name());
        let state =
            if input.is_reversed() { state.with("basis-order", "descending") } else { state };
        let undisturbed = state.value.clone();
        Ok(state.made_from(Source::state(&input), move |disturbance, options| {
            if !matches!(disturbance.state, StateChange::None) {
                input.check_room(options)?;
            }
            Ok(match disturbance.state {
                StateChange::None => undisturbed.clone(),
                StateChange::AddNoise(error) => make(input.with_noise(error).into())?,
                StateChange::AddSolverNoise => make(input.with_solver_noise().into())?,
                StateChange::RemoveNoise => make(input.without_noise().into())?,
            })
        }))
    }

    /// Adds a remark for each way in which the input was further from a state than its error allows.
    /// An eigenvalue may be below zero by the `negativity` in any case.
    fn checked(mut self, name: &str, had: &str, negativity: f64) -> Self {
        let error = self.sources.first().map_or(Magnitude::ZERO, |source| source.error);
        // Enough for a norm, a trace and an eigenvalue alike.
        let tolerance = 3.0 * self.dimension().unwrap_or(1) as f64 * error.to_f64();
        let norm = self.normalisation();
        if (&norm - &Number::from(1)).abs().to_float(53) > tolerance + DOUBLE_NOISE {
            self.remarks.push(Remark::note(
                RemarkKind::Normalised,
                format!("{name}: the {had} {}, and was normalised", norm.brief()),
            ));
        }
        if let Some(value) = self.negative_eigenvalue(tolerance.max(negativity)) {
            let text =
                format!("{name}: the density matrix has a negative eigenvalue, about {value:.1e}");
            self.remarks.push(Remark::warning(RemarkKind::NotPositive, text));
        }
        self
    }
}

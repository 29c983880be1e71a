//! States.

use std::sync::Arc;

use pyo3::prelude::*;
use wigner::internal::Beta;
use wigner::{Described, Description, Error, Input};

use crate::failure::Result;
use crate::input::{Array, Scalar};
use crate::job::quietly;
use crate::operator::Operator;

/// A state with its description. Each constructor is that of the library.
#[pyclass(frozen, module = "finite_wigner._native")]
pub(crate) struct State(pub(crate) Arc<Described<wigner::State>>);

impl State {
    fn new(
        py: Python<'_>,
        make: impl FnOnce() -> std::result::Result<Described<wigner::State>, Error> + Send + 'static,
    ) -> Result<Self> {
        quietly(py, move || Ok(Self(Arc::new(make()?))))
    }

    fn of_array(
        py: Python<'_>,
        array: &Array,
        make: fn(&Input) -> std::result::Result<Described<wigner::State>, Error>,
    ) -> Result<Self> {
        let input = array.0.clone();
        Self::new(py, move || make(&input))
    }
}

#[pymethods]
impl State {
    #[staticmethod]
    fn stationary(n: usize) -> Self {
        Self(Described::stationary(n).into())
    }

    #[staticmethod]
    fn cross(bra: usize, ket: usize) -> Self {
        Self(Described::cross(bra, ket).into())
    }

    #[staticmethod]
    fn mixture(py: Python<'_>, weights: Vec<(usize, Py<Scalar>)>) -> Result<Self> {
        let weights: Vec<_> = weights.iter().map(|(n, x)| (*n, x.get().0.clone())).collect();
        Self::new(py, move || Described::mixture(&weights))
    }

    #[staticmethod]
    fn coherent(theta: &Scalar, phi: &Scalar) -> Self {
        Self(Described::coherent(&theta.0, &phi.0).into())
    }

    #[staticmethod]
    fn spin_coherent(theta: &Scalar, phi: &Scalar) -> Self {
        Self(Described::spin_coherent(&theta.0, &phi.0).into())
    }

    /// `alpha` is an array of one entry, whose name is its label.
    #[staticmethod]
    fn glauber(py: Python<'_>, alpha: &Array) -> Result<Self> {
        Self::of_array(py, alpha, |alpha| {
            Ok(Described::glauber(&Described::new(alpha.values()[(0, 0)].clone(), alpha.name())))
        })
    }

    #[staticmethod]
    fn cat(theta: &Scalar, phi: &Scalar) -> Self {
        Self(Described::cat(&theta.0, &phi.0).into())
    }

    #[staticmethod]
    fn thermal(beta: &Scalar) -> Self {
        Self(Described::thermal(&beta.0).into())
    }

    #[staticmethod]
    fn ket(py: Python<'_>, amplitudes: &Array) -> Result<Self> {
        Self::of_array(py, amplitudes, Described::ket)
    }

    #[staticmethod]
    fn density(py: Python<'_>, rho: &Array) -> Result<Self> {
        Self::of_array(py, rho, Described::density)
    }

    #[staticmethod]
    fn operator(py: Python<'_>, matrix: &Array) -> Result<Self> {
        Self::of_array(py, matrix, Described::operator)
    }

    /// The `operator` of a formula in place of a state.
    #[staticmethod]
    fn formula(py: Python<'_>, operator: &Operator) -> Result<Self> {
        let operator = operator.0.clone();
        Self::new(py, move || Ok(Described::of_operator(&operator)))
    }

    #[staticmethod]
    fn eigenstate(py: Python<'_>, hamiltonian: &Operator, k: usize) -> Result<Self> {
        let hamiltonian = hamiltonian.0.clone();
        Self::new(py, move || Ok(Described::eigenstate(&hamiltonian, k)))
    }

    #[staticmethod]
    fn thermal_under(py: Python<'_>, hamiltonian: &Operator, beta: &Scalar) -> Result<Self> {
        let (hamiltonian, beta) = (hamiltonian.0.clone(), beta.0.clone());
        Self::new(py, move || Ok(Described::thermal_under(&hamiltonian, &beta)))
    }

    /// The thermal state at an infinite β, which may be negative.
    #[staticmethod]
    fn thermal_limit(is_negative: bool, hamiltonian: Option<&Operator>) -> Self {
        let beta = if is_negative { Beta::MinusInfinite } else { Beta::Infinite };
        Self(beta.state(hamiltonian.map(|h| &*h.0)).into())
    }

    // An evolution only notes its step, and uses no thread pool. To start a job would cost far more.
    fn evolved(&self, py: Python<'_>, time: &Scalar) -> Self {
        Self(py.detach(|| self.0.evolved(&time.0)).into())
    }

    fn evolved_under(&self, py: Python<'_>, hamiltonian: &Operator, time: &Scalar) -> Self {
        Self(py.detach(|| self.0.evolved_under(&hamiltonian.0, &time.0)).into())
    }

    fn found_at(&self, time: &Scalar) -> Self {
        Self(self.0.found_at(&time.0).into())
    }

    #[getter]
    fn description(&self) -> Description {
        self.0.description().clone()
    }
}

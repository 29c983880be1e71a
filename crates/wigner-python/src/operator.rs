//! Hamiltonians and other operators.

use std::sync::Arc;

use pyo3::prelude::*;
use wigner::Described;

use crate::failure::Result;
use crate::input::Array;
use crate::job::quietly;

/// An operator with its description. The states that are made from one share its diagonalisation.
#[pyclass(frozen, module = "finite_wigner._native")]
pub(crate) struct Operator(pub(crate) Arc<Described<wigner::Operator>>);

#[pymethods]
impl Operator {
    #[staticmethod]
    fn formula(py: Python<'_>, text: String) -> Result<Self> {
        quietly(py, move || Ok(Self(Arc::new(text.parse()?))))
    }

    #[staticmethod]
    fn hamiltonian(py: Python<'_>, matrix: &Array) -> Result<Self> {
        let matrix = matrix.0.clone();
        quietly(py, move || Ok(Self(Described::hamiltonian(&matrix)?.into())))
    }

    #[staticmethod]
    fn matrix(py: Python<'_>, matrix: &Array) -> Result<Self> {
        let matrix = matrix.0.clone();
        quietly(py, move || Ok(Self(Described::of_matrix((*matrix).clone())?.into())))
    }

    #[getter]
    fn label(&self) -> &str {
        self.0.label()
    }
}

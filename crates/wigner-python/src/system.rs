//! Systems, and all that is computed from one.

use std::num::NonZeroUsize;
use std::sync::Arc;

use numpy::{Complex64, IntoPyArray, PyArray1, PyReadonlyArray1};
use pyo3::prelude::*;
use wigner::internal::require_a_digit;
use wigner::{Axis, Complex, Described, Description, Grid, Input, Method, Model, Options};

use crate::evaluation::Evaluation;
use crate::failure::{Failure, Result};
use crate::input::{Array, Scalar};
use crate::job::{Job, quietly};
use crate::number::Number;
use crate::numbers::Numbers;
use crate::operator::Operator;
use crate::state::State;

/// `"p"` or `"q"`.
struct AxisName(Axis);

impl FromPyObject<'_, '_> for AxisName {
    type Error = PyErr;

    fn extract(name: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        match name.extract::<String>().as_deref() {
            Ok("p") => Ok(Self(Axis::Momentum)),
            Ok("q") => Ok(Self(Axis::Position)),
            _ => Err(Failure::bad_value(format!("an axis is 'p' or 'q', not {}", name.repr()?)))?,
        }
    }
}

/// A system with its description. Each method is that of the library, run as a job.
#[pyclass(frozen, module = "finite_wigner._native")]
pub(crate) struct System(pub(crate) Arc<Described<wigner::System>>);

impl System {
    pub(crate) fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        job: &Job,
        work: impl FnOnce(&Described<wigner::System>, &Options) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let system = self.0.clone();
        job.run(py, move |options| work(&system, options))
    }
}

#[pymethods]
impl System {
    #[staticmethod]
    fn model(py: Python<'_>, name: String, j: String, parameter: Option<&Scalar>) -> Result<Self> {
        let parameter = parameter.map(|x| x.0.clone());
        quietly(py, move || {
            Ok(Self(Described::model(Model::named(&name)?, j.parse()?, parameter.as_ref())?.into()))
        })
    }

    #[staticmethod]
    fn model_of_dimension(
        py: Python<'_>,
        name: String,
        dimension: NonZeroUsize,
        parameter: Option<&Scalar>,
    ) -> Result<Self> {
        let parameter = parameter.map(|x| x.0.clone());
        quietly(py, move || {
            let model = Model::named(&name)?;
            Ok(Self(Described::model_of_dimension(model, dimension, parameter.as_ref())?.into()))
        })
    }

    #[staticmethod]
    fn of_dimension(py: Python<'_>, dimension: NonZeroUsize) -> Result<Self> {
        quietly(py, move || Ok(Self(Described::of_dimension(dimension)?.into())))
    }

    #[staticmethod]
    fn from_couplings(py: Python<'_>, couplings: &Array) -> Result<Self> {
        let couplings = couplings.0.clone();
        quietly(py, move || Ok(Self(Described::from_couplings(&couplings)?.into())))
    }

    #[staticmethod]
    fn from_operators(
        py: Python<'_>,
        position: &Array,
        momentum: &Array,
        job: &Job,
    ) -> Result<Self> {
        let (q, p) = (position.0.clone(), momentum.0.clone());
        job.run(py, move |options| Ok(Self(Described::from_operators(&q, &p, options)?.into())))
    }

    fn with_method(&self, name: &str) -> Result<Self> {
        let methods = [Method::Auto, Method::Weyl, Method::Rotation];
        let method =
            methods.into_iter().find(|method| method.to_string() == name).ok_or_else(|| {
                Failure::bad_value(format!(
                    "a method is 'auto', 'weyl' or 'rotation', not '{name}'"
                ))
            })?;
        Ok(Self(self.0.with_method(method)?.into()))
    }

    #[getter]
    fn description(&self) -> Description {
        self.0.description().clone()
    }

    #[getter]
    fn dimension(&self) -> usize {
        self.0.dimension()
    }

    /// The real part, and the imaginary one if there is one.
    fn expectation(
        &self,
        py: Python<'_>,
        state: &State,
        operator: &Operator,
        job: &Job,
    ) -> Result<Vec<Number>> {
        let (state, operator) = (state.0.clone(), operator.0.clone());
        self.run(py, job, move |system, options| {
            let found = system.expectation(&state, &operator, options)?;
            let parts: Vec<_> = [found.value()].into_iter().chain(found.imag()).cloned().collect();
            require_a_digit("the expectation value", &parts, system.dimension(), options)?;
            Ok(parts.into_iter().map(Number).collect())
        })
    }

    fn ket<'py>(
        &self,
        py: Python<'py>,
        state: &State,
        job: &Job,
    ) -> Result<Bound<'py, PyArray1<Complex64>>> {
        let state = state.0.clone();
        let ket = self.run(py, job, move |system, options| Ok(system.ket(&state, options)?))?;
        Ok(ket.into_pyarray(py))
    }

    /// The entries, row by row.
    fn density_matrix<'py>(
        &self,
        py: Python<'py>,
        state: &State,
        job: &Job,
    ) -> Result<Bound<'py, PyArray1<Complex64>>> {
        let state = state.0.clone();
        let rho = self.run(py, job, move |system, options| {
            Ok(system.density_matrix(&state, options)?.to_vec())
        })?;
        Ok(rho.into_pyarray(py))
    }

    fn energies(&self, py: Python<'_>, hamiltonian: &Operator, job: &Job) -> Result<Numbers> {
        let hamiltonian = hamiltonian.0.clone();
        self.run(py, job, move |system, options| {
            Numbers::row(system.energies(&hamiltonian, options)?)
        })
    }

    fn operator(&self, py: Python<'_>, a: usize, b: usize, job: &Job) -> Result<Evaluation> {
        self.run(py, job, move |system, options| {
            Ok(Evaluation(wigner::Evaluation::operator(system, [a, b], options)?))
        })
    }

    fn wavefunctions(&self, py: Python<'_>, axis: AxisName, job: &Job) -> Result<Evaluation> {
        self.run(py, job, move |system, options| {
            Ok(Evaluation(wigner::Evaluation::wavefunctions(system, axis.0, options)?))
        })
    }

    fn spectrum(&self, py: Python<'_>, axis: AxisName, job: &Job) -> Result<Numbers> {
        self.run(py, job, move |system, options| Numbers::row(system.spectrum(axis.0, options)?))
    }

    fn probabilities(
        &self,
        py: Python<'_>,
        state: &State,
        axis: AxisName,
        job: &Job,
    ) -> Result<Numbers> {
        let state = state.0.clone();
        self.run(py, job, move |system, options| {
            let found = system.probabilities(&state, axis.0, options)?;
            require_a_digit("the probabilities", &found, system.dimension(), options)?;
            Numbers::row(found)
        })
    }
}

/// The Wigner function with the moments `z` on the nodes `p` and `q`.
#[pyfunction]
pub(crate) fn solve(
    py: Python<'_>,
    z: &Array,
    p: &Array,
    q: &Array,
    job: &Job,
) -> Result<Evaluation> {
    let [z, p, q] = [z, p, q].map(|array| array.0.clone());
    job.run(py, move |options| {
        Ok(Evaluation(wigner::Evaluation::solve(&grid(&p)?, &grid(&q)?, z.values(), options)?))
    })
}

fn grid(nodes: &Input) -> Result<Grid> {
    if nodes.values().iter().any(|node| !node.im().is_zero()) {
        return Err(Failure::bad_value(format!("{}: a node is not real", nodes.name())));
    }
    Ok(Grid::new(nodes.values().iter().map(Complex::re).cloned())?)
}

/// The name of each model, and the name and range of its parameter if it has one.
#[pyfunction]
pub(crate) fn models() -> Vec<(&'static str, Option<(&'static str, String)>)> {
    let row = |model: &Model| (model.name(), model.parameter().zip(model.parameter_range()));
    Model::all().iter().map(row).collect()
}

/// The canonical oscillator's `W_n` at each pair of `p` and `q`.
#[pyfunction]
pub(crate) fn canonical_wigner<'py>(
    py: Python<'py>,
    n: usize,
    p: PyReadonlyArray1<'py, f64>,
    q: PyReadonlyArray1<'py, f64>,
) -> Result<Bound<'py, PyArray1<f64>>> {
    let points: Vec<_> = p.as_array().into_iter().copied().zip(q.as_array().to_vec()).collect();
    let mut values = Vec::with_capacity(points.len());
    // A point takes n steps, so a chunk takes milliseconds.
    for chunk in points.chunks(1 + 1_000_000 / n.max(1)) {
        py.check_signals()?;
        py.detach(|| values.extend(chunk.iter().map(|&(p, q)| wigner::canonical_wigner(n, p, q))));
    }
    Ok(values.into_pyarray(py))
}

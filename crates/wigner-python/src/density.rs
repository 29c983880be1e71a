//! The continuous distribution.

use std::sync::Arc;

use numpy::{IntoPyArray, PyArray1, PyArray2, PyReadonlyArray2};
use pyo3::prelude::*;
use wigner::{Axis, Continuous, Matrix, Sampling};

use crate::failure::Result;
use crate::function::AxisName;
use crate::job::{Job, quietly};
use crate::numbers::array;
use crate::state::State;
use crate::system::System;

/// The work on a grid that all states of a system share.
#[pyclass(frozen, module = "finite_wigner._native")]
pub(crate) struct Sampler(Arc<wigner::Sampler>);

#[pymethods]
impl Sampler {
    #[new]
    fn new(
        py: Python<'_>,
        system: &System,
        widths: Option<(f64, f64)>,
        window: Option<f64>,
        points: Option<usize>,
        job: &Job,
    ) -> Result<Self> {
        let sampling = widths.into_iter().fold(Sampling::default(), |x, (p, q)| x.widths(p, q));
        let sampling = window.into_iter().fold(sampling, Sampling::window);
        let sampling = points.into_iter().fold(sampling, Sampling::points);
        system.run(py, job, move |system, options| {
            Ok(Self(wigner::Sampler::new(system, &sampling, options)?.into()))
        })
    }

    #[getter]
    fn note(&self) -> Option<String> {
        self.0.note()
    }

    fn sample(&self, py: Python<'_>, state: &State, job: &Job) -> Result<Density> {
        let (sampler, state) = (self.0.clone(), state.0.clone());
        job.run(py, move |options| Ok(Density::of(sampler.sample(&state, options)?)))
    }
}

/// The real or the imaginary part of a continuous distribution.
#[pyclass(frozen, from_py_object, module = "finite_wigner._native")]
#[derive(Clone)]
pub(crate) struct Density {
    whole: Arc<Continuous>,
    is_imaginary: bool,
}

impl Density {
    pub(crate) fn of(distribution: Continuous) -> Self {
        Self { whole: Arc::new(distribution), is_imaginary: false }
    }

    /// The real part comes with the imaginary one, as it does in the library.
    pub(crate) fn get(&self) -> &Continuous {
        self.whole.imag().filter(|_| self.is_imaginary).unwrap_or(&self.whole)
    }

    fn with<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&Continuous) -> T + Send + 'static,
    ) -> Result<T> {
        let density = self.clone();
        quietly(py, move || Ok(work(density.get())))
    }
}

#[pymethods]
impl Density {
    #[new]
    fn new(
        py: Python<'_>,
        nodes: (Vec<f64>, Vec<f64>),
        real: PyReadonlyArray2<'_, f64>,
        imag: Option<PyReadonlyArray2<'_, f64>>,
        widths: [f64; 2],
        error_bound: f64,
    ) -> Result<Self> {
        let rows = |part: PyReadonlyArray2<'_, f64>| -> Vec<Vec<f64>> {
            part.as_array().rows().into_iter().map(|row| row.to_vec()).collect()
        };
        let ((p, q), real, imag) = (nodes, rows(real), imag.map(rows));
        quietly(py, move || {
            let (real, imag) = (Matrix::from_rows(real)?, imag.map(Matrix::from_rows).transpose()?);
            Ok(Self::of(Continuous::from_parts(p, q, real, imag, widths, error_bound)?))
        })
    }

    fn imag(&self) -> Option<Self> {
        self.get().imag().map(|_| Self { whole: self.whole.clone(), is_imaginary: true })
    }

    fn values<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyArray2<f64>>> {
        Ok(self.with(py, |c| array(c.values()))?.into_pyarray(py))
    }

    fn nodes<'py>(&self, py: Python<'py>, axis: AxisName) -> Bound<'py, PyArray1<f64>> {
        let c = self.get();
        PyArray1::from_slice(py, if axis.0 == Axis::Momentum { c.p() } else { c.q() })
    }

    fn marginal<'py>(&self, py: Python<'py>, axis: AxisName) -> Result<Bound<'py, PyArray1<f64>>> {
        Ok(self.with(py, move |c| c.marginal(axis.0))?.into_pyarray(py))
    }

    fn integral(&self, py: Python<'_>) -> Result<f64> {
        self.with(py, Continuous::integral)
    }

    fn negativity(&self, py: Python<'_>) -> Result<f64> {
        self.with(py, Continuous::negativity)
    }

    fn mean(&self, py: Python<'_>, axis: AxisName) -> Result<f64> {
        self.with(py, move |c| c.mean(axis.0))
    }

    fn argmin(&self, py: Python<'_>) -> Result<(usize, usize)> {
        self.with(py, Continuous::argmin)
    }

    fn argmax(&self, py: Python<'_>) -> Result<(usize, usize)> {
        self.with(py, Continuous::argmax)
    }

    #[getter]
    fn widths(&self) -> (f64, f64) {
        self.get().widths().into()
    }

    #[getter]
    fn error_bound(&self) -> f64 {
        self.get().error_bound()
    }
}

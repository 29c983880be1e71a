//! The functions, and the evaluator that computes any of them.

use std::sync::Arc;

use pyo3::prelude::*;
use wigner::{Angles, Described, Real, Sampling};

use crate::evaluation::Evaluation;
use crate::failure::Result;
use crate::input::Scalar;
use crate::job::Job;
use crate::state::State;
use crate::system::System;

/// What to compute. Each constructor is that of the library.
#[pyclass(frozen, module = "finite_wigner._native")]
pub(crate) struct Function(wigner::Function);

#[pymethods]
impl Function {
    #[staticmethod]
    fn wigner() -> Self {
        Self(wigner::Function::wigner())
    }

    #[staticmethod]
    fn wigner_at(p: &Scalar, q: &Scalar) -> Self {
        Self(wigner::Function::wigner_at(Real::clone(&p.0), Real::clone(&q.0)))
    }

    #[staticmethod]
    fn moments() -> Self {
        Self(wigner::Function::moments())
    }

    #[staticmethod]
    fn quick(window: Option<[f64; 2]>) -> Self {
        Self(wigner::Function::quick(window))
    }

    #[staticmethod]
    fn quick_at(p: &Scalar, q: &Scalar) -> Self {
        Self(wigner::Function::quick_at(Real::clone(&p.0), Real::clone(&q.0)))
    }

    #[staticmethod]
    fn continuous(
        widths: Option<[f64; 2]>,
        window: Option<[f64; 2]>,
        points: Option<usize>,
    ) -> Self {
        let sampling =
            widths.into_iter().fold(sampling(window, points), |x, [p, q]| x.widths(p, q));
        Self(wigner::Function::continuous(sampling))
    }

    #[staticmethod]
    fn canonical(window: Option<[f64; 2]>, points: Option<usize>) -> Self {
        Self(wigner::Function::canonical(sampling(window, points)))
    }

    /// Wigner's function on the sphere, or Husimi's, on `listed` angles or else on a regular grid.
    #[staticmethod]
    fn sphere(is_husimi: bool, points: Option<usize>, listed: Option<[Vec<f64>; 2]>) -> Self {
        let listed = listed.map(|[theta, phi]| Angles::listed(theta, phi));
        let angles = listed.or(points.map(Angles::regular)).unwrap_or_default();
        Self(if is_husimi {
            wigner::Function::husimi(angles)
        } else {
            wigner::Function::sphere(angles)
        })
    }

    #[staticmethod]
    fn wootters(qudits: Vec<usize>) -> Self {
        Self(wigner::Function::wootters(&qudits))
    }

    #[getter]
    fn needs_all_states(&self) -> bool {
        self.0.needs_all_states()
    }
}

fn sampling(window: Option<[f64; 2]>, points: Option<usize>) -> Sampling {
    let sampling = window.into_iter().fold(Sampling::default(), |x, [p, q]| x.windows(p, q));
    points.into_iter().fold(sampling, Sampling::points)
}

/// A function, with the work that all states of a system share.
#[pyclass(frozen, module = "finite_wigner._native")]
pub(crate) struct Evaluator(Arc<wigner::Evaluator>);

#[pymethods]
impl Evaluator {
    #[new]
    fn new(py: Python<'_>, system: &System, function: &Function, job: &Job) -> Result<Self> {
        let function = function.0.clone();
        system.run(py, job, move |system, options| {
            Ok(Self(wigner::Evaluator::new(system, &function, options)?.into()))
        })
    }

    /// The result for each of the `states`.
    fn series(&self, py: Python<'_>, states: Vec<Py<State>>, job: &Job) -> Result<Vec<Evaluation>> {
        let states: Vec<_> = states.iter().map(|state| state.get().0.clone()).collect();
        let evaluator = self.0.clone();
        job.run(py, move |options| {
            let results = evaluator.series(states.iter().map(|x| Described::clone(x)), options);
            results.map(|result| Ok(Evaluation(result?))).collect()
        })
    }
}

//! A discrete Wigner function.

use std::sync::Arc;

use pyo3::prelude::*;
use wigner::{Axis, Complex, Grid, Input, Precision, Wigner};

use crate::failure::{Failure, Result};
use crate::input::Array;
use crate::job::{Job, quietly};
use crate::number::Number;
use crate::numbers::Numbers;

/// `"p"` or `"q"`.
pub(crate) struct AxisName(pub(crate) Axis);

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

/// The real or the imaginary part of a Wigner function.
#[pyclass(frozen, from_py_object, module = "finite_wigner._native")]
#[derive(Clone)]
pub(crate) struct Function {
    whole: Arc<Wigner>,
    is_imaginary: bool,
}

impl Function {
    pub(crate) fn new(w: Wigner) -> Self {
        Self { whole: Arc::new(w), is_imaginary: false }
    }

    /// The real part comes with the imaginary one, as it does in the library.
    pub(crate) fn get(&self) -> &Wigner {
        self.whole.imag().filter(|_| self.is_imaginary).unwrap_or(&self.whole)
    }

    fn with<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&Wigner) -> T + Send + 'static,
    ) -> Result<T> {
        let function = self.clone();
        quietly(py, move || Ok(work(function.get())))
    }
}

#[pymethods]
impl Function {
    fn imag(&self) -> Option<Self> {
        self.get().imag().map(|_| Self { whole: self.whole.clone(), is_imaginary: true })
    }

    fn entries(&self) -> Numbers {
        Numbers::within(self.clone(), |function| function.get().entries())
    }

    fn nodes(&self, axis: AxisName) -> Result<Numbers> {
        let w = self.get();
        Numbers::row(if axis.0 == Axis::Momentum { w.p() } else { w.q() }.to_vec())
    }

    fn marginal(&self, axis: AxisName) -> Result<Numbers> {
        Numbers::row(self.get().marginal(axis.0).to_vec())
    }

    fn sum(&self) -> Result<Numbers> {
        Numbers::row(vec![self.get().sum().clone()])
    }

    fn negativity(&self, py: Python<'_>) -> Result<Number> {
        self.with(py, Wigner::negativity).map(Number)
    }

    fn mean(&self, py: Python<'_>, axis: AxisName) -> Result<Number> {
        self.with(py, move |w| Number(w.mean(axis.0)))
    }

    /// The sum of one `row` of entries, each times its weight.
    fn weighted_sum(&self, py: Python<'_>, row: usize, weights: Vec<Number>) -> PyResult<Number> {
        let entries = self.get().entries();
        if row >= entries.rows() || weights.len() != entries.columns() {
            return Err(Failure::bad_value("the weights do not fit the grid").into());
        }
        let terms = || entries.row(row).zip(&weights).map(|(entry, weight)| entry * &weight.0);
        Ok(Number(py.detach(|| terms().sum())))
    }

    fn argmin(&self, py: Python<'_>) -> Result<(usize, usize)> {
        self.with(py, Wigner::argmin)
    }

    fn argmax(&self, py: Python<'_>) -> Result<(usize, usize)> {
        self.with(py, Wigner::argmax)
    }

    fn oscillates(&self, py: Python<'_>) -> Result<bool> {
        self.with(py, Wigner::oscillates)
    }

    fn proved_digits(&self, py: Python<'_>) -> Result<Option<u32>> {
        self.with(py, Wigner::proved_digits)
    }

    /// The level and the count that [`Job`] takes.
    #[getter]
    fn precision(&self) -> (&'static str, u32) {
        match self.get().precision() {
            Precision::Digits(digits) => ("digits", digits),
            Precision::Bits(bits) => ("bits", bits),
            Precision::Exact => ("exact", 0),
            _ => ("double", 0),
        }
    }

    #[getter]
    fn working_bits(&self) -> Option<u32> {
        self.get().working_bits()
    }

    #[getter]
    fn smoothing(&self) -> u32 {
        self.get().smoothing()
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
) -> Result<Function> {
    let [z, p, q] = [z, p, q].map(|array| array.0.clone());
    job.run(py, move |options| {
        Ok(Function::new(wigner::solve(&grid(&p)?, &grid(&q)?, z.values(), options)?))
    })
}

fn grid(nodes: &Input) -> Result<Grid> {
    if nodes.values().iter().any(|node| !node.im().is_zero()) {
        return Err(Failure::bad_value(format!("{}: a node is not real", nodes.name())));
    }
    Ok(Grid::new(nodes.values().iter().map(Complex::re).cloned())?)
}

//! A real matrix of results on its way out: as doubles, as Python's exact types, or as text.

use std::sync::Arc;

use numpy::ndarray::Array2;
use numpy::{IntoPyArray, PyArray2};
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use wigner::internal::{Entries, List};
use wigner::rug::float::Round;
use wigner::{Evaluation, Matrix};

use crate::failure::{Failure, Result};
use crate::job::{check_memory, quietly};
use crate::number::Number;
use crate::value::{distance, value};

/// A real matrix of numbers with error bounds. A list is one row.
#[pyclass(frozen, module = "finite_wigner._native")]
#[derive(Clone)]
pub(crate) struct Numbers(Arc<Holder>);

enum Holder {
    Matrix(Matrix<wigner::Number>),
    /// A real result with proved entries, which are too many to copy.
    Result(Evaluation),
}

impl Numbers {
    /// The entries of a real `result`, unless they are doubles.
    pub(crate) fn of_real(result: Evaluation) -> Option<Self> {
        result.error_bound().is_none().then(|| Self(Holder::Result(result).into()))
    }

    pub(crate) fn row(numbers: Vec<wigner::Number>) -> Result<Self> {
        Ok(Self(Holder::Matrix(Matrix::from_rows(vec![numbers])?).into()))
    }

    /// A double becomes the fraction that it stores.
    pub(crate) fn of_list(list: &List<'_>) -> Result<Self> {
        Self::row(match list {
            List::Proved(numbers) => numbers.to_vec(),
            List::Doubles(doubles) => doubles.iter().map(|&x| x.into()).collect(),
        })
    }

    fn matrix(&self) -> &Matrix<wigner::Number> {
        match &*self.0 {
            Holder::Matrix(matrix) => matrix,
            Holder::Result(result) => match result.first().entries() {
                Entries::Proved(matrix) => matrix,
                Entries::Doubles(..) => unreachable!("`of_real` takes no doubles"),
            },
        }
    }

    fn array<'py>(
        &self,
        py: Python<'py>,
        convert: impl FnOnce(&Matrix<wigner::Number>) -> Result<Matrix<f64>> + Send + 'static,
    ) -> Result<Bound<'py, PyArray2<f64>>> {
        let numbers = self.clone();
        let array = quietly(py, move || {
            Entries::Proved(numbers.matrix()).check_room(size_of::<f64>())?;
            array(&convert(numbers.matrix())?)
        });
        Ok(array?.into_pyarray(py))
    }
}

pub(crate) fn array(matrix: &Matrix<f64>) -> Result<Array2<f64>> {
    check_memory((size_of::<f64>() * matrix.rows() * matrix.columns()) as f64)?;
    Ok(Array2::from_shape_fn(matrix.shape(), |place| matrix[place]))
}

/// Fails unless there is memory for a Python object that stands for `number`. The interpreter would
/// raise an error by itself, but the work in between would abort.
fn check_room_for_object(number: &wigner::Number) -> Result<()> {
    check_memory(256.0 + number.text_length() as f64)
}

#[pymethods]
impl Numbers {
    #[getter]
    fn shape(&self) -> (usize, usize) {
        self.matrix().shape()
    }

    fn number(&self, row: usize, column: usize) -> PyResult<Number> {
        let number = self.matrix().get(row, column);
        let number = number.ok_or_else(|| PyIndexError::new_err("there is no such entry"))?;
        check_room_for_object(number)?;
        Ok(Number(number.clone()))
    }

    /// The [values](value) of one row.
    fn values<'py>(
        &self,
        py: Python<'py>,
        row: usize,
        digits: Option<usize>,
    ) -> PyResult<Vec<Bound<'py, PyAny>>> {
        self.number(row, 0)?;
        let values = self.matrix().row(row).map(|number| {
            py.check_signals()?;
            check_room_for_object(number)?;
            value(py, number, digits)
        });
        values.collect()
    }

    fn doubles<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyArray2<f64>>> {
        self.array(py, |matrix| Ok(matrix.to_f64()?))
    }

    /// Bounds on the distances from the [`doubles`](Self::doubles) to the true values.
    fn bounds<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyArray2<f64>>> {
        self.array(py, |matrix| {
            matrix.try_map(|number| {
                Ok(distance(number, &number.to_f64()?.into()).to_f64_round(Round::Up))
            })
        })
    }

    /// The sum of one `row` of entries, each times its weight.
    fn weighted_sum(&self, py: Python<'_>, row: usize, weights: Vec<Number>) -> Result<Number> {
        let entries = self.matrix();
        if row >= entries.rows() || weights.len() != entries.columns() {
            return Err(Failure::bad_value("the weights do not fit the grid"));
        }
        let terms = || entries.row(row).zip(&weights).map(|(entry, weight)| entry * &weight.0);
        Ok(Number(py.detach(|| terms().sum())))
    }

    /// The rows as files have them: each number with a bound on the error of its text.
    fn texts(&self, py: Python<'_>) -> Result<Vec<Vec<(String, String)>>> {
        let numbers = self.clone();
        quietly(py, move || {
            // The texts are held as a matrix, as rows, and by Python.
            check_memory(3.0 * Entries::Proved(numbers.matrix()).text_bytes())?;
            let texts = numbers.matrix().map(wigner::Number::printed);
            Ok((0..texts.rows()).map(|row| texts.row(row).cloned().collect()).collect())
        })
    }
}

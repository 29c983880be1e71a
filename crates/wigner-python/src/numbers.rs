//! A real matrix of results on its way out: as doubles, as Python's exact types, or as text.

use std::f64::consts::LOG10_2;
use std::sync::Arc;

use numpy::ndarray::Array2;
use numpy::{IntoPyArray, PyArray2};
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use wigner::rug::Float;
use wigner::rug::float::Round;
use wigner::{Matrix, Table};

use crate::failure::Result;
use crate::job::quietly;
use crate::number::Number;
use crate::value::{distance, read_exactly, value};

/// The text of a number, and a bound on the error of that text unless it is a fraction.
type Text = (String, Option<String>);

/// Keeps a result alive and points at one of its matrices, which is too large to copy.
type Holder = dyn AsRef<Matrix<wigner::Number>> + Send + Sync;

struct Part<T>(T, fn(&T) -> &Matrix<wigner::Number>);

impl<T> AsRef<Matrix<wigner::Number>> for Part<T> {
    fn as_ref(&self) -> &Matrix<wigner::Number> {
        (self.1)(&self.0)
    }
}

/// A real matrix of numbers with error bounds. A list is one row.
#[pyclass(frozen, module = "finite_wigner._native")]
#[derive(Clone)]
pub(crate) struct Numbers(Arc<Holder>);

impl Numbers {
    /// The `part` of an `owner`.
    pub(crate) fn within<T: Send + Sync + 'static>(
        owner: T,
        part: fn(&T) -> &Matrix<wigner::Number>,
    ) -> Self {
        Self(Arc::new(Part(owner, part)))
    }

    pub(crate) fn row(numbers: Vec<wigner::Number>) -> Result<Self> {
        Ok(Self::within(Matrix::from_rows(vec![numbers])?, |matrix| matrix))
    }

    /// The real part, the imaginary part if there is one, and the digits proved unless all are.
    pub(crate) fn of_table(table: Table) -> (Vec<Self>, Option<u32>) {
        let table = Arc::new(table);
        let mut parts = vec![Self::within(table.clone(), |table| table.entries())];
        if table.imag().is_some() {
            parts
                .push(Self::within(table.clone(), |table| table.imag().unwrap_or(table.entries())));
        }
        (parts, table.proved_digits())
    }

    pub(crate) fn matrix(&self) -> &Matrix<wigner::Number> {
        (*self.0).as_ref()
    }

    fn array<'py>(
        &self,
        py: Python<'py>,
        convert: impl FnOnce(&Matrix<wigner::Number>) -> Result<Matrix<f64>> + Send + 'static,
    ) -> Result<Bound<'py, PyArray2<f64>>> {
        let numbers = self.clone();
        Ok(quietly(py, move || Ok(array(&convert(numbers.matrix())?)))?.into_pyarray(py))
    }
}

pub(crate) fn array(matrix: &Matrix<f64>) -> Array2<f64> {
    Array2::from_shape_fn(matrix.shape(), |place| matrix[place])
}

#[pymethods]
impl Numbers {
    /// The inverse of [`texts`](Self::texts).
    #[new]
    fn new(py: Python<'_>, texts: Vec<Vec<Text>>) -> Result<Self> {
        quietly(py, move || {
            let read = |(text, bound): &Text| wigner::Number::from_printed(text, bound.as_deref());
            Ok(Self::within(Matrix::from_rows(texts)?.try_map(read)?, |matrix| matrix))
        })
    }

    #[getter]
    fn shape(&self) -> (usize, usize) {
        self.matrix().shape()
    }

    fn number(&self, row: usize, column: usize) -> PyResult<Number> {
        let number = self.matrix().get(row, column).cloned();
        number.map(Number).ok_or_else(|| PyIndexError::new_err("there is no such entry"))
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

    /// About the power of ten of the largest entry, unless none can be told from zero.
    fn decade(&self, py: Python<'_>) -> Result<Option<i32>> {
        let numbers = self.clone();
        quietly(py, move || {
            let exponents = numbers.matrix().map(|number| visible(number).get_exp());
            let largest = exponents.iter().flatten().max();
            Ok(largest.map(|&exponent| (f64::from(exponent - 1) * LOG10_2).floor() as i32))
        })
    }

    /// The entries in units of `10^power`, with the digits that a picture needs.
    fn in_units<'py>(&self, py: Python<'py>, power: i32) -> Result<Bound<'py, PyArray2<f64>>> {
        let unit = Float::with_val(64, power).exp10();
        self.array(py, move |matrix| Ok(matrix.map(|number| (visible(number) / &unit).to_f64())))
    }

    /// The rows as text: as files have them, or with so many `digits`, justified or not.
    fn texts(&self, py: Python<'_>, digits: Option<u32>) -> Result<Vec<Vec<Text>>> {
        let numbers = self.clone();
        quietly(py, move || {
            let texts = numbers.matrix().try_map(|number| text(number, digits))?;
            Ok((0..texts.rows()).map(|row| texts.row(row).cloned().collect()).collect())
        })
    }
}

/// Zero if the bound leaves the sign open: a picture would magnify that noise to full scale.
fn visible(number: &wigner::Number) -> Float {
    number.sign().map_or_else(|| Float::new(2), |_| number.to_float(f64::MANTISSA_DIGITS))
}

fn text(number: &wigner::Number, digits: Option<u32>) -> Result<Text> {
    if number.to_rational().is_some() {
        return Ok((number.to_string(), None));
    }
    let Some(digits) = digits else {
        let (text, bound) = number.printed();
        return Ok((text, Some(bound)));
    };
    let text = number.to_float(digits.saturating_mul(4)).to_string_radix(10, Some(digits as usize));
    let bound = distance(number, &read_exactly(&text)?);
    Ok((text, Some(bound.to_string_radix_round(10, Some(9), Round::Up))))
}

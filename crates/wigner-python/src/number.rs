//! One number of a result, with its error bound.

use pyo3::basic::CompareOp;
use pyo3::exceptions::{PyTypeError, PyZeroDivisionError};
use pyo3::prelude::*;
use pyo3::types::PyInt;
use wigner::rug::Rational;

use crate::failure::{Failure, Result};
use crate::integer;
use crate::value::{bound, value};

/// The largest power that an average may take, which bounds the length of a fraction.
const MAX_EXPONENT: u64 = 10_000;

/// A number whose arithmetic keeps a proved error bound. The function of an average gets these.
///
/// Its functions have the names that NumPy looks for in an array of objects.
#[pyclass(frozen, from_py_object, module = "finite_wigner._native")]
#[derive(Clone)]
pub(crate) struct Number(pub(crate) wigner::Number);

#[pymethods]
impl Number {
    /// The exact value of anything that is a number in this sense or has `as_integer_ratio`.
    #[new]
    fn new(value: &Bound<'_, PyAny>) -> PyResult<Self> {
        if let Ok(number) = value.cast::<Self>() {
            return Ok(number.get().clone());
        }
        // NumPy's integers and booleans have no ratio of their own.
        let value = &match value.hasattr("as_integer_ratio")? || !value.hasattr("item")? {
            true => value.clone(),
            false => value.call_method0("item")?,
        };
        let Some(ratio) = value.getattr_opt("as_integer_ratio")? else {
            let kind = value.get_type().name()?;
            return Err(PyTypeError::new_err(format!("a real number is needed, not {kind}")));
        };
        let [above, below]: [Bound<'_, PyInt>; 2] = ratio.call0()?.extract()?;
        let (above, below) = (integer::from_python(&above)?, integer::from_python(&below)?);
        if below.is_zero() {
            return Err(PyZeroDivisionError::new_err("a fraction has the denominator zero"));
        }
        Ok(Self(Rational::from((above, below)).into()))
    }

    /// The nearest double.
    fn double(&self) -> Result<f64> {
        Ok(self.0.to_f64()?)
    }

    fn value<'py>(&self, py: Python<'py>, digits: Option<usize>) -> PyResult<Bound<'py, PyAny>> {
        value(py, &self.0, digits)
    }

    fn bound<'py>(&self, py: Python<'py>, digits: Option<usize>) -> Result<Bound<'py, PyAny>> {
        bound(py, &self.0, digits)
    }

    fn __repr__(&self) -> String {
        self.0.to_string()
    }

    fn __float__(&self) -> PyResult<f64> {
        Err(PyTypeError::new_err(
            "a float would lose the error bound: use NumPy's exp, log, sqrt, cos and sin",
        ))
    }

    fn __richcmp__(&self, other: Operand, comparison: CompareOp) -> Result<bool> {
        let order = (&self.0 - &other.0).sign().ok_or_else(|| {
            Failure::bad_value(format!("{} cannot be told from {}", self.0, other.0))
        })?;
        Ok(comparison.matches(order))
    }

    fn __add__(&self, other: Operand) -> Self {
        Self(&self.0 + &other.0)
    }

    fn __radd__(&self, other: Operand) -> Self {
        self.__add__(other)
    }

    fn __sub__(&self, other: Operand) -> Self {
        Self(&self.0 - &other.0)
    }

    fn __rsub__(&self, other: Operand) -> Self {
        Self(&other.0 - &self.0)
    }

    fn __mul__(&self, other: Operand) -> Self {
        Self(&self.0 * &other.0)
    }

    fn __rmul__(&self, other: Operand) -> Self {
        self.__mul__(other)
    }

    fn __truediv__(&self, other: Operand) -> PyResult<Self> {
        quotient(&self.0, &other.0)
    }

    fn __rtruediv__(&self, other: Operand) -> PyResult<Self> {
        quotient(&other.0, &self.0)
    }

    fn __pow__(&self, exponent: &Bound<'_, PyAny>, modulus: Option<i64>) -> Result<Self> {
        match (exponent.extract::<i64>(), modulus) {
            (Ok(exponent), None) if exponent.unsigned_abs() <= MAX_EXPONENT => {
                let power = self.0.pow(exponent.unsigned_abs() as u32);
                Ok(if exponent < 0 { quotient(&1.into(), &power)? } else { Self(power) })
            }
            _ => Err(Failure::bad_value(format!(
                "an exponent must be a whole number within ±{MAX_EXPONENT}; NumPy's sqrt, exp and \
                 log give other powers"
            ))),
        }
    }

    fn __neg__(&self) -> Self {
        Self(-&self.0)
    }

    fn __abs__(&self) -> Self {
        Self(self.0.abs())
    }

    fn sqrt(&self) -> Self {
        Self(self.0.sqrt())
    }

    fn exp(&self) -> Self {
        Self(self.0.exp())
    }

    fn log(&self) -> Self {
        Self(self.0.ln())
    }

    fn cos(&self) -> Self {
        Self(self.0.cos())
    }

    fn sin(&self) -> Self {
        Self(self.0.sin())
    }
}

/// The other side of an operator. For anything but a number, Python then asks that side.
struct Operand(wigner::Number);

impl FromPyObject<'_, '_> for Operand {
    type Error = PyErr;

    fn extract(value: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        if value.hasattr("__len__")? {
            return Err(PyTypeError::new_err("a real number is needed, not an array"));
        }
        Ok(Self(Number::new(&value)?.0))
    }
}

fn quotient(above: &wigner::Number, below: &wigner::Number) -> PyResult<Number> {
    match below.sign() {
        Some(sign) if sign.is_ne() => Ok(Number(above / below)),
        _ => Err(PyZeroDivisionError::new_err("division by zero")),
    }
}

//! One number of a result, with its error bound.

use pyo3::basic::CompareOp;
use pyo3::exceptions::{PyTypeError, PyZeroDivisionError};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyInt, PyType};
use wigner::rug::float::Round;
use wigner::rug::{Float, Rational};

use crate::failure::{Failure, Result};
use crate::integer;

/// The largest power that an average may take, which bounds the length of a fraction.
const MAX_EXPONENT: u64 = 10_000;
/// The most digits that a format string can ask for.
const MAX_FORMAT_DIGITS: usize = u16::MAX as usize;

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

    /// The `Fraction`, or without `digits` if it is one; else a `Decimal` of the justified digits.
    fn value<'py>(&self, py: Python<'py>, digits: Option<usize>) -> PyResult<Bound<'py, PyAny>> {
        value(py, &self.0, digits)
    }

    /// A bound on the distance from [`value`](Self::value) to the true value.
    fn bound<'py>(&self, py: Python<'py>, digits: Option<usize>) -> Result<Bound<'py, PyAny>> {
        let error = match (self.0.to_rational(), digits) {
            (Some(_), None) => Float::new(2),
            _ => distance(&self.0, &read_exactly(&decimal(&self.0, digits))?),
        };
        Ok(python_decimal(py, error.to_string_radix_round(10, Some(2), Round::Up))?)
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

pub(crate) fn value<'py>(
    py: Python<'py>,
    number: &wigner::Number,
    digits: Option<usize>,
) -> PyResult<Bound<'py, PyAny>> {
    static FRACTION: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    let Some(fraction) = digits.is_none().then(|| number.to_rational()).flatten() else {
        return python_decimal(py, decimal(number, digits));
    };
    let [above, below] = [fraction.numer(), fraction.denom()].map(|x| integer::to_python(py, x));
    FRACTION.import(py, "fractions", "Fraction")?.call1((above?, below?))
}

fn python_decimal(py: Python<'_>, text: String) -> PyResult<Bound<'_, PyAny>> {
    static DECIMAL: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    DECIMAL.import(py, "decimal", "Decimal")?.call1((text,))
}

/// The justified digits, without the bound that the library prints after a doubtful zero.
fn decimal(number: &wigner::Number, digits: Option<usize>) -> String {
    let mut text = match digits {
        Some(digits @ ..=MAX_FORMAT_DIGITS) => format!("{number:.digits$}"),
        _ => number.to_string(),
    };
    if let Some(digits) = digits.filter(|&digits| digits > MAX_FORMAT_DIGITS) {
        let mantissa = text.split('e').next().unwrap_or_default();
        let printed = mantissa.trim_start_matches(['-', '0', '.']).replace('.', "").len();
        if printed > digits || number.to_rational().is_some() {
            text = number.to_float(4 * digits as u32).to_string_radix(10, Some(digits));
        }
    }
    text.truncate(text.find(' ').unwrap_or(text.len()));
    text
}

/// The number that a decimal `text` stands for, whatever its exponent.
pub(crate) fn read_exactly(text: &str) -> Result<wigner::Number> {
    Ok(wigner::Number::from_printed(text, Some("0"))?)
}

/// An upper bound on the distance between the true values of two numbers.
pub(crate) fn distance(x: &wigner::Number, y: &wigner::Number) -> Float {
    let difference = x - y;
    let mut size = difference.to_float(32).abs();
    if !size.is_zero() {
        size.next_up();
    }
    Float::with_val_round(32, &size + &difference.error_bound(), Round::Up).0
}

//! A number of a result as a `Fraction` or a `Decimal`, and how far that is from the truth.

use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::PyType;
use wigner::Number;
use wigner::rug::Float;
use wigner::rug::float::Round;

use crate::failure::Result;
use crate::integer;

/// The most digits that a format string can ask for.
const MAX_FORMAT_DIGITS: usize = u16::MAX as usize;
/// More than a computed number has in a row by chance.
const ZEROS: &str = "000000000000";

/// A `Decimal` of at most so many `digits`. Without them, a fraction is a `Fraction`.
pub(crate) fn value<'py>(
    py: Python<'py>,
    number: &Number,
    digits: Option<usize>,
) -> PyResult<Bound<'py, PyAny>> {
    static FRACTION: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    let Some(fraction) = digits.is_none().then(|| number.to_rational()).flatten() else {
        return python_decimal(py, decimal(number, digits));
    };
    let class = FRACTION.get_or_try_init(py, || {
        let rational = py.import("numbers")?.getattr("Rational")?;
        rational.call_method1("register", (py.get_type::<Reduced>(),))?;
        PyResult::Ok(py.import("fractions")?.getattr("Fraction")?.unbind())
    })?;
    let numerator = integer::to_python(py, fraction.numer())?.unbind();
    let denominator = integer::to_python(py, fraction.denom())?.unbind();
    class.bind(py).call1((Reduced { numerator, denominator },))
}

/// A `Decimal` that bounds the distance from [`value`] to the true value.
pub(crate) fn bound<'py>(
    py: Python<'py>,
    number: &Number,
    digits: Option<usize>,
) -> Result<Bound<'py, PyAny>> {
    let error = match digits.is_none() && number.to_rational().is_some() {
        true => Float::new(2),
        false => distance(number, &read_exactly(&decimal(number, digits))?),
    };
    Ok(python_decimal(py, error.to_string_radix_round(10, Some(2), Round::Up))?)
}

/// A fraction in lowest terms. `Fraction` copies any `numbers.Rational` as it is, whereas from two
/// integers it would repeat the reduction, which in Python takes far longer than all of W.
#[pyclass(frozen, get_all, module = "finite_wigner._native")]
struct Reduced {
    numerator: Py<PyAny>,
    denominator: Py<PyAny>,
}

fn python_decimal(py: Python<'_>, text: String) -> PyResult<Bound<'_, PyAny>> {
    static DECIMAL: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    DECIMAL.import(py, "decimal", "Decimal")?.call1((text,))
}

/// At most so many justified `digits`, without the bound that follows a doubtful zero.
fn decimal(number: &Number, digits: Option<usize>) -> String {
    let mut text = match digits {
        Some(digits @ ..=MAX_FORMAT_DIGITS) => format!("{number:.digits$}"),
        _ => number.to_string(),
    };
    text.truncate(text.find(' ').unwrap_or(text.len()));
    let Some(digits) = digits.filter(|_| text != "0") else { return text };
    let midpoint =
        |count: usize| number.to_float(4 * count as u32 + 32).to_string_radix(10, Some(count));
    let printed = mantissa(&text).trim_start_matches(['-', '0', '.']).replace('.', "").len();
    if printed > digits || text.contains('/') {
        return midpoint(digits);
    }
    // An older pickle of a loaded result has the rounding of its text in its bound, so the library
    // prints one digit fewer. That digit is known by the zeros which follow it in the midpoint.
    let is_stored = || mantissa(&midpoint(printed + 1 + ZEROS.len())).ends_with(ZEROS);
    if printed < digits && is_stored() { midpoint(printed + 1) } else { text }
}

fn mantissa(text: &str) -> &str {
    text.split_once('e').map_or(text, |(mantissa, _)| mantissa)
}

/// The number that a decimal `text` stands for, whatever its exponent.
fn read_exactly(text: &str) -> Result<Number> {
    Ok(Number::from_printed(text, Some("0"))?)
}

/// An upper bound on the distance between the true values of two numbers.
pub(crate) fn distance(x: &Number, y: &Number) -> Float {
    let difference = x - y;
    let mut size = difference.to_float(32).abs();
    if !size.is_zero() {
        size.next_up();
    }
    Float::with_val_round(32, &size + &difference.error_bound(), Round::Up).0
}

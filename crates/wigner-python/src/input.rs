//! Exact numbers and arrays on their way in.

use std::sync::Arc;

use numpy::{Complex64, PyReadonlyArray2};
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyList, PyString};
use wigner::rug::{Integer, Rational};
use wigner::{Complex, Described, Entry, Input, Matrix, Options, Real};
use wigner_files::input::{self, BasisOrder};

use crate::failure::{Failure, Result};
use crate::integer;
use crate::job::{check_memory, quietly};

/// What an entry of an array takes, with the copies that are made of it on the way to a state.
const BYTES_PER_ENTRY: f64 = 1200.0;

/// Refuses an array of so many `entries` that it would not fit in memory as exact numbers.
#[pyfunction]
pub(crate) fn check_size(entries: f64) -> Result<()> {
    check_memory(entries * BYTES_PER_ENTRY)
}

/// The order that the `labels` of a basis show, by the rule for the index of a file.
#[pyfunction]
pub(crate) fn order_of_labels(labels: Vec<String>) -> Result<Option<&'static str>> {
    let labels: Vec<&str> = labels.iter().map(String::as_str).collect();
    Ok(input::order_of_labels(&labels).map_err(Failure::bad_value)?.map(|order| match order {
        BasisOrder::Ascending => "ascending",
        BasisOrder::Descending => "descending",
    }))
}

/// Whether a column of this `name` holds something else than entries, by the rule for a header.
#[pyfunction]
pub(crate) fn names_another_quantity(name: &str) -> bool {
    input::names_another_quantity(name)
}

/// A number as the package passes it: `Item` in `_native.pyi`.
enum Item {
    Formula(String),
    /// The numerator and denominator of each part, and the bits of the floating-point type that
    /// held them, if one did.
    Fractions([[Integer; 2]; 2], Option<u32>),
}

impl Item {
    fn new(item: &Bound<'_, PyAny>) -> PyResult<Self> {
        if let Ok(text) = item.cast::<PyString>() {
            return Ok(Self::Formula(text.to_str()?.into()));
        }
        let (re, im, bits): ([Bound<'_, PyInt>; 2], [Bound<'_, PyInt>; 2], _) = item.extract()?;
        let part = |[above, below]: [Bound<'_, PyInt>; 2]| {
            PyResult::Ok([integer::from_python(&above)?, integer::from_python(&below)?])
        };
        Ok(Self::Fractions([part(re)?, part(im)?], bits))
    }

    fn entry(self) -> Result<Entry> {
        let part = |[above, below]: [Integer; 2]| match below.is_zero() {
            true => Err(Failure::bad_value("a fraction has the denominator zero")),
            false => Ok(Rational::from((above, below))),
        };
        match self {
            Self::Formula(text) => Ok(text.parse()?),
            Self::Fractions([re, im], bits) => {
                let value = Complex::new(part(re)?, part(im)?);
                Ok(match bits {
                    Some(bits) => Entry::binary(value, bits),
                    None => value.into(),
                })
            }
        }
    }
}

/// A real argument, such as an angle, with the text that labels show for it.
#[pyclass(frozen, module = "finite_wigner._native")]
pub(crate) struct Scalar(pub(crate) Described<Real>);

#[pymethods]
impl Scalar {
    #[new]
    fn new(py: Python<'_>, item: &Bound<'_, PyAny>, label: String) -> Result<Self> {
        let item = Item::new(item)?;
        let is_formula = matches!(item, Item::Formula(_));
        let scalar = move || match item.entry()?.value() {
            value if value.im().is_zero() => Ok(Self(Described::new(value.re().clone(), label))),
            _ => Err(Failure::bad_value(format!("{label} is not real"))),
        };
        // Only the parser needs the stack of a job, whose start takes longer than a fraction does.
        if is_formula { quietly(py, scalar) } else { py.detach(scalar) }
    }
}

/// A vector or a matrix of exact numbers.
#[pyclass(frozen, module = "finite_wigner._native")]
pub(crate) struct Array(pub(crate) Arc<Input>);

#[pymethods]
impl Array {
    /// The array of `values`, which were held in a type with a significand of `bits` bits.
    #[staticmethod]
    fn of_doubles(
        py: Python<'_>,
        name: String,
        values: PyReadonlyArray2<'_, Complex64>,
        bits: u32,
    ) -> Result<Self> {
        check_memory(values.as_array().len() as f64 * BYTES_PER_ENTRY)?;
        let values = values.as_array().to_owned();
        quietly(py, move || {
            let rows = values.rows().into_iter().map(|row| row.to_vec());
            let values = Matrix::from_rows(rows.collect())?.try_map(|&x| Complex::try_from(x))?;
            Ok(Self::new(name, values.into_map(|value| Entry::binary(value, bits))))
        })
    }

    /// The array of the `items`, row after row.
    #[staticmethod]
    fn of_items(
        py: Python<'_>,
        name: String,
        items: &Bound<'_, PyList>,
        columns: usize,
    ) -> Result<Self> {
        check_memory(items.len() as f64 * BYTES_PER_ENTRY)?;
        let items = items.iter().map(|item| py.check_signals().and_then(|()| Item::new(&item)));
        let items: Vec<Item> = items.collect::<PyResult<_>>()?;
        quietly(py, move || {
            let (mut rows, mut digits) = (Vec::<Vec<Entry>>::new(), 0.0);
            for item in items {
                let entry = item.entry()?;
                // A short text such as 1e100000 may stand for a long number.
                digits += f64::from(entry.length());
                check_memory(entry.length().into())?;
                match rows.last_mut() {
                    Some(row) if row.len() < columns => row.push(entry),
                    _ => rows.push(vec![entry]),
                }
            }
            check_memory(digits)?;
            Ok(Self::new(name, Matrix::from_rows(rows)?))
        })
    }

    /// The same array with a stated `error`, in the reversed basis, or both.
    fn adjusted(&self, py: Python<'_>, error: Option<f64>, reverse: bool) -> Result<Self> {
        let input = self.0.clone();
        quietly(py, move || {
            input.check_room(&Options::default())?;
            let input = error.into_iter().try_fold(Input::clone(&input), Input::with_error)?;
            Ok(Self(Arc::new(if reverse { input.reversed() } else { input })))
        })
    }
}

impl Array {
    fn new(name: String, entries: Matrix<Entry>) -> Self {
        Self(Arc::new(Input::from_entries(name, entries)))
    }
}

//! A result of any function.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::f64::consts::{LOG2_10, LOG10_2};

use numpy::{IntoPyArray, PyArray2, PyReadonlyArray2};
use pyo3::prelude::*;
use wigner::internal::{Entries, Known, Origin, Part, Parts, Sum, kind_named};
use wigner::{Description, Document, Matrix, Precision, Remark, RemarkKind};

use crate::failure::{Failure, Result};
use crate::job::{Job, check_memory, quietly};
use crate::numbers::{Numbers, array};

type Doubles<'py> = Bound<'py, PyArray2<f64>>;

/// The library's result. A method that gives a list has an item for the real part, and one for any
/// imaginary part. Axis 0 numbers the rows.
#[pyclass(frozen, from_py_object, module = "finite_wigner._native")]
#[derive(Clone)]
pub(crate) struct Evaluation(pub(crate) wigner::Evaluation);

impl Evaluation {
    /// Runs `work` on the result, away from the interpreter and on all cores.
    pub(crate) fn with<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&wigner::Evaluation) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let (result, (rows, columns)) = (self.0.clone(), self.shape());
        Job::for_size(rows * columns).run(py, move |_| work(&result))
    }

    fn arrays<'py>(
        &self,
        py: Python<'py>,
        convert: impl Fn(Entries<'_>) -> Result<numpy::ndarray::Array2<f64>> + Send + 'static,
    ) -> Result<Vec<Doubles<'py>>> {
        let arrays: Vec<_> =
            self.with(py, move |x| x.parts().iter().map(|part| convert(part.entries())).collect())?;
        Ok(arrays.into_iter().map(|array| array.into_pyarray(py)).collect())
    }
}

/// A copy of some JSON for another thread, if there is memory to read it.
pub(crate) fn json_to_read(text: &str) -> Result<String> {
    check_memory(text.len() as f64 + Document::reading_bytes(text))?;
    Ok(text.into())
}

#[pymethods]
impl Evaluation {
    /// A function in doubles, from what its getters of these names gave.
    #[staticmethod]
    fn of_doubles(
        py: Python<'_>,
        function: &str,
        parameters: BTreeMap<String, Vec<f64>>,
        nodes: [Vec<f64>; 2],
        values: Vec<PyReadonlyArray2<'_, f64>>,
        error_bound: f64,
        known: Vec<Known>,
    ) -> Result<Self> {
        let unknown = || Failure::bad_value(format!("this release knows no function {function}"));
        let kind = kind_named(function).ok_or_else(unknown)?;
        check_memory(values.iter().map(|part| 8.0 * part.as_array().len() as f64).sum())?;
        let mut parts = values.iter().map(|part| {
            Matrix::from_rows(part.as_array().rows().into_iter().map(|row| row.to_vec()).collect())
        });
        let re = parts.next().ok_or_else(|| Failure::bad_value("there are no values"))??;
        let known = |index: usize| known.get(index).cloned().unwrap_or_default();
        let im = parts.next().transpose()?.map(|im| (im, known(1)));
        let values = Parts { re: (re, known(0)), im };
        quietly(py, move || {
            Ok(Self(wigner::Evaluation::of_doubles(kind, parameters, nodes, values, error_bound)?))
        })
    }

    /// The sum of some results in doubles, each times a factor.
    #[staticmethod]
    fn combination(py: Python<'_>, terms: Vec<(f64, Self)>) -> Result<Self> {
        let (rows, columns) = terms.first().map_or((0, 0), |(_, term)| term.shape());
        Job::for_size(rows * columns).run(py, move |options| {
            options.check_memory(32.0 * (rows * columns) as f64)?;
            let terms: Vec<_> = terms.iter().map(|(factor, term)| (*factor, &term.0)).collect();
            Ok(Self(wigner::Evaluation::combination(&terms)?))
        })
    }

    /// The inverse of [`to_text`](Self::to_text).
    #[staticmethod]
    fn from_text(py: Python<'_>, text: &str) -> Result<Self> {
        let text = json_to_read(text)?;
        quietly(py, move || Ok(Self(Document::read_copy(&text)?)))
    }

    /// All of it as JSON, with the guard digits that a pickle needs.
    fn to_text(&self, py: Python<'_>) -> Result<String> {
        self.with(py, |result| {
            // The texts of the entries are joined in a string that doubles, and Python copies that.
            let parts = result.parts();
            check_memory(parts.iter().map(|part| 2.0 * part.entries().text_bytes()).sum())?;
            Ok(Document::write_copy(result))
        })
    }

    /// The same values with these descriptions. Each remark is a text, the name of its kind and
    /// whether it is a warning.
    fn described(
        &self,
        system: Description,
        state: Description,
        remarks: Vec<(String, String, bool)>,
    ) -> Self {
        let remarks = remarks.into_iter().map(|(text, kind, is_warning)| {
            let kind = serde_json::from_value(kind.into()).unwrap_or(RemarkKind::Other);
            if is_warning { Remark::warning(kind, text) } else { Remark::note(kind, text) }
        });
        Self(self.0.clone().described(Origin { system, state }, remarks.collect()))
    }

    #[getter]
    fn function(&self) -> &'static str {
        self.0.function()
    }

    #[getter]
    fn symbol(&self) -> &'static str {
        self.0.kind().symbol
    }

    #[getter]
    fn axes(&self) -> (&'static str, &'static str) {
        self.0.kind().axes.into()
    }

    #[getter]
    fn is_density(&self) -> bool {
        self.0.kind().is_density()
    }

    #[getter]
    fn parameters(&self) -> BTreeMap<String, Vec<f64>> {
        self.0.parameters().clone()
    }

    #[getter]
    fn shape(&self) -> (usize, usize) {
        self.0.first().entries().shape()
    }

    #[getter]
    fn is_complex(&self) -> bool {
        self.0.is_complex()
    }

    /// The level and the count that [`Job`] takes.
    #[getter]
    fn precision(&self) -> (&'static str, u32) {
        match self.0.first().precision() {
            Some(Precision::Digits(digits)) => ("digits", digits),
            Some(Precision::Bits(bits)) => ("bits", bits),
            Some(Precision::Exact) => ("exact", 0),
            _ => ("double", 0),
        }
    }

    #[getter]
    fn smoothing(&self) -> u32 {
        self.0.first().smoothing()
    }

    /// The one bound of a function in doubles, and otherwise zero.
    #[getter]
    fn error_bound(&self) -> f64 {
        self.0.error_bound().unwrap_or(0.0)
    }

    #[getter]
    fn system(&self) -> Description {
        self.0.system().clone()
    }

    #[getter]
    fn state(&self) -> Description {
        self.0.state().clone()
    }

    /// The remarks as they are stored, in the form that [`described`](Self::described) takes.
    #[getter]
    fn remarks(&self) -> Vec<(String, String, bool)> {
        let remarks = self.0.remarks().iter();
        remarks.map(|x| (x.to_string(), crate::listener::kind_name(x), x.is_warning())).collect()
    }

    /// The figures that come from the state, and not from the grid.
    #[getter]
    fn known(&self) -> Vec<Known> {
        self.0.parts().iter().map(|part| part.known()).collect()
    }

    fn figure(&self, py: Python<'_>, name: String) -> Result<Option<f64>> {
        self.with(py, move |result| Ok(result.figure(&name)))
    }

    fn negativity_in_words(&self, py: Python<'_>) -> Result<Option<String>> {
        self.with(py, |result| Ok(result.negativity_in_words()))
    }

    fn part(&self, py: Python<'_>, index: usize) -> Result<Self> {
        self.with(py, move |result| {
            if index > 0 {
                result.check_room_for_imag()?;
            }
            Ok(Self(result.part(index)))
        })
    }

    fn proved_digits(&self, py: Python<'_>) -> Result<Option<u32>> {
        self.with(py, |result| Ok(result.proved_digits()))
    }

    fn values<'py>(&self, py: Python<'py>) -> Result<Vec<Doubles<'py>>> {
        self.arrays(py, |entries| array(&*entries.to_f64()?))
    }

    /// The entries with their bounds. The list is empty for a function in doubles.
    fn numbers(&self) -> Vec<Numbers> {
        let indices = 0..self.0.parts().iter().count();
        indices.filter_map(|index| Numbers::of_real(self.0.part(index))).collect()
    }

    fn nodes(&self, axis: usize) -> Result<Numbers> {
        Numbers::of_list(&self.0.first().nodes()[axis.min(1)])
    }

    /// The `"marginal"` or the `"mean"` along an `axis`, or else the `"negativity"` or the total.
    #[pyo3(signature = (name, axis = 0))]
    fn sum(&self, py: Python<'_>, name: &str, axis: usize) -> Result<Vec<Numbers>> {
        let sum = match name {
            "marginal" => Sum::Marginal(axis.min(1)),
            "mean" => Sum::Mean(axis.min(1)),
            "negativity" => Sum::Negativity,
            _ => Sum::Total,
        };
        self.with(py, move |result| {
            let parts = result.parts();
            parts.iter().filter_map(|part| part.sum(sum)).map(|x| Numbers::of_list(&x)).collect()
        })
    }

    /// The place of the greatest value, or else of the least.
    fn extreme(&self, py: Python<'_>, is_greatest: bool) -> Result<(usize, usize)> {
        let direction = if is_greatest { Ordering::Greater } else { Ordering::Less };
        self.with(py, move |result| Ok(result.first().extreme(direction).unwrap_or_default()))
    }

    /// About the power of ten of the largest value, unless none can be told from zero.
    fn decade(&self, py: Python<'_>) -> Result<Option<i32>> {
        let exponent = |part: &&Part| {
            let exponents = part.entries().visible(|x, exponent| (x != 0.0).then_some(exponent));
            exponents.distinct().filter_map(|(exponent, _)| *exponent).max()
        };
        let largest = self.with(py, move |x| {
            x.first().entries().check_room(size_of::<Option<i32>>())?;
            Ok(x.parts().iter().filter_map(exponent).max())
        })?;
        Ok(largest.map(|exponent| (f64::from(exponent - 1) * LOG10_2).floor() as i32))
    }

    /// The values as a picture sees them, in units of `10^power`.
    fn in_units<'py>(&self, py: Python<'py>, power: i32) -> Result<Vec<Doubles<'py>>> {
        let scaled = move |x: f64, exponent: i32| match x {
            0.0 => 0.0,
            _ => x * (f64::from(exponent) - f64::from(power) * LOG2_10).exp2(),
        };
        self.arrays(py, move |entries| {
            entries.check_room(size_of::<f64>())?;
            array(&entries.visible(scaled))
        })
    }
}

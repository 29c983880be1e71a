//! Bare values at any points, for the stand-ins of QuTiP's functions.

use numpy::{Complex64, IntoPyArray, PyArray2, PyReadonlyArray2};
use pyo3::prelude::*;
use wigner::{Angles, Matrix, bare};

use crate::failure::Result;
use crate::job::Job;
use crate::numbers::array;

/// The `"sphere"`, the `"husimi"` or else the canonical function of a ket as one column or of a
/// Hermitian matrix, at the `nodes` of the rows and of the columns.
#[pyfunction]
pub(crate) fn bare_values<'py>(
    py: Python<'py>,
    function: String,
    state: PyReadonlyArray2<'py, Complex64>,
    nodes: [Vec<f64>; 2],
    job: &Job,
) -> Result<Bound<'py, PyArray2<f64>>> {
    let state = state.as_array();
    let rows = state.rows().into_iter().map(|row| row.iter().map(|x| [x.re, x.im]).collect());
    let state = Matrix::from_rows(rows.collect())?;
    let values = job.run(py, move |options| {
        let values = match (function.as_str(), nodes) {
            (name @ ("sphere" | "husimi"), [theta, phi]) => {
                bare::sphere(&state, name == "husimi", &Angles::listed(theta, phi), options)?
            }
            (_, nodes) => bare::canonical(&state, nodes, options)?,
        };
        options.check_memory(8.0 * values.rows() as f64 * values.columns() as f64)?;
        array(&values)
    })?;
    Ok(values.into_pyarray(py))
}

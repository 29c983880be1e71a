//! Results in the command line's JSON.

use pyo3::prelude::*;
use wigner::{Description, Document, Options};

use crate::failure::{Failure, Result};
use crate::function::Function;
use crate::job::quietly;

/// The memory that a document takes once it is read, for each byte of its text.
const EXPANSION: f64 = 8.0;

/// The system of a document, and each state with its result.
#[pyfunction]
pub(crate) fn read_document(
    py: Python<'_>,
    text: String,
) -> Result<(Description, Vec<(Description, Function)>)> {
    quietly(py, move || {
        Options::default().check_memory(EXPANSION * text.len() as f64)?;
        let document: Document = serde_json::from_str(&text).map_err(Failure::bad_value)?;
        let results = document.results().map(|result| {
            let (state, w) = result?;
            Ok((state.clone(), Function::new(w)))
        });
        Ok((document.system().clone(), results.collect::<Result<_>>()?))
    })
}

/// The inverse of [`read_document`].
#[pyfunction]
pub(crate) fn write_document(
    py: Python<'_>,
    system: Description,
    results: Vec<(Description, Function)>,
) -> Result<String> {
    quietly(py, move || {
        let (_, first) = results.first().ok_or_else(|| Failure::bad_value("there is no result"))?;
        let mut document = Document::new(system, first.get());
        for (state, function) in results {
            document.push(state, function.get())?;
        }
        serde_json::to_string(&document).map_err(Failure::bad_value)
    })
}

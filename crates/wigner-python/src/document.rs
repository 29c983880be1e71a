//! Results in the command line's JSON.

use pyo3::prelude::*;
use wigner::{Description, Document, Error, Options};

use crate::density::Density;
use crate::failure::{Failure, Result};
use crate::function::Function;
use crate::job::quietly;

/// The memory that a document takes once it is read, for each byte of its text.
const EXPANSION: f64 = 8.0;

/// What a document holds for one state.
#[derive(IntoPyObject)]
pub(crate) enum Stored {
    Discrete(Function),
    Continuous(Density),
}

/// The system of a document, and each state with its result.
#[pyfunction]
pub(crate) fn read_document(
    py: Python<'_>,
    text: String,
) -> Result<(Description, Vec<(Description, Stored)>)> {
    quietly(py, move || {
        Options::default().check_memory(EXPANSION * text.len() as f64)?;
        let document: Document = serde_json::from_str(&text).map_err(Failure::bad_value)?;
        let results = match document.is_continuous() {
            true => each(document.continuous_results(), |c| Stored::Continuous(Density::of(c))),
            false => each(document.results(), |w| Stored::Discrete(Function::new(w))),
        };
        Ok((document.system().clone(), results?))
    })
}

fn each<'a, T>(
    results: impl Iterator<Item = std::result::Result<(&'a Description, T), Error>>,
    stored: fn(T) -> Stored,
) -> Result<Vec<(Description, Stored)>> {
    results.map(|result| Ok(result.map(|(state, x)| (state.clone(), stored(x)))?)).collect()
}

/// The document of some Wigner functions.
#[pyfunction]
pub(crate) fn write_functions(
    py: Python<'_>,
    system: Description,
    results: Vec<(Description, Function)>,
) -> Result<String> {
    quietly(py, move || {
        let mut document = Document::new(system, first(&results)?.get());
        results.into_iter().try_for_each(|(state, w)| document.push(state, w.get()))?;
        serde_json::to_string(&document).map_err(Failure::bad_value)
    })
}

/// The document of some continuous distributions.
#[pyfunction]
pub(crate) fn write_densities(
    py: Python<'_>,
    system: Description,
    results: Vec<(Description, Density)>,
) -> Result<String> {
    quietly(py, move || {
        let mut document = Document::new_continuous(system, first(&results)?.get());
        results.into_iter().try_for_each(|(state, c)| document.push_continuous(state, c.get()))?;
        serde_json::to_string(&document).map_err(Failure::bad_value)
    })
}

fn first<T>(results: &[(Description, T)]) -> Result<&T> {
    results
        .first()
        .map(|(_, result)| result)
        .ok_or_else(|| Failure::bad_value("there is no result"))
}

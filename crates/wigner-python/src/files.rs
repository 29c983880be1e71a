//! Results in the command line's formats.

use std::io;
use std::path::{Path, PathBuf};

use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;
use wigner::{CoreError, Document};
use wigner_files::Destination;
use wigner_files::output::{Format, OutputError, extension};

use crate::evaluation::{Evaluation, json_to_read};
use crate::failure::{Failure, Result};
use crate::job::Job;

/// The results in some JSON.
#[pyfunction]
pub(crate) fn read_json(py: Python<'_>, text: &str) -> Result<Vec<Evaluation>> {
    let text = json_to_read(text)?;
    Job::for_size(text.len() / 32).run(py, move |_| {
        Document::from_json(&text)?.evaluations().map(|result| Ok(Evaluation(result?))).collect()
    })
}

/// Writes `results` in the format that the extension of `path` names, or else as JSON.
#[pyfunction]
pub(crate) fn save(
    py: Python<'_>,
    path: PathBuf,
    results: Vec<Evaluation>,
    is_series: bool,
) -> Result<()> {
    let format = match extension(&path).as_str() {
        name @ ("png" | "pdf" | "svg" | "gif") => {
            let advice = "matplotlib saves the .plot() or the .animate()";
            return Err(Failure::bad_value(format!("save writes numbers, not .{name}: {advice}")));
        }
        name => Format::named(name).unwrap_or(Format::Json),
    };
    let is_complex = format.is_uniform() && results.iter().any(|result| result.0.is_complex());
    let (rows, columns) = results.first().map_or((0, 0), |x| x.0.first().entries().shape());
    Job::for_size(rows * columns).run(py, move |options| {
        let stack = is_series.then_some(results.len());
        let results = &mut results.iter().map(|Evaluation(result)| {
            // After Ctrl-C the old file stays.
            options.check_cancelled()?;
            if !is_complex {
                return Ok(result.clone());
            }
            result.check_room_for_imag()?;
            Ok(result.as_complex())
        });
        let destination = Destination::open(&path).map_err(|error| os_error(error, &path))?;
        format.write(destination, stack, results).map_err(|error| match error {
            OutputError::Io(error) => os_error(error, &path),
            OutputError::Results(wigner::Error::Core(error @ CoreError::Overflow { .. })) => {
                pyo3::exceptions::PyOverflowError::new_err(format!("{error}: save .json or .csv"))
                    .into()
            }
            OutputError::Results(error) => error.into(),
        })
    })
}

/// The exception that Python's own `open` would raise.
fn os_error(error: io::Error, path: &Path) -> Failure {
    let name = path.display().to_string();
    match error.raw_os_error() {
        Some(number) => PyOSError::new_err((number, error.kind().to_string(), name)).into(),
        None => PyErr::from(io::Error::new(error.kind(), format!("{name}: {error}"))).into(),
    }
}

//! Reads vectors and matrices from files as people save them.
//!
//! A silent misread is the worst outcome. So whatever a reader passes over is judged by
//! a [`Report`], and a file with two readings is an error that says how to settle it.

mod binary;
mod error;
mod limits;
mod shape;
mod skipped;
mod source;
mod stored;
mod terms;
#[cfg(test)]
mod tests;
mod text;

use std::path::Path;

pub use error::{InputError, name};
pub use shape::{Content, Shape, Wanted};
pub use skipped::Report;
pub use skipped::index::{BasisOrder, order_of_labels};
pub use skipped::names::names_another_quantity;
pub use source::locate;
use source::{decode, read_bytes};
pub use stored::read_document;
pub use terms::Terms;
use wigner::{Entry, Matrix};

/// The numbers in a file.
#[derive(Clone, Debug, PartialEq)]
pub struct Reading {
    /// One array, or one for each state of a series. A vector is one column.
    pub arrays: Vec<Matrix<Entry>>,
    /// How the file was read, and what it says beside its numbers.
    pub report: Report,
}

/// Reads the file that `argument` names: a path, `PATH:NAME`, or `-` for standard input.
pub fn read(argument: &Path, wanted: Wanted) -> Result<Reading, InputError> {
    let (path, array) = locate(argument);
    interpret(argument, &read_bytes(path, limits::check_bytes)?, array, wanted)
}

/// Reads the `array` of that name, or the only one, from the `bytes` of the file at `path`.
fn interpret(
    path: &Path,
    bytes: &[u8],
    array: Option<&str>,
    wanted: Wanted,
) -> Result<Reading, InputError> {
    let in_file = |cause| InputError::new(path, cause);
    let mut report = Report::default();
    let arrays = if binary::npz::is_zip(bytes) {
        binary::npz::read(bytes, array, wanted, &mut report).map_err(in_file)?
    } else if binary::mat::is_mat(bytes) {
        binary::mat::read(bytes, array, wanted, &mut report).map_err(in_file)?
    } else if array.is_some() {
        source::refuse_other_formats(path, bytes)?;
        return Err(in_file("only npz and MAT-files hold arrays by name".into()));
    } else if binary::npy::is_npy(bytes) {
        binary::npy::read(bytes, wanted, &mut report).map_err(in_file)?
    } else {
        text::read(path, &decode(path, bytes)?.0, wanted, &mut report)?
    };
    Ok(Reading { arrays, report })
}

//! Reads vectors and matrices from files as people save them.
//!
//! A silent misread is the worst outcome. So whatever a reader passes over goes through
//! [`skipped`], and a file with two readings is an error that says how to settle it.

mod binary;
mod error;
mod limits;
mod shape;
mod skipped;
mod source;
mod stored;
#[cfg(test)]
mod tests;
mod text;

use std::path::Path;

pub(crate) use error::InputError;
pub(crate) use shape::{Content, Shape, Wanted};
pub(crate) use skipped::Account;
use source::{decode, read_bytes};
pub(crate) use source::{locate, name};
pub(crate) use stored::read_document;
use wigner::{Entry, Matrix};

/// The numbers in a file.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Reading {
    /// One array, or one for each state of a series. A vector is one column.
    pub(crate) arrays: Vec<Matrix<Entry>>,
    pub(crate) account: Account,
}

/// Reads the file that `argument` names: a path, `PATH:NAME`, or `-` for standard input.
pub(crate) fn read(argument: &Path, wanted: Wanted) -> Result<Reading, InputError> {
    let (path, array) = locate(argument);
    interpret(argument, &read_bytes(path)?, array, wanted)
}

/// Reads the `array` of that name, or the only one, from the `bytes` of the file at `path`.
fn interpret(
    path: &Path,
    bytes: &[u8],
    array: Option<&str>,
    wanted: Wanted,
) -> Result<Reading, InputError> {
    let in_file = |cause| InputError::new(path, cause);
    let mut account = Account::default();
    let arrays = if binary::npz::is_zip(bytes) {
        binary::npz::read(bytes, array, wanted, &mut account).map_err(in_file)?
    } else if binary::mat::is_mat(bytes) {
        binary::mat::read(bytes, array, wanted, &mut account).map_err(in_file)?
    } else if array.is_some() {
        source::refuse_other_formats(path, bytes)?;
        return Err(in_file("only npz and MAT-files hold arrays by name".into()));
    } else if binary::npy::is_npy(bytes) {
        binary::npy::read(bytes, wanted, &mut account).map_err(in_file)?
    } else {
        text::read(path, &decode(path, bytes)?.0, wanted, &mut account)?
    };
    Ok(Reading { arrays, account })
}

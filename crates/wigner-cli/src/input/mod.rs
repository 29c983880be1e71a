//! Reads vectors and matrices from files as people save them.
//!
//! A silent misread is the worst outcome. So a row or a column is set aside as a heading or an
//! index only on evidence, and a file with two readings is an error that says how to settle it.

mod error;
mod npy;
mod source;
mod stored;
#[cfg(test)]
mod tests;
mod text;

use std::path::Path;

pub(crate) use error::InputError;
pub(crate) use source::name;
use source::{decode, read_bytes};
pub(crate) use stored::read_document;
use wigner::{Entry, Matrix, Options};

use crate::arguments::BasisOrder;

/// The most entries in a file, labels included: enough for a matrix of dimension 2200.
const MAX_ENTRIES: usize = 5_000_000;

/// What a file is expected to hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// One row or one column.
    Vector,
    /// A square matrix.
    Square,
}

impl Shape {
    /// The columns of the result, if an array of this size has the shape.
    fn fit(self, rows: usize, columns: usize) -> Result<usize, String> {
        let needed = match self {
            _ if rows == 0 || columns == 0 => return Err(NO_NUMBERS.into()),
            Self::Vector if rows == 1 || columns == 1 => return Ok(1),
            Self::Square if rows == columns => return Ok(columns),
            Self::Vector => "one row or one column",
            Self::Square => "a square matrix",
        };
        Err(format!("it holds {rows} x {columns} numbers, but {needed} is needed"))
    }
}

const NO_NUMBERS: &str = "it holds no numbers";

/// The numbers in a file.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Reading {
    /// A vector is one column.
    pub(crate) entries: Matrix<Entry>,
    /// The order of the rows, if an index from -j to j or back gives it.
    pub(crate) order: Option<BasisOrder>,
    /// Whether the first entry is a `0` that could as well be the header that pandas writes.
    pub(crate) may_have_header: bool,
}

impl Reading {
    /// Arranges entries, given row by row, in `columns` columns.
    fn new(entries: Vec<Entry>, columns: usize) -> Self {
        let rows = entries.len() / columns;
        let mut entries = entries.into_iter();
        let entries = (0..rows).map(|_| entries.by_ref().take(columns).collect()).collect();
        let entries = Matrix::from_rows(entries).expect("the shape was checked");
        Self { entries, order: None, may_have_header: false }
    }
}

/// Reads a text or npy file, or standard input if `path` is `-`.
pub(crate) fn read(path: &Path, shape: Shape) -> Result<Reading, InputError> {
    interpret(path, &read_bytes(path)?, shape)
}

fn interpret(path: &Path, bytes: &[u8], shape: Shape) -> Result<Reading, InputError> {
    match bytes.strip_prefix(npy::MAGIC) {
        Some(rest) => npy::read(rest, shape).map_err(|cause| InputError::new(path, cause)),
        None => text::read(path, &decode(path, bytes)?.0, shape),
    }
}

/// Refuses a number of entries beyond the limit or the machine, before they are made.
fn check_entries(count: usize) -> Result<(), String> {
    const BYTES_PER_ENTRY: f64 = 450.0;
    if count > MAX_ENTRIES {
        return Err(format!("it has more than the limit of {MAX_ENTRIES} entries"));
    }
    Options::default().check_memory(count as f64 * BYTES_PER_ENTRY).map_err(|e| e.to_string())
}

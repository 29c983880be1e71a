//! Text files. The comments are taken out, the table or list that remains is cut into cells, and the
//! cells are read as numbers.
//!
//! A cell is a slice of the file's text, so an error can give its line and column.

mod columns;
mod comments;
mod entries;
mod fault;
mod headings;
mod list;
mod split;
mod table;

use std::path::Path;

use wigner::{Entry, Matrix};

use super::limits::check_text;
use super::{InputError, Report, Wanted};
use fault::{Fault, printed_layout};
use split::Row;

/// Reads the `original` text of the file at `path`.
pub(super) fn read(
    path: &Path,
    original: &str,
    wanted: Wanted,
    report: &mut Report,
) -> Result<Vec<Matrix<Entry>>, InputError> {
    check_text(original).map_err(|cause| InputError::new(path, cause))?;
    let (text, comments) = comments::take_out(original);
    for comment in &comments {
        let skipped = report.skip_words("comment", comment.text);
        skipped.map_err(|cause| Fault::at(comment.text, cause).located(path, original))?;
    }
    let arrays = match list::find(&text) {
        Some(start) => list::read(&text, start, wanted, report),
        None => table::read(&text, &comments, wanted, report),
    };
    let arrays =
        arrays.map_err(|fault| printed_layout(&text).unwrap_or(fault).located(path, &text))?;
    let remarks: Row = comments.iter().filter(|c| !c.is_alone).map(|c| c.text).collect();
    let skipped =
        report.skip_remarks(&remarks, if wanted.is_series { 0 } else { arrays[0].rows() });
    skipped.map_err(|cause| Fault::at(remarks[0], cause).located(path, original))?;
    Ok(arrays)
}

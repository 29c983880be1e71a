//! Text files: comments go, a table or a list is cut into cells, and the cells become numbers.
//!
//! A cell is a slice of the file's text, so it knows its own line and column.

mod columns;
mod comments;
mod entries;
mod headings;
mod list;
mod split;
mod table;

use std::path::Path;

use wigner::{Entry, Matrix};

use super::limits::check_pieces;
use super::{InputError, Report, Wanted};

/// The cells of one row.
type Row<'a> = Vec<&'a str>;
type Arrays<'a> = Result<Vec<Matrix<Entry>>, Fault<'a>>;

/// What is wrong with a text, and the slice of it that is to blame.
struct Fault<'a> {
    place: Option<&'a str>,
    cause: String,
}

impl<'a> Fault<'a> {
    fn at(place: &'a str, cause: impl ToString) -> Self {
        Self { place: Some(place), cause: cause.to_string() }
    }

    /// The error in the file at `path`, whose `text` holds the place.
    fn located(self, path: &Path, text: &str) -> InputError {
        let error = InputError::new(path, self.cause);
        match self.place {
            Some(place) => error.after(&text[..split::offset(text, place)]),
            None => error,
        }
    }
}

impl From<String> for Fault<'_> {
    fn from(cause: String) -> Self {
        Self { place: None, cause }
    }
}

pub(super) fn read(
    path: &Path,
    original: &str,
    wanted: Wanted,
    report: &mut Report,
) -> Result<Vec<Matrix<Entry>>, InputError> {
    check_pieces(original).map_err(|cause| InputError::new(path, cause))?;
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

/// The mark of a display for the screen, which explains a failure better than its symptom does.
fn printed_layout(text: &str) -> Option<Fault<'_>> {
    text.lines().map(str::trim).find_map(|line| {
        let is_dots = |word| matches!(word, "..." | "…" | "⋮");
        let cause = if line.split([' ', ',', '\t']).any(is_dots) {
            "entries were left out in printing; save the whole array"
        } else if line.strip_suffix('*').is_some_and(|x| x.trim().parse::<f64>().is_ok()) {
            "this is a common factor, as MATLAB displays one; save the array with writematrix"
        } else if line.starts_with("Columns ") && line.contains(|c: char| c.is_ascii_digit()) {
            "the array is displayed in groups of columns; save it with writematrix or save"
        } else {
            return None;
        };
        Some(Fault::at(line, cause))
    })
}

/// The length that all `rows` share. None may be empty.
fn width<'a>(rows: &[Row<'a>]) -> Result<usize, Fault<'a>> {
    let width = rows.first().map_or(0, Vec::len);
    let Some(row) = rows.iter().find(|row| row.len() != width) else { return Ok(width) };
    let lengths = format!("this one has {} and the first has {width}", row.len());
    Err(Fault::at(row[0], format!("the rows differ in length: {lengths}")))
}

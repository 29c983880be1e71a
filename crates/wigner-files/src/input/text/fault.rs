//! Faults in a text, each with the place that is to blame.

use std::path::Path;

use wigner::{Entry, Matrix};

use super::split::{self, Row};
use crate::input::InputError;

/// The arrays in a text, or the fault that stopped the reading.
pub(super) type Arrays<'a> = Result<Vec<Matrix<Entry>>, Fault<'a>>;

/// What is wrong with a text, and the slice of it that is to blame.
pub(super) struct Fault<'a> {
    place: Option<&'a str>,
    pub(super) cause: String,
}

impl<'a> Fault<'a> {
    pub(super) fn at(place: &'a str, cause: impl ToString) -> Self {
        Self { place: Some(place), cause: cause.to_string() }
    }

    /// Turns the place, which is a slice of `text`, into a line and a column of the file at `path`.
    pub(super) fn located(self, path: &Path, text: &str) -> InputError {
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

/// Looks for signs that the text was copied from a screen, such as `...` for entries left out.
/// If the reading failed, such a sign explains it better than the cell at which it stopped.
pub(super) fn printed_layout(text: &str) -> Option<Fault<'_>> {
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

/// The length that all `rows` share. The caller has left out empty rows.
pub(super) fn common_width<'a>(rows: &[Row<'a>]) -> Result<usize, Fault<'a>> {
    let width = rows.first().map_or(0, Vec::len);
    let Some(row) = rows.iter().find(|row| row.len() != width) else { return Ok(width) };
    let lengths = format!("this one has {} and the first has {width}", row.len());
    Err(Fault::at(row[0], format!("the rows differ in length: {lengths}")))
}

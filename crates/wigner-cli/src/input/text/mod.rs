//! Text files: comments go, a table or a list is cut into cells, and the cells become numbers.
//!
//! A cell is a slice of the file's text, so it knows its own line and column.

mod comments;
mod declarations;
mod entries;
mod headings;
mod index;
mod labels;
mod list;
mod split;
mod table;

use std::path::Path;

use super::{InputError, Reading, Shape};

/// The cells of one row.
type Row<'a> = Vec<&'a str>;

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

pub(super) fn read(path: &Path, text: &str, shape: Shape) -> Result<Reading, InputError> {
    declarations::check(text).map_err(|fault| fault.located(path, text))?;
    let (text, last_comment) = comments::blank_out(text);
    let input = match list::find(&text) {
        Some(list) => list::read(list, shape),
        None => table::read(&text, &last_comment, shape),
    };
    input.map_err(|fault| fault.located(path, &text))
}

/// The length that all `rows` share. None may be empty.
fn width<'a>(rows: &[Row<'a>]) -> Result<usize, Fault<'a>> {
    let width = rows.first().map_or(0, Vec::len);
    match rows.iter().find(|row| row.len() != width) {
        None => Ok(width),
        Some(row) => {
            let cause = format!(
                "the rows differ in length: this one has {} and the first has {width}",
                row.len()
            );
            Err(Fault::at(row[0], cause))
        }
    }
}

//! Writing results in every format, each as soon as it is computed. No writer knows a function.

mod archive;
mod csv;
mod error;
mod latex;
mod numpy;
mod screen;
mod stream;
mod summary;
mod table;

use std::path::Path;

pub use error::OutputError;
pub use screen::Screen;
use stream::Stream;
pub use summary::write_columns;
use wigner::{Document, Error, Evaluation};

use crate::Destination;

/// A way to write results.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// Aligned columns for people: all entries, or as many as fit a screen.
    Table(Option<Screen>),
    /// A few figures for people.
    Summary,
    /// One labelled row for each cell.
    Csv,
    /// All that a result holds, as a [`Document`].
    Json,
    /// The values as one array of NumPy.
    Npy,
    /// That array in an archive, with its axes and its sums.
    Npz,
    /// An `array` for LaTeX.
    Latex,
}

impl Format {
    /// The format that has this name, or whose files have this extension.
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "table" | "txt" => Self::Table(None),
            "summary" => Self::Summary,
            "csv" => Self::Csv,
            "json" => Self::Json,
            "npy" => Self::Npy,
            "npz" => Self::Npz,
            "latex" | "tex" => Self::Latex,
            _ => return None,
        })
    }

    /// Whether all results of a file have to be real, or all complex.
    pub fn is_uniform(self) -> bool {
        matches!(self, Self::Csv | Self::Npy | Self::Npz)
    }

    /// Writes `results` of one function on one grid. `stack` is their number if they are a series,
    /// whose arrays have a first axis over the states. Nothing is written until there is a result.
    pub fn write(
        self,
        destination: Destination,
        stack: Option<usize>,
        results: &mut dyn Iterator<Item = Result<Evaluation, Error>>,
    ) -> Result<(), OutputError> {
        let results = &mut results.map(|result| {
            result.and_then(|x| Ok(x.first().entries().check_room_for_rows().map(|()| x)?))
        });
        let first = results.next().ok_or_else(|| Error::misfit("there is no result"))??;
        let is_complex = first.is_complex();
        let rest = &mut results.map(|result| match result? {
            other if self.is_uniform() && other.is_complex() != is_complex => {
                Err(Error::misfit("this format cannot hold real and complex results together"))
            }
            result => Ok(result),
        });
        let stream = Stream { first, rest, stack };
        destination.write(|out| match self {
            Self::Table(screen) => table::write(out, stream, screen),
            Self::Summary => summary::write(out, stream),
            Self::Csv => csv::write(out, stream),
            Self::Json => Document::write_json(out, stream.first, stream.rest),
            Self::Npy => numpy::write(out, stream),
            Self::Npz => archive::write(out, stream),
            Self::Latex => latex::write(out, stream),
        })
    }
}

/// The extension of `path` in lower case. It is empty if there is none.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

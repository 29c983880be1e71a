//! Writing matrices, each as soon as it is computed.

mod csv;
mod destination;
mod json;
mod numpy;
mod summary;
mod table;

use std::io::{self, IsTerminal};
use std::path::Path;

use clap::ValueEnum;
pub(crate) use destination::Destination;
pub(crate) use summary::write_columns;
use wigner::{Description, Matrix, Number, Precision, Table, Wigner};

use crate::arguments::{Format, OutputArguments};
use crate::console::Console;
use crate::failure::Failure;
use crate::setup::label;

/// What the sheets of one output share.
pub(crate) struct Layout<'a> {
    pub(crate) system: &'a Description,
    /// The name of the matrix, such as `w`.
    pub(crate) name: &'static str,
    /// The names of its rows and of its columns.
    pub(crate) axes: [&'static str; 2],
    /// The number of sheets, at least one.
    pub(crate) count: usize,
}

/// One matrix.
pub(crate) struct Sheet {
    pub(crate) state: Description,
    pub(crate) body: Body,
}

#[allow(clippy::large_enum_variant, reason = "one exists at a time")]
pub(crate) enum Body {
    Wigner(Wigner),
    Table { table: Table, axes: [Vec<Number>; 2], precision: Precision },
}

/// Sheets that are computed as they are asked for.
trait Sheets: Iterator<Item = Result<Sheet, Failure>> {}

impl<T: Iterator<Item = Result<Sheet, Failure>>> Sheets for T {}

impl Sheet {
    /// The real part, and the imaginary one if there is one.
    fn parts(&self) -> (&Matrix<Number>, Option<&Matrix<Number>>) {
        match &self.body {
            Body::Wigner(w) => (w.entries(), w.imag().map(Wigner::entries)),
            Body::Table { table, .. } => (table.entries(), table.imag()),
        }
    }

    /// What the rows and the columns stand for.
    fn axes(&self) -> [&[Number]; 2] {
        match &self.body {
            Body::Wigner(w) => [w.p(), w.q()],
            Body::Table { axes, .. } => [&axes[0], &axes[1]],
        }
    }

    fn precision(&self) -> Precision {
        match &self.body {
            Body::Wigner(w) => w.precision(),
            Body::Table { precision, .. } => *precision,
        }
    }

    fn smoothing(&self) -> u32 {
        match &self.body {
            Body::Wigner(w) => w.smoothing(),
            Body::Table { .. } => 0,
        }
    }

    /// The state, and the smoothing if there was any.
    fn title(&self) -> String {
        match self.smoothing() {
            0 => label(&self.state).to_owned(),
            1 => format!("{}, smoothed, 1 pass", label(&self.state)),
            passes => format!("{}, smoothed, {passes} passes", label(&self.state)),
        }
    }
}

/// A format, and a place that is known to take it.
pub(crate) struct Report {
    format: Format,
    destination: Destination,
}

impl Report {
    /// `None` if the output is finished already. `inputs` must not be overwritten.
    pub(crate) fn open(
        arguments: &OutputArguments,
        inputs: &[Option<&Path>],
        console: &Console,
    ) -> Result<Option<Self>, Failure> {
        let path = arguments.output.as_deref().filter(|path| path.as_os_str() != "-");
        let format = match (arguments.format, path.map(extension).as_deref()) {
            (Some(format), _) => format,
            (None, Some("png" | "svg" | "gif")) => {
                return Err(Failure::bad("pictures come from `wigner plot`"));
            }
            (None, None | Some("" | "txt")) => Format::Table,
            (None, Some(name)) => Format::from_str(name, true).unwrap_or_else(|_| {
                console.note(format_args!("no format is called .{name}, so this is a text table"));
                Format::Table
            }),
        };
        if matches!(format, Format::Npy | Format::Npz)
            && path.is_none()
            && io::stdout().is_terminal()
        {
            return Err(Failure::bad("this format is binary: name a file with -o"));
        }
        let destination = Destination::open(path, inputs, arguments.skip_finished, console)?;
        Ok(destination.map(|destination| Self { format, destination }))
    }

    pub(crate) fn write(
        self,
        layout: &Layout<'_>,
        mut sheets: impl Iterator<Item = Result<Sheet, Failure>>,
    ) -> Result<(), Failure> {
        // Nothing is written until there is a result, and the first one settles the headers.
        let first = sheets.next().expect("there is at least one state")?;
        self.destination.write(|out| match self.format {
            Format::Table => table::write(out, layout, [Ok(first)].into_iter().chain(sheets)),
            Format::Summary => summary::write(out, layout, [Ok(first)].into_iter().chain(sheets)),
            Format::Csv => csv::write(out, layout, first, sheets),
            Format::Json => json::write(out, layout, first, sheets),
            Format::Npy => numpy::write_array(out, layout, first, sheets),
            Format::Npz => numpy::write_archive(out, layout, first, sheets),
        })
    }
}

/// In lower case, and empty if there is none.
pub(crate) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

//! Writing matrices, each as soon as it is computed.

mod archive;
mod csv;
mod item;
mod json;
mod latex;
mod numpy;
mod screen;
mod summary;
mod table;

use std::io::{self, IsTerminal};
use std::path::Path;

use clap::ValueEnum;
pub(crate) use item::{Body, Item, brief};
use screen::Screen;
pub(crate) use summary::write_columns;
use wigner::Description;
use wigner_files::Destination;

use crate::arguments::{Format, OutputArguments};
use crate::console::Console;
use crate::destination;
use crate::failure::Failure;
use crate::setup::label;

/// What the items of one output share.
pub(crate) struct Layout<'a> {
    pub(crate) system: &'a Description,
    /// The name of the matrix, such as `w`.
    pub(crate) name: &'static str,
    /// The names of its rows and of its columns.
    pub(crate) axes: [&'static str; 2],
    /// The number of items, at least one.
    pub(crate) count: usize,
    /// Whether arrays have a first axis over the items.
    pub(crate) is_stack: bool,
}

/// Items that are computed as they are asked for.
trait Items: Iterator<Item = Result<Item, Failure>> {}

impl<T: Iterator<Item = Result<Item, Failure>>> Items for T {}

impl Layout<'_> {
    /// One line on what a matrix is; `part` says which part of a complex one.
    fn heading(&self, item: &Item, part: &str) -> String {
        let name = match item.body {
            Body::Continuous(_) => "C".into(),
            _ => self.name.to_uppercase(),
        };
        let (system, state, accuracy) = (label(self.system), item.title(), item.accuracy());
        let caveat =
            if self.is_rounded(item) { ", for the rounded input as it stands" } else { "" };
        format!("{name}: {system}; {state}{part}; {accuracy}{caveat}")
            .replace(char::is_control, " ")
    }

    fn is_rounded(&self, item: &Item) -> bool {
        self.input_error(item).is_some()
    }

    /// How rounded the state or else the system is.
    fn input_error<'b>(&'b self, item: &'b Item) -> Option<&'b String> {
        [&item.state, self.system].into_iter().find_map(|fields| fields.get("input-error"))
    }
}

/// A format, and a place that is known to take it.
pub(crate) struct Report {
    format: Format,
    /// The terminal that a table has to fit, if no format was asked for.
    screen: Option<Screen>,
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
        let destination = destination::open(path, inputs, arguments.skip_finished, console)?;
        let screen = Screen::of_output().filter(|_| arguments.format.is_none() && path.is_none());
        Ok(destination.map(|destination| Self { format, screen, destination }))
    }

    pub(crate) fn write(
        self,
        layout: &Layout<'_>,
        mut items: impl Iterator<Item = Result<Item, Failure>>,
    ) -> Result<(), Failure> {
        // So that the writers are compiled once, and not for each command.
        let items: &mut dyn Iterator<Item = _> = &mut items;
        // Nothing is written until there is a result, and the first one settles the headers.
        let first = items.next().expect("there is at least one state")?;
        self.destination.write(|out| match self.format {
            Format::Table => {
                table::write(out, layout, self.screen, [Ok(first)].into_iter().chain(items))
            }
            Format::Latex => latex::write(out, layout, [Ok(first)].into_iter().chain(items)),
            Format::Summary => summary::write(out, layout, [Ok(first)].into_iter().chain(items)),
            Format::Csv => csv::write(out, layout, first, items),
            Format::Json => json::write(out, layout, first, items),
            Format::Npy => numpy::write(out, layout, first, items),
            Format::Npz => archive::write(out, layout, first, items),
        })
    }
}

/// In lower case, and empty if there is none.
pub(crate) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

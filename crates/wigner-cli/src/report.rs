//! The format and the place of a command's numbers.

use std::io::{self, IsTerminal};
use std::path::Path;

use terminal_size::{Height, Width, terminal_size_of};
use wigner::{CoreError, Error, Evaluation};
use wigner_files::Destination;
use wigner_files::output::{Format, OutputError, Screen, extension};

use crate::arguments::OutputArguments;
use crate::console::Console;
use crate::destination;
use crate::failure::Failure;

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
            (None, None) => Format::Table(screen()),
            (None, Some("png" | "svg" | "gif")) => {
                return Err(Failure::bad("pictures come from `wigner plot`"));
            }
            (None, Some("")) => Format::Table(None),
            (None, Some(name)) => Format::named(name).unwrap_or_else(|| {
                console.note(format_args!("no format is called .{name}, so this is a text table"));
                Format::Table(None)
            }),
        };
        let is_binary = matches!(format, Format::Npy | Format::Npz);
        if is_binary && path.is_none() && io::stdout().is_terminal() {
            return Err(Failure::bad("this format is binary: name a file with -o"));
        }
        let destination = destination::open(path, inputs, arguments.skip_finished, console)?;
        Ok(destination.map(|destination| Self { format, destination }))
    }

    /// Writes the `results`. `stack` is their number if they are a series.
    pub(crate) fn write(
        self,
        stack: Option<usize>,
        results: impl Iterator<Item = Result<Evaluation, Error>>,
    ) -> Result<(), Failure> {
        let mut has_failed = false;
        let results = &mut results.inspect(|result| has_failed |= result.is_err());
        self.format.write(self.destination, stack, results).map_err(|error| match error {
            // `--memory-limit` applies to computing, so it is no advice for a writer's refusal.
            OutputError::Results(error @ Error::Core(CoreError::Memory { .. })) if !has_failed => {
                Failure::Other(format!("cannot write the output: {error}"))
            }
            error => error.into(),
        })
    }
}

/// Standard output, if it is a terminal.
fn screen() -> Option<Screen> {
    let (Width(width), Height(height)) =
        terminal_size_of(io::stdout()).unwrap_or((Width(80), Height(24)));
    let for_all = "for all, give -o FILE or --format table";
    io::stdout().is_terminal().then_some(Screen {
        width: width.into(),
        height: height.into(),
        for_all,
    })
}

//! Opening the output of a command.

use std::fmt::Display;
use std::io;
use std::path::{Path, PathBuf};

use wigner_files::Destination;

use crate::console::Console;
use crate::failure::Failure;

/// Checks that `path`, or else standard output, can be written and is none of the `inputs`.
/// Gives `None` if the file exists and `skip_finished` says that this is enough.
pub(crate) fn open(
    path: Option<&Path>,
    inputs: &[Option<&Path>],
    skip_finished: bool,
    console: &Console,
) -> Result<Option<Destination>, Failure> {
    let Some(path) = path else { return Ok(Some(Destination::Stream(Box::new(io::stdout())))) };
    let refuse =
        |cause: &dyn Display| Failure::bad(format!("cannot write {}: {cause}", path.display()));
    let is_input = |file: PathBuf| {
        inputs.iter().flatten().any(|input| input.canonicalize().is_ok_and(|x| x == file))
    };
    if path.is_file() && path.canonicalize().is_ok_and(is_input) {
        return Err(refuse(&"it is an input of this command"));
    }
    if skip_finished && Destination::would_replace(path) {
        console.note(format_args!("{} is finished already", path.display()));
        return Ok(None);
    }
    #[cfg(unix)]
    crate::signals::before_dying(wigner_files::remove_partial_files)?;
    Destination::open(path).map(Some).map_err(|error| refuse(&error))
}

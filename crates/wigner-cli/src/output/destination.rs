//! Where output goes. A file appears under its name only once it is complete.

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::{NamedTempFile, TempPath};

use crate::console::Console;
use crate::failure::Failure;

const BUFFER_BYTES: usize = 1 << 16;
/// What a shell reports for a process that Ctrl-C ended.
const INTERRUPTED: i32 = 130;

/// The file being written, for the signal handler to remove.
static UNFINISHED: Mutex<Option<TempPath>> = Mutex::new(None);

pub(crate) enum Destination {
    /// Standard output, a device or a pipe.
    Stream(Box<dyn Write>),
    /// A regular file, which need not exist.
    File(PathBuf),
}

impl Destination {
    /// Checks that `path`, or else standard output, can be written and is none of the `inputs`.
    /// `None` if it exists and that is enough.
    pub(crate) fn open(
        path: Option<&Path>,
        inputs: &[Option<&Path>],
        skip_finished: bool,
        console: &Console,
    ) -> Result<Option<Self>, Failure> {
        let Some(path) = path else { return Ok(Some(Self::Stream(Box::new(io::stdout())))) };
        let refuse = |cause: &dyn std::fmt::Display| {
            Failure::bad(format!("cannot write {}: {cause}", path.display()))
        };
        // A symbolic link keeps pointing to the result.
        let target = path.canonicalize().unwrap_or_else(|_| path.into());
        if path.is_file() {
            if inputs.iter().flatten().any(|input| input.canonicalize().is_ok_and(|x| x == target))
            {
                return Err(refuse(&"it is an input of this command"));
            }
            if skip_finished {
                console.note(format_args!("{} is finished already", path.display()));
                return Ok(None);
            }
        }
        match OpenOptions::new().write(true).open(path) {
            Ok(stream) if !path.is_file() => return Ok(Some(Self::Stream(Box::new(stream)))),
            Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(refuse(&error)),
            _ if path.to_string_lossy().ends_with(std::path::is_separator)
                || path.file_name().is_none() =>
            {
                return Err(refuse(&"it is not the name of a file"));
            }
            _ => {}
        }
        temporary(&target).map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => refuse(&"its folder does not exist"),
            kind => refuse(&kind),
        })?;
        Ok(Some(Self::File(target)))
    }

    /// If `contents` fails or the process is interrupted, a file stays as it was.
    pub(crate) fn write(
        self,
        contents: impl FnOnce(&mut BufWriter<&mut dyn Write>) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let fill = |out: &mut dyn Write| {
            let mut out = BufWriter::with_capacity(BUFFER_BYTES, out);
            contents(&mut out)?;
            Ok(out.flush()?)
        };
        let target = match self {
            Self::Stream(mut stream) => return fill(&mut stream),
            Self::File(target) => target,
        };
        // This declines if the parent chose to ignore a signal, as nohup does. Its choice stands.
        let _ = ctrlc::try_set_handler(|| {
            let mut slot = unfinished();
            drop(slot.take());
            std::process::exit(INTERRUPTED);
        });
        let mut file: File = {
            let mut slot = unfinished();
            let (file, name) = temporary(&target)?.into_parts();
            *slot = Some(name);
            file
        };
        let filled = fill(&mut file).and_then(|()| Ok(file.sync_all()?));
        let mut slot = unfinished();
        let name = slot.take().expect("the handler does not return");
        filled?;
        if let Ok(old) = fs::metadata(&target) {
            file.set_permissions(old.permissions())?;
        }
        Ok(name.persist(&target).map_err(io::Error::from)?)
    }
}

fn unfinished() -> MutexGuard<'static, Option<TempPath>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A new file beside `target`, with the permissions of any other new file.
fn temporary(target: &Path) -> io::Result<NamedTempFile> {
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty());
    let mut builder = tempfile::Builder::new();
    builder.prefix(".wigner-").suffix(".partial");
    builder.make_in(folder.unwrap_or(Path::new(".")), |path| File::create_new(path))
}

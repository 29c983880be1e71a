//! Where output goes. A file appears under its name only once it is complete.

mod partial;
#[cfg(unix)]
mod signals;

use std::fs::{self, OpenOptions};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use partial::Partial;

use crate::console::Console;
use crate::failure::Failure;

const BUFFER_BYTES: usize = 1 << 16;
/// As many symbolic links in a row as Linux follows.
const MAX_LINKS: usize = 40;

pub(crate) enum Destination {
    /// An open descriptor such as standard output, a device or a pipe.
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
        let is_input = |file: PathBuf| {
            inputs.iter().flatten().any(|input| input.canonicalize().is_ok_and(|x| x == file))
        };
        if path.is_file() && path.canonicalize().is_ok_and(is_input) {
            return Err(refuse(&"it is an input of this command"));
        }
        let target = follow_links(path);
        if is_descriptor(&target) {
            return Ok(Some(Self::Stream(descriptor(&target).map_err(|error| refuse(&error))?)));
        }
        if skip_finished && path.is_file() {
            console.note(format_args!("{} is finished already", path.display()));
            return Ok(None);
        }
        match OpenOptions::new().write(true).open(path) {
            Ok(stream) if !path.is_file() => return Ok(Some(Self::Stream(Box::new(stream)))),
            Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(refuse(&error)),
            _ if target.to_string_lossy().ends_with(std::path::is_separator)
                || target.file_name().is_none() =>
            {
                return Err(refuse(&"it is not the name of a file"));
            }
            _ => {}
        }
        // A trial, so that a folder that cannot be written does not cost a computation.
        Partial::beside(&target).map_err(|error| match error.kind() {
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
        match self {
            Self::Stream(mut stream) => fill(&mut stream),
            Self::File(target) => {
                let mut partial = Partial::beside(&target)?;
                fill(&mut partial.file)?;
                Ok(partial.replace(&target)?)
            }
        }
    }
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Where symbolic links lead from `path`, even if nothing is there yet, so that they keep pointing
/// to the result. It stops at a descriptor, whose file belongs to whoever opened it.
fn follow_links(path: &Path) -> PathBuf {
    let next = |path: &PathBuf| {
        Some(folder(path).join(fs::read_link(path).ok()?)).filter(|_| !is_descriptor(path))
    };
    let chain = std::iter::successors(Some(path.to_owned()), next);
    chain.take(MAX_LINKS + 1).last().expect("the chain starts with the path")
}

/// Whether `path` is like `/dev/fd/3` or `/proc/self/fd/3`.
fn is_descriptor(path: &Path) -> bool {
    folder(path).canonicalize().is_ok_and(|folder| {
        folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd"))
    })
}

/// A stream that adds to what the descriptor at `path` has been given so far.
fn descriptor(path: &Path) -> io::Result<Box<dyn Write>> {
    let is_own = folder(path).canonicalize().ok() == Path::new("/dev/fd").canonicalize().ok();
    Ok(match path.file_name().and_then(|name| name.to_str()) {
        Some("1") if is_own => Box::new(io::stdout()),
        Some("2") if is_own => Box::new(io::stderr()),
        // Linux opens the file behind it anew, even for writing if the descriptor only reads.
        _ if fs::symlink_metadata(path)?.permissions().readonly() => {
            return Err(io::Error::other("it is not open for writing"));
        }
        _ => Box::new(OpenOptions::new().append(true).open(path)?),
    })
}

//! Where output goes. A file appears under its name only once it is complete.

mod partial;
mod refusals;
#[cfg(test)]
mod tests;

use std::fs::{self, OpenOptions};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

pub use partial::remove_partial_files;
use partial::{Partial, folder};

const BUFFER_BYTES: usize = 1 << 16;
/// As many symbolic links in a row as Linux follows.
const MAX_LINKS: usize = 40;

/// A place that output can be written to.
pub enum Destination {
    /// An open descriptor such as standard output, a device or a pipe.
    Stream(Box<dyn Write + Send>),
    /// A regular file, which need not exist.
    File(PathBuf),
}

impl Destination {
    /// Checks that `path` can be written, and changes no file. An error does not repeat the path.
    pub fn open(path: &Path) -> io::Result<Self> {
        let target = follow_links(path);
        if is_descriptor(&target) {
            return open_descriptor(&target).map(Self::Stream);
        }
        match OpenOptions::new().write(true).open(path) {
            Ok(stream) if !path.is_file() => return Ok(Self::Stream(Box::new(stream))),
            Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
            _ => {}
        }
        let is_folder = target.to_string_lossy().ends_with(std::path::is_separator);
        if is_folder || target.file_name().is_none() {
            return Err(io::Error::other("it is not the name of a file"));
        }
        // A trial file shows now, and not after a long computation, that the folder can be written.
        Partial::beside(&target).map_err(|error| match error.kind() {
            kind @ io::ErrorKind::NotFound => io::Error::new(kind, "its folder does not exist"),
            kind => kind.into(),
        })?;
        Ok(Self::File(target))
    }

    /// Whether writing to `path` would replace a file that is there, rather than make a new one or
    /// add to a stream.
    pub fn would_replace(path: &Path) -> bool {
        path.is_file() && !is_descriptor(&follow_links(path))
    }

    /// Lets `contents` write the output. If that fails or the process dies, a file stays as it was.
    pub fn write<E: From<io::Error>>(
        self,
        contents: impl FnOnce(&mut BufWriter<&mut dyn Write>) -> Result<(), E>,
    ) -> Result<(), E> {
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

/// Where symbolic links lead from `path`, even if nothing is there yet. Replacing that file keeps the
/// links. A descriptor is not followed, because its file belongs to whoever opened it.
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
fn open_descriptor(path: &Path) -> io::Result<Box<dyn Write + Send>> {
    let is_own = folder(path).canonicalize().ok() == Path::new("/dev/fd").canonicalize().ok();
    Ok(match path.file_name().and_then(|name| name.to_str()) {
        Some("1") if is_own => Box::new(io::stdout()),
        Some("2") if is_own => Box::new(io::stderr()),
        // Linux opens the file behind a descriptor anew, and so would write to one that only reads.
        _ if fs::symlink_metadata(path)?.permissions().readonly() => {
            return Err(io::Error::other("it is not open for writing"));
        }
        _ => Box::new(OpenOptions::new().append(true).open(path)?),
    })
}

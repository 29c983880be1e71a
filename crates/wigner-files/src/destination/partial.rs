//! A file under a temporary name, which is removed unless it is completed.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::{PathPersistError, TempPath};

use super::refusals::{allow_refusal, synchronise};

/// The partial files of all threads. Dropping an item removes its file.
static PARTIAL_FILES: Mutex<Vec<TempPath>> = Mutex::new(Vec::new());

fn partial_files() -> MutexGuard<'static, Vec<TempPath>> {
    PARTIAL_FILES.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes the files that are being written, for a program that is about to die by a signal.
///
/// No file is begun or completed for as long as the caller keeps the returned value.
#[must_use]
pub fn remove_partial_files() -> impl Sized {
    let mut files = partial_files();
    files.clear();
    files
}

pub(super) struct Partial {
    pub(super) file: File,
    name: Name,
}

/// The path of one of the `PARTIAL_FILES`. Dropping it removes that file.
struct Name(PathBuf);

impl Partial {
    /// An empty file in the folder of `target`, with the permissions that the result will have.
    pub(super) fn beside(target: &Path) -> io::Result<Self> {
        let old = fs::metadata(target).ok();
        let mut options = OpenOptions::new();
        options.write(true).create_new(true);
        #[cfg(unix)]
        if old.is_some() {
            // The old file may be private. A reader who opened the new one before it inherits the
            // permissions could go on reading it, so it starts private too.
            std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        }
        let mut files = partial_files();
        let (file, temporary) = tempfile::Builder::new()
            .prefix(".wigner-")
            .suffix(".partial")
            .make_in(folder(target), |path| options.open(path))?
            .into_parts();
        old.map_or(Ok(()), |old| inherit(&file, &old))?;
        let name = Name(temporary.to_path_buf());
        files.push(temporary);
        Ok(Self { file, name })
    }

    /// Gives the complete file the name `target`. If that cannot be done, the file stays under its
    /// temporary name, and the error says so.
    pub(super) fn replace(self, target: &Path) -> io::Result<()> {
        let Self { file, name } = self;
        synchronise(&file)?;
        // A network share may refuse to rename a file that is open.
        drop(file);
        let mut files = partial_files();
        let index = files.iter().position(|path| **path == *name.0);
        let renamed = files.swap_remove(index.ok_or(io::ErrorKind::Interrupted)?).persist(target);
        renamed.map_err(|PathPersistError { error, path }| match path.keep() {
            Ok(path) if path.exists() => {
                let message = format!("{error}; the finished output is in {}", path.display());
                io::Error::new(error.kind(), message)
            }
            _ => error,
        })
    }
}

impl Drop for Name {
    fn drop(&mut self) {
        partial_files().retain(|path| **path != *self.0);
    }
}

/// The folder that holds `path`, which is `.` for a bare name.
pub(super) fn folder(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Gives `file` the permissions of the `old` one, its group and its owner, as far as that is allowed.
fn inherit(file: &File, old: &Metadata) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        let _ = fchown(file, Some(old.uid()), Some(old.gid()))
            .or_else(|_| fchown(file, None, Some(old.gid())));
    }
    allow_refusal(file.set_permissions(old.permissions()))
}

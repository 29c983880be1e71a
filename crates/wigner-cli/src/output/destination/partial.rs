//! The file that is being written, which is removed on any failure and on a signal.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io;
use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::TempPath;

/// The name of the one partial file, where a signal can reach it. Dropping it removes the file.
static NAME: Mutex<Option<TempPath>> = Mutex::new(None);

pub(super) struct Partial {
    pub(super) file: File,
}

impl Partial {
    /// An empty file in the folder of `target`, with the permissions that the result will have.
    pub(super) fn beside(target: &Path) -> io::Result<Self> {
        // The lock is kept until the process has died, so that no other file appears meanwhile.
        #[cfg(unix)]
        super::signals::before_dying(|| {
            let mut name = name();
            *name = None;
            name
        })?;
        let old = fs::metadata(target).ok();
        let mut options = OpenOptions::new();
        options.write(true).create_new(true);
        #[cfg(unix)]
        if old.is_some() {
            // Whoever opened it before it had its permissions could go on reading it.
            std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        }
        let mut name = name();
        let (file, path) = tempfile::Builder::new()
            .prefix(".wigner-")
            .suffix(".partial")
            .make_in(super::folder(target), |path| options.open(path))?
            .into_parts();
        old.map_or(Ok(()), |old| inherit(&file, &old))?;
        *name = Some(path);
        Ok(Self { file })
    }

    /// Gives the complete file the name `target`.
    pub(super) fn replace(self, target: &Path) -> io::Result<()> {
        self.file.sync_all()?;
        let mut name = name();
        Ok(name.take().expect("a signal keeps the lock").persist(target)?)
    }
}

impl Drop for Partial {
    fn drop(&mut self) {
        *name() = None;
    }
}

fn name() -> MutexGuard<'static, Option<TempPath>> {
    NAME.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Gives `file` the permissions of the `old` one, and its group and owner as far as that is allowed.
fn inherit(file: &File, old: &Metadata) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        let _ = fchown(file, Some(old.uid()), Some(old.gid()))
            .or_else(|_| fchown(file, None, Some(old.gid())));
    }
    file.set_permissions(old.permissions())
}

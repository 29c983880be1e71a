//! What a file system may refuse without harm to the contents of a file. Network shares often know
//! neither permissions nor a way to wait for the disk.

use std::fs::File;
use std::io::{self, ErrorKind};

/// Waits until the contents of `file` are stored, as far as its file system can tell.
pub(super) fn synchronise(file: &File) -> io::Result<()> {
    let stored = file.sync_all();
    // On macOS `sync_all` asks for more than `fsync`, which a share may still grant.
    #[cfg(unix)]
    let stored = match stored {
        Err(error) if is_refusal(&error) => rustix::fs::fsync(file).map_err(io::Error::from),
        other => other,
    };
    stored.or_else(|error| if is_refusal(&error) { Ok(()) } else { Err(error) })
}

/// The outcome of setting permissions, with a refusal taken as success. The file then keeps those
/// that it was made with.
pub(super) fn allow_refusal(outcome: io::Result<()>) -> io::Result<()> {
    match outcome {
        Err(error) if is_refusal(&error) || error.kind() == ErrorKind::PermissionDenied => Ok(()),
        other => other,
    }
}

/// Whether the file system lacks the operation. Any other error may mean that data were lost.
fn is_refusal(error: &io::Error) -> bool {
    #[cfg(unix)]
    let codes = {
        use rustix::io::Errno;
        [Errno::NOTSUP, Errno::OPNOTSUPP, Errno::NOTTY].map(Errno::raw_os_error)
    };
    // Windows calls these ERROR_INVALID_FUNCTION and ERROR_NOT_SUPPORTED.
    #[cfg(not(unix))]
    let codes = [1, 50];
    matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput)
        || error.raw_os_error().is_some_and(|code| codes.contains(&code))
}

#[cfg(all(test, unix))]
mod tests {
    use rustix::io::Errno;

    use super::*;

    #[cfg(target_os = "linux")]
    #[test]
    fn a_file_that_cannot_be_synchronised_is_no_error() {
        let (_reader, writer) = io::pipe().unwrap();
        let pipe = File::from(std::os::fd::OwnedFd::from(writer));
        assert!(pipe.sync_all().is_err());
        synchronise(&pipe).unwrap();
    }

    #[test]
    fn lost_data_are_no_refusal() {
        for refusal in [Errno::INVAL, Errno::NOSYS, Errno::NOTSUP, Errno::NOTTY] {
            assert!(is_refusal(&refusal.into()), "{refusal}");
        }
        for loss in [Errno::IO, Errno::NOSPC, Errno::DQUOT, Errno::STALE, Errno::ACCESS] {
            assert!(!is_refusal(&loss.into()), "{loss}");
        }
    }
}

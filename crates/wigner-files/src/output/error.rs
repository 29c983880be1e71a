//! Why results could not be written.

use std::io;

use wigner::{CoreError, Error};

/// Why results could not be written.
#[derive(Debug, thiserror::Error)]
pub enum OutputError {
    /// The destination did not take them.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// One of them could not be computed, or does not suit the format.
    #[error(transparent)]
    Results(#[from] Error),
}

impl From<CoreError> for OutputError {
    fn from(error: CoreError) -> Self {
        Self::Results(error.into())
    }
}

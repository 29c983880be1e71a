//! The results that a writer is given.

use wigner::{Error, Evaluation};

/// Results of one function on one grid, which are computed as they are asked for.
pub(super) struct Stream<'a> {
    /// The first result, from which a writer takes its headers.
    pub(super) first: Evaluation,
    pub(super) rest: &'a mut dyn Iterator<Item = Result<Evaluation, Error>>,
    /// The number of results if arrays have a first axis over them, as those of a series do.
    pub(super) stack: Option<usize>,
}

impl Stream<'_> {
    /// All results, the first included.
    pub(super) fn all(self) -> impl Iterator<Item = Result<Evaluation, Error>> {
        [Ok(self.first)].into_iter().chain(self.rest)
    }
}

//! Work that the thread pool does ahead of its turn.

use std::sync::mpsc::{self, Receiver, TryRecvError};

use rayon::{ScopeFifo, Yield};

/// The result of a task that may still be running.
pub(crate) struct Pending<T>(Receiver<T>);

impl<T: Send> Pending<T> {
    pub(crate) fn start<'a>(
        scope: &ScopeFifo<'a>,
        task: impl FnOnce() -> Option<T> + Send + 'a,
    ) -> Self
    where
        T: 'a,
    {
        let (sender, receiver) = mpsc::sync_channel(1);
        // Nobody takes the result if the output has failed meanwhile.
        scope.spawn_fifo(move |_| drop(task().map(|result| sender.send(result))));
        Self(receiver)
    }

    /// The result, if the task has one. The caller works for the pool while it waits.
    pub(crate) fn wait(self) -> Option<T> {
        loop {
            match self.0.try_recv() {
                Ok(result) => return Some(result),
                Err(TryRecvError::Empty) if rayon::yield_now() == Some(Yield::Executed) => {}
                // With nothing left in any queue, another thread has the task.
                Err(_) => return self.0.recv().ok(),
            }
        }
    }
}

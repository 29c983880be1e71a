//! Reporting progress to the observer, who may cancel the work.

use std::sync::atomic::{AtomicUsize, Ordering};

use crate::{CoreError, Options, Progress, Stage};

impl Options {
    /// Fails if the observer says to stop, for work between the stages of a computation.
    #[doc(hidden)]
    pub fn check_cancelled(&self) -> Result<(), CoreError> {
        Tracker::new(self, Stage::Series, usize::MAX).step()
    }

    /// The same choices for one of several states that are computed side by side. Their own stages
    /// would be a jumble, so the observer hears only which `fraction` of the series is done.
    #[doc(hidden)]
    pub fn within_series(&self, fraction: f64) -> Self {
        let Some(observer) = self.observer.clone() else { return self.clone() };
        self.clone().on_progress(move |_| observer(&Progress { stage: Stage::Series, fraction }))
    }
}

/// Counts the finished steps of one stage, for any number of threads.
#[derive(Debug)]
pub struct Tracker<'a> {
    options: &'a Options,
    stage: Stage,
    steps: usize,
    done: AtomicUsize,
}

impl<'a> Tracker<'a> {
    /// Begins a stage of `steps` steps.
    pub fn new(options: &'a Options, stage: Stage, steps: usize) -> Self {
        Self { options, stage, steps, done: AtomicUsize::new(0) }
    }

    /// Reports one more step, and fails if the observer says to stop.
    pub fn step(&self) -> Result<(), CoreError> {
        let Some(observer) = &self.options.observer else { return Ok(()) };
        let done = self.done.fetch_add(1, Ordering::Relaxed) + 1;
        let fraction = (done as f64 / self.steps as f64).min(1.0);
        let flow = observer(&Progress { stage: self.stage, fraction });
        flow.continue_value().ok_or(CoreError::Cancelled)
    }
}

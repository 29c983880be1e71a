//! Reports of progress, and cancellation.

use std::fmt;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::{CoreError, Options};

/// A step of a computation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Enclosing the nodes of a grid.
    Grid,
    /// Forming the moments Z.
    Moments,
    /// Solving for W.
    Solve,
    /// Smoothing W.
    Smoothing,
    /// Reducing the fractions of an exact result.
    Reduction,
    /// Forming a state from a Hamiltonian.
    State,
    /// Summing the continuous distribution.
    Continuous,
    /// Transforming a state of qudits.
    Transform,
    /// Computing several states of a series side by side.
    Series,
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Grid => "grid",
            Self::Moments => "moments",
            Self::Solve => "solve",
            Self::Smoothing => "smoothing",
            Self::Reduction => "reduction",
            Self::State => "state",
            Self::Continuous => "continuous",
            Self::Transform => "transform",
            Self::Series => "series",
        })
    }
}

/// How far a computation has come. Stages repeat when the working precision has to be raised.
#[derive(Clone, Debug)]
pub struct Progress {
    stage: Stage,
    fraction: f64,
}

impl Progress {
    /// The step under way.
    pub fn stage(&self) -> Stage {
        self.stage
    }

    /// The share of that step that is done, from 0 to 1.
    pub fn fraction(&self) -> f64 {
        self.fraction
    }
}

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

//! What an observer hears of a computation.

use std::fmt;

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
    pub(super) stage: Stage,
    pub(super) fraction: f64,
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

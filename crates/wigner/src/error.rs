//! One error type for programs that use several layers.

use crate::remark::Sentence;
use crate::{ContinuousError, CoreError, ModelError, WeylError};

/// Any error of this crate. `?` converts each of the others into it.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An error about a number, a grid, a precision or a resource, from whichever layer.
    #[error(transparent)]
    Core(#[from] CoreError),
    /// Any other error about a system or a state.
    #[error(transparent)]
    Weyl(WeylError),
    /// An error about a model, its spin or its parameter.
    #[error(transparent)]
    Model(#[from] ModelError),
    /// Any other error about the continuous distribution or another function in doubles.
    #[error(transparent)]
    Continuous(ContinuousError),
    /// An [`Input`](crate::Input) that cannot be what it is used as.
    #[error("{name}: {reason}")]
    #[non_exhaustive]
    Input {
        /// Its name.
        name: String,
        /// What is wrong with it.
        reason: String,
    },
    /// Parts of a [`Document`](crate::Document) that do not fit together.
    #[error("{reason}")]
    #[non_exhaustive]
    Document {
        /// Which parts.
        reason: String,
    },
    /// A proved W that would not fit in memory, of a state whose [quick W](crate::Function::quick)
    /// needs far less. Only an [`Evaluator`](crate::Evaluator) tells this from any other lack of memory.
    #[error("{cause}; the quick W of this state needs far less")]
    #[non_exhaustive]
    TooLargeToProve {
        /// The [`CoreError::Memory`].
        cause: CoreError,
    },
    /// A [`Function`](crate::Function) that cannot be had for this system or state, or with these options.
    #[error("{reason}")]
    #[non_exhaustive]
    Request {
        /// Why not.
        #[doc(hidden)]
        reason: Sentence,
    },
}

impl Error {
    /// [`Self::Document`].
    #[doc(hidden)]
    pub fn misfit(reason: impl Into<String>) -> Self {
        Self::Document { reason: reason.into() }
    }

    /// [`Self::Request`].
    #[doc(hidden)]
    pub fn request(reason: impl Into<Sentence>) -> Self {
        Self::Request { reason: reason.into() }
    }
}

impl From<ContinuousError> for Error {
    fn from(error: ContinuousError) -> Self {
        match error {
            ContinuousError::Core(error) => Self::Core(error),
            ContinuousError::Weyl(error) => error.into(),
            error => Self::Continuous(error),
        }
    }
}

impl From<WeylError> for Error {
    fn from(error: WeylError) -> Self {
        match error {
            WeylError::Core(error) => Self::Core(error),
            error => Self::Weyl(error),
        }
    }
}

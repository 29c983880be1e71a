//! Why the command ends early, and with which exit status.

use std::io;

use wigner::internal::Remedy;
use wigner::{CoreError, Error, ModelError, WeylError};
use wigner_files::input::InputError;
use wigner_files::output::OutputError;
use wigner_plot::PlotError;

#[derive(Debug)]
pub(crate) enum Failure {
    /// Status 2: something in the arguments or the files has to change.
    BadInput(String),
    /// Status 1.
    Other(String),
    /// The reader has seen enough, as `head` does. Status 0, and no message.
    PipeClosed,
}

impl Failure {
    /// The failure to make a state or an operator of an array, which `--memory-limit` does not govern.
    pub(crate) fn of_input(error: Error) -> Self {
        match error {
            Error::Core(CoreError::Memory { .. }) => Self::Other(error.to_string()),
            error => error.into(),
        }
    }

    pub(crate) fn bad(message: impl ToString) -> Self {
        Self::BadInput(message.to_string())
    }

    /// The same failure, after the name of what caused it.
    pub(crate) fn within(self, source: &str) -> Self {
        match self {
            Self::BadInput(message) if !message.starts_with(&format!("{source}: ")) => {
                Self::BadInput(format!("{source}: {message}"))
            }
            other => other,
        }
    }
}

/// What the command line calls a remedy.
pub(crate) fn flag(remedy: Remedy) -> &'static str {
    match remedy {
        Remedy::Continuous => "--continuous",
        Remedy::Digits => "--digits",
        Remedy::Canonical => "--function canonical",
        Remedy::Glauber => "--glauber",
        Remedy::Points => "--points",
        Remedy::Qudits => "--qudits",
        Remedy::Sphere => "--function sphere",
        Remedy::SphereOrContinuous => "--continuous or, better, --function sphere",
        Remedy::Width => "--width",
        Remedy::Window => "--window",
    }
}

/// Adds the flag that mends an error, where there is one.
impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Core(CoreError::Memory { .. }) => {
                Self::Other(format!("{error}; --memory-limit overrides it"))
            }
            Error::TooLargeToProve { cause, .. } => Self::Other(format!(
                "{cause}; --memory-limit overrides it, and --quick may give W of this state in doubles"
            )),
            Error::Core(CoreError::Overflow { .. }) => {
                Self::Other(format!("{error}: use --format json or csv"))
            }
            Error::Core(CoreError::NotExact { .. }) => Self::bad(format!("{error}, with --digits")),
            Error::Weyl(WeylError::NoRotation) => {
                Self::bad(format!("{error}; use --model or --couplings"))
            }
            Error::Weyl(WeylError::NoHamiltonian) => {
                Self::bad(format!("{error}; give --hamiltonian, or use --model or --couplings"))
            }
            Error::Request { reason, .. } => Self::bad(reason.worded(flag)),
            _ => Self::bad(error),
        }
    }
}

macro_rules! through_error {
    ($($error:ty),*) => {$(
        impl From<$error> for Failure {
            fn from(error: $error) -> Self {
                Error::from(error).into()
            }
        }
    )*};
}
through_error!(CoreError, WeylError, ModelError);

impl From<InputError> for Failure {
    fn from(error: InputError) -> Self {
        Self::bad(error)
    }
}

impl From<OutputError> for Failure {
    fn from(error: OutputError) -> Self {
        match error {
            OutputError::Io(error) => error.into(),
            OutputError::Results(error) => error.into(),
        }
    }
}

impl From<PlotError> for Failure {
    fn from(error: PlotError) -> Self {
        match error {
            PlotError::Memory(_) => Self::Other(format!("{error}; --memory-limit overrides it")),
            PlotError::Encoding { .. } => Self::Other(error.to_string()),
            _ => Self::bad(error),
        }
    }
}

/// Only output fails this way: readers have their own error.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::PipeClosed,
            _ => Self::Other(format!("cannot write the output: {error}")),
        }
    }
}

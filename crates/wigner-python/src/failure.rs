//! The library's errors as Python's exceptions.

use pyo3::PyErr;
use pyo3::exceptions::{PyMemoryError, PyOverflowError, PyValueError};
use wigner::internal::Remedy;
use wigner::{ContinuousError, CoreError, Error, ModelError, WeylError};

const ANY_MATRIX: &str = "State.operator takes any matrix as it is";

/// An exception that `?` can make from any error of the library, on any thread.
pub(crate) struct Failure(PyErr);

pub(crate) type Result<T> = std::result::Result<T, Failure>;

impl Failure {
    pub(crate) fn bad_value(message: impl ToString) -> Self {
        Self(PyValueError::new_err(message.to_string()))
    }
}

/// What the package calls a remedy.
pub(crate) fn keyword(remedy: Remedy) -> &'static str {
    match remedy {
        Remedy::Continuous => "the system's continuous()",
        Remedy::Digits => "digits=",
        Remedy::Canonical => "the system's canonical()",
        Remedy::Glauber => "State.glauber",
        Remedy::Points => "points=",
        Remedy::Qudits => "qudits=",
        Remedy::Sphere => "the system's sphere()",
        Remedy::SphereOrContinuous => "the system's continuous() or, better, its sphere()",
        Remedy::Width => "width=",
        Remedy::Window => "window=",
    }
}

/// Adds the argument that mends an error, where there is one.
impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match &error {
            Error::Core(CoreError::Memory { .. }) | Error::Model(ModelError::TooLarge { .. }) => {
                Self(PyMemoryError::new_err(error.to_string()))
            }
            Error::TooLargeToProve { cause, .. } => Self(PyMemoryError::new_err(format!(
                "{cause}; quick=True may give W of this state in floats"
            ))),
            Error::Core(CoreError::Overflow { value, .. }) => {
                Self(PyOverflowError::new_err(format!(
                    "{value} is beyond the range of a double; digits=17 gives Decimals, which \
                     have any exponent, and so does .entries"
                )))
            }
            Error::Core(CoreError::NotExact { .. }) => {
                Self::bad_value(format!("{error}, with digits="))
            }
            Error::Weyl(WeylError::NotHermitian { matrix: "density matrix", .. }) => {
                Self::bad_value(format!("{error}, or input_error=; {ANY_MATRIX}"))
            }
            Error::Weyl(WeylError::Trace { .. }) => {
                Self::bad_value(format!("{error}; {ANY_MATRIX}"))
            }
            Error::Request { reason, .. } => Self::bad_value(reason.worded(keyword)),
            _ => Self::bad_value(error),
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
through_error!(ContinuousError, CoreError, WeylError, ModelError);

impl From<PyErr> for Failure {
    fn from(error: PyErr) -> Self {
        Self(error)
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        failure.0
    }
}

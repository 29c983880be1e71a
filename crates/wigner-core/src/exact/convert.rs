//! What can stand where an exact number is asked for.

use num_complex::Complex64;

use super::{Complex, Real};
use crate::CoreError;

/// A [`Real`], anything that converts into one, or a double, which is taken as the dyadic number
/// that it stores.
pub trait IntoReal {
    /// The exact value.
    ///
    /// # Errors
    /// For NaN and the infinities.
    fn into_real(self) -> Result<Real, CoreError>;
}

/// A [`Complex`], anything that converts into one, or a real or complex double.
pub trait IntoComplex {
    /// The exact value.
    ///
    /// # Errors
    /// For NaN and the infinities.
    fn into_complex(self) -> Result<Complex, CoreError>;
}

impl<T: Into<Real>> IntoReal for T {
    fn into_real(self) -> Result<Real, CoreError> {
        Ok(self.into())
    }
}

impl<T: Into<Complex>> IntoComplex for T {
    fn into_complex(self) -> Result<Complex, CoreError> {
        Ok(self.into())
    }
}

impl IntoReal for &Real {
    fn into_real(self) -> Result<Real, CoreError> {
        Ok(self.clone())
    }
}

impl IntoComplex for &Complex {
    fn into_complex(self) -> Result<Complex, CoreError> {
        Ok(self.clone())
    }
}

/// By value and by reference, so that both an array and its `iter()` can be passed.
macro_rules! from_doubles {
    ($trait:ident, $method:ident, $exact:ty: $($double:ty),*) => {$(
        impl $trait for $double {
            fn $method(self) -> Result<$exact, CoreError> {
                self.try_into()
            }
        }

        impl $trait for &$double {
            fn $method(self) -> Result<$exact, CoreError> {
                (*self).try_into()
            }
        }
    )*};
}
from_doubles!(IntoReal, into_real, Real: f64);
from_doubles!(IntoComplex, into_complex, Complex: f64, Complex64);

/// The dyadic number that `value` stores. NaN and the infinities are errors.
impl TryFrom<f64> for Complex {
    type Error = CoreError;

    fn try_from(value: f64) -> Result<Self, CoreError> {
        Self::from_f64(value, 0.0)
    }
}

/// As [`Complex::from_f64`], for the complex type of `ndarray` and `nalgebra`.
impl TryFrom<Complex64> for Complex {
    type Error = CoreError;

    fn try_from(value: Complex64) -> Result<Self, CoreError> {
        Self::from_f64(value.re, value.im)
    }
}

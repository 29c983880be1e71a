//! Inputs: numbers that are known exactly and can be evaluated to any precision.

/// Operators on values, from those on references.
macro_rules! by_value {
    ($number:ty: $($operator:ident $method:ident),*) => {
        $(impl $operator for $number {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                (&self).$method(&other)
            }
        })*

        impl Neg for $number {
            type Output = Self;

            fn neg(self) -> Self {
                -&self
            }
        }
    };
}

mod complex;
mod convert;
mod entry;
mod parse;
mod real;

pub use complex::Complex;
pub use convert::{IntoComplex, IntoReal};
pub use entry::{Entry, Notation};
pub use parse::{Polynomial, Symbol};
pub use real::{FractionBits, Real};

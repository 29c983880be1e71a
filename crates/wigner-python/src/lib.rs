//! `finite_wigner._native`, the private half of the Python package.
//!
//! It converts between Python's values and those of the `wigner` crate, and runs that crate's work
//! away from the interpreter. Names, defaults, checks of arguments, pickling and figures are in
//! `python/finite_wigner`, where `_native.pyi` declares what this module offers.

mod density;
mod document;
mod failure;
mod function;
mod input;
mod integer;
mod job;
mod number;
mod numbers;
mod operator;
mod state;
mod system;
mod value;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        density::{Density, Sampler},
        document::{read_document, write_densities, write_functions},
        function::{Function, solve},
        input::{Array, Scalar, check_size},
        job::Job,
        number::Number,
        numbers::Numbers,
        operator::Operator,
        state::State,
        system::{System, canonical_wigner, models},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}

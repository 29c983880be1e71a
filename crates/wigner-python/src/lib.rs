//! `finite_wigner._native`, the private half of the Python package.
//!
//! It converts between Python's values and those of the `wigner` crate, and runs that crate's work
//! away from the interpreter. Names, defaults, checks of arguments, pickling and figures are in
//! `python/finite_wigner`, where `_native.pyi` declares what this module offers.

mod bare;
mod command;
mod evaluation;
mod evaluator;
mod failure;
mod files;
mod input;
mod integer;
mod job;
mod listener;
mod number;
mod numbers;
mod operator;
mod picture;
mod state;
mod system;
mod value;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        bare::bare_values,
        command::command_line,
        evaluation::Evaluation,
        evaluator::{Evaluator, Function},
        files::{read_json, save},
        input::{Array, Scalar, check_size, names_another_quantity, order_of_labels},
        job::Job,
        listener::Listener,
        number::Number,
        numbers::Numbers,
        operator::Operator,
        picture::{
            Chart, cells, check_bars, check_geometry, check_memory, digit_labels, headings,
            marginals, sphere_range, threshold,
        },
        state::State,
        system::{System, canonical_wigner, models, solve},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}

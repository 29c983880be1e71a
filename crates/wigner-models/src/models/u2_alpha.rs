//! The u(2)_α oscillator.

use crate::model::{Model, Parameter, Spins};

pub(crate) const MODEL: Model = Model {
    name: "u2-alpha",
    about: "u(2)_alpha oscillator, arXiv:1101.5310",
    spins: Spins::HalfOdd,
    parameter: Some(Parameter { name: "alpha", above: -1, below: None }),
    coupling: |k, n, alpha| match k % 2 {
        0 => (alpha.clone() * 2 + (k + 2)) * (alpha.clone() * 2 + (n - k + 1)),
        _ => ((k + 1) * (n - k)).into(),
    },
    eigenvalue: Some(|i, _, alpha| (alpha.clone() + (i + 1)).square()),
};

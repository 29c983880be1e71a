//! The su(2)_α oscillator.

use crate::model::{Model, Parameter, Spins};

pub(crate) const MODEL: Model = Model {
    name: "su2-alpha",
    about: "su(2)_alpha oscillator, arXiv:1106.1083",
    spins: Spins::Integer,
    parameter: Some(Parameter { name: "alpha", above: -1, below: None }),
    coupling: |k, n, alpha| match k % 2 {
        0 => (alpha.clone() * 2 + (k + 2)) * (n - k),
        _ => (alpha.clone() * 2 + (n - k + 1)) * (k + 1),
    },
    eigenvalue: Some(|i, _, alpha| (alpha.clone() * 2 + (i + 2)) * (i + 1)),
};

//! The su(2) oscillator extended by a parity operator.

use crate::model::{Model, Parameter, Spins};

pub(crate) const MODEL: Model = Model {
    name: "su2-p",
    about: "su(2) oscillator extended by parity, arXiv:1612.07692",
    spins: Spins::Integer,
    parameter: Some(Parameter { name: "c", above: -1, below: Some(1) }),
    coupling: |k, n, c| match k % 2 {
        0 => (c.clone() + (k + 1)) * (n - k),
        _ => (n - k - c.clone()) * (k + 1),
    },
    eigenvalue: Some(super::su2::eigenvalue),
};

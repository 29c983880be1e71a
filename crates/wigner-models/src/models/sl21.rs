//! The sl(2|1) oscillator.

use crate::model::{Model, Parameter, Spins};

pub(crate) const MODEL: Model = Model {
    name: "sl21",
    about: "sl(2|1) oscillator, arXiv:1204.1135",
    spins: Spins::Integer,
    parameter: Some(Parameter { name: "p", above: 0, below: Some(1) }),
    coupling: |k, n, p| match k % 2 {
        0 => p.clone() * (2 * (n - k)),
        _ => (1 - p.clone()) * (2 * (k + 1)),
    },
    eigenvalue: Some(|i, _, _| (i + 1).into()),
};

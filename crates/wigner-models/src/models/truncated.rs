//! The canonical oscillator, cut off in Fock space.

use crate::model::{Model, Spins};

pub(crate) const MODEL: Model = Model {
    name: "truncated",
    about: "canonical oscillator cut off after 2j + 1 Fock states",
    spins: Spins::Any,
    parameter: None,
    coupling: |k, _, _| (2 * (k + 1)).into(),
    eigenvalue: None,
};

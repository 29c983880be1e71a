//! The su(2) oscillator.

use rug::Rational;

use crate::model::{Model, Spins};

pub(crate) const MODEL: Model = Model {
    name: "su2",
    about: "su(2) oscillator, arXiv:1310.3116",
    spins: Spins::Any,
    parameter: None,
    coupling: |k, n, _| ((k + 1) * (n - k)).into(),
    eigenvalue: Some(eigenvalue),
};

/// The square of `1, 2, ...` or of `1/2, 3/2, ...`
pub(super) fn eigenvalue(i: i64, n: i64, _: &Rational) -> Rational {
    Rational::from((2 * i + 2 - n % 2, 2)).square()
}

//! The su_q(2) oscillator. With `[r] = q^((1-r)/2) (1 + q + ... + q^(r-1))`, the half powers of q
//! cancel in both formulas.

use rug::Rational;
use rug::ops::Pow;

use crate::model::{Model, Parameter, Spins};

pub(crate) const MODEL: Model = Model {
    name: "suq2",
    about: "su_q(2) oscillator, arXiv:math-ph/0401035",
    spins: Spins::Any,
    parameter: Some(Parameter { name: "q", above: 0, below: None }),
    coupling: |k, n, q| power(q, k + 1 - n) * geometric(q, k + 1) * geometric(q, n - k),
    eigenvalue: Some(|i, n, q| {
        let r = 2 * i + 2 - n % 2;
        power(q, 1 - r) * geometric(q, r).square() / 4
    }),
};

fn power(q: &Rational, exponent: i64) -> Rational {
    q.clone().pow(exponent as i32)
}

/// `1 + q + ... + q^(terms-1)`.
fn geometric(q: &Rational, terms: i64) -> Rational {
    if *q == 1 { terms.into() } else { (power(q, terms) - 1) / (q.clone() - 1) }
}

//! Real numbers with no simpler form than the formula that made them.

use std::fmt;
use std::sync::{Mutex, PoisonError};

use wigner_balls::Ball;

use super::Real;

#[derive(Debug, PartialEq)]
pub(super) enum Operation {
    Sum(Real, Real),
    Product(Real, Real),
    Reciprocal(Real),
    Sqrt(Real),
    Exp(Real),
    Cos(Real),
    Sin(Real),
}

#[derive(Debug)]
pub(super) struct Formula {
    operation: Operation,
    /// The latest value and its precision. Without it, shared subformulas cost exponential time.
    latest: Mutex<Option<(u32, Ball)>>,
}

impl Formula {
    pub(super) fn new(operation: Operation) -> Self {
        Self { operation, latest: Mutex::new(None) }
    }

    pub(super) fn enclose(&self, bits: u32) -> Ball {
        let mut latest = self.latest.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, value)) = latest.as_ref().filter(|(known, _)| *known == bits) {
            return value.clone();
        }
        let value = match &self.operation {
            Operation::Sum(x, y) => &x.enclose(bits) + &y.enclose(bits),
            Operation::Product(x, y) => &x.enclose(bits) * &y.enclose(bits),
            Operation::Reciprocal(x) => &Ball::rounded(bits, 1) / &x.enclose(bits),
            Operation::Sqrt(x) => x.enclose(bits).sqrt(),
            Operation::Exp(x) => x.enclose(bits).exp(),
            Operation::Cos(x) => x.enclose(bits).cos(),
            Operation::Sin(x) => x.enclose(bits).sin(),
        }
        .with_bits(bits);
        *latest = Some((bits, value.clone()));
        value
    }
}

impl PartialEq for Formula {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other) || self.operation == other.operation
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.operation {
            Operation::Sum(x, y) => write!(f, "({x} + {y})"),
            Operation::Product(x, y) => write!(f, "{x}*{y}"),
            Operation::Reciprocal(x) => write!(f, "1/({x})"),
            Operation::Sqrt(x) => write!(f, "sqrt({x})"),
            Operation::Exp(x) => write!(f, "exp({x})"),
            Operation::Cos(x) => write!(f, "cos({x})"),
            Operation::Sin(x) => write!(f, "sin({x})"),
        }
    }
}

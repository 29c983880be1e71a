//! Real numbers with no simpler form than the formula that made them.
//!
//! A formula is a graph whose parts may be shared. A loop of sums makes it arbitrarily deep, so
//! whatever walks it does so through [`descend`].

use std::collections::BTreeSet;
use std::f64::consts::LOG2_E;
use std::fmt;
use std::sync::{Mutex, PoisonError};

use wigner_balls::Ball;

use super::Real;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Operation {
    Sum,
    Product,
    Reciprocal,
    Sqrt,
    Exp,
    Cos,
    Sin,
}

pub(super) struct Formula {
    operation: Operation,
    /// Two for a sum or a product, and one otherwise.
    operands: Vec<Real>,
    /// The latest value and its precision. Without it, shared subformulas cost exponential time.
    latest: Mutex<Option<(u32, Ball)>>,
    /// Whether the form alone shows that the value is positive, as that of an exponential does.
    is_positive: bool,
    /// About the most bits that can cancel in its sums, going by its fractions and exponentials.
    length: u32,
}

/// The addresses of pairs of formulas that have been found equal. An empty set costs nothing to make.
pub(super) type Equal = BTreeSet<[*const Formula; 2]>;

/// Runs `step`, on a new piece of stack if the thread's own is running out.
fn descend<T>(step: impl FnOnce() -> T) -> T {
    // MPFR keeps its scratch space on the stack.
    const RESERVE: usize = 256 << 10;
    stacker::maybe_grow(RESERVE, 16 * RESERVE, step)
}

impl Formula {
    pub(super) fn new(operation: Operation, operands: Vec<Real>) -> Self {
        let is_positive = match operation {
            Operation::Exp => true,
            Operation::Cos | Operation::Sin => false,
            _ => operands.iter().all(Real::is_plainly_positive),
        };
        let lengths = operands.iter().map(Real::length);
        let length = match operation {
            Operation::Sum => lengths.max().unwrap_or(0).saturating_add(1),
            Operation::Exp => {
                let growth = LOG2_E * operands[0].enclose(64).midpoint().to_f64().abs();
                // Past the range of a ball, more bits would not help.
                lengths.fold(if growth < 1e8 { growth as u32 } else { 0 }, u32::saturating_add)
            }
            _ => lengths.fold(0, u32::saturating_add),
        };
        Self { operation, operands, latest: Mutex::new(None), is_positive, length }
    }

    pub(super) fn is_plainly_positive(&self) -> bool {
        self.is_positive
    }

    pub(super) fn length(&self) -> u32 {
        self.length
    }

    pub(super) fn enclose(&self, bits: u32) -> Ball {
        let mut latest = self.latest.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, value)) = latest.as_ref().filter(|(known, _)| *known == bits) {
            return value.clone();
        }
        let operand = |index: usize| self.operands[index].enclose(bits);
        let value = descend(|| match self.operation {
            Operation::Sum => &operand(0) + &operand(1),
            Operation::Product => &operand(0) * &operand(1),
            Operation::Reciprocal => &Ball::rounded(bits, 1) / &operand(0),
            Operation::Sqrt => operand(0).sqrt(),
            Operation::Exp => operand(0).exp(),
            Operation::Cos => operand(0).cos(),
            Operation::Sin => operand(0).sin(),
        });
        let value = value.with_bits(bits);
        *latest = Some((bits, value.clone()));
        value
    }

    /// Whether the two have the same form. Parts that are `known` to are not compared again.
    pub(super) fn has_form_of(&self, other: &Self, known: &mut Equal) -> bool {
        if std::ptr::eq(self, other) {
            return true;
        }
        // A pair is entered before it is settled, since one difference ends the whole comparison.
        (self.operation, self.length) == (other.operation, other.length)
            && (!known.insert([self, other])
                || descend(|| {
                    self.operands.iter().zip(&other.operands).all(|(x, y)| x.has_form_of(y, known))
                }))
    }
}

impl Drop for Formula {
    fn drop(&mut self) {
        descend(|| self.operands.clear());
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let x = &self.operands[0];
        descend(|| match self.operation {
            Operation::Sum => write!(f, "({x} + {})", self.operands[1]),
            Operation::Product => write!(f, "{x}*{}", self.operands[1]),
            Operation::Reciprocal => write!(f, "1/({x})"),
            Operation::Sqrt => write!(f, "sqrt({x})"),
            Operation::Exp => write!(f, "exp({x})"),
            Operation::Cos => write!(f, "cos({x})"),
            Operation::Sin => write!(f, "sin({x})"),
        })
    }
}

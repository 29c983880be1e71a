//! What can go wrong with numbers, grids and resources.

use std::fmt;

use crate::precision::{MAX_BITS, MAX_DIGITS};

/// An error about a number, a grid, a precision or a resource.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum CoreError {
    /// Text that is not a number, or that breaks a limit on numbers.
    #[error("cannot read `{text}` as a number: {reason}")]
    #[non_exhaustive]
    Syntax {
        /// The text, shortened if it is long.
        text: String,
        /// What is wrong with it.
        reason: String,
    },
    /// Text that is not a polynomial in operators, or that breaks a limit on those.
    #[error("cannot read `{text}` as an operator: {reason}")]
    #[non_exhaustive]
    Formula {
        /// The text, shortened if it is long.
        text: String,
        /// What is wrong with it.
        reason: String,
    },
    /// A division by zero or the square root of a negative number.
    #[error("{what} has no real value")]
    #[non_exhaustive]
    Undefined {
        /// The operation.
        what: String,
    },
    /// A formula whose sign is needed and cannot be found.
    #[error("{what} cannot be told from zero: it is zero, or its formula is too extreme")]
    #[non_exhaustive]
    UnknownSign {
        /// What the formula stands for.
        what: &'static str,
    },
    /// A result that has no justified digit and is not known to be small.
    #[error("an entry is only known to be within {bound} of zero; it needs a higher precision")]
    #[non_exhaustive]
    NoDigit {
        /// The bound on its size, to two digits.
        bound: String,
    },
    /// A double that is NaN or infinite.
    #[error("{value} is not a finite number")]
    #[non_exhaustive]
    NotFinite {
        /// The double.
        value: f64,
    },
    /// A result too large for a double.
    #[error("{value} is beyond the range of a double; text keeps any exponent")]
    #[non_exhaustive]
    Overflow {
        /// The result, to a few digits.
        value: String,
    },
    /// A matrix or list that is empty, ragged or of the wrong size.
    #[error("{reason}")]
    #[non_exhaustive]
    Shape {
        /// The sizes that do not fit.
        reason: String,
    },
    /// A grid with the same node twice.
    #[error("the nodes of a grid must be distinct, but {node} appears twice")]
    #[non_exhaustive]
    RepeatedNode {
        /// The node.
        node: String,
    },
    /// A number of digits out of range.
    #[error("{digits} digits is out of range: ask for 1 to {MAX_DIGITS}")]
    #[non_exhaustive]
    Digits {
        /// The digits asked for.
        digits: u32,
    },
    /// A working precision out of range, whether asked for or needed.
    #[error("a working precision of {bits} bits is out of range: it must be 2 to {MAX_BITS}")]
    #[non_exhaustive]
    Bits {
        /// The working precision.
        bits: u64,
    },
    /// Inputs that no reasonable working precision resolves, such as `exp(10^12)`.
    #[error("the error bounds do not shrink, even at {bits} bits: an input is too extreme")]
    #[non_exhaustive]
    Stalled {
        /// The last working precision that was tried.
        bits: u32,
    },
    /// [`Precision::Exact`](crate::Precision::Exact) where the result is not known to be rational.
    #[error("no exact result, because {reason}; ask for a number of digits instead")]
    #[non_exhaustive]
    NotExact {
        /// What is not rational.
        reason: String,
    },
    /// Qudits whose dimensions do not multiply to that of the state.
    #[error("qudits of dimensions {qudits:?} do not make up the dimension {dimension}")]
    #[non_exhaustive]
    QuditProduct {
        /// The dimension of each qudit.
        qudits: Vec<usize>,
        /// The dimension of the state.
        dimension: usize,
    },
    /// A qudit that is neither of odd dimension nor a qubit. The crate `wigner` turns this into a
    /// refused request with advice, so no user meets it.
    #[doc(hidden)]
    #[error(
        "Wootters' function needs odd dimensions and qubits, so the dimension {dimension} has to be \
         split into such factors"
    )]
    #[non_exhaustive]
    EvenQudit {
        /// Its dimension.
        dimension: usize,
    },
    /// An operator in place of a state, with entries whose products would overflow a double.
    #[error("the state has a norm above 1e150, which is too large for a function in doubles")]
    StateTooLarge,
    /// A computation that would not fit in memory. Nothing large has been allocated.
    #[error("this needs about {} of memory, but {}", Bytes(*needed), room(*limit, *free))]
    #[non_exhaustive]
    Memory {
        /// The estimate, in bytes.
        needed: f64,
        /// The limit, in bytes; see [`Options::memory_limit`](crate::Options::memory_limit).
        limit: f64,
        /// What is left of the limit, beside all that the process holds already.
        free: f64,
    },
    /// The observer given to [`Options::on_progress`](crate::Options::on_progress) said to stop.
    #[error("the computation was cancelled")]
    Cancelled,
}

impl CoreError {
    /// [`Self::UnknownSign`].
    #[doc(hidden)]
    pub fn unknown_sign(what: &'static str) -> Self {
        Self::UnknownSign { what }
    }

    /// [`Self::QuditProduct`].
    #[doc(hidden)]
    pub fn qudit_product(qudits: &[usize], dimension: usize) -> Self {
        Self::QuditProduct { qudits: qudits.into(), dimension }
    }

    /// `Self::EvenQudit`.
    #[doc(hidden)]
    pub fn even_qudit(dimension: usize) -> Self {
        Self::EvenQudit { dimension }
    }

    /// [`Self::NotExact`].
    #[doc(hidden)]
    pub fn not_exact(reason: impl Into<String>) -> Self {
        Self::NotExact { reason: reason.into() }
    }
}

fn room(limit: f64, free: f64) -> String {
    let left = if free < limit { format!(", of which {} is left", Bytes(free)) } else { "".into() };
    format!("the limit is {}{left}", Bytes(limit))
}

/// A number of bytes, displayed in a fitting unit.
struct Bytes(f64);

impl fmt::Display for Bytes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const UNITS: [&str; 7] = ["B", "kB", "MB", "GB", "TB", "PB", "EB"];
        let power = (self.0.log10() / 3.0) as usize;
        match UNITS.get(power) {
            Some(unit) => write!(f, "{:.1} {unit}", self.0 / 1000f64.powi(power as i32)),
            None => write!(f, "{:.1e} B", self.0),
        }
    }
}

//! Polynomials in operators, and the arithmetic that the grammar does on them and on numbers alike.

use std::sync::Arc;

use super::limits::{MAX_DEGREE, MAX_SIZE, Reason};
use super::term::Term;
use super::token::{Function, Symbol};
use crate::Complex;

/// A polynomial in operators that do not commute, as it was written.
#[derive(Clone, Debug)]
pub enum Polynomial {
    /// A multiple of the identity.
    Number(Complex),
    /// One operator.
    Symbol(Symbol),
    /// The sum of two.
    Sum(Arc<[Self; 2]>),
    /// The left factor times the right one.
    Product(Arc<[Self; 2]>),
    /// A power, at least the first.
    Power(Arc<Self>, u32),
}

/// What a part of a formula stands for.
pub(super) enum Value {
    Number(Term),
    /// A number that depends on `j`, while only the syntax is checked.
    Unknown,
    Operator(Bounded),
}

/// A polynomial that is within the limits.
pub(super) struct Bounded {
    polynomial: Polynomial,
    degree: u32,
    /// The digits of its longest coefficient, once it is multiplied out.
    size: u32,
}

impl Value {
    pub(super) fn symbol(symbol: Symbol) -> Self {
        Self::Operator(Bounded { polynomial: Polynomial::Symbol(symbol), degree: 1, size: 0 })
    }

    fn operator(polynomial: Polynomial, degree: u32, size: u32) -> Result<Self, Reason> {
        if degree > MAX_DEGREE {
            Err(format!("its degree in the operators is beyond the limit of {MAX_DEGREE}"))
        } else if size * degree > MAX_SIZE {
            Err(format!("multiplied out it would have more than {MAX_SIZE} digits"))
        } else {
            Ok(Self::Operator(Bounded { polynomial, degree, size }))
        }
    }

    /// Whether it is a number with an imaginary part, counting the one of `0j`.
    pub(super) fn is_complex(&self) -> bool {
        matches!(self, Self::Number(term) if term.is_complex())
    }

    pub(super) fn negated(self) -> Result<Self, Reason> {
        match self {
            Self::Number(term) => Ok(Self::Number(term.negated())),
            other => Self::Number(Term::constant((-1).into())).times(other),
        }
    }

    pub(super) fn plus(self, other: Self) -> Result<Self, Reason> {
        match (self, other) {
            (Self::Number(x), Self::Number(y)) => x.plus(y).map(Self::Number),
            (Self::Number(_) | Self::Unknown, Self::Number(_) | Self::Unknown) => Ok(Self::Unknown),
            (x, y) => {
                let (x, y) = (x.bounded(), y.bounded());
                let sum = Polynomial::Sum([x.polynomial, y.polynomial].into());
                Self::operator(sum, x.degree.max(y.degree), x.size.max(y.size))
            }
        }
    }

    pub(super) fn times(self, other: Self) -> Result<Self, Reason> {
        match (self, other) {
            (Self::Number(x), Self::Number(y)) => x.times(&y).map(Self::Number),
            (Self::Number(_) | Self::Unknown, Self::Number(_) | Self::Unknown) => Ok(Self::Unknown),
            (x, y) => {
                let (x, y) = (x.bounded(), y.bounded());
                let product = Polynomial::Product([x.polynomial, y.polynomial].into());
                Self::operator(product, x.degree + y.degree, x.size + y.size)
            }
        }
    }

    pub(super) fn reciprocal(self) -> Result<Self, Reason> {
        self.of_number(Term::reciprocal, "it divides by an operator")
    }

    pub(super) fn apply(self, function: Function) -> Result<Self, Reason> {
        self.of_number(|term| term.apply(function), "it takes a function of an operator")
    }

    pub(super) fn power(self, exponent: Self) -> Result<Self, Reason> {
        match (self, exponent) {
            (_, Self::Operator(_)) => Err(no_polynomial("it has an operator in an exponent")),
            (Self::Number(x), Self::Number(y)) => x.to_the(&y).map(Self::Number),
            (Self::Operator(base), Self::Number(exponent)) => match exponent.as_count() {
                None => Err(no_polynomial("a power of an operator is not one of 0, 1, 2, ...")),
                // The product keeps the symbols, which the system may not have.
                Some(0) => {
                    let [zero, one] = [0, 1].map(|x| Self::Number(Term::constant(x.into())));
                    zero.times(Self::Operator(base))?.plus(one)
                }
                Some(count) => Self::operator(
                    Polynomial::Power(base.polynomial.into(), count),
                    base.degree.saturating_mul(count),
                    base.size.saturating_mul(count),
                ),
            },
            (base @ Self::Operator(_), Self::Unknown) => Ok(base),
            _ => Ok(Self::Unknown),
        }
    }

    pub(super) fn into_polynomial(self) -> Polynomial {
        self.bounded().polynomial
    }

    fn of_number(
        self,
        function: impl FnOnce(&Term) -> Result<Term, Reason>,
        otherwise: &str,
    ) -> Result<Self, Reason> {
        match self {
            Self::Number(term) => function(&term).map(Self::Number),
            Self::Unknown => Ok(Self::Unknown),
            Self::Operator(_) => Err(no_polynomial(otherwise)),
        }
    }

    fn bounded(self) -> Bounded {
        let number = |x, size| Bounded { polynomial: Polynomial::Number(x), degree: 0, size };
        match self {
            Self::Number(term) => {
                let entry = term.into_entry();
                let size = entry.length();
                number(entry.into_value(), size)
            }
            Self::Unknown => number(1.into(), 0),
            Self::Operator(bounded) => bounded,
        }
    }
}

fn no_polynomial(cause: &str) -> Reason {
    format!("{cause}, so it is not a polynomial")
}

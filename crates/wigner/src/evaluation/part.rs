//! The real or the imaginary part of a result.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::slice;

use super::numbers::{Entries, List};
use super::sampled::{Known, MARGINALS, MEANS, NEGATIVITY, Sampled, TOTAL};
use crate::{Axis, Matrix, Number, Precision, Wigner};

/// The axes of W, by their numbers.
const AXES: [Axis; 2] = [Axis::Momentum, Axis::Position];

/// A real matrix with its two axes. Axis 0 numbers the rows, and axis 1 the columns.
#[derive(Clone, Debug, PartialEq)]
#[allow(clippy::large_enum_variant, reason = "a result holds at most two")]
pub enum Part {
    /// W, which brings its sums along because its entries cancel.
    Wigner(Wigner),
    /// Any other proved numbers. They have no sums.
    Table(Proved),
    /// Doubles, whose sums come from the weights of their axes.
    Samples(Sampled),
}

/// A matrix under the precision contract.
#[derive(Clone, Debug, PartialEq)]
pub struct Proved {
    pub(crate) nodes: [Vec<Number>; 2],
    pub(crate) entries: Matrix<Number>,
    pub(crate) precision: Precision,
    pub(crate) smoothing: u32,
    /// It is `None` for exact numbers, and where a file does not say.
    pub(crate) working_bits: Option<u32>,
    /// It too is `None` for exact numbers, and where a file does not say.
    pub(crate) proved_digits: Option<u32>,
}

/// A sum over a function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sum {
    /// The sum over the other axis, at each node of this one.
    Marginal(usize),
    /// The sum of all.
    Total,
    /// Twice the weight of the negative values.
    Negativity,
    /// The mean of the coordinate along this axis.
    Mean(usize),
}

impl Part {
    /// The matrix.
    pub fn entries(&self) -> Entries<'_> {
        match self {
            Self::Wigner(w) => Entries::Proved(w.entries()),
            Self::Table(table) => Entries::Proved(&table.entries),
            Self::Samples(Sampled { samples, .. }) => {
                Entries::Doubles(samples.values(), samples.bound())
            }
        }
    }

    /// What the rows and the columns stand for.
    pub fn nodes(&self) -> [List<'_>; 2] {
        match self {
            Self::Wigner(w) => [w.p(), w.q()].map(|nodes| List::Proved(nodes.into())),
            Self::Table(table) => table.nodes.each_ref().map(|nodes| List::Proved(nodes.into())),
            Self::Samples(x) => {
                x.samples.axes().each_ref().map(|axis| List::Doubles((&axis.nodes).into()))
            }
        }
    }

    /// A sum, if the part is a function. All but a marginal are lists of one number.
    pub fn sum(&self, sum: Sum) -> Option<List<'_>> {
        Some(match self {
            Self::Table(_) => return None,
            Self::Wigner(w) => List::Proved(match sum {
                Sum::Marginal(axis) => w.marginal(AXES[axis]).into(),
                Sum::Total => slice::from_ref(w.sum()).into(),
                Sum::Negativity => vec![w.negativity()].into(),
                Sum::Mean(axis) => vec![w.mean(AXES[axis])].into(),
            }),
            Self::Samples(part) if !part.has_weights() => return None,
            Self::Samples(part @ Sampled { samples, known }) => {
                let own = match sum {
                    Sum::Marginal(axis) => {
                        let count = samples.axes()[axis].nodes.len();
                        known.get(MARGINALS[axis]).filter(|sums| sums.len() == count).cloned()
                    }
                    Sum::Total => part.known::<1>(TOTAL).map(Vec::from),
                    Sum::Negativity => part.known(NEGATIVITY).map(|[value, _]| vec![value]),
                    Sum::Mean(axis) => part.known::<2>(MEANS).map(|means| vec![means[axis]]),
                };
                List::Doubles(Cow::Owned(own.unwrap_or_else(|| match sum {
                    Sum::Marginal(axis) => samples.marginal(axis, |value| value),
                    Sum::Total => vec![samples.integral(|value| value)],
                    Sum::Negativity => vec![samples.negativity()],
                    Sum::Mean(axis) => vec![samples.mean(axis)],
                })))
            }
        })
    }

    /// How far the errors of doubles can move the marginal along `axis`. Proved sums have their own bounds.
    pub fn marginal_bound(&self, axis: usize) -> f64 {
        let Self::Samples(Sampled { samples, known }) = self else { return 0.0 };
        if let Some(own) = known.get(MARGINALS[axis]) {
            return f64::EPSILON * own.iter().map(|x| x.abs()).sum::<f64>();
        }
        samples.axes()[1 - axis].integrate(std::iter::repeat(samples.bound()))
    }

    /// The row and column of the least or of the greatest value, if the part is a function.
    pub fn extreme(&self, direction: Ordering) -> Option<(usize, usize)> {
        match self {
            Self::Wigner(w) => Some(if direction.is_lt() { w.argmin() } else { w.argmax() }),
            Self::Table(_) => None,
            Self::Samples(Sampled { samples, .. }) => Some(samples.extreme(direction)),
        }
    }

    /// The figures of a function in doubles that come from its state.
    pub fn known(&self) -> Known {
        if let Self::Samples(part) = self { part.known.clone() } else { Known::new() }
    }

    /// The precision that was asked for. Doubles have none, since their contract is their own.
    pub fn precision(&self) -> Option<Precision> {
        match self {
            Self::Wigner(w) => Some(w.precision()),
            Self::Table(table) => Some(table.precision),
            Self::Samples(_) => None,
        }
    }

    /// The passes of smoothing.
    pub fn smoothing(&self) -> u32 {
        match self {
            Self::Wigner(w) => w.smoothing(),
            Self::Table(table) => table.smoothing,
            Self::Samples(_) => 0,
        }
    }

    /// The working precision of proved numbers that are not exact.
    pub fn working_bits(&self) -> Option<u32> {
        match self {
            Self::Wigner(w) => w.working_bits(),
            Self::Table(table) => table.working_bits,
            Self::Samples(_) => None,
        }
    }

    /// The digits that are proved of such numbers. This reads every entry of W.
    pub(crate) fn proved_digits(&self) -> Option<u32> {
        match self {
            Self::Wigner(w) => w.proved_digits(),
            Self::Table(table) => table.proved_digits,
            Self::Samples(_) => None,
        }
    }

    /// Zero on the same axes.
    pub(crate) fn zeroed(&self) -> Self {
        let zero = |_: &Number| Number::from(0);
        match self {
            Self::Wigner(w) => Self::Wigner(w.map_values(zero)),
            Self::Table(table) => {
                Self::Table(Proved { entries: table.entries.map(zero), ..table.clone() })
            }
            Self::Samples(Sampled { samples, known }) => {
                let known =
                    known.iter().map(|(name, x)| (name.clone(), vec![0.0; x.len()])).collect();
                Self::Samples(Sampled { samples: samples.zeroed(), known })
            }
        }
    }

    /// The part without the guard digits that [`Document::write_copy`](crate::Document::write_copy) added.
    pub(crate) fn without_guard_digits(self) -> Self {
        let precision = self.precision().unwrap_or_default();
        let short = |number: &Number| number.clone().without_guard_digits(precision);
        match self {
            Self::Wigner(w) => Self::Wigner(w.map_values(short).map_nodes(short)),
            Self::Table(table) => Self::Table(Proved {
                nodes: table.nodes.each_ref().map(|nodes| nodes.iter().map(short).collect()),
                entries: table.entries.map(short),
                ..table
            }),
            Self::Samples(_) => self,
        }
    }
}

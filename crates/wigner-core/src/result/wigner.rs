//! The result.

use std::cmp::Ordering;
use std::ops::Index;

use wigner_balls::Ball;

use crate::parallel;
use crate::result::parts::Parts;
use crate::result::table::proved_digits;
use crate::{Matrix, Number, Precision};

/// One of the two directions of phase space.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Axis {
    /// p, which numbers the rows of a Wigner matrix.
    Momentum,
    /// q, which numbers its columns.
    Position,
}

/// One real part of a Wigner function, with its sums.
///
/// The sums come from the first row and column of Z. Adding up entries would give the same numbers,
/// but the entries of an excited state cancel to a hundred digits.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Distribution<T> {
    /// `W[k][l]`.
    pub(crate) entries: Matrix<T>,
    /// The sums over q, one for each p.
    pub(crate) momentum: Vec<T>,
    /// The sums over p, one for each q.
    pub(crate) position: Vec<T>,
    /// The sum of all entries.
    pub(crate) sum: T,
}

impl<T: Send> Distribution<T> {
    pub(crate) fn map<U: Send>(self, f: impl Fn(T) -> U + Sync) -> Distribution<U> {
        Distribution {
            entries: self.entries.into_map(&f),
            momentum: self.momentum.into_iter().map(&f).collect(),
            position: self.position.into_iter().map(&f).collect(),
            sum: f(self.sum),
        }
    }
}

/// Everything about a Wigner function but its values.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Header {
    /// The momentum grid.
    pub(crate) p: Vec<Number>,
    /// The position grid.
    pub(crate) q: Vec<Number>,
    /// The precision asked for.
    pub(crate) precision: Precision,
    /// The precision of the last run.
    pub(crate) working_bits: Option<u32>,
    /// The passes of smoothing.
    pub(crate) smoothing: u32,
}

/// A discrete Wigner function. **Rows are p and columns are q, both ascending:** `w[(k, l)]` is the
/// value at `(w.p()[k], w.q()[l])`.
///
/// A cross function is complex. All methods then describe its real part, and [`imag`](Self::imag)
/// gives the imaginary part as a function of its own.
///
/// With serde its numbers are strings, with bounds that cover their printing, so that what is read
/// back is proved too. Later releases read what this one writes.
#[derive(Clone, PartialEq)]
pub struct Wigner {
    header: Header,
    values: Distribution<Number>,
    /// The negativity as a file gave it. The entries' printed digits would give it less accurately.
    stored_negativity: Option<Number>,
    imag: Option<Box<Wigner>>,
}

impl Wigner {
    /// Joins values and a header of the same size.
    pub(crate) fn assemble(header: Header, parts: Parts<Distribution<Number>>) -> Self {
        let imag = parts.im.map(|im| Box::new(Self::assemble(header.clone(), Parts::real(im))));
        Self { header, values: parts.re, stored_negativity: None, imag }
    }

    /// The momentum grid, ascending.
    pub fn p(&self) -> &[Number] {
        &self.header.p
    }

    /// The position grid, ascending.
    pub fn q(&self) -> &[Number] {
        &self.header.q
    }

    /// The matrix W. Each entry carries its [error bound](Number::error_bound).
    pub fn entries(&self) -> &Matrix<Number> {
        &self.values.entries
    }

    /// The imaginary part, if the function is complex.
    pub fn imag(&self) -> Option<&Wigner> {
        self.imag.as_deref()
    }

    /// The distribution along `axis`: W summed over the other one. For a state, and without
    /// smoothing, these are the probabilities of the eigenvalues.
    ///
    /// Marginals and the sum keep the precision asked for relative to the larger of their own size
    /// and one, however much the entries cancel.
    pub fn marginal(&self, axis: Axis) -> &[Number] {
        match axis {
            Axis::Momentum => &self.values.momentum,
            Axis::Position => &self.values.position,
        }
    }

    /// The sum of all entries: one for a state.
    pub fn sum(&self) -> &Number {
        &self.values.sum
    }

    /// The negativity `Σ|W| - ΣW`, which is twice the weight of the negative entries. For a state
    /// it is `Σ|W| - 1`.
    pub fn negativity(&self) -> Number {
        if let Some(stored) = &self.stored_negativity {
            return stored.clone();
        }
        let terms = self.entries().distinct().filter_map(|(entry, count)| {
            let count = count as i32;
            match entry.sign() {
                Some(sign) if sign.is_ge() => None,
                Some(_) => Some(entry.times(-2 * count)),
                None => Some((entry.inexact(Ball::abs) - entry).times(count)),
            }
        });
        terms.sum()
    }

    /// The mean of p or of q. It comes from the [marginal](Self::marginal), so it keeps its digits
    /// where an [`average`](Self::average) would lose them.
    pub fn mean(&self, axis: Axis) -> Number {
        let nodes = if axis == Axis::Momentum { self.p() } else { self.q() };
        self.marginal(axis).iter().zip(nodes).map(|(weight, node)| weight * node).sum()
    }

    /// The row and column of the least entry. Of several that cannot be told apart, it is the last.
    pub fn argmin(&self) -> (usize, usize) {
        self.extreme(Ordering::Less)
    }

    /// The row and column of the greatest entry, likewise.
    pub fn argmax(&self) -> (usize, usize) {
        self.extreme(Ordering::Greater)
    }

    fn extreme(&self, direction: Ordering) -> (usize, usize) {
        // Short floats settle nearly every comparison.
        let short = self.entries().map(|entry| entry.to_float(64));
        let places = (0..self.p().len()).flat_map(|k| (0..self.q().len()).map(move |l| (k, l)));
        places.fold((0, 0), |best, place| {
            let order = short[best].partial_cmp(&short[place]).filter(|order| order.is_ne());
            let order = order.or_else(|| self[best].partial_cmp(&self[place]));
            if order == Some(direction) { best } else { place }
        })
    }

    /// The average `Σ W(p, q) G(p, q)`, with a proved bound. For a polynomial of degree below the
    /// dimension in each variable it is the expectation of the Weyl-ordered operator.
    ///
    /// The sum cancels as many digits as the largest entry has before the point, so excited states
    /// at large dimension need that many more [`Digits`](Precision::Digits).
    pub fn average(&self, g: impl Fn(&Number, &Number) -> Number + Sync) -> Number {
        let rows = parallel::map(self.p().iter().enumerate(), |(k, p)| {
            self.entries().row(k).zip(self.q()).map(|(w, q)| w * &g(p, q)).sum::<Number>()
        });
        rows.into_iter().sum()
    }

    /// The precision that was asked for.
    pub fn precision(&self) -> Precision {
        self.header.precision
    }

    /// The working precision of the last run; `None` for an exact result.
    pub fn working_bits(&self) -> Option<u32> {
        self.header.working_bits
    }

    /// The number of digits proved for every entry, in both parts; `None` for an exact result.
    /// Under [`Precision::Bits`] it may be zero.
    pub fn proved_digits(&self) -> Option<u32> {
        let parts = std::iter::once(self).chain(self.imag()).map(Self::entries);
        self.working_bits().map(|bits| proved_digits(parts, bits))
    }

    /// The passes of [smoothing](crate::Options::smooth) that were applied.
    pub fn smoothing(&self) -> u32 {
        self.header.smoothing
    }
}

/// What the crate `wigner` needs to hold each part of a result on its own.
#[doc(hidden)]
impl Wigner {
    /// The real part and any imaginary one, each as a real function.
    pub fn into_parts(mut self) -> Parts<Self> {
        let im = self.imag.take().map(|imag| *imag);
        Parts { re: self, im }
    }

    /// The inverse of [`into_parts`](Self::into_parts).
    pub fn from_parts(parts: Parts<Self>) -> Self {
        Self { imag: parts.im.map(Box::new), ..parts.re }
    }

    /// The real part, with `f` applied to each entry and each sum.
    pub fn map_values(&self, f: impl Fn(&Number) -> Number + Sync) -> Self {
        let list = |numbers: &[Number]| numbers.iter().map(&f).collect();
        let values = Distribution {
            entries: self.entries().map(&f),
            momentum: list(&self.values.momentum),
            position: list(&self.values.position),
            sum: f(self.sum()),
        };
        let stored_negativity = self.stored_negativity.as_ref().map(&f);
        Self { header: self.header.clone(), values, stored_negativity, imag: None }
    }

    /// The same function, with `f` applied to each node.
    pub fn map_nodes(mut self, f: impl Fn(&Number) -> Number) -> Self {
        self.header.p.iter_mut().chain(&mut self.header.q).for_each(|node| *node = f(node));
        self
    }

    /// The same function, with the `negativity` that was stored beside it.
    pub fn with_negativity(self, negativity: Option<Number>) -> Self {
        Self { stored_negativity: negativity.filter(|x| !x.is_fraction()), ..self }
    }
}

impl Index<(usize, usize)> for Wigner {
    type Output = Number;

    /// # Panics
    /// If the index is out of range.
    fn index(&self, index: (usize, usize)) -> &Number {
        &self.entries()[index]
    }
}

//! What a file should hold, and whether an array of some size is that.

use wigner::{Entry, Matrix};

use super::limits::{check_count, check_entries};
use super::terms::Terms;

pub(super) const NO_NUMBERS: &str = "it holds no numbers";

/// The shape of one state or operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// One row or one column.
    Vector,
    /// A square matrix.
    Square,
}

/// What the numbers stand for, which decides what a header may call them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    /// Couplings or an operator.
    System,
    /// A ket or a density matrix, or the real part of one.
    State,
    /// The imaginary part that belongs to the numbers of another file.
    ImaginaryPart,
}

/// What a file should hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wanted {
    /// The shape of each array.
    pub shape: Shape,
    /// What the numbers stand for.
    pub content: Content,
    /// Whether the first axis runs over several arrays of the shape.
    pub is_series: bool,
    /// The dimension of the system, if that is known before the file is read.
    pub dimension: Option<usize>,
    /// The words for the message, if the file holds something else.
    pub terms: &'static Terms,
}

/// How the entries of a file divide into arrays.
#[derive(Clone, Copy)]
pub(super) struct Stack {
    count: usize,
    rows: usize,
    columns: usize,
}

impl Wanted {
    /// One array, and not a series.
    pub fn one(shape: Shape, content: Content, terms: &'static Terms) -> Self {
        Self { shape, content, is_series: false, dimension: None, terms }
    }

    pub(super) fn is_one_vector(self) -> bool {
        self.shape == Shape::Vector && !self.is_series
    }

    /// [`divide`](Self::divide), for an array whose numbers are about to be read. It also has to fit
    /// in memory, and a large one has to fit the system.
    pub(super) fn fit(self, lengths: &[usize]) -> Result<Stack, String> {
        /// A smaller array is read first, since its entries may show a more telling mistake.
        const LARGE: usize = 100_000;
        let (stack, count) = (self.divide(lengths)?, entry_count(lengths));
        if let Some(dimension) = self.dimension.filter(|&own| own != stack.rows && count > LARGE) {
            return Err(format!(
                "it has dimension {}, but the system has dimension {dimension}",
                stack.rows
            ));
        }
        check_entries(count).map(|()| stack)
    }

    /// Divides an array with axes of these `lengths` as is wanted, or says why it does not fit.
    pub(super) fn divide(self, lengths: &[usize]) -> Result<Stack, String> {
        if lengths.contains(&0) {
            return Err(NO_NUMBERS.into());
        }
        check_count(entry_count(lengths))?;
        let stack = self.as_stack(lengths);
        let fitting = match stack {
            Some(stack) if self.is_series || stack.count == 1 => Some(stack),
            _ if self.is_series => None,
            _ => self.as_one(lengths),
        };
        fitting.ok_or_else(|| {
            let needed = match (self.shape, self.is_series) {
                (Shape::Vector, false) => "one row or one column",
                (Shape::Square, false) => "a square matrix",
                (Shape::Vector, true) => "a series with one ket a row",
                (Shape::Square, true) => "a series of square matrices along the first axis",
            };
            let advice = self.advice(lengths, stack.is_some());
            format!("it holds {} numbers, but {needed} is needed{advice}", size(lengths))
        })
    }

    /// Takes all the axes for one array of the wanted shape.
    fn as_one(self, lengths: &[usize]) -> Option<Stack> {
        let (rows, columns) = match (self.shape, lengths) {
            (Shape::Vector, &[rows] | &[rows, 1] | &[1, rows]) => (rows, 1),
            (Shape::Square, &[rows, columns]) if rows == columns => (rows, columns),
            (Shape::Square, [1]) => (1, 1),
            _ => return None,
        };
        Some(Stack { count: 1, rows, columns })
    }

    /// Takes the first axis for a list of arrays of the wanted shape.
    fn as_stack(self, lengths: &[usize]) -> Option<Stack> {
        let (&count, rest) = lengths.split_first()?;
        // One column is one ket, and not many of dimension 1.
        let one = self.as_one(rest).filter(|one| one.rows > 1 || count == 1)?;
        Some(Stack { count, ..one })
    }

    /// The end of a message about an array of the wrong shape: how to mend the layout that its
    /// `lengths` suggest. `is_stack` says that they would fit a series.
    fn advice(self, lengths: &[usize], is_stack: bool) -> String {
        let (series, parts) = (self.terms.series, self.terms.advice_on_parts());
        let is_state = self.content != Content::System;
        let is_twice = |long: usize, short: usize| short.checked_mul(2) == Some(long);
        match (self.shape, lengths) {
            _ if self.is_series && self.as_one(lengths).is_some() => {
                format!("; for one state, leave out {series}")
            }
            _ if is_stack && is_state => {
                format!("; if its first axis runs over several states, add {series}")
            }
            (Shape::Square, &[rows, columns]) if is_twice(columns, rows) => {
                format!("; if real and imaginary parts are interleaved or side by side, {parts}")
            }
            (Shape::Square, &[rows, columns]) if is_twice(rows, columns) => {
                format!("; if the imaginary part stands below the real one, {parts}")
            }
            (Shape::Square, &[rows, columns, _]) if rows == columns && is_state => format!(
                "; if its last axis runs over several states, move that axis to the front, as \
                 permute(rho, [3 1 2]) does, for {series}"
            ),
            _ => String::new(),
        }
    }
}

impl Stack {
    /// The arrays with the `entry` for each position, in which the last axis runs fastest. If some
    /// entries fail, the first of them gives the error.
    pub(super) fn build(
        self,
        entry: impl Fn(usize) -> Result<Entry, String> + Sync,
    ) -> Result<Vec<Matrix<Entry>>, String> {
        let Self { count, rows, columns } = self;
        let array =
            |k| Matrix::try_from_fn(rows, columns, |m, n| entry((k * rows + m) * columns + n));
        (0..count).map(array).collect()
    }

    /// Divides `entries`, in which the last axis runs fastest, into the arrays.
    pub(super) fn arrange(self, entries: Vec<Entry>) -> Vec<Matrix<Entry>> {
        let mut entries = entries.into_iter();
        let mut array = || {
            let rows = (0..self.rows).map(|_| entries.by_ref().take(self.columns).collect());
            Matrix::from_rows(rows.collect()).expect("the shape was checked")
        };
        (0..self.count).map(|_| array()).collect()
    }
}

/// The number of entries in an array with axes of these `lengths`, or `usize::MAX` if that overflows.
pub(super) fn entry_count(lengths: &[usize]) -> usize {
    lengths.iter().fold(1, |count, &length| count.saturating_mul(length))
}

/// The `lengths` for a message, such as `3 x 2`.
pub(super) fn size(lengths: &[usize]) -> String {
    let lengths: Vec<String> = lengths.iter().map(usize::to_string).collect();
    if lengths.is_empty() { "1".into() } else { lengths.join(" x ") }
}

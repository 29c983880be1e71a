//! The texts of a matrix, row by row. They take many times the memory of its numbers, so they are
//! made as they are written.

use compact_str::{CompactString, ToCompactString};

use super::numbers::Entries;
use super::text::{exact, upper_bound, within};
use crate::{CoreError, Matrix, Number, Options};

/// About so many bytes of text are made at a time, or else one row.
const BLOCK_BYTES: f64 = 2e6;
/// What the two strings of an entry take beyond their characters.
const STRING_BYTES: f64 = 128.0;
/// The characters of a double and of its bound.
const DOUBLE_LENGTH: f64 = 32.0;

type Write<'a, X, T> = Box<dyn Fn(&X) -> T + Sync + 'a>;

/// The texts of some [`Entries`].
pub struct Rows<'a, T> {
    entries: Entries<'a>,
    proved: Write<'a, Number, T>,
    double: Write<'a, f64, T>,
    /// The number of rows in a block.
    height: usize,
    /// The texts that are at hand, and the row at which they start.
    block: Option<(usize, Matrix<T>)>,
}

impl<'a, T: Send> Rows<'a, T> {
    /// The texts that `proved` or `double` gives.
    pub(crate) fn new(
        entries: Entries<'a>,
        proved: impl Fn(&Number) -> T + Sync + 'a,
        double: impl Fn(&f64) -> T + Sync + 'a,
    ) -> Self {
        let block = entries.printable_at_once().map(|numbers| (0, numbers.map(&proved)));
        let height = (BLOCK_BYTES / entries.row_bytes()).ceil() as usize;
        Self { entries, proved: Box::new(proved), double: Box::new(double), height, block }
    }

    /// The texts of row `k`. To ask for the rows in their order is quickest.
    pub fn row(&mut self, k: usize) -> impl Iterator<Item = &T> {
        self.block.take_if(|(first, block)| !(*first..*first + block.rows()).contains(&k));
        let (first, block) = self.block.get_or_insert_with(|| {
            let (rows, columns) = self.entries.shape();
            let text = |row, column| match self.entries {
                Entries::Proved(matrix) => (self.proved)(&matrix[(k + row, column)]),
                Entries::Doubles(matrix, _) => (self.double)(&matrix[(k + row, column)]),
            };
            (k, Matrix::from_fn(self.height.min(rows - k), columns, text))
        });
        block.row(k - *first)
    }
}

impl Rows<'_, CompactString> {
    /// The length of the longest text in each column. For doubles it may be one short, where
    /// rounding takes a digit off the exponent of an extreme.
    pub fn widths(&mut self) -> Vec<usize> {
        let (rows, columns) = self.entries.shape();
        let Entries::Doubles(matrix, _) = self.entries else {
            let mut widths = vec![0; columns];
            for k in 0..rows {
                widths.iter_mut().zip(self.row(k)).for_each(|(x, text)| *x = text.len().max(*x));
            }
            return widths;
        };
        // All doubles end at the same decimal place, so the extremes have the longest texts.
        let mut extremes = vec![[0.0_f64; 2]; columns];
        for k in 0..rows {
            let pairs = extremes.iter_mut().zip(matrix.row(k));
            pairs.for_each(|([low, high], &x)| (*low, *high) = (low.min(x), high.max(x)));
        }
        let length = |x: &f64| (self.double)(x).len();
        extremes.iter().map(|[low, high]| length(low).max(length(high))).collect()
    }
}

impl<'a> Entries<'a> {
    /// All entries for people.
    pub fn texts(self) -> Rows<'a, CompactString> {
        let bound = self.shared_bound();
        Rows::new(self, Number::to_compact_string, move |x| within(*x, bound).into())
    }

    /// All entries for programs, each with a bound on the error of its text.
    pub fn printed(self) -> Rows<'a, (String, String)> {
        let bound = upper_bound(self.shared_bound());
        Rows::new(self, Number::printed, move |x| (exact(x), bound.clone()))
    }

    /// The memory that the texts of all entries take as strings of their own.
    pub fn text_bytes(self) -> f64 {
        let (rows, columns) = self.shape();
        match self {
            Self::Proved(matrix) => {
                matrix.distinct().map(|(x, places)| f64::from(places) * text_bytes(x)).sum()
            }
            Self::Doubles(..) => (rows * columns) as f64 * (STRING_BYTES + 2.0 * DOUBLE_LENGTH),
        }
    }

    /// Fails unless there is memory for two blocks of text, one for each part of a complex result.
    pub fn check_room_for_rows(self) -> Result<(), CoreError> {
        let block = self.text_bytes().min(BLOCK_BYTES + self.row_bytes());
        Options::default().check_memory(2.0 * block)
    }

    /// The proved numbers, if all their texts fit in memory. To make those at once saves printing
    /// again what a symmetric matrix stores once.
    pub(crate) fn printable_at_once(self) -> Option<&'a Matrix<Number>> {
        let Self::Proved(matrix) = self else { return None };
        let bytes: f64 = matrix.distinct().map(|(x, _)| text_bytes(x)).sum();
        let blocks = 2.0 * bytes.min(BLOCK_BYTES);
        Options::default().check_memory(bytes + blocks).is_ok().then_some(matrix)
    }

    fn row_bytes(self) -> f64 {
        self.text_bytes() / self.shape().0 as f64
    }

    fn shared_bound(self) -> f64 {
        if let Self::Doubles(_, bound) = self { bound } else { 0.0 }
    }
}

/// A string that has grown may have twice the room that it needs.
fn text_bytes(number: &Number) -> f64 {
    STRING_BYTES + 2.0 * number.text_length() as f64
}

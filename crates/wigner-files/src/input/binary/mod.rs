//! The binary formats of NumPy and MATLAB.

mod element;
pub(super) mod mat;
pub(super) mod npy;
mod npy_header;
pub(super) mod npz;

use wigner::{Entry, Matrix};

use super::shape::Wanted;

/// The axes of a stored array.
struct Axes<'a> {
    lengths: &'a [usize],
    /// Whether the first axis runs fastest in the file, as in Fortran and MATLAB.
    is_column_major: bool,
}

impl Axes<'_> {
    /// Builds the wanted arrays. `stored` gives the entry at each position in the file.
    fn read(
        &self,
        wanted: Wanted,
        stored: impl Fn(usize) -> Result<Entry, &'static str> + Sync,
    ) -> Result<Vec<Matrix<Entry>>, String> {
        wanted.fit(self.lengths)?.build(|row_major| {
            let column_major =
                || self.backwards(row_major).fold(0, |sum, (index, length)| sum * length + index);
            stored(if self.is_column_major { column_major() } else { row_major }).map_err(|cause| {
                let mut place: Vec<_> = self.backwards(row_major).map(|(index, _)| index).collect();
                place.reverse();
                format!("entry {place:?} {cause}")
            })
        })
    }

    /// The index and the length of each axis from the last, for a position in `row_major` order.
    fn backwards(&self, row_major: usize) -> impl Iterator<Item = (usize, usize)> {
        self.lengths.iter().rev().scan(row_major, |rest, &length| {
            let index = *rest % length;
            *rest /= length;
            Some((index, length))
        })
    }
}

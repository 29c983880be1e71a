//! The binary formats of NumPy and MATLAB.

mod element;
pub(super) mod mat;
pub(super) mod npy;
mod npy_header;
pub(super) mod npz;

use wigner::{Entry, Matrix};

use super::shape::{Wanted, entry_count};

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
        stored: impl Fn(usize) -> Result<Entry, &'static str>,
    ) -> Result<Vec<Matrix<Entry>>, String> {
        let stack = wanted.fit(self.lengths)?;
        let mut place = vec![0; self.lengths.len()];
        let entries = (0..entry_count(self.lengths)).map(|row_major| {
            let (mut rest, mut column_major) = (row_major, 0);
            for (index, length) in place.iter_mut().zip(self.lengths).rev() {
                (rest, *index) = (rest / length, rest % length);
                column_major = column_major * length + *index;
            }
            stored(if self.is_column_major { column_major } else { row_major })
                .map_err(|cause| format!("entry {place:?} {cause}"))
        });
        Ok(stack.arrange(entries.collect::<Result<_, _>>()?))
    }
}

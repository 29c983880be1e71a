//! One factor of the space, and its part in the transform of a column.

use std::sync::Arc;

use num_complex::Complex64;
use rustfft::{Fft, FftPlanner};

/// A qubit, or a qudit of odd dimension.
pub(crate) struct Qudit {
    pub(crate) dimension: usize,
    /// The place value of its digit: the product of the dimensions of the later qudits.
    pub(crate) place: usize,
    fourier: Arc<dyn Fft<f64>>,
}

impl Qudit {
    pub(crate) fn new(dimension: usize, place: usize, planner: &mut FftPlanner<f64>) -> Self {
        Self { dimension, place, fourier: planner.plan_fft_inverse(dimension) }
    }

    /// Its digit of an index.
    pub(crate) fn digit(&self, index: usize) -> usize {
        index / self.place % self.dimension
    }

    /// Its digits of the row and the column of each term `exp(2πi p k / d)` in the column `q` of W.
    pub(crate) fn terms(&self, q: usize) -> impl Iterator<Item = [usize; 2]> {
        let (d, q) = (self.dimension, self.digit(q));
        (0..d).map(move |k| {
            // Half of k, modulo an odd d.
            let y = k * d.div_ceil(2) % d;
            if d == 2 { [q, q ^ k] } else { [(q + d - y) % d, (q + y) % d] }
        })
    }

    /// The length of the scratch space that [`transform`](Self::transform) needs.
    pub(crate) fn scratch(&self) -> usize {
        self.fourier.get_inplace_scratch_len()
    }

    /// Transforms along the last digit of `from`, and writes the result with that digit first. After
    /// all qudits, from the last to the first, the digits are in their order again.
    pub(crate) fn transform(
        &self,
        from: &mut [Complex64],
        to: &mut [Complex64],
        scratch: &mut [Complex64],
    ) {
        self.fourier.process_with_scratch(from, scratch);
        for (digit, part) in to.chunks_exact_mut(from.len() / self.dimension).enumerate() {
            for (entry, line) in part.iter_mut().zip(from.chunks_exact(self.dimension)) {
                *entry = line[digit];
            }
        }
    }
}

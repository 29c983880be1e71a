//! From the diagonals of a state to the rows of its function, a batch of orders at a time.

use std::f64::consts::PI;
use std::hint::black_box;
use std::iter::repeat_n;

use num_complex::Complex64;
use wigner_core::CoreError;
use wigner_core::internal::{Tracker, parallel};

use super::bandwidth::Power;
use super::diagonals::{Diagonals, Part};
use super::latitudes::Latitudes;
use super::longitudes::Longitudes;
use super::multipoles::Multipoles;

/// The number of rows that a thread takes at a time. It is even, since rows are finished in pairs.
const ROWS: usize = 16;

/// The number of neighbouring orders that are held at once. It is less for a grid with few columns,
/// so that a batch is not much larger than the result.
pub(super) fn batch_size(columns: usize) -> usize {
    (columns / 2).clamp(16, 128)
}

/// The work on one state.
pub(super) struct Synthesis<'a> {
    pub(super) dimension: usize,
    pub(super) multipoles: &'a Multipoles,
    pub(super) state: &'a Diagonals,
    /// The norm of `state`.
    pub(super) norm: f64,
    /// The orders that the state has and the function keeps, ascending.
    pub(super) orders: &'a [usize],
    pub(super) tracker: &'a Tracker<'a>,
}

impl Synthesis<'_> {
    /// The steps of progress that [`Self::rows`] makes beside one for each order.
    pub(super) fn final_steps(rows: usize) -> usize {
        rows.div_ceil(ROWS)
    }

    /// The function of one `part`. Its multipoles are added to `power`.
    pub(super) fn rows(
        &self,
        part: Part,
        (latitudes, longitudes): (&Latitudes, &Longitudes),
        power: &mut Power,
    ) -> Result<Vec<Vec<f64>>, CoreError> {
        let mut rows = parallel::map(0..latitudes.len(), |_| written_zeros(longitudes.len()));
        for batch in self.batches(batch_size(longitudes.len())) {
            let found = parallel::try_map(batch, |&q| {
                let multipoles = self.multipoles(part, q);
                let sums = (!multipoles.is_empty()).then(|| {
                    latitudes.sums(
                        q,
                        &multipoles,
                        self.factor(q),
                        self.multipoles.root_factorials(),
                    )
                });
                self.tracker.step().map(|()| (q, multipoles, sums))
            })?;
            let mut orders = Vec::new();
            for (q, multipoles, sums) in found {
                power.add(q, &multipoles);
                orders.extend(sums.map(|sums| (q, sums)));
            }
            add(&orders, longitudes, &mut rows);
        }
        parallel::try_map(rows.chunks_mut(ROWS), |rows| {
            longitudes.finish(rows);
            self.tracker.step()
        })?;
        Ok(rows)
    }

    /// Only adds the multipoles of the real part to `power`, with one step for each order.
    pub(super) fn measure(&self, power: &mut Power) -> Result<(), CoreError> {
        for batch in self.batches(batch_size(0)) {
            let find =
                |&q: &usize| self.tracker.step().map(|()| (q, self.multipoles(Part::Real, q)));
            for (q, multipoles) in parallel::try_map(batch, find)? {
                power.add(q, &multipoles);
            }
        }
        Ok(())
    }

    fn batches(&self, size: usize) -> impl Iterator<Item = &[usize]> {
        self.orders.chunk_by(move |a, b| a / size == b / size)
    }

    fn multipoles(&self, part: Part, q: usize) -> Vec<Complex64> {
        self.multipoles.of(q, &self.state.diagonal(part, q), self.norm)
    }

    /// The factor of order q in the function. Each order but zero also stands for its conjugate.
    fn factor(&self, q: usize) -> f64 {
        let copies = if q == 0 { 1.0 } else { 2.0 };
        copies * self.state.scale * (self.dimension as f64 / (4.0 * PI)).sqrt()
    }
}

/// Zeros that are written now. Those of `vec!` come as untouched pages, and `+=` reads such a page
/// before it writes it. The system then maps it twice, and interrupts the other threads to do so.
fn written_zeros(count: usize) -> Vec<f64> {
    repeat_n(black_box(0.0), count).collect()
}

/// Adds a batch of `orders` to the `rows`. Each comes with its coefficient in every row.
fn add(orders: &[(usize, Vec<Complex64>)], longitudes: &Longitudes, rows: &mut [Vec<f64>]) {
    let (Some((first, _)), Some((last, _))) = (orders.first(), orders.last()) else { return };
    let (adder, width) = (longitudes.adder(*first), last - first + 1);
    parallel::map(rows.chunks_mut(ROWS).enumerate(), |(chunk, rows)| {
        let mut terms = vec![Complex64::ZERO; rows.len() * width];
        for (q, sums) in orders {
            for (row, sum) in sums[chunk * ROWS..][..rows.len()].iter().enumerate() {
                terms[row * width + q - first] = *sum;
            }
        }
        rows.iter_mut().zip(terms.chunks(width)).for_each(|(row, terms)| adder(terms, row));
    });
}

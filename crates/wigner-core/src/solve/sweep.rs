//! The two-dimensional solve: each stage along each axis, on bands of [`LANES`] lines at a time.
//!
//! A *pass* applies one stage of a [plan](super::plan) to all columns, or to all rows. A *sweep* is
//! the four passes that take Z to W. Each pass reads across the bands of the one before it.

use std::ops::Range;

use wigner_balls::strip::{AsLane, Band, Digits, Kernel, LANES, Lane, PackedBand, Strip};

use super::plan::Steps;
use crate::CoreError;
use crate::control::tracker::Tracker;
use crate::parallel;

/// What a sweep does along one axis: the steps of a plan, between two scalings.
#[derive(Clone, Copy)]
pub(super) struct ScaledSteps<'a> {
    pub(super) steps: &'a Steps,
    /// What to multiply each moment by first.
    pub(super) factors: &'a [Digits],
    /// What to multiply each result by last. Either list may be empty, for factors of one.
    pub(super) weights: &'a [Digits],
}

impl ScaledSteps<'_> {
    fn newton(&self, kernel: Kernel, column: &mut [Strip]) {
        kernel.scale(column, self.factors);
        self.steps.newton(kernel, column);
    }

    /// The second stage on a band, as far as the results before the index `end`.
    fn horner(&self, kernel: Kernel, band: &mut Band, end: usize) {
        let (first, count) = (band.first, end - band.first);
        self.steps.horner(kernel, &mut band.strips, first, count);
        kernel.scale(&mut band.strips[..count], self.weights.get(first..).unwrap_or_default());
    }
}

/// A matrix as bands of neighbouring lines.
pub(super) struct Bands {
    bands: Vec<PackedBand>,
    /// Whether entries that the bands do not hold are found by transposing.
    symmetric: bool,
}

impl Bands {
    /// Entry `index` of line `line`.
    #[inline(always)]
    pub(super) fn get(&self, line: usize, index: usize) -> Lane<'_> {
        let is_transposed = self.symmetric && !self.bands[line / LANES].holds(index);
        let (line, index) = if is_transposed { (index, line) } else { (line, index) };
        self.bands[line / LANES].get(line % LANES, index)
    }
}

/// The number of progress steps in a sweep of this size.
pub(super) fn sweep_steps(rows: usize, columns: usize) -> usize {
    2 * (rows.div_ceil(LANES) + columns.div_ceil(LANES))
}

/// Solves for a matrix from its `moment(a, b)`. The lines of the result are its rows.
///
/// If the moments are `symmetric` and the two axes the same, the matrix is symmetric again after
/// the second and the fourth pass. Only one triangle is then computed, in 7/12 of the steps.
pub(super) fn sweep<E: AsLane>(
    [p, q]: [ScaledSteps<'_>; 2],
    symmetric: bool,
    moment: impl Fn(usize, usize) -> E + Sync,
    tracker: &Tracker<'_>,
) -> Result<Bands, CoreError> {
    let (rows, columns, kernel) = (p.steps.len(), q.steps.len(), Kernel::fastest());
    let from = |lines: &Range<usize>| if symmetric { lines.start } else { 0 };
    let up_to = |lines: &Range<usize>, all| if symmetric { lines.end } else { all };

    let bands = |count: usize| 0..count.div_ceil(LANES);
    let done = |band: Band, indices| tracker.step().map(|()| band.pack(indices));

    let mut matrix = pass(columns, bands(columns), |lines| {
        let mut band = Band::gather(&lines, 0..rows, |b, a| moment(a, b));
        p.newton(kernel, &mut band.strips);
        done(band, from(&lines)..rows)
    })?;
    matrix = pass(rows, bands(rows).rev(), |lines| {
        let mut band = Band::gather(&lines, 0..up_to(&lines, columns), |a, b| matrix.get(b, a));
        q.newton(kernel, &mut band.strips);
        done(band, 0..up_to(&lines, columns))
    })?;
    matrix.symmetric = symmetric;
    matrix = pass(columns, bands(columns).rev(), |lines| {
        let mut band = Band::gather(&lines, 0..rows, |b, a| matrix.get(a, b));
        p.horner(kernel, &mut band, up_to(&lines, rows));
        done(band, 0..up_to(&lines, rows))
    })?;
    matrix = pass(rows, bands(rows), |lines| {
        let mut band = Band::gather(&lines, from(&lines)..columns, |k, b| matrix.get(b, k));
        q.horner(kernel, &mut band, columns);
        done(band, from(&lines)..columns)
    })?;
    matrix.symmetric = symmetric;
    Ok(matrix)
}

/// Runs `work` on the bands of `count` lines. Threads take them up in `order`, which has the
/// heaviest first so that all finish together. Bands are fixed, so threads cannot change a result.
pub(super) fn pass(
    count: usize,
    order: impl Iterator<Item = usize> + Send,
    work: impl Fn(Range<usize>) -> Result<PackedBand, CoreError> + Sync,
) -> Result<Bands, CoreError> {
    let mut bands = parallel::try_map(order, |index| {
        work(index * LANES..count.min((index + 1) * LANES)).map(|band| (index, band))
    })?;
    bands.sort_unstable_by_key(|(index, _)| *index);
    Ok(Bands { bands: bands.into_iter().map(|(_, band)| band).collect(), symmetric: false })
}

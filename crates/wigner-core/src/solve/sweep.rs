//! The two-dimensional solve: each stage along each axis, on bands of [`LANES`] lines at a time.

use std::collections::BTreeMap;
use std::ops::Range;

use rayon::prelude::*;
use wigner_balls::strip::{AsLane, Band, Digits, Kernel, LANES, Lane, Strip};

use super::plan::Steps;
use crate::CoreError;
use crate::control::progress::Tracker;

/// Takes moments `<x^a>` to `<(f x - shift)^a>`, in place. The `factors` are the powers of `f`, or
/// none if it is one.
pub fn shift_moments(column: &mut [Strip], factors: &[Digits], shift: i32) {
    let steps = &Steps::Small(vec![shift.into(); column.len()]);
    ScaledSteps { steps, factors }.newton(Kernel::fastest(), column);
}

/// What a sweep does along one axis: it scales the moments, and then takes the steps of a plan.
#[derive(Clone, Copy)]
pub(super) struct ScaledSteps<'a> {
    pub(super) steps: &'a Steps,
    /// What to multiply each moment by first.
    pub(super) factors: &'a [Digits],
}

impl ScaledSteps<'_> {
    fn newton(&self, kernel: Kernel, column: &mut [Strip]) {
        let mut scaled = Strip::default();
        for (strip, factor) in column.iter_mut().zip(self.factors) {
            kernel.assign_sum(&mut scaled, &Strip::default(), &factor.factor(), strip);
            strip.clone_from(&scaled);
        }
        self.steps.newton(kernel, column);
    }
}

/// A matrix as bands of neighbouring lines.
pub(super) struct Bands {
    bands: Vec<Band>,
    /// Whether entries that the bands do not hold are found by transposing.
    symmetric: bool,
}

impl Bands {
    /// Entry `index` of line `line`.
    #[inline]
    pub(super) fn get(&self, line: usize, index: usize) -> Lane<'_> {
        let held = |line: usize, index| self.bands[line / LANES].get(line % LANES, index);
        let entry = held(line, index).or_else(|| held(index, line).filter(|_| self.symmetric));
        entry.expect("each pass keeps what the next one reads")
    }
}

/// The number of progress steps in a sweep of this size.
pub(super) fn sweep_steps(rows: usize, columns: usize) -> usize {
    2 * (rows.div_ceil(LANES) + columns.div_ceil(LANES))
}

/// Solves for the weights, up to their divisors, from `moment(a, b)`. The lines of the result are
/// its rows.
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
    let done = |band: Band, indices| tracker.step().map(|()| band.keep(indices));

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
        p.steps.horner(kernel, &mut band.strips, 0, up_to(&lines, rows));
        done(band, 0..up_to(&lines, rows))
    })?;
    matrix = pass(rows, bands(rows), |lines| {
        let mut band = Band::gather(&lines, from(&lines)..columns, |k, b| matrix.get(b, k));
        q.steps.horner(kernel, &mut band.strips, band.first, columns - band.first);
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
    work: impl Fn(Range<usize>) -> Result<Band, CoreError> + Sync,
) -> Result<Bands, CoreError> {
    let bands = order
        .par_bridge()
        .map(|index| Ok((index, work(index * LANES..count.min((index + 1) * LANES))?)));
    let bands: BTreeMap<usize, Band> = bands.collect::<Result<_, CoreError>>()?;
    Ok(Bands { bands: bands.into_values().collect(), symmetric: false })
}

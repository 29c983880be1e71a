//! Smoothing: each pass moves a quarter of every cell to each neighbour, along p and along q.
//!
//! A share that would leave the grid stays in its cell, as if the line were reflected at its end.
//! Along one line a pass is `(1, 2, 1) / 4`: two steps that add each cell to its neighbour, and a
//! division that can wait until the end. Passes along p commute with those along q, so each line
//! takes all its passes in one go, on strips.

use std::mem::take;

use rug::Integer;
use wigner_balls::Ball;
use wigner_balls::strip::{Band, DIGIT_BITS, Digits, Kernel, LANES, Lane, PackedBand, Strip};

use super::sweep::pass;
use crate::control::tracker::Tracker;
use crate::matrix::Symmetry;
use crate::{CoreError, Matrix, Options, Stage};

/// A number that can be smoothed.
pub(crate) trait Blend: Send + Sync + Sized {
    /// The number in the form that strips take, unless it is unknown.
    fn to_digits(&self) -> Option<Digits>;
    /// The number whose `2^doublings`-fold is `sum`, or an unknown one.
    fn from_sum(sum: Option<Lane<'_>>, doublings: i64) -> Self;
}

impl Blend for Ball {
    fn to_digits(&self) -> Option<Digits> {
        self.is_finite().then(|| Digits::from_ball(self))
    }

    fn from_sum(sum: Option<Lane<'_>>, doublings: i64) -> Self {
        // The whole places go first, since the sum may be beyond the range of a ball.
        let (places, bits) = (doublings / DIGIT_BITS, doublings % DIGIT_BITS);
        sum.map_or_else(Self::unknown, |sum| sum.shifted(-places).to_ball().shifted(-bits))
    }
}

/// Numerators: each pass multiplies their common denominator by 16.
impl Blend for Integer {
    fn to_digits(&self) -> Option<Digits> {
        Some(Digits::from_integer(self))
    }

    fn from_sum(sum: Option<Lane<'_>>, _: i64) -> Self {
        sum.expect("integers are never unknown").to_integer()
    }
}

/// Smooths `passes` times. A single row or column stays as it is across its short direction.
pub(crate) fn smooth<T: Blend>(
    matrix: Matrix<T>,
    passes: u32,
    options: &Options,
) -> Result<Matrix<T>, CoreError> {
    if passes == 0 {
        return Ok(matrix);
    }
    let (rows, columns, symmetry) = (matrix.rows(), matrix.columns(), matrix.symmetry());
    let [p, q] = [rows, columns].map(|size| Line { size, is_mirrored: symmetry != Symmetry::None });
    let doublings = 4 * i64::from(passes);
    let Ok(digits) = matrix.into_map(|entry| entry.to_digits().ok_or(())).all_ok() else {
        return Ok(Matrix::with_symmetry(rows, columns, symmetry, |_, _| T::from_sum(None, 0)));
    };

    let (passes, bands) = (passes as usize, |line: Line| 0..line.len().div_ceil(LANES));
    let rounds = |line: Line| passes.div_ceil(line.reach());
    let steps = bands(q).len() * rounds(p) + bands(p).len() * rounds(q);
    let tracker = Tracker::new(options, Stage::Smoothing, steps);
    let along_p = pass(q.len(), bands(q), |lines| {
        let entry = |l, k| digits[(p.first() + k, q.first() + l)].lane();
        p.smooth(Band::gather(&lines, 0..p.len(), entry), passes, &tracker)
    })?;
    drop(digits);
    let along_q = pass(p.len(), bands(p), |lines| {
        q.smooth(Band::gather(&lines, 0..q.len(), |k, l| along_p.get(l, k)), passes, &tracker)
    })?;
    drop(along_p);
    Ok(Matrix::with_symmetry(rows, columns, symmetry, |k, l| {
        T::from_sum(Some(along_q.get(k - p.first(), l - q.first())), doublings)
    }))
}

/// A row or a column. Only the upper half of one that is its own mirror image is held.
#[derive(Clone, Copy)]
struct Line {
    size: usize,
    is_mirrored: bool,
}

impl Line {
    /// The first cell that is held.
    fn first(self) -> usize {
        if self.is_mirrored { self.size / 2 } else { 0 }
    }

    fn len(self) -> usize {
        self.size - self.first()
    }

    /// The passes that it takes at a time. It is reflected by as many cells beyond each end, unless
    /// it is a single cell, which smoothing leaves as it is.
    fn reach(self) -> usize {
        if self.size == 1 { 1024 } else { (self.len() / 8).clamp(2, 16) }
    }

    /// The held cell that equals the one `offset` cells from the first, which may be off the grid.
    fn fold(self, offset: isize) -> usize {
        let cell = (self.first() as isize + offset).rem_euclid(2 * self.size as isize) as usize;
        let cell = cell.min(2 * self.size - 1 - cell);
        if self.is_mirrored { cell.max(self.size - 1 - cell) - self.first() } else { cell }
    }

    /// The band after `passes` passes along its lines, times `4^passes`.
    fn smooth(
        self,
        mut band: Band,
        passes: usize,
        tracker: &Tracker<'_>,
    ) -> Result<PackedBand, CoreError> {
        for done in (0..passes).step_by(self.reach()) {
            self.round(&mut band.strips, self.reach().min(passes - done));
            tracker.step()?;
        }
        Ok(band.pack(0..self.len()))
    }

    /// Takes the `cells` through so many `passes`, without their division.
    fn round(self, cells: &mut Vec<Strip>, passes: usize) {
        let kernel = Kernel::fastest();
        if self.size == 1 {
            let (cell, gain) = (take(&mut cells[0]), Integer::from(1) << (2 * passes));
            return kernel.add_product(&mut cells[0], &Digits::from_integer(&gain).factor(), &cell);
        }
        let images = |from: isize| -> Vec<Strip> {
            (from..).take(passes).map(|offset| cells[self.fold(offset)].clone()).collect()
        };
        let (below, above) = (images(-(passes as isize)), images(self.len() as isize));
        cells.splice(..0, below);
        cells.extend(above);
        // Each step moves the line up by half a cell, and spoils one more cell at the bottom.
        let length = cells.len();
        kernel.cascade(cells, 2 * passes, |k| k + 1..length, |_, _| 1.0);
        cells.drain(..2 * passes);
    }
}

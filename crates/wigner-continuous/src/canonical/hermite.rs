//! The Hermite functions, on the points that resolve them.

use std::f64::consts::PI;

use faer::Mat;

/// How far beyond the turning point of the highest level the points go. At a distance d beyond its
/// turning point, a Hermite function is below `exp(-d²/2)`: here 2·10⁻¹¹.
const MARGIN: f64 = 7.0;
/// The recurrence is divided by this whenever it grows past it.
const LARGE: f64 = 1e100;
/// Smaller values are set to zero, so that no product of them is subnormal and slow.
pub(super) const TINY: f64 = 1e-50;

/// The points `i · step` for `|i| ≤ last`.
///
/// A state of the lowest levels lies within the `radius` R, in q and in p alike. So its function has
/// no frequency above 2R along either axis, and the step π/2R samples it without loss.
#[derive(Clone, Copy, Debug)]
pub(super) struct Line {
    pub(super) radius: f64,
    pub(super) step: f64,
    pub(super) last: usize,
}

impl Line {
    /// The line for so many of the lowest `levels`.
    pub(super) fn new(levels: usize) -> Self {
        let radius = (2.0 * levels as f64 + 1.0).sqrt() + MARGIN;
        let step = PI / (2.0 * radius);
        Self { radius, step, last: (radius / step).ceil() as usize }
    }

    pub(super) fn len(&self) -> usize {
        2 * self.last + 1
    }

    /// The point with this index, counted from the lowest.
    pub(super) fn point(&self, index: usize) -> f64 {
        (index as f64 - self.last as f64) * self.step
    }
}

/// The normalised Hermite functions of the lowest levels.
pub(super) struct Hermite {
    /// `√(2/(n+1))` and `√(n/(n+1))` for each level n.
    factors: Vec<[f64; 2]>,
}

impl Hermite {
    pub(super) fn new(levels: usize) -> Self {
        let factors = |n: usize| [2, n].map(|x| (x as f64 / (n + 1) as f64).sqrt());
        Self { factors: (0..levels).map(factors).collect() }
    }

    /// The value of each at `x`.
    ///
    /// Upwards in n they are the growing solution of their recurrence until they oscillate, so it is
    /// stable. The factor `exp(-x²/2)` underflows from x = 39 on, and is kept apart as its logarithm.
    pub(super) fn at(&self, x: f64) -> impl Iterator<Item = f64> {
        let mut logarithm = -x * x / 2.0 - PI.ln() / 4.0;
        let (mut before, mut here, mut scale) = (0.0, 1.0_f64, logarithm.exp());
        self.factors.iter().map(move |[up, down]| {
            let value = here * scale;
            (before, here) = (here, up * x * here - down * before);
            if here.abs() > LARGE {
                (before, here, logarithm) = (before / LARGE, here / LARGE, logarithm + LARGE.ln());
                scale = logarithm.exp();
            }
            if value.abs() < TINY { 0.0 } else { value }
        })
    }

    /// A column of values for each of the `points`.
    pub(super) fn table(&self, points: impl ExactSizeIterator<Item = f64>) -> Mat<f64> {
        let mut table = Mat::zeros(self.factors.len(), points.len());
        for (column, x) in table.col_iter_mut().zip(points) {
            column.iter_mut().zip(self.at(x)).for_each(|(entry, value)| *entry = value);
        }
        table
    }
}

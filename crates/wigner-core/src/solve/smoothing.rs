//! The smoothing pass.

use rug::{Complete, Integer};
use wigner_balls::Ball;

use crate::control::progress::Tracker;
use crate::matrix::Symmetry;
use crate::{CoreError, Matrix, Options, Stage};

/// A number that can be smoothed.
pub(crate) trait Blend: Send + Sync {
    /// `left + 2 centre + right`; over four, unless the caller keeps the denominator.
    fn blend(left: &Self, centre: &Self, right: &Self) -> Self;
}

impl Blend for Ball {
    fn blend(left: &Self, centre: &Self, right: &Self) -> Self {
        (&(left + right).shifted(-1) + centre).shifted(-1)
    }
}

/// Numerators: each pass multiplies their common denominator by 16.
impl Blend for Integer {
    fn blend(left: &Self, centre: &Self, right: &Self) -> Self {
        (left + right).complete() + centre + centre
    }
}

/// Smooths `passes` times. A single row or column stays as it is across its short direction.
pub(crate) fn smooth<T: Blend>(
    mut matrix: Matrix<T>,
    passes: u32,
    options: &Options,
) -> Result<Matrix<T>, CoreError> {
    let tracker = Tracker::new(options, Stage::Smoothing, passes as usize);
    let (rows, columns, symmetry) = (matrix.rows(), matrix.columns(), matrix.symmetry());
    let halfway = if symmetry == Symmetry::Square { Symmetry::Mirrored } else { symmetry };
    // A cell at the edge is its own missing neighbour, which keeps the share that would leave.
    let neighbours =
        |index: usize, size: usize| (index.saturating_sub(1), (index + 1).min(size - 1));
    for _ in 0..passes {
        let along_p = Matrix::with_symmetry(rows, columns, halfway, |k, l| {
            let (below, above) = neighbours(k, rows);
            T::blend(&matrix[(below, l)], &matrix[(k, l)], &matrix[(above, l)])
        });
        drop(matrix);
        matrix = Matrix::with_symmetry(rows, columns, symmetry, |k, l| {
            let (left, right) = neighbours(l, columns);
            T::blend(&along_p[(k, left)], &along_p[(k, l)], &along_p[(k, right)])
        });
        tracker.step()?;
    }
    Ok(matrix)
}

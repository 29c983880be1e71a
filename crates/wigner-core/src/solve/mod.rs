//! From the moments Z to the Wigner function W.

mod bounded;
mod entry;
mod exact;
pub(crate) mod grid;
pub(crate) mod moments;
mod plan;
mod problem;
mod reduce;
mod sector;
mod slack;
mod smoothing;
mod sweep;
mod vandermonde;

pub(crate) use plan::Plan;
pub use problem::Problem;
use rug::{Complete, Integer};
pub(crate) use sector::Sector;
use wigner_balls::Ball;

use crate::control::search::Search;
use crate::result::parts::Parts;
use crate::solve::moments::{ExactMoments, Moments};
use crate::{Complex, CoreError, Grid, Matrix, Options, Precision, Real, Wigner};

/// The Wigner function `W = Vp^-T Z Vq^-1` with the moments `Z[a][b] = Σ W[k][l] p_k^a q_l^b`.
///
/// The two grids may differ, in size too. The result is complex if an entry of Z is. The cost is
/// O(N³) multiplications by differences of nodes, and a quarter of that on symmetric grids.
///
/// ```
/// use wigner::{Complex, Grid, Matrix, Precision, solve};
///
/// let grid = Grid::new([-1, 0, 1])?;
/// let z = [["1", "0", "1/2"], ["0", "0", "0"], ["1/2", "0", "1/6"]];
/// let z = Matrix::from_fn(3, 3, |a, b| z[a][b]).try_map(|text| text.parse::<Complex>())?;
/// let w = solve(&grid, &grid, &z, Precision::Exact)?;
/// assert_eq!(w[(0, 0)].to_string(), "1/24");
/// # Ok::<(), wigner::Error>(())
/// ```
///
/// # Errors
/// If the sizes do not match; under [`Precision::Exact`] if Z or a grid is irrational; if the
/// precision is out of range; and if the work does not fit in memory or is cancelled.
pub fn solve(
    p: &Grid,
    q: &Grid,
    z: &Matrix<Complex>,
    options: impl Into<Options>,
) -> Result<Wigner, CoreError> {
    let options = &options.into();
    let (rows, columns) = (p.size(), q.size());
    if (z.rows(), z.columns()) != (rows, columns) {
        let reason = format!(
            "Z is {} x {}, but there are {rows} momentum and {columns} position nodes",
            z.rows(),
            z.columns()
        );
        return Err(CoreError::Shape { reason });
    }
    let is_complex = z.iter().any(|entry| !entry.im().is_zero());
    let parts = || Parts::<fn(&Complex) -> &Real> {
        re: Complex::re,
        im: is_complex.then_some(Complex::im),
    };
    let problem = Problem { p, q, options };
    if options.precision == Precision::Exact {
        return problem.exact(parts().try_map(|part| clear_denominators(z, part, options))?);
    }
    let dimension = rows.max(columns);
    let bytes = &|bits| 6.0 * (rows * columns) as f64 * Ball::bytes(bits);
    problem.bounded(&Search { options, dimension, loss: 3.0 * dimension as f64, bytes }, |bits| {
        Ok(parts().map(|part| Moments::Table(z.map(|entry| part(entry).enclose(bits)))))
    })
}

fn clear_denominators(
    z: &Matrix<Complex>,
    part: fn(&Complex) -> &Real,
    options: &Options,
) -> Result<ExactMoments, CoreError> {
    let fractions = Matrix::try_from_fn(z.rows(), z.columns(), |a, b| {
        let entry = part(&z[(a, b)]);
        let reason = || format!("the moment {entry} is not a fraction");
        entry.as_rational().ok_or_else(|| CoreError::not_exact(reason()))
    })?;
    let denominator = fractions.iter().map(|x| x.denom()).fold(Integer::from(1), Integer::lcm);
    let length = |x: &Integer| f64::from(x.significant_bits());
    let bytes = fractions.iter().map(|x| Ball::bytes(length(x.numer()) + length(&denominator)));
    options.check_memory(2.0 * bytes.sum::<f64>())?;
    let integers = fractions.map(|x| denominator.div_exact_ref(x.denom()).complete() * x.numer());
    Ok(ExactMoments { integers: Moments::Table(integers), denominator, scale: 1.into() })
}

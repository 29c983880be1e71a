//! Whether a matrix is Hermitian, up to what rounding can explain.

use rug::Rational;
use wigner_balls::Magnitude;
use wigner_core::{Complex, Matrix, Real};

use crate::WeylError;
use crate::sparse::short;

/// Arithmetic in doubles leaves an asymmetry of up to this power of two of the largest entry.
const DOUBLE_NOISE_EXPONENT: i64 = -44;
/// A fraction with at most this many bits above and below the bar is not the result of rounding.
const PLAIN_BITS: u32 = 16;

/// The asymmetry that a matrix may have.
pub struct Tolerance<'a> {
    /// The asymmetry that arithmetic may have left, as a share of the largest entry of a block.
    pub noise: Magnitude,
    /// How far saving may have moved the real and the imaginary part of each entry.
    pub rounding: Option<&'a Matrix<[Magnitude; 2]>>,
}

impl Default for Tolerance<'_> {
    /// For numbers that may have been computed in doubles, and were not rounded again.
    fn default() -> Self {
        Self { noise: Magnitude::two_to(DOUBLE_NOISE_EXPONENT), rounding: None }
    }
}

/// `(matrix + adjoint) / 2`, if each pair of entries differs by no more than the `tolerance`.
///
/// # Errors
/// If the matrix, which `name` describes, is not square or not Hermitian.
pub fn hermitian_part(
    matrix: &Matrix<Complex>,
    name: &'static str,
    tolerance: &Tolerance<'_>,
) -> Result<Matrix<Complex>, WeylError> {
    let (rows, columns) = (matrix.rows(), matrix.columns());
    if rows != columns {
        return Err(WeylError::NotSquare { matrix: name, rows, columns });
    }
    let scales = block_scales(matrix);
    let half = Complex::from(Rational::from((1, 2)));
    Matrix::try_from_fn(rows, columns, |row, column| {
        let (entry, mirrored) = (&matrix[(row, column)], matrix[(column, row)].conj());
        if *entry == mirrored {
            return Ok(entry.clone());
        }
        let is_explained = |part: usize| {
            let [x, y] = [entry, &mirrored].map(|z| [z.re(), z.im()][part]);
            let noise = if is_plain(x) && is_plain(y) { Magnitude::ZERO } else { tolerance.noise };
            let rounding =
                tolerance.rounding.map(|r| r[(row, column)][part] + r[(column, row)][part]);
            is_within(&(x - y), noise * scales[row] + rounding.unwrap_or(Magnitude::ZERO))
        };
        if !(is_explained(0) && is_explained(1)) {
            let (entry, mirrored) = (short(entry), short(&mirrored));
            return Err(WeylError::NotHermitian { matrix: name, row, column, entry, mirrored });
        }
        Ok(if row == column { entry.re().clone().into() } else { &(entry + &mirrored) * &half })
    })
}

/// Whether it is a fraction so short that it must have been meant.
fn is_plain(x: &Real) -> bool {
    let bits = |x: &Rational| x.numer().significant_bits().max(x.denom().significant_bits());
    x.as_rational().is_some_and(|x| bits(x) <= PLAIN_BITS)
}

/// Whether `|x|` is shown to be at most `bound`, to nine digits, or to vanish.
fn is_within(x: &Real, bound: Magnitude) -> bool {
    x.enclose(128).upper() <= bound || x.vanishes() || {
        let size = x.resolve(32);
        size.lower() <= bound && size.radius().shifted(30) <= bound
    }
}

/// For each row, the largest entry of its block. Blocks are joined only by exact zeros, which show
/// that arithmetic never mixed them.
fn block_scales(matrix: &Matrix<Complex>) -> Vec<Magnitude> {
    let size = matrix.rows();
    let mut scales = vec![None; size];
    for first in 0..size {
        if scales[first].is_some() {
            continue;
        }
        let (mut block, mut visited, mut largest) = (vec![first], 0, Magnitude::ZERO);
        scales[first] = Some(largest);
        while let Some(&row) = block.get(visited) {
            for column in 0..size {
                let entries = [&matrix[(row, column)], &matrix[(column, row)]];
                if entries.iter().all(|entry| entry.is_zero()) {
                    continue;
                }
                let entry = entries[0].enclose(64);
                largest = largest.max(entry.re.lower() + entry.im.lower());
                if scales[column].replace(largest).is_none() {
                    block.push(column);
                }
            }
            visited += 1;
        }
        block.into_iter().for_each(|row| scales[row] = Some(largest));
    }
    scales.into_iter().flatten().collect()
}

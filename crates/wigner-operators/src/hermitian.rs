//! Whether a matrix is Hermitian, up to what rounding can explain.

use std::sync::Arc;

use wigner_balls::Magnitude;
use wigner_core::internal::parallel;
use wigner_core::{Complex, Matrix, Real};

use crate::WeylError;
use crate::fractions::fraction_size;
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
    Ok(averaged(matrix, name, tolerance)?.unwrap_or_else(|| matrix.map(Complex::clone)))
}

/// [`hermitian_part`], which is the `matrix` itself if that is exactly Hermitian.
///
/// # Errors
/// As there.
pub fn shared_hermitian_part(
    matrix: &Arc<Matrix<Complex>>,
    name: &'static str,
    tolerance: &Tolerance<'_>,
) -> Result<Arc<Matrix<Complex>>, WeylError> {
    Ok(averaged(matrix, name, tolerance)?.map_or_else(|| matrix.clone(), Arc::new))
}

/// The Hermitian part, or `None` if no entry has to change.
fn averaged(
    matrix: &Matrix<Complex>,
    name: &'static str,
    tolerance: &Tolerance<'_>,
) -> Result<Option<Matrix<Complex>>, WeylError> {
    let (rows, columns) = (matrix.rows(), matrix.columns());
    if rows != columns {
        return Err(WeylError::NotSquare { matrix: name, rows, columns });
    }
    let agrees = |m: usize, n: usize| are_conjugate(&matrix[(m, n)], &matrix[(n, m)]);
    if (0..rows).all(|m| (0..=m).all(|n| agrees(m, n))) {
        return Ok(None);
    }
    let (scales, half) = (block_scales(matrix), Real::dyadic(1, -1));
    let mean = |row: usize, column: usize| {
        let entry = &matrix[(row, column)];
        if agrees(row, column) {
            return Ok(entry.clone());
        }
        let mirrored = matrix[(column, row)].conj();
        let parts = |part: usize| [entry, &mirrored].map(|z| [z.re(), z.im()][part]);
        let is_explained = |part: usize| {
            let [x, y] = parts(part);
            let noise = if is_plain(x) && is_plain(y) { Magnitude::ZERO } else { tolerance.noise };
            let rounding =
                tolerance.rounding.map(|r| r[(row, column)][part] + r[(column, row)][part]);
            x == y || is_within(&(x - y), noise * scales[row] + rounding.unwrap_or(Magnitude::ZERO))
        };
        if !(is_explained(0) && is_explained(1)) {
            let (entry, mirrored) = (short(entry), short(&mirrored));
            return Err(WeylError::NotHermitian { matrix: name, row, column, entry, mirrored });
        }
        let mean = |[x, y]: [&Real; 2]| if x == y { x.clone() } else { &(x + y) * &half };
        Ok(Complex::new(mean(parts(0)), if row == column { 0.into() } else { mean(parts(1)) }))
    };
    let upper = parallel::try_map(0..rows, |row| {
        (row..columns).map(|column| mean(row, column)).collect::<Result<Vec<_>, WeylError>>()
    })?;
    let lower = parallel::map(0..rows, |row| {
        (0..row).map(|column| upper[column][row - column].conj()).collect::<Vec<_>>()
    });
    let rows = lower.into_iter().zip(upper).map(|(mut row, rest)| {
        row.reserve_exact(rest.len());
        row.extend(rest);
        row
    });
    Ok(Some(Matrix::from_rows(rows.collect())?))
}

/// Whether `x` has the form of the conjugate of `y`.
fn are_conjugate(x: &Complex, y: &Complex) -> bool {
    x.re() == y.re() && *x.im() == -y.im()
}

/// Whether it is a fraction so short that it must have been meant.
fn is_plain(x: &Real) -> bool {
    x.fraction_bits().is_some_and(|bits| bits.numerator.max(bits.denominator) <= PLAIN_BITS)
}

/// Whether `|x|` is shown to be at most `bound`, to nine digits, or to vanish.
fn is_within(x: &Real, bound: Magnitude) -> bool {
    fraction_size(x).unwrap_or_else(|| x.enclose(128).upper()) <= bound || x.vanishes() || {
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
                let size = |x: &Real| fraction_size(x).unwrap_or_else(|| x.enclose(64).lower());
                largest = largest.max(size(entries[0].re()) + size(entries[0].im()));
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

//! Whether a density matrix has a negative eigenvalue, in doubles.

use wigner_core::Matrix;

/// The lowest eigenvalue of a Hermitian matrix of `[re, im]`, to a percent, if it is below
/// `-tolerance`.
pub(super) fn eigenvalue_below(matrix: &Matrix<[f64; 2]>, tolerance: f64) -> Option<f64> {
    if is_positive(matrix, tolerance) {
        return None;
    }
    let norm = matrix.iter().map(|[re, im]| re.hypot(*im)).sum::<f64>().min(f64::MAX);
    let (mut low, mut high) = (tolerance, norm);
    while high > 1.001 * low {
        let middle = low.sqrt() * high.sqrt();
        *(if is_positive(matrix, middle) { &mut high } else { &mut low }) = middle;
    }
    Some(-high)
}

/// Whether `matrix + shift` has a Cholesky factor.
fn is_positive(matrix: &Matrix<[f64; 2]>, shift: f64) -> bool {
    let mut factor: Vec<Vec<[f64; 2]>> = Vec::new();
    (0..matrix.rows()).all(|i| {
        let mut row: Vec<[f64; 2]> = Vec::with_capacity(i + 1);
        for (j, earlier) in factor.iter().enumerate() {
            let rest =
                row.iter().zip(earlier).fold(matrix[(i, j)], |[re, im], ([a, b], [c, d])| {
                    [re - a * c - b * d, im - b * c + a * d]
                });
            row.push(rest.map(|part| part / earlier[j][0]));
        }
        let pivot = matrix[(i, i)][0] + shift - row.iter().map(|[a, b]| a * a + b * b).sum::<f64>();
        row.push([pivot.sqrt(), 0.0]);
        factor.push(row);
        pivot > 0.0
    })
}

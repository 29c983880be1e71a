//! Hermitian matrices in doubles, with errors of a few roundings of their norm.
//!
//! faer does the work. It runs on one thread, so that the number of threads changes no bit.

use faer::diag::Diag;
use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::cholesky::llt::factor::{cholesky_in_place, cholesky_in_place_scratch};
use faer::linalg::evd::{self, ComputeEigenvectors};
use faer::linalg::temp_mat_scratch;
use faer::traits::ComplexField;
use faer::{ColRef, Mat, MatRef, Par};
use num_complex::Complex64;

/// A share that is far below one rounding, and whose fourth power is still a normal double. Whatever
/// is smaller counts as zero, so that no length or phase is taken from numbers that have lost bits.
pub(crate) const TINY: f64 = 1e-60;
const CONVERGES: &str = "the QR algorithm converges on finite numbers";

/// Eigenvalues, ascending, and their eigenvectors as columns. If those were not asked for, the
/// matrix is empty.
pub type Eigenpairs<T> = (Vec<f64>, Mat<T>);

/// The eigenvalues of a finite Hermitian `matrix`, from its lower triangle.
pub fn eigenvalues(matrix: MatRef<'_, Complex64>) -> Vec<f64> {
    hermitian(matrix, ComputeEigenvectors::No).0
}

/// The same, with the eigenvectors.
pub fn eigenpairs(matrix: MatRef<'_, Complex64>) -> Eigenpairs<Complex64> {
    hermitian(matrix, ComputeEigenvectors::Yes)
}

/// The eigenvalues of the real symmetric matrix with this `diagonal` and these `couplings` beside it,
/// and its eigenvectors if they are `wanted`. The eigenvalues alone take O(N²) operations.
pub fn tridiagonal(diagonal: &[f64], couplings: &[f64], wanted: bool) -> Eigenpairs<f64> {
    let (size, scale) = (diagonal.len(), largest(diagonal.iter().chain(couplings).copied()));
    let [diagonal, couplings] = [diagonal, couplings].map(|entries| -> Vec<f64> {
        (0..size).map(|k| entries.get(k).map_or(0.0, |x| flushed(x / scale))).collect()
    });
    let (columns, scratch) = match wanted {
        true => (size, scratch::<f64>(size, ComputeEigenvectors::Yes)),
        false => (0, temp_mat_scratch::<f64>(size, 1).array(2)),
    };
    let (mut values, mut vectors) = (Diag::<f64>::zeros(size), Mat::zeros(size, columns));
    evd::tridiagonal_self_adjoint_evd(
        ColRef::from_slice(&diagonal).as_diagonal(),
        ColRef::from_slice(&couplings).as_diagonal(),
        values.as_mut(),
        wanted.then(|| vectors.as_mut()),
        Par::Seq,
        MemStack::new(&mut MemBuffer::new(scratch)),
        Default::default(),
    )
    .expect(CONVERGES);
    (values.column_vector().iter().map(|x| x * scale).collect(), vectors)
}

/// Whether a Hermitian `matrix` has no eigenvalue below `-shift`, by Cholesky's factorisation. That
/// is several times as fast as finding the eigenvalues.
pub fn is_positive(matrix: MatRef<'_, Complex64>, shift: f64) -> bool {
    let size = matrix.nrows();
    let mut factor = matrix.to_owned();
    (0..size).for_each(|n| factor[(n, n)] += shift);
    let scratch = cholesky_in_place_scratch::<Complex64>(size, Par::Seq, Default::default());
    let mut buffer = MemBuffer::new(scratch);
    let stack = MemStack::new(&mut buffer);
    cholesky_in_place(factor.as_mut(), Default::default(), Par::Seq, stack, Default::default())
        .is_ok()
}

/// The largest modulus, or a tiny number that is safe to divide by.
pub fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().map(f64::abs).fold(f64::MIN_POSITIVE, f64::max)
}

/// Zero in place of a number below [`TINY`].
pub(crate) fn flushed(x: f64) -> f64 {
    if x.abs() < TINY { 0.0 } else { x }
}

fn hermitian(matrix: MatRef<'_, Complex64>, wanted: ComputeEigenvectors) -> Eigenpairs<Complex64> {
    let size = matrix.nrows();
    let lower = || (0..size).flat_map(|n| (n..size).map(move |m| matrix[(m, n)]));
    // The reduction squares entries, which must neither overflow nor underflow.
    let scale = largest(lower().flat_map(|x| [x.re, x.im]));
    let part = |x: f64| flushed(x / scale);
    if lower().all(|x| x.im == 0.0) {
        let (values, vectors) =
            solve(Mat::from_fn(size, size, |m, n| part(matrix[(m, n)].re)), wanted);
        let vectors = Mat::from_fn(size, vectors.ncols(), |m, n| vectors[(m, n)].into());
        return (values.column_vector().iter().map(|x| x * scale).collect(), vectors);
    }
    let entry = |m, n| Complex64::new(part(matrix[(m, n)].re), part(matrix[(m, n)].im));
    let (values, vectors) = solve(Mat::from_fn(size, size, entry), wanted);
    (values.column_vector().iter().map(|x| x.re * scale).collect(), vectors)
}

fn solve<T: ComplexField>(matrix: Mat<T>, wanted: ComputeEigenvectors) -> (Diag<T>, Mat<T>) {
    let (size, has_vectors) = (matrix.nrows(), wanted == ComputeEigenvectors::Yes);
    let (mut values, mut vectors) =
        (Diag::zeros(size), Mat::zeros(size, if has_vectors { size } else { 0 }));
    evd::self_adjoint_evd(
        matrix.as_ref(),
        values.as_mut(),
        has_vectors.then(|| vectors.as_mut()),
        Par::Seq,
        MemStack::new(&mut MemBuffer::new(scratch::<T>(size, wanted))),
        Default::default(),
    )
    .expect(CONVERGES);
    (values, vectors)
}

fn scratch<T: ComplexField>(size: usize, wanted: ComputeEigenvectors) -> faer::dyn_stack::StackReq {
    evd::self_adjoint_evd_scratch::<T>(size, wanted, Par::Seq, Default::default())
}

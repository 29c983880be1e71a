//! The vectors of a state in doubles, as matrices that faer can multiply.

use faer::linalg::matmul::matmul;
use faer::{Accum, Mat, Par};
use num_complex::Complex64;
use wigner_core::internal::{Tracker, parallel};
use wigner_core::{CoreError, Options, Stage};

use crate::dense::{TINY, largest};

/// The columns in one piece of parallel work.
pub(crate) const WIDTH: usize = 96;
/// A state of more terms than this is multiplied out. Every function takes O(N²) operations for a
/// term, and those are slower than the ones of a product of matrices.
const MOST_TERMS: usize = 8;

/// The entries of a vector that are not zero, each as its index and `[re, im]`, by ascending index.
pub type RoundedVector = Vec<(usize, [f64; 2])>;

/// `ρ = Σ |ket><bra|`, for terms that are orthogonal. Each matrix holds up to [`WIDTH`] vectors.
#[derive(Clone)]
pub(crate) struct Panels {
    dimension: usize,
    kets: Vec<Mat<Complex64>>,
    /// `None` if they are the kets.
    bras: Option<Vec<Mat<Complex64>>>,
}

impl Panels {
    /// The memory of `count` kets and bras: themselves, a copy that is kept, what a product needs,
    /// and the result.
    pub(crate) fn bytes(count: usize, dimension: usize) -> f64 {
        let columns = if count > MOST_TERMS { dimension } else { 2 * count };
        let work = 3 * WIDTH.min(columns) * rayon::current_num_threads();
        dimension as f64 * (16.0 * (4 * count + work) as f64 + 24.0 * columns as f64)
    }

    /// `Σ |ket><ket|` over `count` kets, which `fill` writes into zeros.
    pub(crate) fn of_kets(
        count: usize,
        dimension: usize,
        fill: impl Fn(usize, &mut [Complex64]),
    ) -> Self {
        let panel = |first: usize| {
            let mut panel = Mat::zeros(dimension, WIDTH.min(count - first));
            (0..panel.ncols()).for_each(|k| fill(first + k, panel.col_as_slice_mut(k)));
            panel
        };
        Self { dimension, kets: (0..count).step_by(WIDTH).map(panel).collect(), bras: None }
    }

    /// The sum of the `terms`, without those that together have less than the share `left_out` of
    /// its norm.
    pub(crate) fn of_terms(
        mut terms: Vec<[RoundedVector; 2]>,
        dimension: usize,
        left_out: f64,
    ) -> Self {
        let size = |vector: &RoundedVector| largest(vector.iter().flat_map(|(_, x)| *x));
        let sum = |vector: &RoundedVector| -> f64 {
            vector.iter().map(|(_, [re, im])| re.abs() + im.abs()).sum()
        };
        let scale = largest(terms.iter().map(|[ket, bra]| size(ket) * size(bra)));
        let small = if scale.is_finite() { left_out * scale / terms.len() as f64 } else { 0.0 };
        terms.retain(|[ket, bra]| sum(ket) * sum(bra) >= small && !ket.is_empty());

        // A mixture of basis states needs no bras, if each ket takes the root of its weight.
        let root = |[ket, bra]: &[RoundedVector; 2]| match (&ket[..], &bra[..]) {
            (&[(m, [weight, 0.0])], &[(n, [1.0, 0.0])]) if m == n && weight > 0.0 => {
                Some([(); 2].map(|()| vec![(n, [weight.sqrt(), 0.0])]))
            }
            _ => None,
        };
        let terms = terms.iter().map(root).collect::<Option<_>>().unwrap_or(terms);
        let side = |side: usize| {
            let fill = |k: usize, column: &mut [Complex64]| {
                // Products of the tails of a state would be subnormal, which is slow.
                let (vector, tiny) = (&terms[k][side], (TINY * size(&terms[k][side])).min(1.0));
                for &(n, [re, im]) in vector.iter().filter(|(_, x)| largest(*x) >= tiny) {
                    column[n] = Complex64::new(re, im);
                }
            };
            Self::of_kets(terms.len(), dimension, fill)
        };
        Self { bras: terms.iter().any(|[ket, bra]| ket != bra).then(|| side(1).kets), ..side(0) }
    }

    /// Calls `change` on each panel of kets and of bras.
    pub(crate) fn apply(
        &mut self,
        change: impl Fn(&mut Mat<Complex64>) -> Result<(), CoreError> + Sync,
    ) -> Result<(), CoreError> {
        parallel::try_map(self.kets.iter_mut().chain(self.bras.iter_mut().flatten()), change)
            .map(drop)
    }

    /// How often [`apply`](Self::apply) calls its function.
    pub(crate) fn panel_count(&self) -> usize {
        self.kets.len() + self.bras.as_ref().map_or(0, Vec::len)
    }

    /// Multiplies entry `n` of every vector by `phases[n]`.
    pub(crate) fn turn(&mut self, phases: &[Complex64]) {
        for panel in self.kets.iter_mut().chain(self.bras.iter_mut().flatten()) {
            for k in 0..panel.ncols() {
                panel.col_as_slice_mut(k).iter_mut().zip(phases).for_each(|(x, phase)| *x *= phase);
            }
        }
    }

    /// The pairs `[ket, bra]`, or if there are many, each column of ρ with its basis state. Entries
    /// of ρ that together have less than the share `left_out` of its norm are then dropped.
    pub(crate) fn into_terms(
        self,
        left_out: f64,
        options: &Options,
    ) -> Result<Vec<[RoundedVector; 2]>, CoreError> {
        let pairs = || self.kets.iter().zip(self.bras.as_ref().unwrap_or(&self.kets));
        let terms =
            || pairs().flat_map(|(kets, bras)| (0..kets.ncols()).map(move |k| ([kets, bras], k)));
        if terms().count() <= MOST_TERMS {
            let term =
                |(sides, k): ([&Mat<_>; 2], _)| sides.map(|x| sparse(x.col_as_slice(k), 0.0));
            return Ok(terms().map(term).collect());
        }
        let norms = terms().map(|([kets, bras], k)| kets.col(k).norm_l2() * bras.col(k).norm_l2());
        let (norm, dimension) = (largest(norms), self.dimension);
        // The trace norm of a matrix is at most its largest entry times N^(3/2).
        let small =
            if norm.is_finite() { left_out * norm / (dimension as f64).powf(1.5) } else { 0.0 };
        let tracker = Tracker::new(options, Stage::State, dimension.div_ceil(WIDTH));
        let columns = parallel::try_map((0..dimension).step_by(WIDTH), |first| {
            let mut rho = Mat::zeros(dimension, WIDTH.min(dimension - first));
            for (kets, bras) in pairs() {
                let bras = bras.subrows(first, rho.ncols());
                matmul(&mut rho, Accum::Add, kets, bras.adjoint(), Complex64::ONE, Par::Seq);
            }
            let term = |k| [sparse(rho.col_as_slice(k), small), vec![(first + k, [1.0, 0.0])]];
            tracker.step().map(|()| (0..rho.ncols()).map(term).collect::<Vec<_>>())
        })?;
        Ok(columns.into_iter().flatten().collect())
    }
}

/// The entries that exceed `small`. One that has overflowed stays, for its user to refuse.
fn sparse(vector: &[Complex64], small: f64) -> RoundedVector {
    let entries = vector.iter().enumerate().filter(|(_, x)| x.l1_norm() > small || x.is_nan());
    let mut vector = Vec::with_capacity(entries.clone().count());
    vector.extend(entries.map(|(n, x)| (n, [x.re, x.im])));
    vector
}

//! From a state to its function, one column at a time.

use std::fmt;

use num_complex::Complex64;
use rustfft::FftPlanner;
use wigner_core::internal::{Tracker, parallel};
use wigner_core::{CoreError, Matrix, Options, Stage};
use wigner_operators::internal::RoundedState;

use crate::density;
use crate::qudit::Qudit;

/// The absolute error of an entry, for a state whose entries have a root sum of squares of one.
///
/// Every step is unitary up to its scale, and `Σ|W|² = Σ|ρ|²/D`. So the errors of all entries together
/// have a length of a few roundings for each factor of two in D, over √D. The rounded input adds at
/// most 2⁻⁵⁵ √D, which is 10⁻¹⁴ at D = 10⁵.
const CONTRACT: f64 = 1e-13;
/// The largest size of a state, far below where a sum of its entries could overflow.
const LARGEST: f64 = 1e150;
/// The columns in one piece of parallel work.
const BLOCK: usize = 32;

/// Evaluates Wootters' function of any number of states of one product of qudits.
pub struct Wootters {
    qudits: Vec<Qudit>,
    dimension: usize,
}

/// Wootters' function of one state.
#[derive(Clone, Debug)]
pub struct WoottersValues {
    /// The real part. Rows are p and columns are q, each from 0 to D - 1.
    pub values: Matrix<f64>,
    /// The imaginary part, if the state is not Hermitian.
    pub imaginary: Option<Matrix<f64>>,
    /// The bound on the absolute error of each part of every entry.
    pub error: f64,
}

impl Wootters {
    /// Prepares for a space of this `dimension`, as the product of `qudits` or else as one qudit.
    ///
    /// # Errors
    /// If the qudits do not make up the dimension, or one is neither odd nor a qubit; or if the work
    /// does not fit in memory.
    pub fn new(
        dimension: usize,
        qudits: Option<&[usize]>,
        options: &Options,
    ) -> Result<Self, CoreError> {
        let factors = qudits.unwrap_or(std::slice::from_ref(&dimension));
        let product = factors.iter().try_fold(1_usize, |product, &d| product.checked_mul(d));
        if product != Some(dimension) || dimension == 0 {
            return Err(CoreError::qudit_product(factors, dimension));
        }
        if let Some(&even) = factors.iter().find(|&&d| d > 2 && d % 2 == 0) {
            return Err(CoreError::even_qudit(even));
        }
        options.check_memory(bytes(dimension, 1))?;
        let (mut planner, mut place) = (FftPlanner::new(), dimension);
        let qudits = factors.iter().map(|&d| {
            place /= d;
            Qudit::new(d, place, &mut planner)
        });
        Ok(Self { qudits: qudits.collect(), dimension })
    }

    /// The dimension D of the whole, which is the number of nodes on each axis.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The dimension of each qudit.
    pub fn qudits(&self) -> Vec<usize> {
        self.qudits.iter().map(|qudit| qudit.dimension).collect()
    }

    /// The digits of a node, one for each qudit.
    pub fn digits(&self, node: usize) -> Vec<usize> {
        self.qudits.iter().map(|qudit| qudit.digit(node)).collect()
    }

    /// Whether the mana measures magic. With a qubit it does not: stabiliser states can then have some.
    pub fn measures_magic(&self) -> bool {
        self.dimension % 2 == 1
    }

    /// The error in trace norm that the contract leaves to the state. An entry is `Tr(ρ A) / D` for
    /// an A whose Frobenius norm is `√D`, so that error moves it by at most half the contract.
    pub fn tolerance(&self) -> f64 {
        CONTRACT / 2.0 * (self.dimension as f64).sqrt()
    }

    /// The function of `state`. Of the `options`, the memory limit and the observer apply.
    ///
    /// # Errors
    /// If the state is too large for doubles, or the work does not fit in memory or is cancelled.
    ///
    /// # Panics
    /// If the state was rounded for a larger dimension.
    pub fn values(
        &self,
        state: &RoundedState,
        options: &Options,
    ) -> Result<WoottersValues, CoreError> {
        let (dimension, size) = (self.dimension, state.size());
        let parts = 1 + usize::from(state.is_complex);
        if size > LARGEST {
            return Err(CoreError::StateTooLarge);
        }
        options.check_memory(bytes(dimension, parts))?;
        let qubits = || self.qudits.iter().filter(|qudit| qudit.dimension == 2);
        let steps = qubits().count() + dimension.div_ceil(BLOCK);
        let tracker = Tracker::new(options, Stage::Transform, steps);

        let mut rho = density::columns(state, dimension);
        for qubit in qubits() {
            density::mix_qubit(&mut rho, dimension, qubit.place);
            tracker.step()?;
        }
        let blocks = parallel::try_map((0..dimension).step_by(BLOCK), |first| {
            let columns =
                (first..dimension.min(first + BLOCK)).map(|q| self.column(&rho, q, parts));
            tracker.step().map(|()| columns.collect::<Vec<_>>())
        })?;
        drop(rho);

        let columns: Vec<_> = blocks.into_iter().flatten().collect();
        let part =
            |part| Matrix::from_fn(dimension, dimension, |p, q| columns[q][parts * p + part]);
        let imaginary = state.is_complex.then(|| part(1));
        Ok(WoottersValues { values: part(0), imaginary, error: CONTRACT * size })
    }

    /// The first `parts` of each entry in the column `q`, from the mixed entries of `rho`.
    fn column(&self, rho: &[Complex64], q: usize, parts: usize) -> Vec<f64> {
        let dimension = self.dimension;
        let places = self.qudits.iter().fold(vec![0], |earlier: Vec<usize>, qudit| {
            let own = qudit.terms(q).map(|[row, column]| (column * dimension + row) * qudit.place);
            let own: Vec<usize> = own.collect();
            earlier.iter().flat_map(|earlier| own.iter().map(move |own| earlier + own)).collect()
        });
        let mut terms: Vec<_> = places.iter().map(|&place| rho[place] / dimension as f64).collect();
        let scratch = self.qudits.iter().map(Qudit::scratch).max().unwrap_or(0);
        let [mut other, mut scratch] = [dimension, scratch].map(|size| vec![Complex64::ZERO; size]);
        for qudit in self.qudits.iter().rev() {
            qudit.transform(&mut terms, &mut other, &mut scratch);
            std::mem::swap(&mut terms, &mut other);
        }
        (0..parts * dimension)
            .map(|i| [terms[i / parts].re, terms[i / parts].im][i % parts])
            .collect()
    }
}

impl WoottersValues {
    /// The mana `log₂ Σ|W|`. Its error is at most about `D² · error`.
    pub fn mana(&self) -> f64 {
        // Row by row, so that the rounding grows with D and not with D².
        let rows = (0..self.values.rows()).map(|p| match &self.imaginary {
            None => self.values.row(p).map(|x| x.abs()).sum::<f64>(),
            Some(imaginary) => {
                self.values.row(p).zip(imaginary.row(p)).map(|(x, y)| x.hypot(*y)).sum()
            }
        });
        rows.sum::<f64>().log2()
    }
}

/// The complex matrix of the state, and the columns of so many `parts`. The result replaces the first.
fn bytes(dimension: usize, parts: usize) -> f64 {
    8.0 * (2 + parts) as f64 * (dimension as f64 + 16.0).powi(2)
}

impl fmt::Debug for Wootters {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Wootters").field("qudits", &self.qudits()).finish_non_exhaustive()
    }
}

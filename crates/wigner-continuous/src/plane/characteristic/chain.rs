//! Oscillators, where one eigendecomposition serves all angles.
//!
//! `Q cos f + P sin f` is `exp(ifn) Q exp(-ifn)`. With the eigenvalues `e_m` and eigenvectors `V` of Q,
//!
//! ```text
//! χ_d(k) = Σ_m c_dm exp(ik e_m),      c_dm = Σ_n <n|ρ|n+d> V_nm V_(n+d)m.
//! ```
//!
//! Q only links even levels to odd ones, so the cosine alone counts for even d and the sine for odd.

use std::ops::Range;

use nalgebra::DMatrix;
use num_complex::Complex64;
use rayon::prelude::*;
use wigner_core::internal::Tracker;
use wigner_core::{CoreError, Options, Stage};

use crate::ContinuousError;
use crate::eigen::{Tridiagonal, largest};
use crate::hermitian::Hermitian;
use crate::limits::{LARGEST, RESOLUTION};
use crate::plane::axis::{Outcomes, Span};
use crate::plane::circles::{Harmonics, NEGLIGIBLE, radius};

/// The number of rows of the eigenvectors that are found together. Each block repeats the
/// iteration for the eigenvalues. In return it fits in the cache and is independent of the others.
const BLOCK: usize = 128;

/// An order d, with the real and the imaginary parts of its `c_dm`.
type Coefficients = (usize, [Vec<f64>; 2]);

pub(crate) struct Chain {
    position: Tridiagonal,
    /// The eigenvalues of q, which [`Self::scale`] turns into those of Q.
    eigenvalues: Vec<f64>,
    /// What they were divided by for that.
    unit: f64,
    /// `V_nm` at `[n][m]`. It is empty until [`Self::prepare`] has run.
    vectors: Vec<Vec<f64>>,
}

impl Chain {
    pub(super) fn new(couplings: Vec<f64>) -> Result<Self, ContinuousError> {
        if largest(couplings.iter().copied()) > LARGEST * RESOLUTION {
            return Err(ContinuousError::Range { what: "position operator" });
        }
        let position = Tridiagonal { diagonal: vec![0.0; couplings.len() + 1], couplings };
        Ok(Self { eigenvalues: position.eigenvalues(), position, unit: 1.0, vectors: Vec::new() })
    }

    pub(super) fn dimension(&self) -> usize {
        self.eigenvalues.len()
    }

    pub(super) fn spectrum(&self) -> Span {
        Span { centre: 0.0, radius: Span::of(&self.eigenvalues).radius }
    }

    /// p and q get the same unit whatever the widths, or they would not turn into each other.
    pub(super) fn scale(&mut self, widths: [f64; 2]) -> [f64; 2] {
        let unit = self.spectrum().radius.max(widths[0].min(widths[1]));
        self.eigenvalues.iter_mut().for_each(|e| *e /= unit);
        self.unit = unit;
        widths.map(|width| unit / width)
    }

    pub(super) fn prepare(&mut self, options: &Options) -> Result<(), CoreError> {
        let size = self.dimension();
        let tracker = Tracker::new(options, Stage::Continuous, size.div_ceil(BLOCK));
        let mut vectors = vec![Vec::new(); size];
        vectors.par_chunks_mut(BLOCK).enumerate().try_for_each(|(block, rows)| {
            let identity = |n, m| f64::from(block * BLOCK + n == m);
            let mut basis = DMatrix::from_fn(rows.len(), size, identity);
            self.position.diagonalise(basis.as_mut_slice());
            for (row, found) in rows.iter_mut().zip(basis.row_iter()) {
                row.extend(found.iter());
            }
            tracker.step()
        })?;
        self.vectors = vectors;
        Ok(())
    }

    pub(super) fn harmonics(
        &self,
        state: &Hermitian,
        tracker: &Tracker,
    ) -> Result<(ChainHarmonics<'_>, [Outcomes; 2]), CoreError> {
        let (rho, size) = (state.matrix(), self.dimension());
        // An entry of ρ changes χ by at most its modulus, so all that are dropped here together
        // change it by a negligible amount.
        let small = NEGLIGIBLE * largest(rho.iter().map(|x| x.re).chain(rho.iter().map(|x| x.im)));
        let small = small / (size as f64).powi(2);
        let coefficients = (0..size).into_par_iter().map(|d| {
            let entries = (0..size - d).map(|n| (n, rho[(n, n + d)]));
            let entries: Vec<_> = entries.filter(|(_, x)| x.l1_norm() > small).collect();
            let coefficients = (!entries.is_empty()).then(|| self.coefficients(d, &entries));
            tracker.step().map(|()| coefficients.map(|coefficients| (d, coefficients)))
        });
        let coefficients: Vec<_> = coefficients.collect::<Result<_, _>>()?;
        let parities = [0, 1].map(|parity| {
            let chosen = coefficients.iter().flatten().filter(|(d, _)| d % 2 == parity);
            let (orders, rows): (Vec<usize>, Vec<&[Vec<f64>; 2]>) =
                chosen.map(|(d, row)| (*d, row)).unzip();
            let entry = |row: usize, m| rows[row / 2][row % 2][m];
            Parity { orders, coefficients: DMatrix::from_fn(2 * rows.len(), size, entry) }
        });
        let outcomes =
            [Complex64::I, Complex64::ONE].map(|turn| self.outcomes(turn, &coefficients));
        Ok((ChainHarmonics { eigenvalues: &self.eigenvalues, parities }, outcomes))
    }

    /// The outcomes at the angle f with `exp(if) = turn`. The weight of `e_m` is `Σ_d c_dm exp(idf)`,
    /// over both signs of d.
    fn outcomes(&self, turn: Complex64, coefficients: &[Option<Coefficients>]) -> Outcomes {
        let mut outcomes: Outcomes =
            self.eigenvalues.iter().map(|e| (e * self.unit, 0.0)).collect();
        for (d, [re, im]) in coefficients.iter().flatten() {
            let factor = turn.powu(*d as u32 % 4) * if *d == 0 { 1.0 } else { 2.0 };
            for (((_, weight), re), im) in outcomes.iter_mut().zip(re).zip(im) {
                *weight += factor.re * re - factor.im * im;
            }
        }
        outcomes
    }

    /// The real and the imaginary parts of `c_dm`, from the `entries` `(n, <n|ρ|n+d>)`.
    fn coefficients(&self, d: usize, entries: &[(usize, Complex64)]) -> [Vec<f64>; 2] {
        let [mut re, mut im] = [(); 2].map(|()| vec![0.0; self.dimension()]);
        for &(n, entry) in entries {
            let products = self.vectors[n].iter().zip(&self.vectors[n + d]).map(|(x, y)| x * y);
            for ((re, im), product) in re.iter_mut().zip(&mut im).zip(products) {
                *re += entry.re * product;
                *im += entry.im * product;
            }
        }
        [re, im]
    }
}

pub(super) struct ChainHarmonics<'a> {
    eigenvalues: &'a [f64],
    /// The coefficients for even d, and those for odd d.
    parities: [Parity; 2],
}

struct Parity {
    /// The d for which ρ has entries.
    orders: Vec<usize>,
    /// Two rows for each of them: the real and the imaginary parts of `c_dm`.
    coefficients: DMatrix<f64>,
}

impl Harmonics for ChainHarmonics<'_> {
    fn degree(&self) -> usize {
        self.parities.iter().flat_map(|parity| &parity.orders).copied().max().unwrap_or(0)
    }

    fn on(&self, circles: Range<usize>) -> DMatrix<Complex64> {
        let phases = DMatrix::from_fn(self.eigenvalues.len(), circles.len(), |m, circle| {
            Complex64::cis(radius(circles.start + circle) * self.eigenvalues[m])
        });
        let waves = [(phases.map(|x| x.re), Complex64::ONE), (phases.map(|x| x.im), Complex64::I)];
        let mut harmonics = DMatrix::zeros(self.degree() + 1, circles.len());
        for (parity, (wave, factor)) in self.parities.iter().zip(waves) {
            let sums = &parity.coefficients * wave;
            for (circle, sums) in sums.column_iter().enumerate() {
                for (index, &d) in parity.orders.iter().enumerate() {
                    let sum = Complex64::new(sums[2 * index], sums[2 * index + 1]);
                    harmonics[(d, circle)] = sum * factor;
                }
            }
        }
        harmonics
    }
}

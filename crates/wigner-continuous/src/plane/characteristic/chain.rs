//! Oscillators, where one eigendecomposition serves all angles.
//!
//! `Q cos f + P sin f` is `exp(ifn) Q exp(-ifn)`. With the eigenvalues `e_m` and eigenvectors `V` of Q,
//!
//! ```text
//! χ_d(k) = Σ_m c_dm exp(ik e_m),      c_dm = Σ_n <n|ρ|n+d> V_nm V_(n+d)m.
//! ```
//!
//! Q only links even levels to odd ones, so the cosine alone counts for even d and the sine for odd,
//! and one eigenvector can stand for both of ±e_m.

use std::ops::Range;

use faer::linalg::matmul::matmul;
use faer::{Accum, Mat, Par};
use num_complex::Complex64;
use pulp::{Arch, Simd, WithSimd};
use rayon::prelude::*;
use wigner_core::internal::Tracker;
use wigner_core::{CoreError, Options, Stage};
use wigner_operators::internal::largest;

use super::eigen;
use crate::ContinuousError;
use crate::hermitian::Hermitian;
use crate::limits::{LARGEST, RESOLUTION};
use crate::plane::axis::{Outcomes, Span};
use crate::plane::circles::{Harmonics, NEGLIGIBLE, RADIAL_STEP, radius};

/// An order d, with the real and the imaginary parts of its `c_dm`.
type Coefficients = (usize, [Vec<f64>; 2]);

pub(crate) struct Chain {
    couplings: Vec<f64>,
    /// The eigenvalues of q, ascending, which [`Self::scale`] turns into those of Q.
    eigenvalues: Vec<f64>,
    /// What [`Self::scale`] divided the eigenvalues by.
    unit: f64,
    /// `V_nm` at `(m, n)`, for the last so many eigenvalues. It is empty until [`Self::prepare`] has run.
    vectors: Mat<f64>,
}

impl Chain {
    pub(super) fn new(couplings: Vec<f64>) -> Result<Self, ContinuousError> {
        if largest(couplings.iter().copied()) > LARGEST * RESOLUTION {
            return Err(ContinuousError::Range { what: "position operator" });
        }
        let eigenvalues = eigen::eigenvalues(&couplings);
        Ok(Self { couplings, eigenvalues, unit: 1.0, vectors: Mat::new() })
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
        let tracker =
            Tracker::new(options, Stage::Continuous, self.dimension().div_ceil(2 * eigen::BLOCK));
        let couplings: Vec<f64> = self.couplings.iter().map(|b| b / self.unit).collect();
        self.vectors = eigen::eigenvectors(&couplings, &self.eigenvalues, &tracker)?;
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
        let small = NEGLIGIBLE
            * largest((0..size).flat_map(|n| &rho.col_as_slice(n)[n..]).flat_map(|x| [x.re, x.im]));
        let small = small / (size as f64).powi(2);
        let coefficients = (0..size).into_par_iter().map(|d| {
            let entries = (0..size - d).map(|n| (n, rho[(n, n + d)]));
            let entries: Vec<_> = entries.filter(|(_, x)| x.l1_norm() > small).collect();
            let diagonal = Diagonal { vectors: &self.vectors, d, entries: &entries };
            let coefficients = (!entries.is_empty()).then(|| Arch::new().dispatch(diagonal));
            tracker.step().map(|()| coefficients.map(|coefficients| (d, coefficients)))
        });
        let coefficients: Vec<_> = coefficients.collect::<Result<_, _>>()?;
        let parities = [0, 1].map(|parity| {
            let chosen = coefficients.iter().flatten().filter(|(d, _)| d % 2 == parity);
            let (orders, rows): (Vec<usize>, Vec<&[Vec<f64>; 2]>) =
                chosen.map(|(d, row)| (*d, row)).unzip();
            let entry = |m, row: usize| rows[row / 2][row % 2][m];
            Parity {
                orders,
                coefficients: Mat::from_fn(self.vectors.nrows(), 2 * rows.len(), entry),
            }
        });
        let outcomes =
            [Complex64::I, Complex64::ONE].map(|turn| self.outcomes(turn, &coefficients));
        Ok((
            ChainHarmonics {
                eigenvalues: &self.eigenvalues[size - self.vectors.nrows()..],
                parities,
            },
            outcomes,
        ))
    }

    /// The outcomes at the angle f with `exp(if) = turn`. The weight of `e_m` is `Σ_d c_dm exp(idf)`,
    /// over both signs of d.
    fn outcomes(&self, turn: Complex64, coefficients: &[Option<Coefficients>]) -> Outcomes {
        let mut outcomes: Outcomes =
            self.eigenvalues.iter().map(|e| (e * self.unit, 0.0)).collect();
        let top = self.dimension() - 1;
        for (d, [re, im]) in coefficients.iter().flatten() {
            // Half of each term belongs to `e_m`, and half to its negative.
            let factor = turn.powu(*d as u32 % 4) * if *d == 0 { 0.5 } else { 1.0 };
            for (m, (re, im)) in (top + 1 - re.len()..).zip(re.iter().zip(im)) {
                let weight = factor.re * re - factor.im * im;
                outcomes[m].1 += weight;
                outcomes[top - m].1 += if d % 2 == 0 { weight } else { -weight };
            }
        }
        outcomes
    }
}

/// The loop that gives the real and the imaginary parts of `c_dm`, from the `entries`
/// `(n, <n|ρ|n+d>)`. It is compiled for each vector unit, which changes no bit.
struct Diagonal<'a> {
    vectors: &'a Mat<f64>,
    d: usize,
    entries: &'a [(usize, Complex64)],
}

impl WithSimd for Diagonal<'_> {
    type Output = [Vec<f64>; 2];

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> Self::Output {
        let count = self.vectors.nrows();
        let mut parts = [vec![0.0; count], vec![0.0; count]];
        let [re, im] = &mut parts;
        let (re, im) = (&mut re[..count], &mut im[..count]);
        for &(n, entry) in self.entries {
            let x = &self.vectors.col_as_slice(n)[..count];
            let y = &self.vectors.col_as_slice(n + self.d)[..count];
            for m in 0..count {
                let product = x[m] * y[m];
                re[m] += entry.re * product;
                im[m] += entry.im * product;
            }
        }
        parts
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
    /// Two columns for each of them: the real and the imaginary parts of `c_dm`.
    coefficients: Mat<f64>,
}

impl Harmonics for ChainHarmonics<'_> {
    fn degree(&self) -> usize {
        self.parities.iter().flat_map(|parity| &parity.orders).copied().max().unwrap_or(0)
    }

    fn on(&self, circles: Range<usize>) -> Mat<Complex64> {
        // The circles are few, so each phase can follow from the one before.
        let phases = |k: f64| self.eigenvalues.iter().map(move |e| Complex64::cis(k * e));
        let mut current: Vec<_> = phases(radius(circles.start)).collect();
        let advances: Vec<_> = phases(RADIAL_STEP).collect();
        let [mut cos, mut sin] = [(); 2].map(|()| Mat::zeros(current.len(), circles.len()));
        for circle in 0..circles.len() {
            let waves = cos.col_as_slice_mut(circle).iter_mut().zip(sin.col_as_slice_mut(circle));
            for (((cos, sin), phase), advance) in waves.zip(&mut current).zip(&advances) {
                (*cos, *sin) = (phase.re, phase.im);
                *phase *= advance;
            }
        }
        let waves = [(cos, Complex64::ONE), (sin, Complex64::I)];
        let mut harmonics = Mat::zeros(self.degree() + 1, circles.len());
        for (Parity { orders, coefficients }, (wave, factor)) in self.parities.iter().zip(waves) {
            let mut sums = Mat::zeros(coefficients.ncols(), circles.len());
            matmul(&mut sums, Accum::Replace, coefficients.transpose(), &wave, 1.0, Par::Seq);
            for circle in 0..circles.len() {
                for (&d, sum) in orders.iter().zip(sums.col_as_slice(circle).chunks_exact(2)) {
                    harmonics[(d, circle)] = Complex64::new(sum[0], sum[1]) * factor;
                }
            }
        }
        harmonics
    }
}

//! Any two Hermitian matrices, which need an eigendecomposition for each angle.
//!
//! With the eigenvalues `e_m` of `Q cos f + P sin f` and their probabilities `w_m`,
//! `χ(k, f) = Σ_m w_m exp(ik e_m)`. A Fourier transform over evenly spaced angles gives the harmonics.

use std::f64::consts::PI;
use std::ops::Range;
use std::sync::Arc;

use faer::Mat;
use num_complex::Complex64;
use rayon::prelude::*;
use rustfft::{Fft, FftPlanner};
use wigner_core::internal::Tracker;
use wigner_core::{CoreError, Options, Stage};
use wigner_operators::internal::{RoundedVector, eigenpairs, eigenvalues, largest};

use crate::ContinuousError;
use crate::fft::fast_length;
use crate::hermitian::Hermitian;
use crate::limits::{LARGEST, RESOLUTION};
use crate::plane::axis::{Outcomes, Span};
use crate::plane::circles::{Harmonics, NEGLIGIBLE, RADIAL_STEP, radius};

/// The number of directions, over half a turn, that are searched for the largest eigenvalue.
const DIRECTIONS: usize = 8;
/// Eigenvectors are kept for the next state only if they take less memory than this.
const KEPT_BYTES: f64 = 1e9;
/// The number of circles over which a phase is advanced by multiplication, before it is computed
/// afresh to shed the rounding errors.
const RUN: usize = 64;

type Eigenbasis = (Vec<f64>, Mat<Complex64>);

pub(crate) struct Pair {
    /// The matrices p and q, which [`Self::scale`] turns into P and Q.
    operators: [Mat<Complex64>; 2],
    spectra: [Span; 2],
    /// What [`Self::scale`] divided p and q by.
    units: [f64; 2],
    /// The eigenbases of P and of Q. There are none until [`Self::prepare`] has run.
    axes: Vec<Eigenbasis>,
    circles: usize,
    /// An eigenbasis for each angle, or none if they would take too much memory.
    bases: Vec<Eigenbasis>,
}

impl Pair {
    pub(super) fn new([p, q]: &[Vec<RoundedVector>; 2]) -> Result<Self, ContinuousError> {
        let operators = [dense(p, "momentum operator")?, dense(q, "position operator")?];
        let spectra = operators.each_ref().map(|matrix| Span::of(&eigenvalues(matrix.as_ref())));
        Ok(Self {
            operators,
            spectra,
            units: [1.0; 2],
            axes: Vec::new(),
            circles: 0,
            bases: Vec::new(),
        })
    }

    pub(super) fn spectra(&self) -> [Span; 2] {
        self.spectra
    }

    /// The units are in proportion to the widths, which makes the blur round.
    pub(super) fn scale(&mut self, widths: [f64; 2]) -> [f64; 2] {
        for ((matrix, spectrum), width) in self.operators.iter_mut().zip(self.spectra).zip(widths) {
            (0..matrix.nrows()).for_each(|n| matrix[(n, n)] -= spectrum.centre);
            divide(matrix, width);
        }
        // The largest eigenvalue in a direction is the reach of the set of all (<Q>, <P>) there.
        // The farthest point of that set is within π/(2 DIRECTIONS) of a direction that is tried.
        let directions = (0..DIRECTIONS).into_par_iter();
        let reaches =
            directions.map(|l| largest(eigenvalues(self.combination(l, DIRECTIONS).as_ref())));
        let unit = reaches.reduce(|| 1.0, f64::max) / (PI / (2 * DIRECTIONS) as f64).cos();
        self.operators.iter_mut().for_each(|matrix| divide(matrix, unit));
        self.units = widths.map(|width| unit * width);
        [unit; 2]
    }

    /// The entries that one of its matrices has room for. faer pads each column.
    fn entries(&self) -> f64 {
        let size = self.operators[0].nrows() as f64;
        size * (size + 4.0)
    }

    /// The number of angles over half a turn.
    pub(super) fn angles(&self) -> usize {
        degree(self.circles) + 1
    }

    pub(super) fn bytes(&self, circles: usize) -> f64 {
        let work = self.entries() * (2.0 + 6.0 * rayon::current_num_threads() as f64);
        16.0 * ((degree(circles) + 1) as f64 * circles as f64 + work)
    }

    pub(super) fn prepare(
        &mut self,
        circles: usize,
        other_bytes: f64,
        options: &Options,
    ) -> Result<(), CoreError> {
        self.circles = circles;
        self.axes = self.operators.par_iter().map(|matrix| eigenpairs(matrix.as_ref())).collect();
        let angles = self.angles();
        let bytes = 16.0 * self.entries() * angles as f64;
        if bytes < KEPT_BYTES && options.check_memory(bytes + other_bytes).is_ok() {
            let tracker = Tracker::new(options, Stage::Continuous, angles);
            let basis =
                |l| tracker.step().map(|()| eigenpairs(self.combination(l, angles).as_ref()));
            self.bases = (0..angles).into_par_iter().map(basis).collect::<Result<_, _>>()?;
        }
        Ok(())
    }

    pub(super) fn harmonics(
        &self,
        state: &Hermitian,
        tracker: &Tracker,
    ) -> Result<PairHarmonics, CoreError> {
        let angles = self.angles();
        let rays = (0..angles).into_par_iter().map(|l| {
            tracker.step().map(|()| match self.bases.get(l) {
                Some(basis) => self.ray(state, basis),
                None => self.ray(state, &eigenpairs(self.combination(l, angles).as_ref())),
            })
        });
        let rays = rays.collect::<Result<_, _>>()?;
        Ok(PairHarmonics { rays, transform: FftPlanner::new().plan_fft_forward(2 * angles) })
    }

    /// The outcomes of p and of q.
    pub(super) fn outcomes(&self, state: &Hermitian) -> [Outcomes; 2] {
        [0, 1].map(|axis| {
            let (values, vectors) = &self.axes[axis];
            let values = values.iter().map(|e| self.spectra[axis].centre + self.units[axis] * e);
            let vectors = (0..vectors.ncols()).map(|m| vectors.col_as_slice(m));
            values.zip(vectors.map(|vector| state.expectation(vector))).collect()
        })
    }

    /// `Q cos f + P sin f` at `f = π index / count`.
    fn combination(&self, index: usize, count: usize) -> Mat<Complex64> {
        let ((sin, cos), [p, q]) = ((PI * index as f64 / count as f64).sin_cos(), &self.operators);
        Mat::from_fn(p.nrows(), p.ncols(), |m, n| q[(m, n)] * cos + p[(m, n)] * sin)
    }

    /// χ on every circle, at the angle that the eigenbasis belongs to.
    fn ray(&self, state: &Hermitian, (values, vectors): &Eigenbasis) -> Vec<Complex64> {
        let vectors = (0..values.len()).map(|m| vectors.col_as_slice(m));
        let weights: Vec<f64> = vectors.map(|vector| state.expectation(vector)).collect();
        let advances: Vec<_> = values.iter().map(|e| Complex64::cis(RADIAL_STEP * e)).collect();
        let mut ray = vec![Complex64::ZERO; self.circles];
        for (run, samples) in ray.chunks_mut(RUN).enumerate() {
            let start = |(e, w): (&f64, &f64)| Complex64::cis(radius(run * RUN) * e) * w;
            let mut terms: Vec<Complex64> = values.iter().zip(&weights).map(start).collect();
            for sample in samples {
                for (term, advance) in terms.iter_mut().zip(&advances) {
                    *sample += *term;
                    *term *= advance;
                }
            }
        }
        ray
    }
}

fn divide(matrix: &mut Mat<Complex64>, divisor: f64) {
    (0..matrix.ncols())
        .for_each(|n| matrix.col_as_slice_mut(n).iter_mut().for_each(|x| *x /= divisor));
}

fn dense(rows: &[RoundedVector], what: &'static str) -> Result<Mat<Complex64>, ContinuousError> {
    let mut matrix = Mat::zeros(rows.len(), rows.len());
    for (row, entries) in rows.iter().enumerate() {
        for &(column, [re, im]) in entries {
            if largest([re, im]) > LARGEST * RESOLUTION {
                return Err(ContinuousError::Range { what });
            }
            matrix[(row, column)] = Complex64::new(re, im);
        }
    }
    Ok(matrix)
}

/// A harmonic above which all are negligible, on this number of circles.
///
/// At the complex angle `f + it` the exponent of χ has a Hermitian part of norm at most `k sinh t`,
/// so `|χ_d(k)| ≤ exp(k sinh t - |d| t)`. With the best t for some d, these bounds from d on form a
/// geometric series. It counts four times: for both signs of d, and since a harmonic that the
/// transform cannot hold is both missing and mistaken for another.
pub(super) fn degree(circles: usize) -> usize {
    let k = radius(circles).max(-radius(0));
    let tail = |d: usize| {
        let t = (d as f64 / k).acosh();
        4.0 * (k * t.sinh() - d as f64 * t).exp() / (1.0 - (-t).exp())
    };
    let mut first_omitted = k as usize + 1;
    while tail(first_omitted) > NEGLIGIBLE {
        first_omitted += 1;
    }
    fast_length(first_omitted) - 1
}

pub(super) struct PairHarmonics {
    /// χ at `[angle][circle]`, for angles over half a turn.
    rays: Vec<Vec<Complex64>>,
    transform: Arc<dyn Fft<f64>>,
}

impl Harmonics for PairHarmonics {
    fn degree(&self) -> usize {
        self.rays.len() - 1
    }

    fn on(&self, circles: Range<usize>) -> Mat<Complex64> {
        let angles = self.rays.len();
        let mut samples = Mat::from_fn(2 * angles, circles.len(), |l, circle| {
            let sample = self.rays[l % angles][circles.start + circle] / (2 * angles) as f64;
            if l < angles { sample } else { sample.conj() }
        });
        (0..circles.len())
            .for_each(|circle| self.transform.process(samples.col_as_slice_mut(circle)));
        samples.truncate(angles, circles.len());
        samples
    }
}

//! The eigenbasis of one block, and evolution through it.

use std::convert::Infallible;
use std::sync::{Arc, OnceLock};

use rug::{Assign, Float};
use wigner_balls::{Ball, Magnitude};
use wigner_core::internal::{Memo, Tracker, parallel};
use wigner_core::{CoreError, Options, Real, Stage};

use super::band::Band;
use super::columns::Sum;
use super::givens::{self, Amplitude, Direction, Givens, basis_vector, compounded};
use super::inverse::InverseIteration;
use super::qr;

/// Up to this size, the rotations give a vector as fast as inverse iteration does.
const SMALL: usize = 8;

/// `H + E = Q diag(values) Q†`, where Q is exactly unitary and undoes the rotations.
pub(super) struct Eigenbasis {
    /// The eigenvalues, in no order.
    pub(super) values: Vec<Ball>,
    /// A bound on the norm of E.
    pub(super) error: Magnitude,
    /// The rotations that make H tridiagonal.
    reduction: Vec<Givens>,
    /// Those that then make it diagonal.
    sweeps: Vec<Givens>,
    inverse: Option<InverseIteration>,
    /// The columns of Q that have been asked for.
    vectors: Vec<OnceLock<Eigenvector>>,
    phases: Memo<Real, Phases>,
    bits: u32,
}

/// A column of Q, or its negative.
pub(super) struct Eigenvector {
    pub(super) amplitudes: Vec<Amplitude>,
    /// A bound on the length of its error.
    pub(super) error: Magnitude,
}

/// How a vector is taken to an eigenbasis and back.
#[derive(Clone, Copy, Debug)]
pub(super) enum Route {
    /// Through each rotation.
    Rotations,
    /// By the matrix Q. That is several times faster, once its N columns have been formed.
    Matrix,
}

impl Eigenbasis {
    /// The eigenbasis of `2^exponent` times a `band` that has just been made tridiagonal. The
    /// `tracker` steps once for each site.
    pub(super) fn new(
        mut band: Band,
        exponent: i64,
        tracker: &Tracker<'_>,
    ) -> Result<Self, CoreError> {
        let (reduction, mut sweeps) = (band.take_rotations(), Vec::new());
        let tridiagonal = (band.size() > SMALL).then(|| band.clone());
        qr::diagonalise(&mut band, tracker, |rotations| sweeps.extend(rotations))?;
        Ok(Self {
            values: band.diagonal_times(exponent),
            error: band.error().shifted(exponent),
            reduction,
            sweeps,
            inverse: tridiagonal.map(|tridiagonal| InverseIteration::new(&tridiagonal, &band)),
            vectors: (0..band.size()).map(|_| OnceLock::new()).collect(),
            phases: Memo::default(),
            bits: band.bits(),
        })
    }

    pub(super) fn vector(&self, k: usize) -> &Eigenvector {
        self.vectors[k].get_or_init(|| {
            let mut amplitudes = basis_vector(k, self.values.len(), self.bits);
            let error = match self.inverse.as_ref().and_then(|inverse| inverse.vector(k)) {
                Some((vector, error)) => {
                    amplitudes.iter_mut().zip(vector).for_each(|([re, _], x)| re.assign(x));
                    error
                }
                None => {
                    givens::apply(&self.sweeps, &mut amplitudes, Direction::Back);
                    givens::rounding_error(self.sweeps.len(), self.bits)
                }
            };
            givens::apply(&self.reduction, &mut amplitudes, Direction::Back);
            let error = compounded(error + givens::rounding_error(self.reduction.len(), self.bits));
            Eigenvector { amplitudes, error }
        })
    }

    /// Prepares a route. Returns the error of one change of basis, relative to the vector's length.
    pub(super) fn prepare(&self, route: Route, options: &Options) -> Result<Magnitude, CoreError> {
        if let Route::Rotations = route {
            return Ok(givens::rounding_error(self.reduction.len() + self.sweeps.len(), self.bits));
        }
        let size = self.values.len();
        let missing: Vec<usize> = (0..size).filter(|&k| self.vectors[k].get().is_none()).collect();
        let tracker = Tracker::new(options, Stage::State, missing.len());
        parallel::try_map(missing, |k| {
            self.vector(k);
            tracker.step()
        })?;
        // The error of the matrix is at most √size times that of a column, with its sum's rounding.
        let error = (0..size).map(|k| self.vector(k).error).fold(Magnitude::ZERO, Magnitude::max);
        Ok(compounded(error + Sum::rounding_error(size, self.bits))
            * Magnitude::new(size as f64, 0).sqrt())
    }

    /// `exp(-i time values)`.
    pub(super) fn phases(&self, time: &Real) -> Arc<Phases> {
        let new = || Ok::<_, Infallible>(Phases::new(&self.values, time, self.bits));
        let Ok(phases) = self.phases.get(time.clone(), new);
        phases
    }

    /// Replaces the vector by `Q phases Q† vector`.
    pub(super) fn evolve(&self, vector: &mut Vec<Amplitude>, phases: &Phases, route: Route) {
        self.change_basis(vector, Direction::Forward, route);
        vector.iter_mut().enumerate().for_each(|(k, x)| phases.apply(k, x));
        self.change_basis(vector, Direction::Back, route);
    }

    fn change_basis(&self, vector: &mut Vec<Amplitude>, direction: Direction, route: Route) {
        if let Route::Rotations = route {
            let mut stages = [&self.reduction, &self.sweeps];
            if direction == Direction::Back {
                stages.reverse();
            }
            return stages.iter().for_each(|stage| givens::apply(stage, vector, direction));
        }
        let component = |m: usize| {
            let mut sum = Sum::new(vector[0][0].prec());
            for (n, x) in vector.iter().enumerate() {
                match direction {
                    Direction::Forward => sum.add_conjugated(&self.vector(m).amplitudes[n], x),
                    Direction::Back => sum.add(&self.vector(n).amplitudes[m], x),
                }
            }
            sum.finish()
        };
        *vector = (0..vector.len()).map(component).collect();
    }
}

/// The numbers `exp(-i time value)`.
pub(super) struct Phases {
    factors: Vec<Amplitude>,
    /// The error of applying one, relative to the modulus.
    pub(super) rounding_error: Magnitude,
}

impl Phases {
    pub(super) fn new(values: &[Ball], time: &Real, bits: u32) -> Self {
        let (time, mut radius) = (-time.enclose(bits), Magnitude::ZERO);
        let factor = |value: &Ball| {
            let angle = value * &time;
            // The sine and the cosine move by no more than the angle does, and are rounded.
            radius = radius.max(angle.radius() + Magnitude::two_to(-i64::from(bits)));
            let (sin, cos) =
                Float::with_val(angle.bits().max(bits), angle.midpoint()).sin_cos(Float::new(bits));
            [cos, sin]
        };
        let factors = values.iter().map(factor).collect();
        Self {
            factors,
            rounding_error: compounded(radius.shifted(1) + Sum::rounding_error(1, bits)),
        }
    }

    pub(super) fn apply(&self, k: usize, x: &mut Amplitude) {
        let mut product = Sum::new(x[0].prec());
        product.add(&self.factors[k], x);
        *x = product.finish();
    }
}

//! A part of a Hamiltonian that no entry joins to the rest, and its eigenbasis.

use std::sync::{Arc, OnceLock};

use rayon::prelude::*;
use rug::Float;
use wigner_balls::{Ball, ComplexBall, Magnitude};
use wigner_core::internal::{Memo, Tracker};
use wigner_core::{Complex, CoreError, Options, Real, Stage};

use super::band::Band;
use super::columns::{Sum, compounded};
use super::givens::{self, Amplitude, Direction, Givens, zero};
use super::qr;
use crate::operator::Row;

/// How the entries of a Hamiltonian become numbers below one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scale {
    /// The norm is below two to this power.
    pub(super) exponent: i64,
    /// The bits that cancel in the formulas of the entries.
    pub(super) slack: u32,
}

#[derive(Debug)]
pub(super) struct Block {
    /// The basis states that it is made of.
    pub(super) sites: Vec<usize>,
    /// The lower triangle, by place in `sites`.
    lower: Vec<Row<Complex>>,
    width: usize,
    scale: Scale,
    bases: Memo<u32, Eigenbasis>,
}

/// `H + E = Q diag(values) Q†`, where Q is exactly unitary and undoes the rotations.
#[derive(Debug)]
pub(super) struct Eigenbasis {
    /// Exact numbers, in no order.
    pub(super) values: Vec<Ball>,
    /// A bound on the norm of E.
    pub(super) error: Magnitude,
    rotations: Vec<Givens>,
    /// The columns of Q that have been asked for.
    vectors: Vec<OnceLock<Vec<Amplitude>>>,
    phases: Memo<Real, Phases>,
    bits: u32,
}

impl Block {
    /// The `rows` of a Hermitian matrix at these `sites`; `places[site]` is where a site is in them.
    pub(super) fn new(
        rows: &[Row<Complex>],
        sites: Vec<usize>,
        places: &[usize],
        scale: Scale,
    ) -> Self {
        let row = |(r, &site): (usize, &usize)| -> Row<Complex> {
            let entries = rows[site].iter().filter(|(c, _)| places[*c] <= r);
            entries.map(|(c, entry)| (places[*c], entry.clone())).collect()
        };
        let lower: Vec<_> = sites.iter().enumerate().map(row).collect();
        let widths = lower.iter().enumerate().flat_map(|(r, row)| row.iter().map(move |x| r - x.0));
        let width = widths.fold(1, usize::max);
        Self { sites, lower, width, scale, bases: Memo::default() }
    }

    /// The memory of its tridiagonal form, and of the rotations of this many `sweeps` over it.
    pub(super) fn bytes(&self, sweeps: f64, bits: u32) -> f64 {
        // Reducing a complex band takes up to 3/2 rotations for each pair of sites.
        let size = self.sites.len() as f64;
        let reduction = if self.width > 1 { 1.5 * size } else { 1.0 };
        2.0 * size * (2.0 * self.width as f64 + 4.0 + reduction + sweeps) * Ball::bytes(bits.into())
    }

    /// The memory of its eigenbasis, with all the vectors. Sweeps cover half the sites on average.
    pub(super) fn basis_bytes(&self, bits: u32) -> f64 {
        self.bytes(self.sites.len() as f64 * (1.0 + f64::from(bits).log2() / 4.0), bits)
    }

    /// Its real tridiagonal form, scaled to a norm below one, with a step for each site.
    pub(super) fn reduced(&self, bits: u32, tracker: &Tracker<'_>) -> Result<Band, CoreError> {
        let Scale { exponent, slack } = self.scale;
        let part = |x: &Real| x.enclose(bits + slack).shifted(-exponent);
        let entry =
            |(c, x): &(usize, Complex)| (*c, ComplexBall { re: part(x.re()), im: part(x.im()) });
        let lower: Vec<Row<_>> =
            self.lower.par_iter().map(|row| row.iter().map(entry).collect()).collect();
        let mut band = Band::new(&lower, self.width, bits);
        band.reduce(tracker)?;
        Ok(band)
    }

    /// Its eigenvalues and the bound on their errors, with two steps for each site.
    pub(super) fn diagonalise(
        &self,
        bits: u32,
        tracker: &Tracker<'_>,
        mut keep: impl FnMut(Vec<Givens>),
    ) -> Result<(Vec<Ball>, Magnitude), CoreError> {
        let mut band = self.reduced(bits, tracker)?;
        keep(band.take_rotations());
        qr::diagonalise(&mut band, tracker, keep)?;
        let exponent = self.scale.exponent;
        let value = |k| Ball::new(band.diagonal(k).clone(), Magnitude::ZERO).shifted(exponent);
        Ok(((0..band.size()).map(value).collect(), band.error().shifted(exponent)))
    }

    /// Its eigenbasis, with two steps for each site unless it is still known.
    pub(super) fn basis(
        &self,
        bits: u32,
        tracker: &Tracker<'_>,
    ) -> Result<Arc<Eigenbasis>, CoreError> {
        self.bases.get(bits, || {
            let mut rotations = Vec::new();
            let (values, error) = self.diagonalise(bits, tracker, |new| rotations.extend(new))?;
            let vectors = vec![OnceLock::new(); values.len()];
            Ok(Eigenbasis { values, error, rotations, vectors, phases: Memo::default(), bits })
        })
    }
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
    /// Column `k` of Q.
    pub(super) fn vector(&self, k: usize) -> &[Amplitude] {
        self.vectors[k].get_or_init(|| {
            let mut vector = basis_vector(k, self.values.len(), self.bits);
            givens::apply(&self.rotations, &mut vector, Direction::Back);
            vector
        })
    }

    /// Forms all columns of Q, side by side.
    pub(super) fn form_vectors(&self, options: &Options) -> Result<(), CoreError> {
        let missing: Vec<usize> =
            (0..self.values.len()).filter(|&k| self.vectors[k].get().is_none()).collect();
        let tracker = Tracker::new(options, Stage::State, missing.len());
        missing.into_par_iter().try_for_each(|k| {
            self.vector(k);
            tracker.step()
        })
    }

    /// The error of one change of basis, relative to the length of the vector.
    pub(super) fn slip(&self, route: Route) -> Magnitude {
        let (size, of_rotations) = (self.values.len(), slip(self.rotations.len(), self.bits));
        match route {
            Route::Rotations => of_rotations,
            // Each column errs by the rotations' slip, and each sum by its own.
            Route::Matrix => {
                compounded(of_rotations + Sum::slip(size, self.bits))
                    * Magnitude::new(size as f64, 0).sqrt()
            }
        }
    }

    /// `exp(-i time values)`.
    pub(super) fn phases(&self, time: &Real) -> Arc<Phases> {
        let new = || Ok::<_, std::convert::Infallible>(Phases::new(&self.values, time, self.bits));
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
            return givens::apply(&self.rotations, vector, direction);
        }
        let component = |m: usize| {
            let mut sum = Sum::new(vector[0][0].prec());
            for (n, x) in vector.iter().enumerate() {
                match direction {
                    Direction::Forward => sum.add_conjugated(&self.vector(m)[n], x),
                    Direction::Back => sum.add(&self.vector(n)[m], x),
                }
            }
            sum.finish()
        };
        *vector = (0..vector.len()).map(component).collect();
    }
}

/// The numbers `exp(-i time value)`.
#[derive(Debug)]
pub(super) struct Phases {
    factors: Vec<Amplitude>,
    /// The error of applying one, relative to the modulus.
    pub(super) slip: Magnitude,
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
        Self { factors, slip: compounded(radius.shifted(1) + Sum::slip(1, bits)) }
    }

    pub(super) fn apply(&self, k: usize, x: &mut Amplitude) {
        let mut product = Sum::new(x[0].prec());
        product.add(&self.factors[k], x);
        *x = product.finish();
    }
}

pub(super) fn basis_vector(k: usize, size: usize, bits: u32) -> Vec<Amplitude> {
    let mut vector = vec![zero(bits); size];
    vector[k][0] += 1;
    vector
}

/// The error of applying `count` rotations, relative to the length of the vector.
pub(super) fn slip(count: usize, bits: u32) -> Magnitude {
    compounded(Magnitude::new(Givens::SLIP * count as f64, -i64::from(bits)))
}

//! A position and a momentum that are given as any two Hermitian matrices.

use wigner_core::{Axis, Complex, CoreError, Grid, Matrix, Options};

use super::rephased::Rephased;
use crate::WeylError;
use crate::hermitian::{Tolerance, hermitian_part};
use crate::sparse::Sparse;
use crate::spectrum::{Spectrum, closed_form};

/// Two Hermitian matrices of one size, each with distinct eigenvalues.
pub struct Pair {
    /// Those of p and of q.
    spectra: [Spectrum; 2],
    grids: [Grid; 2],
    rephased: Option<Rephased>,
}

impl Pair {
    /// Fails if a matrix is not Hermitian or has a repeated eigenvalue, or the sizes differ.
    pub fn new(
        position: &Matrix<Complex>,
        momentum: &Matrix<Complex>,
        options: &Options,
    ) -> Result<Self, WeylError> {
        const NAMES: [&str; 2] = ["position operator", "momentum operator"];
        // The Hermitian parts are full matrices, of two short fractions for each entry.
        let entries = [position, momentum].map(|x| x.rows() as f64 * x.columns() as f64);
        options.check_memory(200.0 * (entries[0] + entries[1]))?;
        let q = hermitian_part(position, NAMES[0], &Tolerance::default())?;
        let p = hermitian_part(momentum, NAMES[1], &Tolerance::default())?;
        if p.rows() != q.rows() {
            return Err(WeylError::OperatorSizes { position: q.rows(), momentum: p.rows() });
        }
        let [q, p] = [q, p].map(|matrix| Sparse::new(&matrix));
        let rephased = Rephased::find(&p, &q);
        if rephased.is_some() {
            // The p and q of an oscillator have the same eigenvalues.
            let q = Spectrum::new(q, NAMES[0], options)?;
            let grid = q.grid();
            return Ok(Self {
                grids: [grid.clone(), grid],
                spectra: [q.shared_with(p), q],
                rephased,
            });
        }
        let (q, p) = rayon::join(
            || Spectrum::new(q, NAMES[0], options),
            || Spectrum::new(p, NAMES[1], options),
        );
        let (q, p) = (q?, p?);
        Ok(Self { grids: [p.grid(), q.grid()], spectra: [p, q], rephased })
    }

    /// The matrices of p and of q.
    pub fn matrices(&self) -> [&Sparse; 2] {
        self.spectra.each_ref().map(Spectrum::operator)
    }

    /// How many entries of the two matrices are not zero.
    pub fn entry_count(&self) -> usize {
        self.matrices().iter().map(|matrix| matrix.entries().count()).sum()
    }

    /// The oscillator that the pair is in another basis, if there is one.
    pub fn rephased(&self) -> Option<&Rephased> {
        self.rephased.as_ref()
    }

    pub(super) fn spectrum(&self, axis: Axis) -> &Spectrum {
        &self.spectra[usize::from(axis == Axis::Position)]
    }

    pub(super) fn grid(&self, axis: Axis, options: &Options) -> Result<Grid, CoreError> {
        let grid = &self.grids[usize::from(axis == Axis::Position)];
        let exact = closed_form(self.spectrum(axis).operator(), grid, options)?;
        Ok(exact.unwrap_or_else(|| grid.clone()))
    }
}

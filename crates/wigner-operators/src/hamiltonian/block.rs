//! A part of a Hamiltonian that no entry joins to the rest.

use std::sync::Arc;

use wigner_balls::{Ball, ComplexBall};
use wigner_core::internal::{Memo, Tracker, parallel};
use wigner_core::{Complex, CoreError, Real};

use super::band::Band;
use super::eigenbasis::Eigenbasis;
use crate::sparse::Row;

/// The scaling that gives a Hamiltonian a norm below one, and the extra bits that its entries need.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scale {
    /// The norm is below two to this power.
    pub(super) exponent: i64,
    /// The bits that cancel in the formulas of the entries.
    pub(super) cancelled_bits: u32,
}

pub(super) struct Block {
    /// The basis states that it is made of.
    pub(super) sites: Vec<usize>,
    /// The lower triangle, by place in `sites`.
    pub(super) lower: Vec<Row<Complex>>,
    pub(super) width: usize,
    pub(super) scale: Scale,
    bases: Memo<u32, Eigenbasis>,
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

    /// Its real tridiagonal form, scaled to a norm below one. The `tracker` steps once for each site.
    pub(super) fn reduced(&self, bits: u32, tracker: &Tracker<'_>) -> Result<Band, CoreError> {
        let Scale { exponent, cancelled_bits } = self.scale;
        let part = |x: &Real| x.enclose(bits + cancelled_bits).shifted(-exponent);
        let entry =
            |(c, x): &(usize, Complex)| (*c, ComplexBall { re: part(x.re()), im: part(x.im()) });
        let lower: Vec<Row<_>> = parallel::map(&self.lower, |row| row.iter().map(entry).collect());
        let mut band = Band::new(&lower, self.width, bits);
        band.reduce(tracker)?;
        Ok(band)
    }

    /// Its eigenbasis. The `tracker` steps twice for each site, unless the basis has been kept.
    pub(super) fn basis(
        &self,
        bits: u32,
        tracker: &Tracker<'_>,
    ) -> Result<Arc<Eigenbasis>, CoreError> {
        let new = || Eigenbasis::new(self.reduced(bits, tracker)?, self.scale.exponent, tracker);
        self.bases.get(bits, new)
    }
}

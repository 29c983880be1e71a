//! The trapezoid rule `W = G C Gᵀ`, and the same products on moduli.
//!
//! C is symmetric, so the products run over its lower triangle, and the transpose is added. It is
//! never held whole: each tile is evaluated, scaled by the exponents of its rows and columns, and
//! multiplied at once.

use std::ops::Range;

use faer::linalg::matmul::matmul;
use faer::{Accum, Mat, Par};
use wigner_core::CoreError;
use wigner_core::internal::{Tracker, parallel};

use super::lagrange::Lagrange;
use super::lattice::{Lattice, ticks, two_to};
use super::pieces::{Piece, Ring};
use super::radial::envelope;

/// The side of a tile.
const TILE: usize = 192;
/// The rows of tiles are split among this many partial sums, which threads compute side by side.
const LANES: usize = 16;
/// A scaled value of C counts as zero if its exponent is this many bits below the largest on the axis.
const CUT_BITS: i32 = 76;
/// How many points share one test of whether they are all below the cut.
const STRIDE: usize = 8;

/// W on the nodes that are not negative, in units of `2^exponent`.
pub(super) struct Sums {
    pub(super) values: Mat<f64>,
    /// The largest sum of the moduli of an entry's terms.
    pub(super) modulus: f64,
    /// A bound on what the values of C below the cut would add to an entry.
    pub(super) dropped: f64,
    pub(super) exponent: i32,
}

/// The steps that [`sums`] reports.
pub(super) fn steps(lattice: &Lattice) -> usize {
    lattice.points.div_ceil(TILE)
}

/// The memory that [`sums`] takes.
pub(super) fn bytes(lattice: &Lattice) -> f64 {
    let (nodes, lanes) = (lattice.nodes as f64 + 24.0, LANES.min(steps(lattice)));
    let side = TILE.min(lattice.points) as f64;
    let scratch = lanes.min(rayon::current_num_threads()) as f64 * side * (2.0 * side + nodes);
    8.0 * ((lanes + 2) as f64 * nodes * nodes + scratch)
}

pub(super) fn sums(
    lagrange: &Lagrange,
    radial: &[Piece],
    tracker: &Tracker,
) -> Result<Sums, CoreError> {
    let integrand = Integrand::new(&lagrange.exponents, radial);
    let tables = [&lagrange.values, &lagrange.moduli];
    let (points, zeros) =
        (lagrange.exponents.len(), |x: &Mat<f64>| Mat::zeros(x.nrows(), x.nrows()));
    let tile = |first: usize, end: usize| first..end.min(first + TILE);

    // The longest rows come first, so that all threads are busy to the end.
    let firsts = || (0..points).step_by(TILE).rev();
    let lanes = parallel::try_map(0..LANES.min(firsts().len()), |lane| {
        let (mut sums, side) = (tables.map(zeros), TILE.min(points));
        let mut tiles = [(); 2].map(|()| Mat::zeros(side, side));
        for rows in firsts().skip(lane).step_by(LANES).map(|first| tile(first, points)) {
            let mut halves = tables.map(|table| Mat::zeros(table.nrows(), rows.len()));
            let end = rows.clone().map(|p| integrand.end(p)).max().unwrap_or(0);
            for columns in (0..end).step_by(TILE).map(|first| tile(first, end)) {
                integrand.fill(&mut tiles, rows.clone(), columns.clone());
                for ((half, table), tile) in halves.iter_mut().zip(tables).zip(&tiles) {
                    let tile = tile.get(..columns.len(), ..rows.len());
                    matmul(half, Accum::Add, table.get(.., columns.clone()), tile, 1.0, Par::Seq);
                }
            }
            for ((sum, table), half) in sums.iter_mut().zip(tables).zip(&halves) {
                matmul(
                    sum,
                    Accum::Add,
                    half,
                    table.get(.., rows.clone()).transpose(),
                    1.0,
                    Par::Seq,
                );
            }
            tracker.step()?;
        }
        Ok::<_, CoreError>(sums)
    })?;

    let [values, moduli] = [0, 1].map(|which| {
        let lower = lanes.iter().fold(zeros(tables[which]), |sum, lane| sum + &lane[which]);
        &lower + lower.transpose()
    });
    // A value below the cut has a modulus below 2 · 2^-CUT_BITS.
    let widest = lagrange.moduli.row_iter().map(|row| row.sum()).fold(0.0, f64::max);
    let dropped = two_to(1 - CUT_BITS) * widest * widest;
    Ok(Sums { values, modulus: moduli.norm_max(), dropped, exponent: integrand.exponent })
}

/// C at pairs of points, times the powers of two that the Lagrange polynomials keep apart.
struct Integrand<'a> {
    radial: &'a [Piece],
    /// The largest exponent of C from each ring on.
    envelope: Vec<i32>,
    /// The exponent of the Lagrange polynomials at each point.
    exponents: &'a [i32],
    /// The largest of those in each stride.
    strides: Vec<i32>,
    /// The power of two that is taken out of every value: the largest on the axis. Off the axis, C
    /// falls faster than the two polynomials grow.
    exponent: i32,
}

impl<'a> Integrand<'a> {
    fn new(exponents: &'a [i32], radial: &'a [Piece]) -> Self {
        let on_axis = exponents.iter().enumerate().filter_map(|(p, exponent)| {
            Some(radial.get(Ring::holding(square(p, 0)))?.exponent + exponent + exponents[0])
        });
        let strides = exponents.chunks(STRIDE).filter_map(|chunk| chunk.iter().copied().max());
        let exponent = on_axis.max().unwrap_or(0);
        Self { radial, envelope: envelope(radial), exponents, strides: strides.collect(), exponent }
    }

    /// The point q from which row `p` of the lower triangle is below the cut.
    fn end(&self, p: usize) -> usize {
        let cut = self.exponent - CUT_BITS - self.exponents[p];
        let matters = |&stride: &usize| {
            let exponent = self.envelope.get(Ring::holding(square(p, STRIDE * stride)));
            exponent.is_some_and(|exponent| exponent + self.strides[stride] > cut)
        };
        (0..=p / STRIDE).rfind(matters).map_or(0, |stride| (STRIDE * (stride + 1)).min(p + 1))
    }

    /// Writes the values and the moduli of a tile, with a column for each of the `rows`.
    fn fill(
        &self,
        [values, moduli]: &mut [Mat<f64>; 2],
        rows: Range<usize>,
        columns: Range<usize>,
    ) {
        let squares: Vec<f64> = columns.clone().map(|q| ticks(q).powi(2)).collect();
        for (column, p) in rows.enumerate() {
            let (values, moduli) =
                (values.col_as_slice_mut(column), moduli.col_as_slice_mut(column));
            let (own_square, own_exponent) = (ticks(p).powi(2), self.exponents[p] - self.exponent);
            let length = (p + 1).clamp(columns.start, columns.end) - columns.start;
            let points = squares[..length].iter().zip(&self.exponents[columns.clone()]);
            for ((value, modulus), (square, exponent)) in
                values.iter_mut().zip(moduli.iter_mut()).zip(points)
            {
                let square = own_square + square;
                (*value, *modulus) = match self.radial.get(Ring::holding(square)) {
                    Some(piece) if piece.exponent + own_exponent + exponent > -CUT_BITS => {
                        let unit = two_to(piece.exponent + own_exponent + exponent);
                        (unit * piece.at(square - piece.middle), unit * piece.modulus)
                    }
                    _ => (0.0, 0.0),
                };
            }
            for column in [values, moduli] {
                column[length..].fill(0.0);
                // The transpose brings the other half of the diagonal.
                if columns.contains(&p) {
                    column[length - 1] /= 2.0;
                }
            }
        }
    }
}

/// The square of the radius at a pair of points, in ticks.
fn square(p: usize, q: usize) -> f64 {
    ticks(p).powi(2) + ticks(q).powi(2)
}

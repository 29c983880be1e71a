//! The QR algorithm on a real tridiagonal [`Band`], for all eigenvalues or those in a window.
//!
//! A site is *settled* once both its couplings are zero: its diagonal entry is then an eigenvalue.
//! The shifts affect only the time, since the band itself accounts for every error.

use std::ops::Range;

use rug::Float;
use wigner_balls::Magnitude;
use wigner_core::CoreError;
use wigner_core::internal::Tracker;

use super::band::Band;
use super::givens::Givens;

/// A coupling within this many bits of the rounding errors is discarded.
const NOISE_BITS: i32 = 8;
/// Wilkinson's shift at least squares the coupling, so it never comes near this many sweeps.
const MOST_SWEEPS: u32 = 64;
/// Half the width of a window. It is far above the errors of [`Sturm::count`].
const WINDOW: f64 = 1.0 / (1u64 << 40) as f64;

/// One eigenvalue of a band that has been settled.
pub(super) struct Isolated {
    pub(super) site: usize,
    /// No other eigenvalue of the band is closer. It is zero if that could not be shown.
    pub(super) gap: Magnitude,
}

/// Settles every site, steps the `tracker` for each, and hands each sweep's rotations to `keep`.
pub(super) fn diagonalise(
    band: &mut Band,
    tracker: &Tracker<'_>,
    mut keep: impl FnMut(Vec<Givens>),
) -> Result<(), CoreError> {
    for end in (1..=band.size()).rev() {
        for sweeps in 0.. {
            let first = piece(band, end, sweeps == MOST_SWEEPS).start;
            if first + 1 == end {
                break;
            }
            band.sweep(first, &wilkinson(band, end - 1));
            keep(band.take_rotations());
        }
        tracker.step()?;
    }
    Ok(())
}

/// The sweeps that [`isolate`] is expected to take, at most.
pub(super) fn expected_sweeps(bits: u32) -> u32 {
    8 + bits / 16
}

/// Settles eigenvalue number `index` and those very near it, and hands each sweep's rotations to
/// `keep`. That is O(N) operations a sweep, and a few sweeps for each eigenvalue in the window.
pub(super) fn isolate(
    band: &mut Band,
    index: usize,
    mut keep: impl FnMut(Vec<Givens>) -> Result<(), CoreError>,
) -> Result<Isolated, CoreError> {
    let centre = Sturm::new(band, 0..band.size()).bisect(index);
    let (mut settled, mut below) = (Vec::new(), 0);
    let (mut end, mut sweeps, expected_sweeps) = (band.size(), 0, expected_sweeps(band.bits()));
    while end > 0 {
        let sites = piece(band, end, sweeps == expected_sweeps + MOST_SWEEPS);
        let sturm = Sturm::new(band, sites.clone());
        let [low, high] = [centre - WINDOW, centre + WINDOW].map(|edge| sturm.count(edge));
        if sites.len() == 1 {
            settled.push(sites.start);
        } else if low == high {
            below += low;
        } else {
            // A shift by the centre draws the window's eigenvalues to the end of the piece.
            let shift = wilkinson(band, end - 1);
            let has_arrived = (shift.to_f64() - centre).abs() < WINDOW || sweeps >= expected_sweeps;
            band.sweep(sites.start, &if has_arrived { shift } else { Float::with_val(53, centre) });
            sweeps += 1;
            keep(band.take_rotations())?;
            continue;
        }
        (end, sweeps) = (sites.start, 0);
    }

    // What is not settled has `below` eigenvalues under the window, and none well inside it.
    settled.sort_by(|&k, &l| band.diagonal(k).total_cmp(band.diagonal(l)));
    let is_inside = |site: &&usize| (band.diagonal(**site).to_f64() - centre).abs() < WINDOW / 4.0;
    let Some(&site) = settled.get(index.wrapping_sub(below)).filter(is_inside) else {
        return Ok(Isolated { site: 0, gap: Magnitude::ZERO });
    };
    let gaps = settled.iter().filter(|&&other| other != site).map(|&other| {
        let difference = band.diagonal(other).clone() - band.diagonal(site);
        Magnitude::below(&difference).shifted(-1)
    });
    let gap = gaps.fold(Magnitude::new(WINDOW, -1), |x, y| if y < x { y } else { x });
    Ok(Isolated { site, gap })
}

/// The sites before `end` that couplings join to the last of them. Negligible couplings are
/// discarded, and so is the last one if it has to `give_up`.
fn piece(band: &mut Band, end: usize, give_up: bool) -> Range<usize> {
    let noise = NOISE_BITS - band.bits() as i32;
    let is_cut = |&k: &usize| give_up || band.coupling(k).get_exp().is_none_or(|top| top <= noise);
    let first = (1..end).rev().find(is_cut).unwrap_or(0);
    if first > 0 {
        band.discard(first, first - 1, 0);
    }
    first..end
}

/// The eigenvalue of the 2 x 2 block that ends at `last` which is nearer to its last entry.
fn wilkinson(band: &Band, last: usize) -> Float {
    let square = band.coupling(last).clone().square();
    let half_gap: Float = (band.diagonal(last - 1).clone() - band.diagonal(last)) >> 1;
    let root = (half_gap.clone().square() + &square).sqrt().copysign(&half_gap);
    band.diagonal(last) - square / (half_gap + root)
}

/// A piece of a band in doubles: each diagonal entry, and the square of the coupling before it.
struct Sturm(Vec<[f64; 2]>);

impl Sturm {
    fn new(band: &Band, sites: Range<usize>) -> Self {
        let first = sites.start;
        let coupling = |k| if k == first { 0.0 } else { band.coupling(k).to_f64() };
        Self(sites.map(|k| [band.diagonal(k).to_f64(), coupling(k) * coupling(k)]).collect())
    }

    /// The number of eigenvalues below `x`, by the signs of the pivots. It is exact for a matrix
    /// within 2⁻⁴⁸ of this one: each rounding can be moved into one entry, and all are below 2.
    fn count(&self, x: f64) -> usize {
        const LEAST_PIVOT: f64 = 1e-150;
        let pivots = self.0.iter().scan(1.0, |pivot: &mut f64, [diagonal, square]| {
            let next = (diagonal - x) - square / *pivot;
            *pivot = if next.abs() < LEAST_PIVOT { LEAST_PIVOT } else { next };
            Some(*pivot)
        });
        pivots.filter(|&pivot| pivot < 0.0).count()
    }

    /// Eigenvalue number `index`, to the accuracy of the count.
    fn bisect(&self, index: usize) -> f64 {
        (0..50).fold(0.0, |x, halvings| {
            let step = 0.5_f64.powi(halvings);
            if self.count(x) > index { x - step } else { x + step }
        })
    }
}

//! From the harmonics to Z, by additions alone.
//!
//! With `c = cos θ` and `s = sin θ`, there are two ways to write the moment of `(c q + s p)^r`:
//!
//! ```text
//! Σ_a C(r,a) Z[a][r-a] s^a c^(r-a) = M(r,0) + 2 Σ_(d>0) (Re M(r,d) cos dθ - Im M(r,d) sin dθ).
//! ```
//!
//! So the real parts give the even `a`, and the imaginary parts the odd ones. Chebyshev's
//! polynomials turn the right side into powers of `c`, and factors `c^2 + s^2` raise each of those
//! to the degree `r`. Both steps are repeated partial sums.
//!
//! The sums cancel, which radii would not: they would lose two more bits for each level than the
//! numbers do. So the midpoints go through as integers, and [`Errors`] bounds the result.

use rug::Integer;
use wigner_balls::Ball;
use wigner_balls::strip::{Digits, Kernel, LANES, Lane, Strip};
use wigner_core::internal::{Tracker, binomial, parallel};
use wigner_core::{CoreError, Matrix, Options, Stage};

use super::errors::{Errors, Factorials};
use super::harmonics::Harmonics;
use super::scaled::ScaledChain;

/// Z, from the harmonics of a Hermitian operator.
pub(super) fn cartesian(
    harmonics: Harmonics,
    scaled: &ScaledChain,
    options: &Options,
) -> Result<Matrix<Ball>, CoreError> {
    let size = scaled.dimension();
    let transform = Transform {
        harmonics,
        size,
        factorials: Factorials::new(2 * size),
        units: scaled.unit().powers().take(2 * size).collect(),
    };
    let mut bands = Vec::new();
    for first in (0..size).step_by(LANES).rev() {
        bands.extend([[0, 0], [0, 1], [1, 0], [1, 1]].map(|odd| transform.band(odd, first)));
    }
    let bands: Vec<Orders> = bands.into_iter().flatten().collect();
    let tracker = Tracker::new(options, Stage::Moments, bands.len());
    let moments = parallel::try_map(&bands, |band| {
        let moments = transform.moments(band);
        tracker.step().map(|()| moments)
    })?;
    drop(transform);

    // Row by row, each order's moments come up by ascending `a`.
    let mut orders = vec![[None, None]; 2 * size];
    for (band, moments) in bands.iter().zip(moments) {
        for (half, moments) in (band.first..).zip(moments) {
            orders[band.order(half)][band.odd[0]] = Some(moments.into_iter());
        }
    }
    let mut next = |a: usize, b: usize| orders[a + b][a % 2].as_mut()?.next();
    let row = |a| (0..size).map(|b| next(a, b).unwrap_or_else(Ball::zero)).collect();
    Matrix::from_rows((0..size).map(row).collect())
}

/// What the bands share.
struct Transform {
    harmonics: Harmonics,
    size: usize,
    factorials: Factorials,
    /// What takes a moment of each order back to the chain's units.
    units: Vec<Ball>,
}

/// The moments `Z[2i + odd[0]][2j + odd[1]]`, with one `half = i + j` in each lane of a band.
struct Orders {
    odd: [usize; 2],
    /// The greatest `i` and `j` in Z.
    most: [usize; 2],
    /// The halves in the first lane and in the last.
    first: usize,
    last: usize,
    /// The harmonics `d = order(k)` are zero for all `k` above this.
    highest: usize,
}

impl Orders {
    fn order(&self, half: usize) -> usize {
        2 * half + self.odd[0] + self.odd[1]
    }
}

impl Transform {
    /// The band that begins at the half `first`, unless all its moments are zero or outside Z.
    fn band(&self, odd: [usize; 2], first: usize) -> Option<Orders> {
        let lowest = odd[0] + odd[1];
        let mut harmonics = (lowest..self.size).step_by(2);
        let highest = harmonics.rposition(|d| self.harmonics.has(d, odd[0]))?;
        let most = odd.map(|odd| (self.size - 1 - odd) / 2);
        let last = (first + LANES - 1).min(most[0] + most[1]);
        (first <= last).then_some(Orders { odd, most, first, last, highest: highest.min(last) })
    }

    /// The moments of each lane, by ascending `a`.
    fn moments(&self, band: &Orders) -> Vec<Vec<Ball>> {
        let harmonic = |half: usize, k: usize| {
            (k <= half)
                .then(|| self.harmonics.lane(band.order(half), band.order(k), band.odd[0]))?
        };
        let errors = (band.first..=band.last).map(|half| {
            let radius = |k| Some((band.order(k), harmonic(half, k)?.radius()));
            Errors::new(band.order(half), (0..=band.highest).filter_map(radius), &self.factorials)
        });
        let errors: Vec<Errors> = errors.collect();

        let mut strips = gather(band, 0..=band.highest, |half, k| {
            Some(harmonic(half, k)?.shifted(-errors[half - band.first].place()).truncated())
        });
        to_powers(&mut strips, band);
        strips = gather(band, band.first.saturating_sub(band.most[1])..=band.last, |half, i| {
            let index = band.highest.checked_sub(half.checked_sub(i)?)?;
            Some(strips[index].lane(half - band.first))
        });
        to_degree(&mut strips, band);

        let of_lane = |(half, errors): (usize, &Errors)| {
            let integer = |i: usize| strips[band.last - i].lane(half - band.first);
            self.of_order(band, half, integer, errors)
        };
        (band.first..).zip(&errors).map(of_lane).collect()
    }

    /// The moments of one lane, from the `integer(i)` that stand for their `C(r,a)`-fold.
    fn of_order<'a>(
        &self,
        band: &Orders,
        half: usize,
        integer: impl Fn(usize) -> Lane<'a>,
        errors: &Errors,
    ) -> Vec<Ball> {
        let (r, odd, lowest) = (band.order(half), band.odd[0], half.saturating_sub(band.most[1]));
        // The imaginary parts went through without their factor of -2.
        let unit = &self.units[r] * &Ball::rounded(2, if odd == 1 { -2 } else { 1 });
        let mut weight = &unit / &Ball::rounded(unit.bits(), binomial(r, 2 * lowest + odd));
        let moment = |i: usize| {
            let a = 2 * i + odd;
            if i > lowest {
                weight.scale((a * (a - 1)) as u64, ((r - a + 1) * (r - a + 2)) as u64);
            }
            let error = errors.of_term(a, &self.factorials).shifted(-(odd as i64));
            if error.is_zero() {
                return Ball::zero();
            }
            let term = integer(i).shifted(errors.place()).blurred(error.exponent()).to_ball();
            term.product(&weight, term.bits())
        };
        (lowest..=half.min(band.most[0])).map(moment).collect()
    }
}

/// The strips of `entry(half, index)`, by descending index. An entry that is missing is zero.
fn gather<'a>(
    band: &Orders,
    indices: std::ops::RangeInclusive<usize>,
    entry: impl Fn(usize, usize) -> Option<Lane<'a>>,
) -> Vec<Strip> {
    let strip = |index| {
        let mut lanes = [Lane::ZERO; LANES];
        for (lane, half) in lanes.iter_mut().zip(band.first..=band.last) {
            *lane = entry(half, index).unwrap_or(Lane::ZERO);
        }
        Strip::gather(&lanes)
    };
    indices.rev().map(strip).collect()
}

/// From harmonics to the coefficients of `c^b`, both descending.
///
/// With Chebyshev's `U_n(c)`, `sin dθ = s U_(d-1)` and `2 cos dθ = U_d - U_(d-2)`. The coefficient
/// of `(2c)^b` in `Σ g_n U_n` is `Σ_l (-1)^l C(b+l, b) g_(b+2l)`, which is what `b + 1` rounds of
/// alternating partial sums leave in the place of `g_b`.
fn to_powers(strips: &mut [Strip], band: &Orders) {
    let (kernel, length, top) = (Kernel::fastest(), strips.len(), 2 * band.highest + band.odd[1]);
    if band.odd[0] == 0 {
        kernel.cascade(strips, 1, |_| 1..length, |_, _| -1.0);
    }
    // Strip `i` has `b = top - 2i`, and takes its round `n` in step `n + i - 1`.
    kernel.cascade(strips, top, |step| 1..length.min(step + 2).min(top - step), |_, _| -1.0);
    let two_to = |i: usize| Digits::from_integer(&(Integer::from(1) << (top - 2 * i)));
    kernel.scale(strips, &(0..length).map(two_to).collect::<Vec<_>>());
}

/// From the coefficients `g_m` of the terms that lack the factor `(c^2 + s^2)^m`, to those of `s^2i`.
/// Both descend from `band.last`.
///
/// The result is `Σ_m C(m, i) g_m`, which is what `i + 1` rounds of partial sums leave in the place
/// of `g_i`. No round is taken beyond those of the greatest `i` in Z.
fn to_degree(strips: &mut [Strip], band: &Orders) {
    let length = strips.len();
    let sites = |step: usize| (step + 1).saturating_sub(band.most[0]).max(1)..length.min(step + 2);
    Kernel::fastest().cascade(strips, band.last, sites, |_, _| 1.0);
}

//! `M(r, d) = Σ_n <n|ρ|n+d> <n+d|q^r|n>`, with no multiplier longer than a `b_k^2`.
//!
//! There are monic polynomials with `|n> = P_n(q) |0> / h_n`, where `h` is the chain's gauge. So
//! `M(r, d) = <0| q^r f_d(q) |0>` with `f_d = Σ_n P_n P_(n+d) <n|ρ|n+d> / (h_n h_(n+d))`. Clenshaw's
//! recurrence expands `f_d` in the `P_m`, and a walk gives its moments. Neither depends on `d`, so
//! the diagonals of ρ run side by side in the lanes of strips.

use wigner_balls::strip::{Digits, Factor, Kernel, LANES, Lane, Strip};
use wigner_balls::{Ball, ComplexBall};
use wigner_core::internal::{Tracker, parallel};
use wigner_core::{CoreError, Options, Stage};
use wigner_operators::internal::Enclosed;

use super::scaled::ScaledChain;

/// The real or the imaginary part of one diagonal of ρ.
struct Diagonal {
    d: usize,
    /// The lane to whose polynomial it adds.
    lane: usize,
    /// The entries that are not zero, by ascending `n`.
    entries: Vec<(usize, Digits)>,
}

/// `M(r, d)` for `d >= 0`, in the scaled chain's units.
pub(super) struct Harmonics {
    /// For each `d`, the band and lane of the real and of the imaginary part, unless it is zero.
    places: Vec<[Option<(usize, usize)>; 2]>,
    /// Each by `r / 2`.
    bands: Vec<Vec<Strip>>,
}

impl Harmonics {
    /// Those of the Hermitian part of a state whose entries were divided by `h_m h_n`; `None` if
    /// one of them is not bounded.
    ///
    /// Each harmonic `d` is added to the one numbered `fold(d)`, which has its parity and is no
    /// greater. The work is O(N²) for every sixteen numbers in use.
    pub(super) fn new(
        scaled: &ScaledChain,
        state: &Enclosed,
        fold: fn(usize) -> usize,
        options: &Options,
    ) -> Result<Option<Self>, CoreError> {
        let dimension = scaled.dimension();
        let data = |x: &Ball| x.is_finite().then(|| Digits::from_data(x, scaled.bits));
        let diagonals = parallel::map(0..dimension, |d| {
            let mut parts: [Vec<_>; 2] = Default::default();
            for (n, entry) in state.diagonal(d) {
                for (part, x) in parts.iter_mut().zip([entry.re, entry.im]) {
                    if !x.is_zero() {
                        part.push((n, data(&x)?));
                    }
                }
            }
            Some(parts)
        });
        let diagonals: Option<Vec<_>> = diagonals.into_iter().collect();
        let Some((diagonals, norms)) = diagonals.zip(scaled.norms()) else {
            return Ok(None);
        };

        // The diagonals of a band have one parity, so that they share their sites.
        let mut places = vec![[None; 2]; dimension];
        let mut bands: Vec<Vec<Diagonal>> = Vec::new();
        let mut free = [(0, LANES); 2];
        for (d, parts) in diagonals.into_iter().enumerate() {
            for (part, entries) in parts.into_iter().enumerate().filter(|(_, x)| !x.is_empty()) {
                let (band, lane) = *places[fold(d)][part].get_or_insert_with(|| {
                    if free[d % 2].1 == LANES {
                        free[d % 2] = (bands.len(), 0);
                        bands.push(Vec::new());
                    }
                    let (band, lane) = free[d % 2];
                    free[d % 2].1 += 1;
                    (band, lane)
                });
                bands[band].push(Diagonal { d, lane, entries });
            }
        }
        let tracker = Tracker::new(options, Stage::Moments, 2 * bands.len());
        let bands = parallel::try_map(bands, |band| {
            let lowest = band[0].d;
            let coefficients = expand(scaled, band);
            tracker.step()?;
            let moments = walk(scaled, coefficients, &norms, lowest);
            tracker.step().map(|()| moments)
        });
        Ok(Some(Self { places, bands: bands? }))
    }

    /// `M(r, d)`, for `d <= r` of the same parity.
    pub(super) fn get(&self, r: usize, d: usize) -> ComplexBall {
        let [re, im] =
            [0, 1].map(|part| self.lane(r, d, part).map_or_else(Ball::zero, Lane::to_ball));
        ComplexBall { re, im }
    }

    /// Its real (0) or imaginary (1) `part`, unless that is zero for all `r`.
    ///
    /// It has a radius unless it is exactly zero, because the state enters as inexact data. The
    /// bounds of the transform rely on that.
    pub(super) fn lane(&self, r: usize, d: usize, part: usize) -> Option<Lane<'_>> {
        self.places.get(d)?[part].map(|(band, lane)| self.bands[band][r / 2].lane(lane))
    }

    /// Whether that part of the harmonic `d` is not zero for all `r`.
    pub(super) fn has(&self, d: usize, part: usize) -> bool {
        self.places[d][part].is_some()
    }
}

/// The coefficients of `P_m` in the polynomials of `diagonals`, which come by ascending `d`. Only
/// those of their parity, from their lowest `d` on, have a meaning.
fn expand(scaled: &ScaledChain, mut diagonals: Vec<Diagonal>) -> Vec<Strip> {
    let (kernel, factors) = (Kernel::fastest(), scaled.factors());
    let (top, lowest) = (factors.len(), diagonals[0].d);
    // y_n = (the entries of row n) + q y_(n+1) - b_n^2 y_(n+2), which begins at n + lowest. It
    // takes the sites of y_(n+2), and y_(n+1) has those between.
    let mut y = vec![Strip::default(); top + 1];
    let [zero, mut moved, mut sum] = [(); 3].map(|()| Strip::default());
    for n in (0..=top - lowest).rev() {
        let back = scaled.negated(n);
        for m in (n + lowest..=top).step_by(2) {
            let below = if m > 0 { &y[m - 1] } else { &zero };
            match factors.get(m) {
                Some(factor) => kernel.assign_sum(&mut moved, below, factor, &y[m + 1]),
                None => moved.clone_from(below),
            }
            match back.as_ref().filter(|_| m > n + lowest) {
                Some(back) => kernel.assign_sum(&mut sum, &moved, back, &y[m]),
                None => sum.clone_from(&moved),
            }
            std::mem::swap(&mut y[m], &mut sum);
        }
        for parts in diagonals.chunk_by_mut(|x, y| x.d == y.d) {
            let (site, mut entries) = (n + parts[0].d, [None, None]);
            for (entry, part) in entries.iter_mut().zip(parts) {
                *entry = part.entries.pop_if(|(row, _)| *row == n).map(|(_, x)| (part.lane, x));
            }
            if entries.iter().any(Option::is_some) {
                let mut lanes = [Lane::ZERO; LANES];
                entries.iter().flatten().for_each(|(lane, entry)| lanes[*lane] = entry.lane());
                kernel.add_product(&mut y[site], &Factor::small(&1.0), &Strip::gather(&lanes));
            }
        }
    }
    y
}

/// `<0| q^r f |0>` by `r / 2`, for the `r <= 2N` of the parity of `lowest`. The polynomials `f`
/// have these `coefficients` from `lowest` on, and `norms` are the `h_m^2`.
///
/// The numbers `x_m = <0| P_m f |0>` start as `h_m^2` times the coefficients, and a factor `q` turns
/// them into `x_(m+1) + b_(m-1)^2 x_(m-1)`. With `x_m` after `r` steps kept at `(m + r + parity) / 2`
/// that is done in place, and leaves each `x_0` behind as a result.
fn walk(
    scaled: &ScaledChain,
    coefficients: Vec<Strip>,
    norms: &[Digits],
    lowest: usize,
) -> Vec<Strip> {
    let (kernel, top, parity) = (Kernel::fastest(), scaled.dimension() - 1, lowest % 2);
    let mut z = vec![Strip::default(); top + 1];
    for (m, coefficient) in coefficients.into_iter().enumerate().skip(lowest).step_by(2) {
        kernel.add_product(&mut z[m.div_ceil(2)], &norms[m].factor(), &coefficient);
    }
    let site = |k: usize, i: usize| 2 * i - parity - k - 1;
    let inside = |k: usize| {
        let (first, last) = ((parity + k).div_ceil(2) + 1, (top + parity + k).div_ceil(2));
        first.max(lowest.div_ceil(2) + 1)..last.min(top) + 1
    };
    match &scaled.short {
        Some(squares) => kernel.cascade(&mut z, 2 * top, inside, |k, i| squares[site(k, i) - 1]),
        None => {
            let factors = scaled.factors();
            kernel.long_cascade(&mut z, 2 * top, inside, |k, i| factors[site(k, i) - 1]);
        }
    }
    z[parity..].to_vec()
}

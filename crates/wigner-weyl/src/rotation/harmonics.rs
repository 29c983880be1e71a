//! `M(r, d) = Σ_n <n|ρ|n+d> <n+d|q^r|n>`, with no multiplier longer than a `b_k^2`.
//!
//! There are monic polynomials with `|n> = P_n(q) |0> / h_n`, where `h` is the chain's gauge. So
//! `M(r, d) = <0| q^r f_d(q) |0>` with `f_d = Σ_n P_n P_(n+d) <n|ρ|n+d> / (h_n h_(n+d))`. Clenshaw's
//! recurrence expands `f_d` in the `P_m`, and a walk gives its moments. Neither depends on `d`, so
//! the diagonals of ρ run side by side in the lanes of strips.

use rayon::prelude::*;
use rug::Integer;
use wigner_balls::strip::{Digits, Factor, Kernel, LANES, Lane, Strip};
use wigner_balls::{Ball, ComplexBall};
use wigner_core::internal::{Moments, Tracker};
use wigner_core::{CoreError, Options, Stage};

use super::walk::{returns, steps};
use crate::chain::Chain;
use crate::operator::Row;
use crate::state::Enclosed;

/// A chain with q multiplied by `sqrt(scale)`, which makes the `b_k^2` integers if they are short.
pub(super) struct ScaledChain {
    /// `b_k^2` and `-b_k^2`.
    squares: Vec<[Digits; 2]>,
    scale: Integer,
    pub(super) bits: u32,
}

impl ScaledChain {
    /// `None` if a coupling cannot be bounded at this precision.
    pub(super) fn new(chain: &Chain, bits: u32) -> Option<Self> {
        if let Ok(squares) = chain.squares()
            && squares.bits() <= bits / 2
        {
            let signed = |x: &Integer| [x, &x.as_neg()].map(Digits::from_integer);
            let scale = squares.scale.clone();
            return Some(Self {
                squares: squares.numerators.iter().map(signed).collect(),
                scale,
                bits,
            });
        }
        let squares = chain.couplings().iter().map(|b| {
            let square = (b * b).enclose(bits);
            square.is_finite().then(|| [square.clone(), -square].map(|x| Digits::from_ball(&x)))
        });
        Some(Self { squares: squares.collect::<Option<_>>()?, scale: 1.into(), bits })
    }

    pub(super) fn dimension(&self) -> usize {
        self.squares.len() + 1
    }

    pub(super) fn scale(&self) -> &Integer {
        &self.scale
    }

    pub(super) fn factors(&self) -> Vec<Factor<'_>> {
        self.squares.iter().map(|[square, _]| square.factor()).collect()
    }

    /// What takes a moment of order one back to the chain's units.
    pub(super) fn unit(&self) -> Ball {
        &Ball::rounded(2, 1) / &Ball::rounded(self.bits + 16, &self.scale).sqrt()
    }

    /// `1 / h_n`, in the scaled chain's units.
    pub(super) fn inverse_gauge(&self, chain: &Chain) -> Vec<Ball> {
        self.unit().powers().zip(chain.gauge(self.bits)).map(|(power, h)| &power / &h).collect()
    }

    /// The moments with these `<q^2r>`, in the chain's units.
    pub(super) fn radial(&self, moments: Vec<Ball>) -> Moments<Ball> {
        let scale = Ball::rounded(self.bits + 16, &self.scale);
        let unit = &Ball::rounded(2, 1) / &scale;
        Moments::Radial(moments.iter().zip(unit.powers()).map(|(m, power)| m * &power).collect())
    }

    /// The moments of the diagonals `(d, entries)`, all of one parity and by ascending `d`.
    fn harmonics(
        &self,
        diagonals: &[(usize, Row<Ball>)],
        tracker: &Tracker<'_>,
    ) -> Result<Vec<Strip>, CoreError> {
        let (kernel, factors) = (Kernel::fastest(), self.factors());
        let (top, lowest) = (self.squares.len(), diagonals[0].0);
        let zero = Strip::default();
        // y_n = (the entries of row n) + q y_(n+1) - b_n^2 y_(n+2), which begins at n + lowest.
        let [mut y, mut next, mut after] = [(); 3].map(|()| vec![Strip::default(); top + 1]);
        for n in (0..=top - lowest).rev() {
            std::mem::swap(&mut after, &mut next);
            std::mem::swap(&mut next, &mut y);
            let back = self.squares.get(n).map(|[_, negated]| negated.factor());
            for m in (n + lowest..=top).step_by(2) {
                let below = if m > n + lowest { &next[m - 1] } else { &zero };
                match factors.get(m) {
                    Some(factor) => kernel.assign_sum(&mut y[m], below, factor, &next[m + 1]),
                    None => y[m].clone_from(below),
                }
                if let Some(back) = back.as_ref().filter(|_| m > n + lowest) {
                    kernel.add_product(&mut y[m], back, &after[m]);
                }
            }
            for (lane, (d, entries)) in diagonals.iter().enumerate() {
                if let Ok(at) = entries.binary_search_by_key(&n, |(n, _)| *n) {
                    let entry = Digits::from_data(&entries[at].1, self.bits);
                    let mut lanes = [Lane::ZERO; LANES];
                    lanes[lane] = entry.lane();
                    kernel.add_product(&mut y[n + d], &Factor::small(&1.0), &Strip::gather(&lanes));
                }
            }
        }
        // The three buffers took turns, so this one also holds sites of the other parity.
        y.iter_mut().skip((lowest + 1) % 2).step_by(2).for_each(|site| *site = Strip::default());
        let step = |y: &mut Strip, k: usize, x: &Strip| kernel.add_product(y, &factors[k], x);
        returns(y, lowest..=top, 0, step, tracker)
    }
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
    pub(super) fn new(
        scaled: &ScaledChain,
        state: &Enclosed,
        options: &Options,
    ) -> Result<Option<Self>, CoreError> {
        let dimension = scaled.dimension();
        let diagonals = (0..dimension).into_par_iter().map(|d| {
            let entries = state.diagonal(d).into_iter();
            let (re, im): (Row<Ball>, Row<Ball>) =
                entries.map(|(n, x)| ((n, x.re), (n, x.im))).unzip();
            [re, im].map(|part| part.into_iter().filter(|(_, x)| !x.is_zero()).collect())
        });
        let diagonals: Vec<[Row<Ball>; 2]> = diagonals.collect();
        if !diagonals.iter().flatten().flatten().all(|(_, entry)| entry.is_finite()) {
            return Ok(None);
        }

        let mut places = vec![[None; 2]; dimension];
        let mut bands: Vec<Vec<(usize, Row<Ball>)>> = Vec::new();
        let mut open: [Option<usize>; 2] = [None; 2];
        for (d, parts) in diagonals.into_iter().enumerate() {
            for (part, entries) in parts.into_iter().enumerate().filter(|(_, x)| !x.is_empty()) {
                let band =
                    open[d % 2].filter(|&band| bands[band].len() < LANES).unwrap_or(bands.len());
                bands.resize_with(bands.len().max(band + 1), Vec::new);
                (open[d % 2], places[d][part]) = (Some(band), Some((band, bands[band].len())));
                bands[band].push((d, entries));
            }
        }
        let tracker = Tracker::new(options, Stage::Moments, steps(dimension) * bands.len());
        let bands =
            bands.into_par_iter().with_max_len(1).map(|band| scaled.harmonics(&band, &tracker));
        Ok(Some(Self { places, bands: bands.collect::<Result<_, _>>()? }))
    }

    /// `M(r, d)`, for `d <= r` of the same parity.
    pub(super) fn get(&self, r: usize, d: usize) -> ComplexBall {
        let [re, im] = self.places.get(d).copied().unwrap_or_default().map(|place| {
            place.map_or_else(Ball::zero, |(band, lane)| {
                self.bands[band][r / 2].lane(lane).to_ball()
            })
        });
        ComplexBall { re, im }
    }

    /// Whether the real (0) or imaginary (1) `part` is not exactly zero at some `d` of a `parity`.
    pub(super) fn has(&self, parity: usize, part: usize) -> bool {
        self.places.iter().skip(parity).step_by(2).any(|place| place[part].is_some())
    }
}

//! The solve in ball arithmetic.

use std::sync::Arc;

use wigner_balls::strip::{Digits, Lane};
use wigner_balls::{Ball, Magnitude};

use super::slack::Slack;
use super::sweep::{Bands, ScaledSteps, sweep, sweep_steps};
use super::{Plan, Sector};
use crate::control::tracker::Tracker;
use crate::matrix::Symmetry;
use crate::parallel;
use crate::solve::moments::{Moments, radial_factors};
use crate::{CoreError, Grid, Matrix, Options, Stage};

/// A product on strips takes a time quadratic in the length. Beyond this, MPFR's is faster.
const LONG_BITS: u64 = 1000;
/// Such a product keeps this many more bits than the entry has, so that its rounding hardly counts.
const ENTRY_GUARD: u32 = 24;

/// A sector of p with a sector of q, which pick a part of Z, and the plans that solve that part.
struct SectorPair {
    sectors: [Sector; 2],
    plans: [Arc<Plan<Ball>>; 2],
    /// Whether the weights are left to MPFR, because the results will have over [`LONG_BITS`] bits.
    is_long: bool,
}

impl SectorPair {
    fn new(
        [p, q]: [&Grid; 2],
        sectors: [Sector; 2],
        bits: u32,
        options: &Options,
    ) -> Result<Self, CoreError> {
        let plans = [p.plan(sectors[0], bits, options)?, q.plan(sectors[1], bits, options)?];
        Ok(Self { sectors, plans, is_long: options.precision.target_bits() > LONG_BITS })
    }

    /// The number of progress steps in its sweep.
    fn steps(&self) -> usize {
        sweep_steps(self.plans[0].steps.len(), self.plans[1].steps.len())
    }

    /// Whether the working precision tells all nodes apart.
    fn is_resolved(&self) -> bool {
        self.plans.iter().flat_map(|plan| &plan.weights).all(Ball::is_finite)
    }

    /// The weights along an `axis` that the sweep is to apply.
    fn weights(&self, axis: usize) -> Vec<Digits> {
        let weights = if self.is_long { &[] } else { &self.plans[axis].weights[..] };
        weights.iter().map(Digits::from_ball).collect()
    }

    /// Its share of W at the nodes `i` and `j` of its plans.
    fn entry(&self, solved: &Bands, i: usize, j: usize) -> Ball {
        let entry = solved.get(i, j).to_ball();
        if !self.is_long {
            return entry;
        }
        let bits = entry.bits() + ENTRY_GUARD;
        entry.product(&self.plans[0].weights[i], bits).product(&self.plans[1].weights[j], bits)
    }
}

/// W from one real part of Z. Entries are unknown if the inputs are too coarse to bound them.
pub(super) fn solve(
    grids: [&Grid; 2],
    moments: &Moments<Ball>,
    bits: u32,
    options: &Options,
) -> Result<Matrix<Ball>, CoreError> {
    let solved = match moments {
        Moments::Table(z) if z.iter().all(Ball::is_finite) => solve_table(grids, z, bits, options)?,
        Moments::Radial(m) if m.iter().all(Ball::is_finite) => {
            solve_radial(grids[0], m, bits, options)?
        }
        _ => None,
    };
    let [rows, columns] = grids.map(Grid::size);
    Ok(solved.unwrap_or_else(|| Matrix::from_fn(rows, columns, |_, _| Ball::unknown())))
}

/// Adds up the shares of W that the sectors give. `None` if the nodes are not told apart.
fn solve_table(
    grids: [&Grid; 2],
    z: &Matrix<Ball>,
    bits: u32,
    options: &Options,
) -> Result<Option<Matrix<Ball>>, CoreError> {
    let [rows, columns] = grids.map(Grid::size);
    let mut pairs = Vec::new();
    for &row_sector in grids[0].sectors() {
        for &column_sector in grids[1].sectors() {
            // Only moments that are exactly zero let a sector be skipped.
            let mut moments = row_sector
                .orders(rows)
                .flat_map(|a| column_sector.orders(columns).map(move |b| &z[(a, b)]));
            if !moments.all(Ball::is_zero) {
                pairs.push(SectorPair::new(grids, [row_sector, column_sector], bits, options)?);
            }
        }
    }
    if !pairs.iter().all(SectorPair::is_resolved) {
        return Ok(None);
    }

    let tracker = Tracker::new(options, Stage::Solve, pairs.iter().map(SectorPair::steps).sum());
    let solved = parallel::try_map(&pairs, |pair| {
        let factors = pair.plans.each_ref().map(|plan| scale_powers(plan, bits));
        let weights = [0, 1].map(|i| pair.weights(i));
        let axes = [0, 1].map(|i| ScaledSteps {
            steps: &pair.plans[i].steps,
            factors: &factors[i],
            weights: &weights[i],
        });
        let [a, b] = pair.sectors;
        let moment = |i, j| &z[(a.order(i), b.order(j))];
        let influences = [0, 1].map(|i| pair.plans[i].influence().scaled(&factors[i]));
        let slack = Slack::new(influences, |i, j| moment(i, j).radius_as_data(bits));
        let moment = |i, j| {
            let allowed = slack.at(i, j).map_or(Magnitude::ZERO, Magnitude::two_to);
            Digits::with_radius(moment(i, j), moment(i, j).radius_as_data(bits).max(allowed))
        };
        sweep(axes, false, moment, &tracker)
    })?;
    add_shares(&pairs, &solved, grids).map(Some)
}

/// W, from the `solved` sectors of all the `pairs`.
fn add_shares(
    pairs: &[SectorPair],
    solved: &[Bands],
    grids: [&Grid; 2],
) -> Result<Matrix<Ball>, CoreError> {
    let [rows, columns] = grids.map(Grid::size);
    if pairs.iter().all(|pair| pair.sectors == [Sector::Even; 2]) {
        return Ok(Matrix::with_symmetry(rows, columns, Symmetry::Mirrored, |k, l| {
            let entry = |(pair, solved): (&SectorPair, _)| {
                pair.entry(solved, k - rows / 2, l - columns / 2)
            };
            pairs.iter().zip(solved).next().map_or_else(Ball::zero, entry)
        }));
    }
    // On a symmetric grid, a row and its mirror image are made of the same shares.
    let first = if grids[0].is_symmetric() { rows / 2 } else { 0 };
    let both = parallel::map(first..rows, |k| {
        let shares = pairs.iter().zip(solved).filter_map(|(pair, solved)| {
            let (i, _) = pair.sectors[0].locate(k, rows)?;
            let width = pair.plans[1].steps.len();
            Some((pair.sectors, (0..width).map(|j| pair.entry(solved, i, j)).collect()))
        });
        let shares: Vec<(_, Vec<Ball>)> = shares.collect();
        let row = |is_mirrored: bool| -> Vec<Ball> {
            let entry = |l| {
                Ball::signed_sum(shares.iter().filter_map(|([p, q], share)| {
                    let (j, is_negated) = q.locate(l, columns)?;
                    Some((&share[j], is_negated != (is_mirrored && *p == Sector::Odd)))
                }))
            };
            (0..columns).map(entry).collect()
        };
        ((rows - 1 - k < first).then(|| row(true)), row(false))
    });
    let (lower, upper): (Vec<_>, Vec<_>) = both.into_iter().unzip();
    Matrix::from_rows(lower.into_iter().rev().flatten().chain(upper).collect())
}

/// The powers of the plan's scale, or nothing if it is one.
fn scale_powers(plan: &Plan<Ball>, bits: u32) -> Vec<Digits> {
    let count = if plan.scale == 1 { 0 } else { plan.steps.len() };
    let scale = Ball::rounded(bits + 32, &plan.scale);
    scale.powers().take(count).map(|power| Digits::from_ball(&power)).collect()
}

/// Radial moments factor as `Z[2a][2b] = f_a f_b m[a+b] / f_(a+b)` with `f_r = (2r)! / r!`, so only
/// O(dimension) numbers are ever converted.
fn solve_radial(
    grid: &Grid,
    m: &[Ball],
    bits: u32,
    options: &Options,
) -> Result<Option<Matrix<Ball>>, CoreError> {
    let pair = SectorPair::new([grid; 2], [Sector::Even; 2], bits, options)?;
    if !pair.is_resolved() {
        return Ok(None);
    }
    let (plan, size) = (&pair.plans[0], grid.size());
    let f = radial_factors(size, bits + 32);
    let hankel = parallel::map(m.iter().zip(&f), |(m, f)| Digits::from_data(&(m / f), bits));
    let scale = Ball::rounded(bits + 32, &plan.scale);
    let factors = f.iter().zip(scale.powers()).take(plan.steps.len());
    let factors: Vec<Digits> = factors.map(|(f, power)| Digits::from_ball(&(f * &power))).collect();

    let tracker = Tracker::new(options, Stage::Solve, pair.steps());
    let axis = ScaledSteps { steps: &plan.steps, factors: &factors, weights: &pair.weights(0) };
    let influences = [(); 2].map(|()| plan.influence().scaled(&factors));
    let slack = Slack::new(influences, |a, b| hankel[a + b].lane().radius());
    let moment =
        |a: usize, b: usize| slack.at(a, b).into_iter().fold(hankel[a + b].lane(), Lane::blurred);
    let solved = sweep([axis; 2], true, moment, &tracker)?;
    let entry = |k, l| pair.entry(&solved, k - size / 2, l - size / 2);
    Ok(Some(Matrix::with_symmetry(size, size, Symmetry::Square, entry)))
}

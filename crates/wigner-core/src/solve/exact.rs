//! The solve in integers.

use rug::ops::Pow;
use rug::{Complete, Integer};
use wigner_balls::Ball;
use wigner_balls::strip::{Digits, LANES};

use super::reduce::Reducer;
use super::sweep::{ScaledSteps, sweep, sweep_steps};
use super::{Plan, Sector};
use crate::control::tracker::Tracker;
use crate::matrix::Symmetry;
use crate::parallel;
use crate::solve::moments::{Moments, lcm_up_to};
use crate::solve::smoothing::smooth;
use crate::{CoreError, Grid, Matrix, Number, Options, Real, Stage};

/// One axis of an exact solve.
pub(super) struct ExactAxis {
    pub(super) grid: Grid,
    /// The one sector that holds all the moments.
    pub(super) sector: Sector,
    /// The moments are those of the sector's nodes times this.
    pub(super) unit: Integer,
}

impl ExactAxis {
    /// Those of p and q, for moments in units of `1 / sqrt(scale)`.
    pub(super) fn both(
        grids: [&Grid; 2],
        integers: &Moments<Integer>,
        scale: &Integer,
    ) -> Result<[Self; 2], CoreError> {
        let axis = |index: usize| {
            let grid = grids[index].clone();
            let sector = match integers {
                Moments::Table(z) if !(grid.is_symmetric() && is_even(z, index)) => Sector::Whole,
                _ => Sector::Even,
            };
            Ok::<_, CoreError>(match grid.listed() {
                // The whole grid is solved in the nodes themselves, and not in their squares.
                Some(nodes) if sector == Sector::Whole && *scale != 1 => {
                    let root = Real::signed_root(scale.clone().into());
                    Self {
                        grid: Grid::new(nodes.iter().map(|x| x * &root))?,
                        sector,
                        unit: 1.into(),
                    }
                }
                _ => Self { grid, sector, unit: scale.clone() },
            })
        };
        Ok([axis(0)?, axis(1)?])
    }
}

/// W in reduced fractions, smoothed as `options` say, from the fields of an
/// [`ExactMoments`](crate::solve::moments::ExactMoments).
pub(super) fn solve(
    grids: [&Grid; 2],
    integers: &Moments<Integer>,
    [denominator, scale]: [&Integer; 2],
    options: &Options,
) -> Result<Matrix<Number>, CoreError> {
    let axes = ExactAxis::both(grids, integers, scale)?;
    let sectors = axes.each_ref().map(|axis| axis.sector);
    let symmetry = match (integers, sectors) {
        (Moments::Radial(_), _) => Symmetry::Square,
        (_, [Sector::Even, Sector::Even]) => Symmetry::Mirrored,
        _ => Symmetry::None,
    };
    let plan = |ExactAxis { grid, sector, unit }: &ExactAxis| {
        let nodes = grid.fractions_in(*sector);
        nodes
            .and_then(|y| Plan::exact(*sector, grid.size(), y, unit, u32::MAX))
            .ok_or_else(|| sector.irrational())
    };
    let plans = [plan(&axes[0])?, plan(&axes[1])?];
    // Each moment has to be scaled this much more than the one before.
    let steps = [0, 1].map(|i| plans[i].scale.div_exact_ref(&axes[i].unit).complete());
    let [height, width] = plans.each_ref().map(|plan| plan.steps.len());
    let multiples = plans.each_ref().map(|plan| {
        plan.weights.iter().fold(Integer::from(1), |multiple, weight| multiple.lcm(weight))
    });
    let length = |x: &Integer| f64::from(x.significant_bits());
    let longest = match integers {
        Moments::Table(z) => z.iter().map(length).fold(0.0, f64::max),
        Moments::Radial(m) => m.iter().map(length).fold(0.0, f64::max),
    };
    let scaling =
        (length(&steps[0]) - 1.0) * height as f64 + (length(&steps[1]) - 1.0) * width as f64;
    let bits = length(&multiples[0]) + length(&multiples[1]) + length(denominator);
    let bits = bits.max(longest + scaling) + 4.0 * f64::from(options.smoothing);
    let cells = height.next_multiple_of(LANES) * width.next_multiple_of(LANES);
    options.check_memory(6.0 * cells as f64 * Ball::bytes(bits))?;

    let factors = [(&steps[0], height), (&steps[1], width)].map(|(step, count)| {
        let count = if *step == 1 { 0 } else { count as u32 };
        (0..count).map(|a| Digits::from_integer(&step.clone().pow(a))).collect::<Vec<_>>()
    });
    let axes =
        [0, 1].map(|i| ScaledSteps { steps: &plans[i].steps, factors: &factors[i], weights: &[] });
    let tracker = Tracker::new(options, Stage::Solve, sweep_steps(height, width));
    let mut common = denominator.clone();
    let solved = match integers {
        Moments::Table(z) => {
            let moment =
                |a, b| Digits::from_integer(&z[(sectors[0].order(a), sectors[1].order(b))]);
            sweep(axes, false, moment, &tracker)?
        }
        Moments::Radial(m) => {
            let multiple = lcm_up_to(4 * (height - 1));
            let ratios = radial_ratios(height, &multiple);
            common *= multiple;
            let moment = |a: usize, b: usize| {
                Digits::from_integer(&(&ratios[a.max(b)][a.min(b)] * &m[a + b]).complete())
            };
            sweep(axes, true, moment, &tracker)?
        }
    };

    // Entry (k, l) is now `solved[i][j] / (common * d_i * d_j)`.
    let [rows, columns] = grids.map(Grid::size);
    let position = |axis: usize, index| {
        sectors[axis].locate(index, grids[axis].size()).map_or(0, |(position, _)| position)
    };
    let fraction = |k, l| {
        let (i, j) = (position(0, k), position(1, l));
        (solved.get(i, j).to_integer(), (&plans[0].weights[i] * &plans[1].weights[j]).complete())
    };
    let multiple = (&multiples[0] * &multiples[1]).complete();
    let reducer = Reducer::new(&(&multiple * &common).complete(), 4 * rows.max(columns));
    let tracker = Tracker::new(options, Stage::Reduction, symmetry.count(rows, columns));
    let reduce =
        |numerator, denominator| tracker.step().map(|()| reducer.reduce(numerator, denominator));
    let reduced = if options.smoothing == 0 {
        Matrix::with_symmetry(rows, columns, symmetry, |k, l| {
            let (numerator, divisor) = fraction(k, l);
            reduce(numerator, divisor * &common)
        })
    } else {
        let numerators = Matrix::with_symmetry(rows, columns, symmetry, |k, l| {
            let (numerator, divisor) = fraction(k, l);
            numerator * multiple.div_exact_ref(&divisor).complete()
        });
        let denominator = (multiple * common) << (4 * options.smoothing as usize);
        smooth(numerators, options.smoothing, options)?.into_map(|x| reduce(x, denominator.clone()))
    };
    reduced.all_ok()
}

/// Whether every moment vanishes whose order along `axis` is odd.
fn is_even(z: &Matrix<Integer>, axis: usize) -> bool {
    (0..z.rows()).all(|a| z.row(a).enumerate().all(|(b, z)| [a, b][axis] % 2 == 0 || z.is_zero()))
}

/// `multiple * C(a+b, a) / C(2a+2b, 2a)` for `b <= a < count`.
fn radial_ratios(count: usize, multiple: &Integer) -> Vec<Vec<Integer>> {
    let row = |a: u32| {
        let mut ratio = multiple.clone();
        let ratios = (0..=a).map(|b| {
            let next = (&ratio * (2 * b + 1)).complete() / (2 * (a + b) + 1);
            std::mem::replace(&mut ratio, next)
        });
        ratios.collect()
    };
    parallel::map(0..count as u32, row)
}

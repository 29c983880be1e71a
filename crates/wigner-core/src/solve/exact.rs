//! The solve in integers.

use rayon::prelude::*;
use rug::ops::Pow;
use rug::{Complete, Integer};
use wigner_balls::Ball;
use wigner_balls::strip::Digits;

use super::reduce::Reducer;
use super::sweep::{ScaledSteps, sweep, sweep_steps};
use super::{Plan, Sector};
use crate::control::progress::Tracker;
use crate::matrix::Symmetry;
use crate::solve::moments::{Moments, lcm_up_to};
use crate::solve::smoothing::smooth;
use crate::{CoreError, Grid, Matrix, Number, Options, Stage};

/// W in reduced fractions, smoothed as `options` say, from the fields of an
/// [`ExactMoments`](crate::solve::moments::ExactMoments).
pub(super) fn solve(
    grids: [&Grid; 2],
    integers: &Moments<Integer>,
    [denominator, scale]: [&Integer; 2],
    options: &Options,
) -> Result<Matrix<Number>, CoreError> {
    let sector = sector(grids, integers);
    let symmetry = match (integers, sector) {
        (Moments::Radial(_), _) => Symmetry::Square,
        (_, Sector::Even) => Symmetry::Mirrored,
        _ => Symmetry::None,
    };
    let plan = |grid| Plan::exact(grid, sector, scale, u32::MAX).ok_or_else(|| sector.irrational());
    let plans = [plan(grids[0])?, plan(grids[1])?];
    let [height, width] = plans.each_ref().map(|plan| plan.steps.len());
    let multiples = plans.each_ref().map(|plan| {
        plan.weights.iter().fold(Integer::from(1), |multiple, weight| multiple.lcm(weight))
    });
    let bits = multiples.iter().map(|multiple| f64::from(multiple.significant_bits())).sum::<f64>();
    let bits = bits + 4.0 * f64::from(options.smoothing);
    options.check_memory(5.0 * (height * width) as f64 * Ball::bytes(bits))?;

    let factors = plans.each_ref().map(|plan| {
        let step = plan.scale.div_exact_ref(scale).complete();
        let count = if step == 1 { 0 } else { plan.steps.len() as u32 };
        (0..count).map(|a| Digits::from_integer(&step.clone().pow(a))).collect::<Vec<_>>()
    });
    let axes = [0, 1].map(|i| ScaledSteps { steps: &plans[i].steps, factors: &factors[i] });
    let tracker = Tracker::new(options, Stage::Solve, sweep_steps(height, width));
    let mut common = denominator.clone();
    let solved = match integers {
        Moments::Table(z) => {
            let moment = |a, b| Digits::from_integer(&z[(sector.order(a), sector.order(b))]);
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
    let position = |index, size| sector.locate(index, size).map_or(0, |(position, _)| position);
    let fraction = |k, l| {
        let (i, j) = (position(k, rows), position(l, columns));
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

/// The one sector that holds all the moments.
pub(super) fn sector(grids: [&Grid; 2], integers: &Moments<Integer>) -> Sector {
    match integers {
        Moments::Table(z) if !(grids.iter().all(|grid| grid.is_symmetric()) && is_even(z)) => {
            Sector::Whole
        }
        _ => Sector::Even,
    }
}

/// Whether every moment with an odd index vanishes.
fn is_even(z: &Matrix<Integer>) -> bool {
    (0..z.rows()).all(|a| z.row(a).enumerate().all(|(b, z)| (a | b) & 1 == 0 || z.is_zero()))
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
    (0..count as u32).into_par_iter().map(row).collect()
}

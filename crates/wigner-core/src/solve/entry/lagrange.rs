//! The polynomial that picks one node of a grid out of the moments.
//!
//! Without smoothing it is one at that node and zero at the others. With smoothing it takes, at each
//! node, the share that the passes carry from there to the chosen one. It is built from its roots by
//! products and sums alone, and on a symmetric grid no sum cancels outside the smoothed nodes.

use std::collections::BTreeMap;
use std::ops::{AddAssign, Neg};

use rug::{Complete, Integer};
use wigner_balls::Ball;

use crate::control::tracker::Tracker;
use crate::solve::Sector;
use crate::{CoreError, Grid, Options, Stage};

/// A ball or an integer.
pub(super) trait Coefficient:
    Clone + Send + Sync + Neg<Output = Self> + for<'a> AddAssign<&'a Self>
{
    fn zero() -> Self;

    /// `self += x * y`.
    fn add_product(&mut self, x: &Self, y: &Self);
}

impl Coefficient for Ball {
    fn zero() -> Self {
        Self::zero()
    }

    fn add_product(&mut self, x: &Self, y: &Self) {
        if !x.is_zero() && !y.is_zero() {
            *self += &(x * y);
        }
    }
}

impl Coefficient for Integer {
    fn zero() -> Self {
        Self::new()
    }

    fn add_product(&mut self, x: &Self, y: &Self) {
        *self += x * y;
    }
}

/// The coefficients for the node `index`, by ascending order. Those outside the `sectors` are zero.
pub(super) fn bounded(
    grid: &Grid,
    index: usize,
    sectors: &[Sector],
    bits: u32,
    options: &Options,
) -> Result<Vec<Ball>, CoreError> {
    let (size, one) = (grid.size(), Ball::rounded(bits, 1));
    let (nodes, shares) = (grid.enclose(bits, options)?, shares(size, index, &one, options)?);
    let mut coefficients = vec![Ball::zero(); size];
    for &sector in sectors {
        let x = &nodes[sector.nodes(size)];
        // Whole numbers have short mantissas, which MPFR multiplies quickly.
        let y: Vec<Ball> = match grid.fractions_in(sector) {
            Some(y) => y.iter().map(|y| Ball::rounded(bits, y)).collect(),
            None if sector == Sector::Whole => x.to_vec(),
            None => x.iter().map(|x| x * x).collect(),
        };
        let mut weights = folded(&shares, sector, size);
        for (&i, weight) in &mut weights {
            let halvings = 2 * i64::from(options.smoothing) + i64::from(sector.is_pair(i, size));
            let first = if sector == Sector::Odd { x[i].clone() } else { one.clone() };
            let others = y.iter().enumerate().filter(|&(m, _)| m != i);
            let divisor = others.fold(first, |product, (_, other)| &product * &(&y[i] - other));
            *weight = (&*weight / &divisor).shifted(-halvings);
        }
        for (a, coefficient) in combination(y, &weights, &one, options)?.into_iter().enumerate() {
            coefficients[sector.order(a)] = coefficient;
        }
    }
    Ok(coefficients)
}

/// The same as numerators over one denominator, for moments of one `sector` whose nodes are
/// counted in units of `1 / unit`.
pub(super) fn exact(
    grid: &Grid,
    index: usize,
    sector: Sector,
    unit: &Integer,
    options: &Options,
) -> Result<(Vec<Integer>, Integer), CoreError> {
    let size = grid.size();
    let y = grid.fractions_in(sector).ok_or_else(|| sector.irrational())?;
    let scale = y.iter().fold(unit.clone(), |scale, y| scale.lcm(y.denom()));
    let y: Vec<Integer> = y.into_iter().map(|y| (y * &scale).into_numer_denom().0).collect();
    let bits = y.iter().map(|y| f64::from(y.significant_bits()) + 2.0).sum::<f64>();
    let bits = 4.0 * bits + 2.0 * f64::from(options.smoothing);
    options.check_memory(6.0 * size as f64 * Ball::bytes(bits))?;

    let mut weights = folded(&shares(size, index, Integer::ONE, options)?, sector, size);
    let divisor = |&i: &usize| {
        let gaps = y.iter().filter(|other| **other != y[i]).map(|other| (&y[i] - other).complete());
        gaps.product::<Integer>() << u32::from(sector.is_pair(i, size))
    };
    let divisors: Vec<Integer> = weights.keys().map(divisor).collect();
    let common = divisors.iter().fold(Integer::from(1), Integer::lcm);
    for (weight, divisor) in weights.values_mut().zip(&divisors) {
        *weight *= common.div_exact_ref(divisor).complete();
    }
    let (step, mut power) = (scale.div_exact(unit), Integer::from(1));
    let mut coefficients = vec![Integer::new(); size];
    for (a, x) in combination(y, &weights, Integer::ONE, options)?.into_iter().enumerate() {
        coefficients[sector.order(a)] = x * &power;
        power *= &step;
    }
    Ok((coefficients, common << (2 * options.smoothing as usize)))
}

/// The nodes that smoothing mixes into the node `index`, with their shares times `4^passes`. A pass
/// is a symmetric matrix, so these are the shares that it spreads from that node.
fn shares<T: Coefficient>(
    size: usize,
    index: usize,
    one: &T,
    options: &Options,
) -> Result<BTreeMap<usize, T>, CoreError> {
    let tracker = Tracker::new(options, Stage::Smoothing, options.smoothing as usize);
    let mut shares = BTreeMap::from([(index, one.clone())]);
    for _ in 0..options.smoothing {
        for (k, share) in std::mem::take(&mut shares) {
            for target in [k.saturating_sub(1), k, k, (k + 1).min(size - 1)] {
                *shares.entry(target).or_insert_with(T::zero) += &share;
            }
        }
        tracker.step()?;
    }
    Ok(shares)
}

/// The `shares` of a grid's nodes, gathered on the nodes of one sector.
fn folded<T: Coefficient>(
    shares: &BTreeMap<usize, T>,
    sector: Sector,
    size: usize,
) -> BTreeMap<usize, T> {
    let mut weights = BTreeMap::new();
    for (&k, share) in shares {
        let Some((i, is_negated)) = sector.locate(k, size) else { continue };
        let share = if is_negated { -share.clone() } else { share.clone() };
        *weights.entry(i).or_insert_with(T::zero) += &share;
    }
    weights
}

/// The coefficients of `Σ_i weights[i] Π_(m≠i) (y - nodes[m])`, ascending.
fn combination<T: Coefficient>(
    nodes: Vec<T>,
    weights: &BTreeMap<usize, T>,
    one: &T,
    options: &Options,
) -> Result<Vec<T>, CoreError> {
    let tracker = Tracker::new(options, Stage::Solve, nodes.len());
    let negated: Vec<T> = nodes.into_iter().map(Neg::neg).collect();
    // Both polynomials stand from the highest power down until the end.
    let extend = |polynomial: &mut Vec<T>, m: usize| {
        polynomial.push(T::zero());
        for i in (1..polynomial.len()).rev() {
            let (higher, rest) = polynomial.split_at_mut(i);
            rest[0].add_product(&negated[m], &higher[i - 1]);
        }
    };
    let mut product = vec![one.clone()];
    for m in (0..negated.len()).filter(|m| !weights.contains_key(m)) {
        extend(&mut product, m);
        tracker.step()?;
    }
    let mut sum = vec![T::zero(); product.len() - 1];
    for (&i, weight) in weights {
        extend(&mut sum, i);
        sum.iter_mut().zip(&product).for_each(|(sum, x)| sum.add_product(weight, x));
        extend(&mut product, i);
        tracker.step()?;
    }
    sum.reverse();
    Ok(sum)
}

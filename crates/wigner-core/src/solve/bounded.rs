//! The solve in ball arithmetic.

use std::sync::Arc;

use rayon::prelude::*;
use wigner_balls::Ball;
use wigner_balls::strip::Digits;

use super::sweep::{Sheet, Side, sweep, sweep_steps};
use super::{Line, Sector};
use crate::control::progress::Tracker;
use crate::matrix::Symmetry;
use crate::solve::moments::Moments;
use crate::{CoreError, Grid, Matrix, Options, Stage};

/// Entries keep this many bits below their radius, for the sums that follow.
const ENTRY_GUARD: i64 = 24;

/// One sector of Z, and the lines that solve it.
struct Block {
    sectors: [Sector; 2],
    lines: [Arc<Line<Ball>>; 2],
}

impl Block {
    fn new(
        [p, q]: [&Grid; 2],
        sectors: [Sector; 2],
        bits: u32,
        options: &Options,
    ) -> Result<Self, CoreError> {
        let lines = [p.line(sectors[0], bits, options)?, q.line(sectors[1], bits, options)?];
        Ok(Self { sectors, lines })
    }

    fn steps(&self) -> usize {
        sweep_steps(self.lines[0].steps.len(), self.lines[1].steps.len())
    }

    fn is_resolved(&self) -> bool {
        self.lines.iter().flat_map(|line| &line.weights).all(Ball::is_finite)
    }

    /// Its share of W at the nodes `i` and `j` of its lines.
    fn entry(&self, sheet: &Sheet, i: usize, j: usize) -> Ball {
        let sum = sheet.get(i, j).to_ball();
        let significant = (sum.upper().exponent() - sum.radius().exponent()).min(sum.bits().into());
        let bits = (significant + ENTRY_GUARD) as u32;
        sum.product(&self.lines[0].weights[i], bits).product(&self.lines[1].weights[j], bits)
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

fn solve_table(
    grids: [&Grid; 2],
    z: &Matrix<Ball>,
    bits: u32,
    options: &Options,
) -> Result<Option<Matrix<Ball>>, CoreError> {
    let [rows, columns] = grids.map(Grid::size);
    let mut blocks = Vec::new();
    for &row_sector in Sector::all_of(grids[0]) {
        for &column_sector in Sector::all_of(grids[1]) {
            // Only moments that are exactly zero let a sector be skipped.
            let mut moments = row_sector
                .orders(rows)
                .flat_map(|a| column_sector.orders(columns).map(move |b| &z[(a, b)]));
            if !moments.all(Ball::is_zero) {
                blocks.push(Block::new(grids, [row_sector, column_sector], bits, options)?);
            }
        }
    }
    if !blocks.iter().all(Block::is_resolved) {
        return Ok(None);
    }

    let tracker = Tracker::new(options, Stage::Solve, blocks.iter().map(Block::steps).sum());
    let shares = blocks.par_iter().map(|block| {
        let factors = block.lines.each_ref().map(|line| scale_powers(line, bits));
        let sides = [0, 1].map(|i| Side { steps: &block.lines[i].steps, factors: &factors[i] });
        let [a, b] = block.sectors;
        let moment = |i, j| Digits::from_data(&z[(a.order(i), b.order(j))], bits);
        let sheet = sweep(sides, false, moment, &tracker)?;
        let [height, width] = sides.map(|side| side.steps.len());
        Ok(Matrix::from_fn(height, width, |i, j| block.entry(&sheet, i, j)))
    });
    let shares: Vec<Matrix<Ball>> = shares.collect::<Result<_, CoreError>>()?;

    let mirrored = blocks.iter().all(|block| block.sectors == [Sector::Even; 2]);
    let symmetry = if mirrored { Symmetry::Mirrored } else { Symmetry::None };
    Ok(Some(Matrix::with_symmetry(rows, columns, symmetry, |k, l| {
        let terms = blocks.iter().zip(&shares).filter_map(|(block, share)| {
            let (i, row_negated) = block.sectors[0].locate(k, rows)?;
            let (j, column_negated) = block.sectors[1].locate(l, columns)?;
            let term = share[(i, j)].clone();
            Some(if row_negated == column_negated { term } else { -term })
        });
        terms.sum()
    })))
}

/// The powers of the line's scale, or nothing if it is one.
fn scale_powers(line: &Line<Ball>, bits: u32) -> Vec<Digits> {
    let count = if line.scale == 1 { 0 } else { line.steps.len() };
    let scale = Ball::rounded(bits + 32, &line.scale);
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
    let block = Block::new([grid; 2], [Sector::Even; 2], bits, options)?;
    if !block.is_resolved() {
        return Ok(None);
    }
    let (line, size) = (&block.lines[0], grid.size());
    let mut f = vec![Ball::rounded(bits + 32, 1)];
    for r in 1..size {
        f.push(&f[r - 1] * &Ball::rounded(64, 4 * r - 2));
    }
    let hankel: Vec<Digits> =
        m.par_iter().zip(&f).map(|(m, f)| Digits::from_data(&(m / f), bits)).collect();
    let scale = Ball::rounded(bits + 32, &line.scale);
    let factors = f.iter().zip(scale.powers()).take(line.steps.len());
    let factors: Vec<Digits> = factors.map(|(f, power)| Digits::from_ball(&(f * &power))).collect();

    let tracker = Tracker::new(options, Stage::Solve, block.steps());
    let side = Side { steps: &line.steps, factors: &factors };
    let sheet = sweep([side; 2], true, |a, b| hankel[a + b].lane(), &tracker)?;
    let entry = |k, l| block.entry(&sheet, k - size / 2, l - size / 2);
    Ok(Some(Matrix::with_symmetry(size, size, Symmetry::Square, entry)))
}

//! The value of a function on the sphere between its nodes.
//!
//! The angles of an axis may be any, in any order, so each axis is sorted round a circle. A gap in
//! that circle is a hole in the picture.

use std::f64::consts::{PI, TAU};

use wigner::internal::{Entries, parallel};
use wigner::{Evaluation, Matrix};

use crate::PlotError;

/// The nodes that interpolation takes on each side of a point. The default grid has four in the
/// finest fringe, whose height then comes out within 5%. A straight line would lose up to 29%, and
/// show that as beats.
const SIDE: usize = 3;
/// Angles closer than this are one node, as 0 and a 2π in single precision are.
const SAME: f64 = 1e-6;
/// How far a node colours a hole, in typical steps. This closes the poles of Gauss's nodes.
const OVERHANG: f64 = 0.8;

/// The real part of a result on the sphere, ready to be interpolated.
pub(super) struct Grid<'a> {
    values: &'a Matrix<f64>,
    bound: f64,
    theta: Circle,
    phi: Circle,
    /// The shortest period that a fringe on this grid can have.
    pub(super) finest_fringe: f64,
}

impl<'a> Grid<'a> {
    pub(super) fn new(result: &'a Evaluation) -> Result<Self, PlotError> {
        let (values, bound) = doubles(result);
        let period = finest_fringe(result);
        let [theta, phi] = result.axes().map(|(name, nodes)| Circle::new(name, &nodes, period));
        let (theta, phi) = (theta?, phi?);
        let finest_fringe = period.max(2.0 * theta.step.min(phi.step));
        Ok(Self { values, bound, theta, phi, finest_fringe })
    }

    /// The value at these angles, unless the grid does not cover them. It is zero within the bound.
    pub(super) fn at(&self, [theta, phi]: [f64; 2]) -> Option<f64> {
        let stencils = |theta, phi| self.theta.stencil(theta).zip(self.phi.stencil(phi));
        let is_inside = |(x, y): &(Stencil, Stencil)| x.nodes.len().min(y.nodes.len()) > 1;
        let (rows, columns) = match stencils(theta, phi) {
            Some(direct) if is_inside(&direct) => direct,
            // A grid may reach the same point from beyond a pole.
            direct => stencils(-theta, phi + PI)
                .filter(|x| direct.is_none() || is_inside(x))
                .or(direct)?,
        };
        let mut value = 0.0;
        for (&row, row_weight) in rows.nodes.iter().zip(rows.weights) {
            let terms = columns.nodes.iter().zip(columns.weights);
            value += row_weight * terms.map(|(&l, x)| x * self.values[(row, l)]).sum::<f64>();
        }
        // A polynomial may overshoot, but it must not show a sign that no node next to it has.
        let has_sign = |&k: &usize| {
            columns.nearest().iter().any(|&l| self.values[(k, l)] * value.signum() > self.bound)
        };
        Some(if value.abs() > self.bound && rows.nearest().iter().any(has_sign) {
            value
        } else {
            0.0
        })
    }
}

/// The nodes that give the value at one angle, and their weights.
struct Stencil<'a> {
    nodes: &'a [usize],
    weights: [f64; 2 * SIDE],
}

impl Stencil<'_> {
    fn nearest(&self) -> &[usize] {
        &self.nodes[(self.nodes.len() - 1) / 2..=self.nodes.len() / 2]
    }
}

/// One axis, sorted from 0 to 2π and continued by [`SIDE`] nodes at each end.
struct Circle {
    angles: Vec<f64>,
    /// The row or column of each angle.
    nodes: Vec<usize>,
    /// For the gap after each angle: how many nodes on each side interpolate across it, which is
    /// none for a hole, and the constant factors of their Lagrange polynomials.
    gaps: Vec<(usize, [f64; 2 * SIDE])>,
    /// The median gap.
    step: f64,
}

impl Circle {
    /// For a function whose finest fringe has this `period`.
    fn new(name: &str, nodes: &[f64], period: f64) -> Result<Self, PlotError> {
        let mut sorted: Vec<_> = nodes.iter().map(|x| x.rem_euclid(TAU)).zip(0..).collect();
        sorted.sort_by(|a, b| a.0.total_cmp(&b.0));
        sorted.dedup_by(|next, kept| next.0 - kept.0 < SAME);
        let first = sorted[0].0;
        sorted.retain(|&(angle, _)| first + TAU - angle >= SAME);
        let count = sorted.len() as isize;
        if count < 2 {
            let reason = format!("a picture of the sphere needs at least two values of {name}");
            return Err(PlotError::Unsuited { reason });
        }
        let continued = (-(SIDE as isize)..count + SIDE as isize).map(|index| {
            let (angle, node) = sorted[index.rem_euclid(count) as usize];
            (angle + TAU * index.div_euclid(count) as f64, node)
        });
        let (angles, nodes): (Vec<f64>, Vec<usize>) = continued.unzip();
        let widths: Vec<f64> = angles.array_windows().map(|[low, high]| high - low).collect();
        let mut ranked = widths[..sorted.len()].to_vec();
        ranked.sort_by(f64::total_cmp);
        let step = ranked[(ranked.len() - 1) / 2];

        let is_hole = |width: f64| width > (1.9 * step).max(period / 4.0);
        let gap = |index: usize| {
            // A polynomial needs steps that resolve the fringes, and that are not very uneven.
            let is_like = |&width: &f64| {
                !is_hole(width)
                    && width < period / 2.0
                    && (0.25..4.0).contains(&(width / widths[index]))
            };
            let fits = |&side: &usize| {
                let around =
                    index.checked_sub(side - 1).and_then(|low| widths.get(low..index + side));
                around.is_some_and(|around| around.iter().all(is_like))
            };
            let side = (2..=SIDE).rfind(fits).unwrap_or(usize::from(!is_hole(widths[index])));
            let used = &angles[index + 1 - side..][..2 * side];
            let mut factors = [0.0; 2 * SIDE];
            for (factor, x) in factors.iter_mut().zip(used) {
                *factor = used.iter().filter(|y| *y != x).map(|y| x - y).product::<f64>().recip();
            }
            (side, factors)
        };
        let gaps = (0..widths.len()).map(gap).collect();
        Ok(Self { angles, nodes, gaps, step })
    }

    /// For an `angle` from -2π to 2π.
    fn stencil(&self, angle: f64) -> Option<Stencil<'_>> {
        let angle = if angle < 0.0 { angle + TAU } else { angle };
        let index = self.gap_of(angle);
        let (side, mut weights) = self.gaps[index];
        if side == 0 {
            let is_near = |&end: &usize| (self.angles[end] - angle).abs() <= OVERHANG * self.step;
            let end = [index, index + 1].into_iter().find(is_near)?;
            return Some(Stencil { nodes: &self.nodes[end..=end], weights: [1.0; 2 * SIDE] });
        }
        let used = index + 1 - side..index + 1 + side;
        let angles = &self.angles[used.clone()];
        let (mut below, mut above) = (1.0, 1.0);
        for (low, high) in (0..2 * side).zip((0..2 * side).rev()) {
            weights[low] *= below;
            weights[high] *= above;
            below *= angle - angles[low];
            above *= angle - angles[high];
        }
        Some(Stencil { nodes: &self.nodes[used], weights })
    }

    /// The index of the last node up to `angle`. An even grid needs no search.
    fn gap_of(&self, angle: f64) -> usize {
        let guess = SIDE.saturating_add(((angle - self.angles[SIDE]) / self.step) as usize);
        match self.angles.get(guess..) {
            Some(&[low, high, ..]) if (low..high).contains(&angle) => guess,
            _ => self.angles.partition_point(|&node| node <= angle) - 1,
        }
    }
}

/// The least and the greatest value of the real part of a result on the sphere. Values within the
/// bound count as zero.
pub fn range(result: &Evaluation) -> [f64; 2] {
    let (values, bound) = doubles(result);
    let widest = |[low, high]: [f64; 2], x: f64| [low.min(x), high.max(x)];
    let empty = [f64::INFINITY, f64::NEG_INFINITY];
    let rows = parallel::map(0..values.rows(), |row| values.row(row).copied().fold(empty, widest));
    rows.into_iter().flatten().fold(empty, widest).map(|x| if x.abs() > bound { x } else { 0.0 })
}

/// The row and the column of the greatest value. Rounding does not choose among equal ones.
pub(super) fn summit(result: &Evaluation) -> (usize, usize) {
    let ((values, bound), [_, greatest]) = (doubles(result), range(result));
    let index = values.iter().position(|&value| value >= greatest - 2.0 * bound).unwrap_or(0);
    (index / values.columns(), index % values.columns())
}

/// 2j + 1.
pub(super) fn dimension(result: &Evaluation) -> f64 {
    result.parameters()["dimension"][0]
}

/// The period of the highest harmonic, which has the degree 2j.
pub(super) fn finest_fringe(result: &Evaluation) -> f64 {
    TAU / (dimension(result) - 1.0).max(1.0)
}

fn doubles(result: &Evaluation) -> (&Matrix<f64>, f64) {
    match result.first().entries() {
        Entries::Doubles(values, bound) => (values, bound),
        Entries::Proved(_) => unreachable!("every function on the sphere is in doubles"),
    }
}

//! The value of a function on the sphere between its nodes.
//!
//! The angles of an axis may be any, in any order, so each axis is sorted round a circle. A gap in
//! that circle is a hole in the picture.

use std::array::from_fn;
use std::f64::consts::{PI, TAU};

use wigner::internal::{Entries, parallel};
use wigner::{Evaluation, Matrix};

use crate::PlotError;

/// The nodes that interpolation takes on each side of a point. The default grid has four in the
/// finest fringe, whose height then comes out within 5%. A straight line would lose up to 29%, and
/// show that as beats.
const SIDE: usize = 3;
const WIDTH: usize = 2 * SIDE;
/// Below this share of the peak, the beats are too faint to see, and a straight line saves half the time.
const FAINT: f64 = 1e-3;
/// Angles closer than this are one node, as 0 and a 2π in single precision are.
const SAME: f64 = 1e-6;
/// How far the colour of a node reaches into a hole, in typical steps. The nodes of Gauss's
/// quadrature stop short of the poles, and this fills the caps that they would leave.
const OVERHANG: f64 = 0.8;

/// The real part of a result on the sphere, ready to be interpolated.
pub(super) struct Grid<'a> {
    values: &'a Matrix<f64>,
    bound: f64,
    /// The size below which values are interpolated linearly.
    faint: f64,
    theta: Circle,
    phi: Circle,
    /// The shortest period that a fringe on this grid can have.
    pub(super) finest_fringe: f64,
}

impl<'a> Grid<'a> {
    /// The grid of a `result` that is nowhere larger in size than `peak`.
    pub(super) fn new(result: &'a Evaluation, peak: f64) -> Result<Self, PlotError> {
        let (values, bound) = doubles(result);
        let period = finest_fringe(result);
        let [theta, phi] = result.axes().map(|(name, nodes)| Circle::new(name, &nodes, period));
        let (theta, phi) = (theta?, phi?);
        let finest_fringe = period.max(2.0 * theta.step.min(phi.step));
        Ok(Self { values, bound, faint: FAINT * peak, theta, phi, finest_fringe })
    }

    /// The value at these angles, unless the grid does not cover them. It is zero within the bound.
    pub(super) fn at(&self, [theta, phi]: [f64; 2]) -> Option<f64> {
        let stencils = |theta, phi| Some([self.theta.stencil(theta)?, self.phi.stencil(phi)?]);
        let is_inside = |[x, y]: &[Stencil; 2]| x.gap.side > 0 && y.gap.side > 0;
        let [rows, columns] = match stencils(theta, phi) {
            Some(direct) if is_inside(&direct) => direct,
            // A grid may reach the same point from beyond a pole.
            direct => stencils(-theta, phi + PI)
                .filter(|x| direct.is_none() || is_inside(x))
                .or(direct)?,
        };
        let (([below, above], up), ([left, right], across)) = (rows.nearest(), columns.nearest());
        let line = |row| [self.values[(row, left)], self.values[(row, right)]];
        let ([a, b], [c, d]) = (line(below), line(above));
        let (least, greatest) = (a.min(b).min(c.min(d)), a.max(b).max(c.max(d)));
        let value = if greatest.max(-least) < self.faint || !is_inside(&[rows, columns]) {
            (1.0 - up) * (a + across * (b - a)) + up * (c + across * (d - c))
        } else {
            let weights = columns.weights();
            let line = |row| {
                (0..WIDTH)
                    .map(|i| weights[i] * self.values[(row, columns.gap.nodes[i])])
                    .sum::<f64>()
            };
            rows.gap.nodes.iter().zip(rows.weights()).map(|(&row, weight)| weight * line(row)).sum()
        };
        // A polynomial may overshoot, but it must not show a sign that no node next to it has.
        let is_shown = value.min(greatest) > self.bound || value.max(least) < -self.bound;
        Some(if is_shown { value } else { 0.0 })
    }
}

/// The space between two neighbouring angles of an axis.
struct Gap {
    /// The angles on both sides, in order.
    angles: [f64; WIDTH],
    /// The row or column of each.
    nodes: [usize; WIDTH],
    /// How many nodes on each side are used to interpolate across the gap. A hole has none.
    side: usize,
    /// The constant factors of their Lagrange polynomials, and zero for the others.
    factors: [f64; WIDTH],
}

/// An angle in its gap.
#[derive(Clone, Copy)]
struct Stencil<'a> {
    gap: &'a Gap,
    angle: f64,
}

impl Stencil<'_> {
    /// The nodes at the two ends of the gap, and the weight of the second in linear interpolation.
    /// In a hole the nearer node has all the weight.
    fn nearest(self) -> ([usize; 2], f64) {
        let Gap { angles, nodes, side, .. } = self.gap;
        let share = (self.angle - angles[SIDE - 1]) / (angles[SIDE] - angles[SIDE - 1]);
        ([nodes[SIDE - 1], nodes[SIDE]], if *side > 0 { share } else { share.round() })
    }

    /// The values of the Lagrange polynomials.
    fn weights(self) -> [f64; WIDTH] {
        let Gap { angles, factors, .. } = self.gap;
        let distance = |i: usize| if factors[i] == 0.0 { 1.0 } else { self.angle - angles[i] };
        let (mut weights, mut below, mut above) = (*factors, 1.0, 1.0);
        for low in 0..WIDTH {
            let high = WIDTH - 1 - low;
            weights[low] *= below;
            weights[high] *= above;
            (below, above) = (below * distance(low), above * distance(high));
        }
        weights
    }
}

/// One axis, sorted round a circle.
struct Circle {
    /// The gaps in order. The first holds 0, and the last is the same gap one turn later.
    gaps: Vec<Gap>,
    /// The median gap.
    step: f64,
}

impl Circle {
    /// The axis with these `nodes`, for a function whose finest fringe has this `period`.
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
        // The circle is continued at both ends, so that every gap has nodes on its two sides.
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
            let (first, used) = (index + 1 - SIDE, SIDE - side..SIDE + side);
            let angles: [f64; WIDTH] = from_fn(|i| angles[first + i]);
            let factors = from_fn(|i| {
                let distances = used.clone().filter(|&k| k != i).map(|k| angles[i] - angles[k]);
                if used.contains(&i) { distances.product::<f64>().recip() } else { 0.0 }
            });
            Gap { angles, nodes: from_fn(|i| nodes[first + i]), side, factors }
        };
        Ok(Self { gaps: (SIDE - 1..SIDE + sorted.len()).map(gap).collect(), step })
    }

    /// Finds the gap of an `angle` from -2π to 2π. There is none if it lies deep in a hole.
    fn stencil(&self, angle: f64) -> Option<Stencil<'_>> {
        let angle = if angle < 0.0 { angle + TAU } else { angle };
        let ends = |gap: &Gap| gap.angles[SIDE - 1]..gap.angles[SIDE];
        // An even grid needs no search.
        let guess = ((angle - ends(&self.gaps[0]).end) / self.step + 1.0) as usize;
        let gap =
            self.gaps.get(guess).filter(|gap| ends(gap).contains(&angle)).unwrap_or_else(|| {
                &self.gaps[self.gaps.partition_point(|gap| ends(gap).start <= angle).max(1) - 1]
            });
        let depth = (angle - ends(gap).start).min(ends(gap).end - angle);
        (gap.side > 0 || depth <= OVERHANG * self.step).then_some(Stencil { gap, angle })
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

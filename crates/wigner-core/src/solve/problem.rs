//! The solve under the precision contract, with the marginals and the smoothing.

use rug::Integer;
use wigner_balls::{Ball, Magnitude};

use super::{bounded, exact};
use crate::control::search::{Goal, Search};
use crate::result::parts::Parts;
use crate::result::wigner::{Distribution, Header};
use crate::solve::grid::numbers;
use crate::solve::moments::{Edges, ExactMoments, Moments};
use crate::solve::smoothing::smooth;
use crate::{CoreError, Grid, Matrix, Number, Options, Wigner};

/// Two grids, and what the caller wants on them.
#[derive(Clone, Copy, Debug)]
pub struct Problem<'a> {
    /// The momentum grid.
    pub p: &'a Grid,
    /// The position grid.
    pub q: &'a Grid,
    /// The caller's choices.
    pub options: &'a Options,
}

/// A source of moments, which encloses them at any working precision.
type AtBits<'a, T> = dyn Fn(u32) -> Result<Parts<T>, CoreError> + Sync + 'a;

/// The marginals of one real part of W, and its sum.
struct Sums<T> {
    momentum: Vec<T>,
    position: Vec<T>,
    sum: T,
}

impl Problem<'_> {
    /// An estimate of the peak memory of a solve from radial moments.
    pub fn radial_bytes(dimension: usize, bits: f64) -> f64 {
        // The triangles of two passes, the bands in work, and the strips that the kernel holds.
        ((0.6 * dimension as f64 + 64.0) * dimension as f64 + 512.0) * Ball::bytes(bits)
    }

    /// W from `moments`, at the first precision of the `search` that keeps the contract.
    pub fn bounded(
        self,
        search: &Search<'_>,
        moments: impl Fn(u32) -> Result<Parts<Moments<Ball>>, CoreError> + Sync,
    ) -> Result<Wigner, CoreError> {
        self.search(search, &moments, None)
    }

    /// The same, where the `edges` of Z cost much less than all of it. If only the marginals need
    /// more bits, as they do on a grid of very uneven nodes, nothing else is computed again.
    pub fn bounded_with_edges(
        self,
        search: &Search<'_>,
        moments: impl Fn(u32) -> Result<Parts<Moments<Ball>>, CoreError> + Sync,
        edges: impl Fn(u32) -> Result<Parts<Edges<Ball>>, CoreError> + Sync,
    ) -> Result<Wigner, CoreError> {
        self.search(search, &moments, Some(&edges))
    }

    fn search(
        self,
        search: &Search<'_>,
        moments: &AtBits<'_, Moments<Ball>>,
        edges: Option<&AtBits<'_, Edges<Ball>>>,
    ) -> Result<Wigner, CoreError> {
        let Self { p, q, options } = self;
        // Beside the moments, which may have work for only one thread.
        let prepare = |bits| {
            let prepare = |grid: &Grid| {
                grid.plan(grid.sectors()[0], bits, options)?;
                grid.enclose(bits, options)
            };
            Ok::<_, CoreError>([prepare(p)?, prepare(q)?])
        };
        let ((mut parts, nodes, of_sums), bits) = search.run::<_, CoreError>(|bits, goal| {
            let (moments, nodes) = rayon::join(|| moments(bits), || prepare(bits));
            let nodes = nodes?;
            let parts = moments?
                .try_map(|moments| self.distribution(&moments, &Ball::zero(), solver(bits)))?;
            let of_sums = sums_excess(parts.iter().map(|(_, sums)| sums), goal);
            let of_nodes = goal.excess(nodes.iter().flat_map(|nodes| nodes.iter()));
            let of_entries = parts.iter().map(|(entries, _)| goal.matrix_excess(entries));
            let worst = of_entries.fold(of_nodes, Magnitude::max);
            Ok(((parts, nodes, of_sums), if edges.is_some() { worst } else { worst.max(of_sums) }))
        })?;
        if let Some(edges) = edges.filter(|_| !search.accepts(of_sums)) {
            let (sums, _) = search.after(bits, of_sums).run::<_, CoreError>(|bits, goal| {
                let (edges, _) = rayon::join(|| edges(bits), || prepare(bits));
                let sums = edges?.try_map(|edges| self.sums(edges, false, solver(bits)))?;
                let excess = sums_excess(sums.iter(), goal);
                Ok((sums, excess))
            })?;
            parts.re.1 = sums.re;
            parts.im = parts.im.zip(sums.im).map(|((entries, _), sums)| (entries, sums));
        }
        let precision = options.precision;
        let parts = parts.map(|part| join(part).map(|ball| Number::bounded(ball, precision)));
        Ok(self.assemble(nodes.map(|nodes| numbers(&nodes, precision)), Some(bits), parts))
    }

    /// W in reduced fractions.
    pub fn exact(self, moments: Parts<ExactMoments>) -> Result<Wigner, CoreError> {
        let parts = moments.try_map(|ExactMoments { integers, denominator, scale }| {
            self.distribution(&integers, &Integer::ZERO, |grids, integers, options| {
                exact::solve(grids, integers, [&denominator, &scale], options)
            })
        })?;
        let nodes = [self.p.nodes(self.options)?, self.q.nodes(self.options)?];
        Ok(self.assemble(nodes, None, parts.map(join)))
    }

    /// W and its sums.
    fn distribution<M: Clone + Send + Sync, T: Clone + Send>(
        self,
        moments: &Moments<M>,
        zero: &M,
        solve: impl Fn([&Grid; 2], &Moments<M>, &Options) -> Result<Matrix<T>, CoreError> + Sync,
    ) -> Result<(Matrix<T>, Sums<T>), CoreError> {
        let (entries, sums) = rayon::join(
            || solve([self.p, self.q], moments, self.options),
            || self.sums(moments.edges(zero), matches!(moments, Moments::Radial(_)), &solve),
        );
        Ok((entries?, sums?))
    }

    /// A marginal is the Wigner function on a grid with one node across it. If the two `are_equal`,
    /// only one is computed.
    fn sums<M: Clone + Send + Sync, T: Clone + Send>(
        self,
        [of_p, of_q]: Edges<M>,
        are_equal: bool,
        solve: impl Fn([&Grid; 2], &Moments<M>, &Options) -> Result<Matrix<T>, CoreError> + Sync,
    ) -> Result<Sums<T>, CoreError> {
        let point = Grid::new([0])?;
        let unobserved = Options { observer: None, ..self.options.clone() };
        let marginal = |grid: &Grid, edge: &[M]| {
            let moments = Matrix::from_rows(edge.iter().map(|x| vec![x.clone()]).collect())?;
            Ok::<_, CoreError>(
                solve([grid, &point], &Moments::Table(moments), &unobserved)?.to_vec(),
            )
        };
        let (momentum, position) = rayon::join(
            || marginal(self.p, &of_p),
            || (!are_equal).then(|| marginal(self.q, &of_q)),
        );
        let momentum = momentum?;
        let position = position.unwrap_or_else(|| Ok(momentum.clone()))?;
        Ok(Sums { momentum, position, sum: marginal(&point, &of_p[..1])?.swap_remove(0) })
    }

    fn assemble(
        self,
        [p, q]: [Vec<Number>; 2],
        working_bits: Option<u32>,
        parts: Parts<Distribution<Number>>,
    ) -> Wigner {
        let Options { precision, smoothing, .. } = *self.options;
        Wigner::assemble(Header { p, q, precision, working_bits, smoothing }, parts)
    }
}

/// The smoothed W on two grids, from moments at a working precision.
fn solver(
    bits: u32,
) -> impl Fn([&Grid; 2], &Moments<Ball>, &Options) -> Result<Matrix<Ball>, CoreError> {
    move |grids, moments, options| {
        smooth(bounded::solve(grids, moments, bits, options)?, options.smoothing, options)
    }
}

fn sums_excess<'a>(parts: impl Iterator<Item = &'a Sums<Ball>>, goal: Goal) -> Magnitude {
    let all = parts.flat_map(|sums| sums.momentum.iter().chain(&sums.position).chain([&sums.sum]));
    goal.absolute().excess(all)
}

fn join<T>((entries, Sums { momentum, position, sum }): (Matrix<T>, Sums<T>)) -> Distribution<T> {
    Distribution { entries, momentum, position, sum }
}

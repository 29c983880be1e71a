//! The solve under the precision contract, with the marginals and the smoothing.

use rug::Integer;
use wigner_balls::{Ball, Magnitude};

use super::{Sector, bounded, exact};
use crate::control::search::{Goal, Search};
use crate::result::parts::Parts;
use crate::result::wigner::{Distribution, Header};
use crate::solve::grid::numbers;
use crate::solve::moments::{ExactMoments, Moments};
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

impl Problem<'_> {
    /// An estimate of the peak memory of a solve from radial moments.
    pub fn radial_bytes(dimension: usize, bits: f64) -> f64 {
        (0.6 * dimension as f64 + 64.0) * dimension as f64 * Ball::bytes(bits)
    }

    /// W from `moments`, at the first precision of the `search` that keeps the contract.
    pub fn bounded(
        self,
        search: &Search<'_>,
        moments: impl Fn(u32) -> Result<Parts<Moments<Ball>>, CoreError> + Sync,
    ) -> Result<Wigner, CoreError> {
        let Self { p, q, options } = self;
        let ((parts, nodes), bits) = search.run::<_, CoreError>(|bits, goal| {
            // Beside the moments, which may have work for only one thread.
            let prepare = |grid: &Grid| {
                grid.plan(Sector::all_of(grid)[0], bits, options)?;
                grid.enclose(bits, options)
            };
            let (moments, (p, q)) = rayon::join(|| moments(bits), || (prepare(p), prepare(q)));
            let nodes = [p?, q?];
            let parts = moments?.try_map(|moments| {
                self.distribution(&moments, &Ball::zero(), |grids, moments, options| {
                    smooth(
                        bounded::solve(grids, moments, bits, options)?,
                        options.smoothing,
                        options,
                    )
                })
            })?;
            let of_nodes = goal.excess(nodes.iter().flat_map(|nodes| nodes.iter()));
            let worst = parts.iter().map(|part| excess(part, goal)).fold(of_nodes, Magnitude::max);
            Ok(((parts, nodes), worst))
        })?;
        let precision = options.precision;
        let parts = parts.map(|part| part.map(|ball| Number::bounded(ball, precision)));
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
        Ok(self.assemble(nodes, None, parts))
    }

    /// W with its sums. A marginal is the Wigner function on a grid with one node across it.
    fn distribution<M, T>(
        self,
        moments: &Moments<M>,
        zero: &M,
        solve: impl Fn([&Grid; 2], &Moments<M>, &Options) -> Result<Matrix<T>, CoreError> + Sync,
    ) -> Result<Distribution<T>, CoreError>
    where
        M: Clone + Send + Sync,
        T: Clone + Send,
    {
        let point = Grid::new([0])?;
        let unobserved = Options { observer: None, ..self.options.clone() };
        let edge = |grid: &Grid, moment: &(dyn Fn(usize) -> M + Sync)| {
            let moments = Moments::Table(Matrix::from_fn(grid.size(), 1, |order, _| moment(order)));
            Ok(solve([grid, &point], &moments, &unobserved)?.iter().cloned().collect::<Vec<T>>())
        };
        let sums = || match moments {
            Moments::Table(z) => {
                let momentum = edge(self.p, &|a| z[(a, 0)].clone())?;
                Ok((momentum, edge(self.q, &|b| z[(0, b)].clone())?, &z[(0, 0)]))
            }
            Moments::Radial(m) => {
                let both = edge(self.p, &|a| if a % 2 == 0 { &m[a / 2] } else { zero }.clone())?;
                Ok::<_, CoreError>((both.clone(), both, &m[0]))
            }
        };
        let (entries, sums) = rayon::join(|| solve([self.p, self.q], moments, self.options), sums);
        let (entries, (momentum, position, total)) = (entries?, sums?);
        let sum = edge(&point, &|_| total.clone())?.swap_remove(0);
        Ok(Distribution { entries, momentum, position, sum })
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

fn excess(part: &Distribution<Ball>, goal: Goal) -> Magnitude {
    let sums = part.momentum.iter().chain(&part.position).chain([&part.sum]);
    goal.matrix_excess(&part.entries).max(goal.absolute().excess(sums))
}

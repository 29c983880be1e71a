//! The nodes of one axis.

use std::cmp::Ordering;
use std::f64::consts::LOG10_2;
use std::fmt;
use std::sync::Arc;

use rug::Rational;
use wigner_balls::{Ball, Magnitude};

use crate::control::memo::Memo;
use crate::control::search::Search;
use crate::solve::{Plan, Sector};
use crate::{CoreError, IntoReal, Number, Options, Precision, Real};

/// Nodes carry this many bits more than the data, so that their errors hardly count.
const NODE_GUARD: u32 = 32;
/// The bits to which the gap between two printed nodes is known.
const GAP_BITS: i64 = 16;

type Enclose = dyn Fn(u32, &Options) -> Result<Vec<Ball>, CoreError> + Send + Sync;

/// The distinct nodes of one axis, ascending. Clones share the work done on them.
#[derive(Clone)]
pub struct Grid(Arc<Shared>);

struct Shared {
    size: usize,
    /// Whether the nodes are known to be symmetric about zero.
    symmetric: bool,
    nodes: Nodes,
    enclosures: Memo<u32, Vec<Ball>>,
    plans: Memo<(u32, Sector), Plan<Ball>>,
}

enum Nodes {
    Listed(Vec<Real>),
    Computed(Box<Enclose>),
}

impl Grid {
    /// The grid of these nodes, given in any order.
    ///
    /// # Errors
    /// If there is no node, or one is repeated or not finite.
    pub fn new(nodes: impl IntoIterator<Item = impl IntoReal>) -> Result<Self, CoreError> {
        let mut nodes: Vec<Real> =
            nodes.into_iter().map(IntoReal::into_real).collect::<Result<_, _>>()?;
        if nodes.is_empty() {
            return Err(CoreError::Shape { reason: "a grid needs at least one node".into() });
        }
        let order = |x: &Real, y: &Real| match x.signed_square().zip(y.signed_square()) {
            Some((x, y)) => Some(x.cmp(&y)),
            None => (x - y).sign(),
        };
        if !nodes.is_sorted_by(|x, y| order(x, y) == Some(Ordering::Less)) {
            // By insertion, which unlike `sort_by` accepts pairs that have no known order.
            let mut sorted: Vec<Real> = Vec::with_capacity(nodes.len());
            for node in nodes {
                let place = sorted.partition_point(|x| order(x, &node) == Some(Ordering::Less));
                match sorted.get(place).map(|next| order(&node, next)) {
                    None | Some(Some(Ordering::Less)) => sorted.insert(place, node),
                    Some(None) => return Err(CoreError::UnknownSign { what: "a gap in the grid" }),
                    Some(Some(_)) => {
                        return Err(CoreError::RepeatedNode { node: node.to_string() });
                    }
                }
            }
            nodes = sorted;
        }
        let opposite = |(x, y): (&Real, &Real)| *x == -y || -x == *y;
        let symmetric = nodes.iter().zip(nodes.iter().rev()).all(opposite);
        Ok(Self::of(nodes.len(), symmetric, Nodes::Listed(nodes)))
    }

    /// A grid whose ascending nodes `enclose` computes at any precision.
    #[doc(hidden)]
    pub fn computed(
        size: usize,
        symmetric: bool,
        enclose: impl Fn(u32, &Options) -> Result<Vec<Ball>, CoreError> + Send + Sync + 'static,
    ) -> Self {
        Self::of(size, symmetric, Nodes::Computed(Box::new(enclose)))
    }

    fn of(size: usize, symmetric: bool, nodes: Nodes) -> Self {
        let (enclosures, plans) = Default::default();
        Self(Arc::new(Shared { size, symmetric, nodes, enclosures, plans }))
    }

    /// The number of nodes.
    pub fn size(&self) -> usize {
        self.0.size
    }

    /// The nodes, at a precision. Under [`Precision::Exact`] an irrational grid has 40 digits.
    ///
    /// # Errors
    /// If the precision is out of range, or the work does not fit in memory or is cancelled.
    pub fn nodes(&self, options: impl Into<Options>) -> Result<Vec<Number>, CoreError> {
        let options = &options.into();
        if let (Precision::Exact, Some(nodes)) = (options.precision, self.fractions()) {
            return Ok(nodes.into_iter().map(Number::from).collect());
        }
        let bytes = |bits| 32.0 * self.size() as f64 * Ball::bytes(bits);
        let search = Search { options, dimension: self.size(), loss: 0.0, bytes: &bytes };
        let (nodes, _) = search.run::<_, CoreError>(|bits, goal| {
            let nodes = self.enclose(bits, options)?;
            Ok((nodes.clone(), goal.excess(nodes.iter()).max(overlap(&nodes))))
        })?;
        Ok(numbers(&nodes, options.precision))
    }

    /// Balls around the nodes, for work at `bits` bits.
    #[doc(hidden)]
    pub fn enclose(&self, bits: u32, options: &Options) -> Result<Arc<Vec<Ball>>, CoreError> {
        self.0.enclosures.get(bits, || match &self.0.nodes {
            Nodes::Listed(nodes) => {
                Ok(nodes.iter().map(|x| x.enclose(bits + NODE_GUARD)).collect())
            }
            Nodes::Computed(enclose) => enclose(bits + NODE_GUARD, options),
        })
    }

    /// The sectors that make it up.
    pub(crate) fn sectors(&self) -> &'static [Sector] {
        match (self.is_symmetric(), self.size()) {
            (false, _) => &[Sector::Whole],
            (true, 1) => &[Sector::Even],
            (true, _) => &[Sector::Even, Sector::Odd],
        }
    }

    /// The nodes `y` of a sector as fractions, if they are.
    pub(super) fn fractions_in(&self, sector: Sector) -> Option<Vec<Rational>> {
        let nodes = self.listed()?[sector.nodes(self.size())].iter();
        match sector {
            Sector::Whole => self.fractions(),
            Sector::Even | Sector::Odd => nodes.map(|x| x.signed_square()).collect(),
        }
    }

    /// The plan of the solve on one sector, at `bits` bits.
    pub(crate) fn plan(
        &self,
        sector: Sector,
        bits: u32,
        options: &Options,
    ) -> Result<Arc<Plan<Ball>>, CoreError> {
        self.0.plans.get((bits, sector), || {
            let nodes = self.enclose(bits, options)?;
            // The plan holds the gap of each pair of irrational nodes, and close ones are far longer
            // than the working precision.
            let fractions = self.fractions_in(sector);
            if fractions.is_none() {
                let count = sector.nodes(self.size()).len() as f64;
                let longest = nodes.iter().map(Ball::bits).max().unwrap_or(bits);
                options.check_memory((2.0 * count + 96.0) * count * Ball::bytes(longest.into()))?;
            }
            Ok(Plan::bounded(sector, fractions, &nodes, bits + NODE_GUARD))
        })
    }

    pub(crate) fn is_symmetric(&self) -> bool {
        self.0.symmetric
    }

    /// The nodes, if they are known in closed form.
    #[doc(hidden)]
    pub fn listed(&self) -> Option<&[Real]> {
        match &self.0.nodes {
            Nodes::Listed(nodes) => Some(nodes),
            Nodes::Computed(_) => None,
        }
    }

    /// The nodes, if all are fractions.
    pub(crate) fn fractions(&self) -> Option<Vec<Rational>> {
        self.listed()?.iter().map(|node| node.as_rational().cloned()).collect()
    }
}

/// The factor by which the balls are too wide for the digits that tell neighbours apart.
fn overlap(nodes: &[Ball]) -> Magnitude {
    let gaps = nodes.array_windows().map(|[x, y]| y - x);
    let shares = gaps.map(|gap| gap.radius().over(gap.lower()));
    shares.fold(Magnitude::ZERO, Magnitude::max).shifted(GAP_BITS)
}

/// The nodes as results. They print more digits than asked for if neighbours would look alike.
pub(crate) fn numbers(nodes: &[Ball], precision: Precision) -> Vec<Number> {
    let closeness =
        nodes.array_windows().map(|[x, y]| y.upper().max(x.upper()).over((y - x).lower()));
    let closest = closeness.filter(|ratio| ratio.is_finite()).fold(Magnitude::ZERO, Magnitude::max);
    let needed = (closest.log2() * LOG10_2 + 2.0) as u32;
    let precision = Precision::Digits(needed.max(precision.printed_digits()));
    nodes.iter().map(|node| Number::bounded(node.clone(), precision)).collect()
}

impl fmt::Debug for Grid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Grid").field("size", &self.size()).finish_non_exhaustive()
    }
}

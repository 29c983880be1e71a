//! The vectors of one anti-diagonal, laid out in the lanes of strips.

use std::ops::Range;

use wigner_balls::strip::{Digits, Factor, Kernel, LANES, Lane, Strip};
use wigner_core::internal::parallel;
use wigner_operators::internal::Row;

/// `S(a,b)|ket>` for one value of `a + b` and several kets.
pub(super) struct Diagonal {
    pub(super) cells: Cells,
    /// The components of each group of [`LANES`] cells.
    pub(super) groups: Vec<Vec<Component>>,
}

/// The order in which the cells `(term, a)` fill the lanes.
///
/// Each term's cells come in two runs, of every other `a`. If one operator is real and the other
/// imaginary, the cells of a run have their zeros in the same components, and these are skipped.
pub(super) struct Cells {
    pub(super) terms: usize,
    /// The values of `a`.
    pub(super) orders: Range<usize>,
}

/// One real component of a group of cells. The default is zero.
#[derive(Clone, Default)]
pub(super) struct Component {
    strip: Strip,
    /// A bit for each lane that some path has reached. The others are exactly zero.
    reached: u64,
}

impl Diagonal {
    /// The first anti-diagonal, which holds the `kets` themselves, of so many `components`.
    pub(super) fn of_kets(kets: &[&Row<Digits>], components: usize) -> Self {
        let group = |kets: &[&Row<Digits>]| {
            let component = |index| {
                Component::gather(kets.iter().map(|ket| {
                    let at = ket.binary_search_by_key(&index, |(j, _)| *j).ok()?;
                    Some(ket[at].1.lane())
                }))
            };
            (0..components).map(component).collect()
        };
        let cells = Cells { terms: kets.len(), orders: 0..1 };
        Self { cells, groups: kets.chunks(LANES).map(group).collect() }
    }

    /// The components of one cell in each lane. Those of a cell that is not here are zero.
    pub(super) fn gather(
        &self,
        cells: impl Iterator<Item = Option<(usize, usize)>>,
    ) -> Vec<Component> {
        let positions: Vec<_> = cells.map(|cell| self.cells.position(cell?)).collect();
        let component = |index: usize| {
            let lane = |at: usize| self.groups[at / LANES][index].lane(at % LANES);
            Component::gather(positions.iter().map(|at| at.and_then(lane)))
        };
        parallel::map(0..self.groups[0].len(), component)
    }
}

impl Cells {
    pub(super) fn groups(&self) -> usize {
        self.len().div_ceil(LANES)
    }

    /// The cell in each lane of a group.
    pub(super) fn of_group(&self, group: usize) -> impl Iterator<Item = (usize, usize)> {
        let (count, run) = (self.orders.len(), self.orders.len().div_ceil(2));
        (LANES * group..self.len().min(LANES * (group + 1))).map(move |position| {
            let within = position % count;
            (position / count, self.orders.start + 2 * (within % run) + within / run)
        })
    }

    fn len(&self) -> usize {
        self.terms * self.orders.len()
    }

    fn position(&self, (term, a): (usize, usize)) -> Option<usize> {
        let (count, offset) = (self.orders.len(), a.wrapping_sub(self.orders.start));
        (offset < count).then(|| term * count + offset % 2 * count.div_ceil(2) + offset / 2)
    }
}

impl Component {
    fn gather<'a>(sources: impl Iterator<Item = Option<Lane<'a>>>) -> Self {
        let (mut lanes, mut reached) = ([Lane::ZERO; LANES], 0);
        for (index, source) in sources.enumerate() {
            if let Some(source) = source {
                lanes[index] = source;
                reached |= 1 << index;
            }
        }
        if reached == 0 { Self::default() } else { Self { strip: Strip::gather(&lanes), reached } }
    }

    /// One lane, unless it is exactly zero for want of a path to it.
    pub(super) fn lane(&self, index: usize) -> Option<Lane<'_>> {
        (self.reached & (1 << index) != 0).then(|| self.strip.lane(index))
    }

    /// `self += m * x`.
    #[inline]
    pub(super) fn add_product(&mut self, kernel: Kernel, m: &Factor<'_>, x: &Self) {
        if x.reached != 0 {
            kernel.add_product(&mut self.strip, m, &x.strip);
            self.reached |= x.reached;
        }
    }
}

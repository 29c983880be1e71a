//! Up to [`LANES`] sequences of numbers, side by side.

use std::ops::Range;

use super::{Digits, LANES, Lane, Lanes, Strip};

/// About the most rows of [`LANES`] doubles in one allocation of a [`PackedBand`]: 32 kB.
const BLOCK_ROWS: usize = 256;

/// A number, or a view of one.
pub trait AsLane {
    /// The view.
    fn lane(&self) -> Lane<'_>;
}

impl AsLane for Digits {
    #[inline]
    fn lane(&self) -> Lane<'_> {
        self.lane()
    }
}

impl AsLane for Lane<'_> {
    #[inline]
    fn lane(&self) -> Lane<'_> {
        *self
    }
}

/// Neighbouring lines of a matrix, as one strip for each index along them. A linear operation on
/// the strips acts on every line.
#[derive(Debug)]
pub struct Band {
    /// The places by which each lane was shifted down, to bring the lanes to one scale.
    shifts: [i64; LANES],
    /// The index along the lines of the first strip.
    pub first: usize,
    /// The strips, by ascending index.
    pub strips: Vec<Strip>,
}

impl Band {
    /// The band of `entry(line, index)`.
    pub fn gather<E: AsLane>(
        lines: &Range<usize>,
        indices: Range<usize>,
        entry: impl Fn(usize, usize) -> E,
    ) -> Self {
        // Lanes share their places, so each line is shifted until its radius half way along is at
        // place 0. Any shifts give correct bounds. An exact line has no radius to go by, and will
        // take on those of the other lanes: the least shift makes them smallest for it.
        let middle = indices.start + indices.len() / 2;
        let scales: [Option<i64>; LANES] = std::array::from_fn(|lane| {
            let line = lines.clone().nth(lane)?;
            let candidates = (middle..indices.end).chain(indices.start..middle);
            let mut candidates = candidates.map(|index| entry(line, index));
            candidates.find(|entry| !entry.lane().is_zero())?.lane().last_place()
        });
        let finest = scales.into_iter().flatten().min().unwrap_or(0);
        let shifts = scales.map(|scale| scale.unwrap_or(finest));
        let mut entries = Vec::with_capacity(LANES);
        let strips = indices.clone().map(|index| {
            entries.clear();
            entries.extend(lines.clone().map(|line| entry(line, index)));
            let lanes = entries.iter().zip(&shifts);
            Strip::of_lanes(lanes.map(|(entry, shift)| entry.lane().shifted(-shift)))
        });
        Self { shifts, first: indices.start, strips: strips.collect() }
    }

    /// The strips at `indices`, to be read. Each is freed once it is copied, so that a band is never
    /// held twice.
    pub fn pack(mut self, indices: Range<usize>) -> PackedBand {
        self.strips.truncate(indices.end - self.first);
        self.strips.drain(..indices.start - self.first);
        let rows = |strip: &Strip| 1 + strip.digits.len();
        let longest = self.strips.iter().map(rows).fold(1, usize::max);
        let (mut strips, mut blocks) = (Vec::with_capacity(indices.len()), Vec::new());
        for chunk in self.strips.chunks_mut(BLOCK_ROWS.div_ceil(longest)) {
            let mut block = Vec::with_capacity(chunk.iter().map(rows).sum());
            for strip in chunk.iter_mut().map(std::mem::take) {
                strips.push((strip.low, blocks.len(), block.len()..block.len() + rows(&strip)));
                block.push(strip.radius);
                block.extend_from_slice(&strip.digits);
            }
            blocks.push(block);
        }
        PackedBand { shifts: self.shifts, first: indices.start, strips, blocks }
    }
}

/// A [`Band`] whose work is done, in few allocations and with no room to spare.
#[derive(Debug)]
pub struct PackedBand {
    shifts: [i64; LANES],
    first: usize,
    /// The last place of each strip, its block, and its rows there: the radii, and then the digits.
    strips: Vec<(i64, usize, Range<usize>)>,
    blocks: Vec<Vec<Lanes>>,
}

impl PackedBand {
    /// Whether it holds the entries at `index`.
    #[inline]
    pub fn holds(&self, index: usize) -> bool {
        (self.first..self.first + self.strips.len()).contains(&index)
    }

    /// Entry `index` of the line in `lane`.
    ///
    /// # Panics
    /// If the band does not hold it.
    #[inline(always)]
    pub fn get(&self, lane: usize, index: usize) -> Lane<'_> {
        let (low, block, rows) = &self.strips[index - self.first];
        let block = &self.blocks[*block];
        let (radius, digits) = (&block[rows.start], &block[rows.start + 1..rows.end]);
        Lane::of_strip(low + self.shifts[lane], digits, radius, lane)
    }
}

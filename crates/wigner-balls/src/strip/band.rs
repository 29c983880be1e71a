//! Up to [`LANES`] sequences of numbers, side by side.

use std::ops::Range;

use super::{Digits, LANES, Lane, Lanes, Strip};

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

    /// The strips at `indices`, to be read.
    pub fn pack(self, indices: Range<usize>) -> PackedBand {
        let kept = &self.strips[indices.start - self.first..indices.end - self.first];
        let mut rows = Vec::with_capacity(kept.iter().map(|strip| 1 + strip.digits.len()).sum());
        let strips = kept.iter().map(|strip| {
            let start = rows.len();
            rows.push(strip.radius);
            rows.extend_from_slice(&strip.digits);
            (strip.low, start..rows.len())
        });
        PackedBand { shifts: self.shifts, first: indices.start, strips: strips.collect(), rows }
    }
}

/// A [`Band`] whose work is done, in one allocation and with no room to spare.
#[derive(Debug)]
pub struct PackedBand {
    shifts: [i64; LANES],
    first: usize,
    /// The last place of each strip, and its `rows`: the radii, and then the digits.
    strips: Vec<(i64, Range<usize>)>,
    rows: Vec<Lanes>,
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
        let (low, rows) = &self.strips[index - self.first];
        let (radius, digits) = (&self.rows[rows.start], &self.rows[rows.start + 1..rows.end]);
        Lane::of_strip(low + self.shifts[lane], digits, radius, lane)
    }
}

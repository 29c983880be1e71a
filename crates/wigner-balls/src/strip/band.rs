//! Up to [`LANES`] sequences of numbers, side by side.

use std::ops::Range;

use super::{Digits, LANES, Lane, Strip};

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
            let mut lanes = [Lane::ZERO; LANES];
            for ((lane, entry), shift) in lanes.iter_mut().zip(&entries).zip(shifts) {
                *lane = entry.lane().shifted(-shift);
            }
            Strip::gather(&lanes)
        });
        Self { shifts, first: indices.start, strips: strips.collect() }
    }

    /// Entry `index` of the line in `lane`, if the band holds it.
    #[inline]
    pub fn get(&self, lane: usize, index: usize) -> Option<Lane<'_>> {
        let strip = self.strips.get(index.wrapping_sub(self.first))?;
        Some(strip.lane(lane).shifted(self.shifts[lane]))
    }

    /// Drops all but `indices`, and gives back the room that operations on them have left spare.
    pub fn keep(mut self, indices: Range<usize>) -> Self {
        self.strips.truncate(indices.end - self.first);
        self.strips.drain(..indices.start - self.first);
        self.strips.iter_mut().for_each(|strip| *strip = strip.clone());
        self.strips.shrink_to_fit();
        Self { first: indices.start, ..self }
    }
}

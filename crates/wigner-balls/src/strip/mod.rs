//! Ball arithmetic on several numbers at once, for the operation `y + m * x` and recurrences of it.
//!
//! A [`Strip`] holds [`LANES`] balls digit by digit, so that vector instructions advance them all
//! together. It keeps only the digits above its radii: as a computation loses accuracy, its numbers
//! get shorter. Strips without radii are exact integers and keep every digit.

mod band;
mod counter;
mod digits;
mod kernel;
mod lane;
pub mod meter;
mod product;
mod recurrences;
mod stack;
#[cfg(test)]
mod tests;
mod vector;
#[cfg(target_arch = "x86_64")]
mod x86;

pub use band::{AsLane, Band, PackedBand};
pub use digits::{Digits, Factor};
pub use kernel::Kernel;
pub use lane::Lane;
pub use stack::SHORT;

use crate::magnitude::power_of_two;

/// The numbers in a strip.
pub const LANES: usize = 16;

/// The bits in a digit.
pub const DIGIT_BITS: i64 = 50;
const BASE: f64 = power_of_two(DIGIT_BITS);

/// Digits are kept to this many bits below the smallest radius, so dropping them adds little to it.
const GUARD_BITS: i64 = 16;
/// A strip keeps no digit more than this many places below its largest radius, which therefore
/// stays far inside the range of a double.
const SPREAD: i64 = 10;
/// A bound on all digits below a place, in units of that place: `3 BASE (1/BASE + 1/BASE^2 + ...)`.
const TAIL: f64 = 4.0;
/// A factor that covers the few roundings in one update of a radius.
const ROUND_UP: f64 = 1.0 + power_of_two(-48);

/// An upper bound on `BASE^-places`, for `places >= 0`.
#[inline(always)]
fn lowered(places: i64) -> f64 {
    power_of_two(-DIGIT_BITS * places.min(18))
}

/// One double for each lane, aligned to a cache line.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(align(64))]
struct Lanes([f64; LANES]);

impl Lanes {
    const ZERO: Self = Self([0.0; LANES]);
}

/// [`LANES`] numbers with midpoints `Σ digits[i] * BASE^(low + i)`. The default is zero.
#[derive(Debug, PartialEq)]
pub struct Strip {
    low: i64,
    digits: Vec<Lanes>,
    /// In units of `BASE^low`. All are zero if the strip is exact, and otherwise none is.
    radius: Lanes,
    is_exact: bool,
}

impl Default for Strip {
    fn default() -> Self {
        Self { low: 0, digits: Vec::new(), radius: Lanes::ZERO, is_exact: true }
    }
}

impl Clone for Strip {
    fn clone(&self) -> Self {
        Self { digits: self.digits.clone(), ..*self }
    }

    fn clone_from(&mut self, source: &Self) {
        self.digits.clone_from(&source.digits);
        (self.low, self.radius, self.is_exact) = (source.low, source.radius, source.is_exact);
    }
}

impl Strip {
    /// The strip of up to [`LANES`] numbers, and zeros after them.
    pub fn gather(lanes: &[Lane<'_>]) -> Self {
        Self::of_lanes(lanes.iter().copied())
    }

    #[inline]
    fn of_lanes<'a>(lanes: impl Iterator<Item = Lane<'a>> + Clone) -> Self {
        let (mut finest, mut coarsest) = (i64::MAX, i64::MIN);
        let (mut lowest, mut top) = (i64::MAX, i64::MIN);
        for lane in lanes.clone() {
            if let Some(place) = lane.last_place() {
                (finest, coarsest) = (finest.min(place), coarsest.max(place));
            }
            if lane.len() > 0 {
                (lowest, top) = (lowest.min(lane.low), top.max(lane.low + lane.len() as i64));
            }
        }
        let is_exact = finest > coarsest;
        let low = match is_exact {
            true if lowest > top => return Self::default(),
            true => lowest,
            false => finest.max(coarsest - SPREAD),
        };

        let mut digits = Vec::new();
        product::resize(&mut digits, (top.max(low) - low) as usize, Lanes::ZERO);
        let (mut radius, mut least) = (Lanes::ZERO, f64::INFINITY);
        for (index, lane) in lanes.enumerate() {
            lane.copy_into(&mut digits, low, index);
            if let Some(place) = lane.last_place() {
                let unit = power_of_two(DIGIT_BITS * (place - low).max(-SPREAD));
                radius.0[index] = (lane.radius.0 * unit + TAIL) * ROUND_UP;
                least = least.min(radius.0[index]);
            }
        }
        if !is_exact {
            // Exact lanes take the least radius, or they would hold on to digits that no one needs.
            // That radius is above `TAIL`, and so covers the digits that they lose.
            radius.0 = radius.0.map(|radius| if radius == 0.0 { least } else { radius });
        }
        Self { low, digits, radius, is_exact }
    }

    /// One of the numbers.
    #[inline]
    pub fn lane(&self, index: usize) -> Lane<'_> {
        Lane::of_strip(self.low, &self.digits, &self.radius, index)
    }
}

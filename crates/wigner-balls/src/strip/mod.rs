//! Ball arithmetic on several numbers at once, for the one operation that the solve needs.
//!
//! A [`Strip`] holds [`LANES`] balls digit by digit, so that vector instructions advance them all
//! together. It keeps only the digits above its radii: as a computation loses accuracy, its numbers
//! get shorter. Strips without radii are exact integers and keep every digit.

mod band;
mod digits;
mod kernel;
mod product;
#[cfg(test)]
mod tests;
mod vector;
#[cfg(target_arch = "x86_64")]
mod x86;

pub use band::{AsLane, Band};
pub use digits::{Digits, Factor, Lane};
pub use kernel::Kernel;

use crate::magnitude::{Magnitude, power_of_two};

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
/// Covers the few roundings in one update of a radius.
const ROUND_UP: f64 = 1.0 + power_of_two(-48);

/// The highest place in whose units `magnitude` is at least `2^guard`.
fn place_of(magnitude: Magnitude, guard: i64) -> i64 {
    (magnitude.exponent() - 1 - guard).div_euclid(DIGIT_BITS)
}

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
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Strip {
    low: i64,
    digits: Vec<Lanes>,
    /// In units of `BASE^low`; `None` if all lanes are exact.
    radius: Option<Lanes>,
}

impl Strip {
    /// The strip of up to [`LANES`] numbers, and zeros after them.
    pub fn gather(lanes: &[Lane<'_>]) -> Self {
        let last_places = || lanes.iter().filter_map(Lane::last_place);
        let cut = last_places().min().zip(last_places().max());
        let cut = cut.map(|(finest, coarsest)| finest.max(coarsest - SPREAD));
        let filled = || lanes.iter().filter(|lane| lane.len() > 0);
        let low = cut.or(filled().map(|lane| lane.low).min()).unwrap_or(0);
        let top = filled().map(|lane| lane.low + lane.len() as i64).fold(low, i64::max);

        let mut digits = Vec::with_capacity((top - low) as usize + 2);
        digits.resize((top - low) as usize, Lanes::ZERO);
        for (index, lane) in lanes.iter().enumerate() {
            for place in lane.low.max(low)..lane.low + lane.len() as i64 {
                digits[(place - low) as usize].0[index] = lane.digit((place - lane.low) as usize);
            }
        }

        let radius = cut.map(|_| {
            let in_units = |lane: &Lane<'_>| {
                (lane.radius.shifted(-DIGIT_BITS * low).to_f64() + TAIL) * ROUND_UP
            };
            // Exact lanes take the least radius, or they would hold on to digits no one needs.
            let inexact = lanes.iter().filter(|lane| !lane.radius.is_zero());
            let least = inexact.map(in_units).fold(f64::INFINITY, f64::min);
            Lanes(std::array::from_fn(|index| lanes.get(index).map_or(0.0, in_units).max(least)))
        });
        Self { low, digits, radius }
    }

    /// One of the numbers.
    pub fn lane(&self, index: usize) -> Lane<'_> {
        let radius = self.radius.as_ref().map_or(0.0, |radius| radius.0[index]);
        let radius = Magnitude::new(radius, DIGIT_BITS * self.low);
        Lane { low: self.low, source: digits::Source::Strip(&self.digits, index), radius }
    }
}

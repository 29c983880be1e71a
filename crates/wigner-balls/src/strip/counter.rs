//! A count of the products that the kernel forms, for benchmarks.

use std::cell::Cell;

use super::LANES;

thread_local!(static PLACES: Cell<u64> = const { Cell::new(0) });

/// Notes that one digit of a multiplier has met so many places of a strip.
#[inline(always)]
pub(super) fn count(places: usize) {
    PLACES.set(PLACES.get() + places as u64);
}

/// The products of two digits that the calling thread has formed so far, in all lanes.
pub fn products() -> u64 {
    PLACES.get() * LANES as u64
}

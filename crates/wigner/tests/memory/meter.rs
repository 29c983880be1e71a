//! An allocator that records the most memory in use, by Rust and by GMP and MPFR alike.

#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::ffi::c_void;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

static IN_USE: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

struct Meter;

#[global_allocator]
static METER: Meter = Meter;

/// What glibc takes for a block: it adds a word, rounds up to two, and gives at least four.
fn charge(layout: Layout) -> usize {
    (layout.size() + 8).next_multiple_of(16).max(32)
}

// SAFETY: every call is passed on to the system's allocator as it came.
unsafe impl GlobalAlloc for Meter {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        PEAK.fetch_max(IN_USE.fetch_add(charge(layout), Relaxed) + charge(layout), Relaxed);
        // SAFETY: the caller keeps the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        IN_USE.fetch_sub(charge(layout), Relaxed);
        // SAFETY: the caller keeps the same contract.
        unsafe { System.dealloc(block, layout) }
    }
}

fn layout(size: usize) -> Layout {
    Layout::from_size_align(size.max(1), 16).unwrap()
}

extern "C" fn allocate(size: usize) -> *mut c_void {
    // SAFETY: the size is not zero.
    unsafe { METER.alloc(layout(size)).cast() }
}

unsafe extern "C" fn reallocate(block: *mut c_void, old: usize, new: usize) -> *mut c_void {
    // SAFETY: GMP passes a block from these functions, with the size that it asked for.
    unsafe { METER.realloc(block.cast(), layout(old), new.max(1)).cast() }
}

unsafe extern "C" fn free(block: *mut c_void, size: usize) {
    // SAFETY: as in `reallocate`.
    unsafe { METER.dealloc(block.cast(), layout(size)) }
}

/// Sends GMP's allocations through the meter.
///
/// # Safety
/// GMP must not have been used yet.
pub(crate) unsafe fn watch_gmp() {
    // SAFETY: no block from the former functions is left to be freed by these.
    unsafe { gmp_mpfr_sys::gmp::set_memory_functions(Some(allocate), Some(reallocate), Some(free)) }
}

/// The result of `work`, and the most bytes that it held at once.
pub(crate) fn peak<T>(work: impl FnOnce() -> T) -> (T, usize) {
    let before = IN_USE.load(Relaxed);
    PEAK.store(before, Relaxed);
    (work(), PEAK.load(Relaxed) - before)
}

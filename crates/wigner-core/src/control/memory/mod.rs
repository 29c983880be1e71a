//! Refusing work that cannot fit, before an allocation fails and aborts the process.

mod heap;
mod machine;
mod process;

use std::sync::atomic::{AtomicU64, Ordering};
use std::thread;

use crate::{CoreError, Options};
pub use heap::await_heap;
use process::{HEAP, Heaps, Held, Limits};

/// The bytes that are kept free for what no estimate counts.
const RESERVE: f64 = 4e6;
/// The scratch space that faer reserves for a thread at its first matrix product, and keeps.
const PRODUCT_BYTES: f64 = 4.3e6;
/// Small requests are granted up to this sum, before the operating system is asked again.
const MOST_CREDIT: f64 = 4e6;
/// A page is so many times the size of a small allocation.
const PAGE_WASTE: f64 = 128.0;

/// The bytes that are known to be free, and have not been asked for since.
static CREDIT: AtomicU64 = AtomicU64::new(0);

impl Options {
    /// Fails if `bytes` exceed the [memory limit](Self::memory_limit), or by default the memory that
    /// is left. A program can ask this before it reads a large file, as the computations do before
    /// they start.
    ///
    /// # Errors
    /// [`CoreError::Memory`].
    pub fn check_memory(&self, bytes: f64) -> Result<(), CoreError> {
        if let Some(limit) = self.memory_limit {
            return Room { limit: limit as f64, free: limit as f64 }.admit(bytes);
        }
        let spend = |credit: u64| (bytes <= credit as f64).then(|| credit - bytes as u64);
        if CREDIT.fetch_update(Ordering::Relaxed, Ordering::Relaxed, spend).is_ok() {
            return Ok(());
        }
        let (limits, held) = (Limits::now(), Held::now());
        let mut room = Room::new(limits, held, Heaps::default());
        if room.free < bytes + MOST_CREDIT && limits.are_set() {
            room = Room::new(limits, held, Heaps::now());
        }
        CREDIT.store((room.free - bytes).min(MOST_CREDIT) as u64, Ordering::Relaxed);
        room.admit(bytes)
    }
}

/// The number of threads for a pool whose stacks have so many bytes. Zero leaves the choice to
/// rayon, in the request and in the answer, unless all cores would take half of what is left.
///
/// # Errors
/// If the limits of the process leave no room for the threads that are `wanted`, or for one.
pub fn threads_that_fit(wanted: usize, stack_bytes: usize) -> Result<usize, CoreError> {
    let limits = Limits::now();
    if !limits.are_set() {
        return Ok(wanted);
    }
    // The caller may have filled the memory since the last check.
    CREDIT.store(0, Ordering::Relaxed);
    let held = Held::now();
    let admit = |count: usize, heaps: Heaps| {
        let stacks = count as f64 * stack_bytes as f64 + RESERVE;
        // One thread can do a little without a heap, and `Room` allows for that.
        let missing = if count > 1 { count as f64 - heaps.count } else { 0.0 };
        let addresses = stacks + if missing > 0.0 { (missing + 1.0) * HEAP } else { 0.0 };
        Room { limit: limits.data, free: limits.data - held.data }.admit(stacks)?;
        Room { limit: limits.space, free: limits.space - held.space }.admit(addresses)
    };
    let cores = thread::available_parallelism().map_or(1, usize::from);
    if admit(if wanted > 0 { wanted } else { 2 * cores }, Heaps::default()).is_ok() {
        return Ok(wanted);
    }
    let heaps = Heaps::now();
    let modest = || (2..=cores).rfind(|count| admit(2 * count, heaps).is_ok()).unwrap_or(1);
    let count = if wanted > 0 { wanted } else { modest() };
    admit(count, heaps).map(|()| count)
}

/// A limit, and the bytes that are left of it.
struct Room {
    limit: f64,
    free: f64,
}

impl Room {
    /// The tightest of the limits of the machine and of the process.
    fn new(limits: Limits, held: Held, heaps: Heaps) -> Self {
        let (machine, addresses) = (machine::limit() as f64, limits.space - held.space);
        // Outside a pool, asking for the number of threads would start them.
        let threads = rayon::current_thread_index().map_or(1, |_| rayon::current_num_threads());
        let reserve = RESERVE + threads as f64 * PRODUCT_BYTES;
        let in_heaps = (addresses - 2.0 * HEAP).max(0.0) + heaps.widest_gap - reserve;
        let of_process = [
            Self { limit: limits.data, free: limits.data - held.data + heaps.idle - reserve },
            Self { limit: limits.space, free: in_heaps.max(addresses / PAGE_WASTE) },
        ];
        let of_machine = Self { limit: machine, free: machine - held.resident - RESERVE };
        of_process.into_iter().fold(of_machine, |x, y| if y.free < x.free { y } else { x })
    }

    fn admit(self, needed: f64) -> Result<(), CoreError> {
        let Self { limit, free } = self;
        if needed <= free {
            return Ok(());
        }
        Err(CoreError::Memory { needed, limit, free: free.max(0.0) })
    }
}

//! Whether a thread has a heap. Under a limit on addresses glibc may find none for it, and then maps
//! a page for each allocation, so that no estimate of memory holds.

use std::hint::black_box;
use std::thread;
use std::time::Duration;

use super::process::Limits;

const PAGE: usize = 4096;
/// A block of this size is too large to come from the thread's cache of freed blocks.
const BLOCK: usize = 1100;
const ATTEMPTS: usize = 100;

/// Whether this thread has a heap, or gets one soon: threads that are ending give theirs back.
pub fn await_heap() -> bool {
    Limits::now().space.is_infinite() || finds_heap()
}

/// Without a heap every block starts at the same place in its page. Gaps in a heap can line up too,
/// so the blocks are kept until the gaps are used up.
fn finds_heap() -> bool {
    let mut kept = Vec::with_capacity(ATTEMPTS);
    (0..ATTEMPTS).any(|_| {
        let blocks = black_box([(); 3].map(|()| vec![0_u8; BLOCK]));
        let [x, y, z] = blocks.each_ref().map(|block| block.as_ptr().addr() % PAGE);
        kept.push(blocks);
        let is_in_heap = x != y || y != z;
        if !is_in_heap {
            thread::sleep(Duration::from_millis(2));
        }
        is_in_heap
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gaps_that_line_up_are_still_a_heap() {
        // With glibc's headers each pair fills one page, so freeing its first block leaves such a gap.
        let pairs: Vec<_> =
            (0..40).map(|_| [BLOCK, PAGE - BLOCK - 32].map(|x| vec![1_u8; x])).collect();
        let spacers: Vec<_> = black_box(pairs).into_iter().map(|[_, spacer]| spacer).collect();
        assert!(finds_heap());
        drop(black_box(spacers));
    }
}

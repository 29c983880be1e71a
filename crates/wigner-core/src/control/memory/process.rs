//! The limits of the process, and what it holds of each. Only Linux tells the latter.

use std::fs;

/// The addresses that glibc reserves at a time for the heap of a thread, at a multiple of this size.
/// It asks for twice as many to find that place. A thread that gets none takes a whole page for
/// each allocation.
pub(super) const HEAP: f64 = if cfg!(target_env = "gnu") { (64 << 20) as f64 } else { 0.0 };

/// The present limits in bytes, which are infinite where there are none.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    /// That on all addresses: `ulimit -v`.
    pub(super) space: f64,
    /// That on writable memory: `ulimit -d`.
    pub(super) data: f64,
}

impl Limits {
    #[cfg(unix)]
    pub(super) fn now() -> Self {
        use rustix::process::{Resource, getrlimit};
        let limit = |resource| getrlimit(resource).current.map_or(f64::INFINITY, |x| x as f64);
        Self { space: limit(Resource::As), data: limit(Resource::Data) }
    }

    #[cfg(not(unix))]
    pub(super) fn now() -> Self {
        Self { space: f64::INFINITY, data: f64::INFINITY }
    }

    pub(super) fn are_set(self) -> bool {
        self.space.min(self.data).is_finite()
    }
}

/// The bytes that count against each limit.
#[derive(Clone, Copy)]
pub(super) struct Held {
    pub(super) space: f64,
    pub(super) data: f64,
    /// Those in the machine's memory, apart from files.
    pub(super) resident: f64,
}

impl Held {
    pub(super) fn now() -> Self {
        let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
        let field = |name| status.lines().find_map(|line| bytes(line, name)).unwrap_or(0.0);
        Self { space: field("VmSize:"), data: field("VmData:"), resident: field("RssAnon:") }
    }
}

/// The heaps of the threads. What is free in them counts as held, and can be used again.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Heaps {
    pub(super) count: f64,
    /// The writable bytes that hold nothing, in all heaps together.
    pub(super) idle: f64,
    /// The most that one heap can still take.
    pub(super) widest_gap: f64,
}

impl Heaps {
    /// This walks all pages of the process, so it is asked only before a refusal.
    pub(super) fn now() -> Self {
        Self::in_map(&fs::read_to_string("/proc/self/smaps").unwrap_or_default())
    }

    fn in_map(map: &str) -> Self {
        let (mut heaps, mut heap_size) = (Self::default(), None);
        for line in map.lines() {
            if let Some((start, end)) = anonymous_range(line) {
                heap_size = (start as f64 % HEAP == 0.0).then_some((end - start) as f64);
            } else if let Some(used) = bytes(line, "Rss:")
                && let Some(size) = heap_size.take().filter(|&size| size <= HEAP)
            {
                heaps.count += 1.0;
                heaps.idle += size - used;
                heaps.widest_gap = heaps.widest_gap.max(HEAP - used);
            }
        }
        heaps
    }
}

/// The addresses in the heading of a mapping, if that is writable and belongs to no file.
fn anonymous_range(line: &str) -> Option<(u64, u64)> {
    let range = line.trim_end().strip_suffix(" rw-p 00000000 00:00 0")?;
    let (start, end) = range.split_once('-')?;
    u64::from_str_radix(start, 16).ok().zip(u64::from_str_radix(end, 16).ok())
}

/// The size in a `line` such as `Rss: 12 kB`, if it has this `name`.
fn bytes(line: &str, name: &str) -> Option<f64> {
    let kibibytes: f64 = line.strip_prefix(name)?.strip_suffix("kB")?.trim().parse().ok()?;
    Some(1024.0 * kibibytes)
}

#[cfg(all(test, target_env = "gnu"))]
mod tests {
    use super::*;

    #[test]
    fn only_aligned_writable_mappings_are_heaps() {
        let map = [
            "7f0000000000-7f0000a00000 rw-p 00000000 00:00 0 \nSize: 10240 kB\nRss: 2048 kB",
            "7f0000a00000-7f0004000000 ---p 00000000 00:00 0 \nRss: 0 kB",
            "7f0004000000-7f0004100000 rw-p 00000000 08:01 77 /lib/libc.so.6\nRss: 4 kB",
            "7f0004100000-7f0004900000 rw-p 00000000 00:00 0 \nRss: 8 kB",
        ];
        let [idle, widest_gap] = [8 << 20, 62 << 20].map(f64::from);
        assert_eq!(Heaps::in_map(&map.join("\n")), Heaps { count: 1.0, idle, widest_gap });
    }
}

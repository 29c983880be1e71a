//! Refusing work that cannot fit, before GMP aborts on it.

use std::fmt;
use std::sync::LazyLock;

use sysinfo::{MemoryRefreshKind, RefreshKind, System};

use crate::{CoreError, Options};

/// Below this many bytes it is not worth asking the operating system.
const NEGLIGIBLE: f64 = 8e6;

impl Options {
    /// Fails if `bytes` exceed the [memory limit](Self::memory_limit). A program can ask this before
    /// it reads a large file, as the computations do before they start.
    ///
    /// # Errors
    /// [`CoreError::Memory`].
    pub fn check_memory(&self, bytes: f64) -> Result<(), CoreError> {
        static MACHINE: LazyLock<u64> = LazyLock::new(|| physical_limit().min(process_limit()));
        let limit = match self.memory_limit {
            Some(limit) => limit as f64,
            None if bytes < NEGLIGIBLE => return Ok(()),
            None => *MACHINE as f64,
        };
        if bytes <= limit { Ok(()) } else { Err(CoreError::Memory { needed: bytes, limit }) }
    }
}

fn physical_limit() -> u64 {
    let ram = RefreshKind::nothing().with_memory(MemoryRefreshKind::nothing().with_ram());
    let Ok(mut system) = System::new_with_specifics(ram) else { return u64::MAX };
    let own_group = sysinfo::get_current_pid().ok().and_then(|pid| {
        let only = sysinfo::ProcessesToUpdate::Some(&[pid]);
        system.refresh_processes_specifics(only, false, sysinfo::ProcessRefreshKind::nothing());
        system.process(pid)?.cgroup_limits()
    });
    let groups = own_group.into_iter().chain(system.cgroup_limits());
    let limits = groups.map(|group| group.total_memory).chain([system.total_memory()]);
    limits.filter(|&bytes| bytes > 0).min().unwrap_or(u64::MAX)
}

#[cfg(unix)]
fn process_limit() -> u64 {
    use rustix::process::{Resource, getrlimit};
    let limit = |resource| getrlimit(resource).current.unwrap_or(u64::MAX);
    // The address space also holds the program, and a stack and an arena for each thread.
    let reserved = (rayon::current_num_threads() as u64 + 1) * 70_000_000;
    let space = limit(Resource::As);
    space.saturating_sub(reserved).max(space / 8).min(limit(Resource::Data))
}

#[cfg(not(unix))]
fn process_limit() -> u64 {
    u64::MAX
}

/// A number of bytes, displayed in a fitting unit.
pub(crate) struct Bytes(pub(crate) f64);

impl fmt::Display for Bytes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const UNITS: [&str; 7] = ["B", "kB", "MB", "GB", "TB", "PB", "EB"];
        let power = (self.0.log10() / 3.0) as usize;
        match UNITS.get(power) {
            Some(unit) => write!(f, "{:.1} {unit}", self.0 / 1000f64.powi(power as i32)),
            None => write!(f, "{:.1e} B", self.0),
        }
    }
}

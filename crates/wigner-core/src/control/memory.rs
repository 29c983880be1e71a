//! Refusing work that cannot fit, before GMP aborts on it.

use std::fs;
use std::path::Path;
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
    let membership = fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    let inherited = inherited_limit(Path::new("/sys/fs/cgroup"), &membership);
    limits.chain(inherited).filter(|&bytes| bytes > 0).min().unwrap_or(u64::MAX)
}

/// The least `memory.max` on the way from the process's control group (version 2) up to the `root`.
/// `sysinfo` finds none if the group itself has no such file, as a step of a Slurm job may not.
fn inherited_limit(root: &Path, membership: &str) -> Option<u64> {
    let group = Path::new(membership.lines().find_map(|line| line.strip_prefix("0::/"))?);
    let files = group.ancestors().map(|group| root.join(group).join("memory.max"));
    files.filter_map(|file| fs::read_to_string(file).ok()?.trim().parse().ok()).min()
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_group_without_a_limit_has_the_least_of_its_ancestors() {
        let root = tempfile::tempdir().unwrap();
        fs::create_dir_all(root.path().join("user/job/step/task")).unwrap();
        for (group, limit) in
            [("user", "9000\n"), ("user/job", "2000\n"), ("user/job/step", "max\n")]
        {
            fs::write(root.path().join(group).join("memory.max"), limit).unwrap();
        }
        assert_eq!(
            inherited_limit(root.path(), "1:cpu:/other\n0::/user/job/step/task\n"),
            Some(2000)
        );
        assert_eq!(inherited_limit(root.path(), "0::/\n"), None);
    }
}

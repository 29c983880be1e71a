//! The memory of the machine, and of the control groups that the process belongs to.

use std::fs;
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::SystemTime;

use sysinfo::{MemoryRefreshKind, RefreshKind, System};

/// The least of these limits, in bytes. To find it takes a millisecond, so it is kept for a second.
pub(super) fn limit() -> u64 {
    // A lock could be held at the moment of a fork, and would then hang the child.
    static LIMIT: AtomicU64 = AtomicU64::new(u64::MAX);
    static SECOND: AtomicU64 = AtomicU64::new(u64::MAX);
    let now = SystemTime::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_secs());
    if SECOND.load(Ordering::Acquire) != now {
        LIMIT.store(physical_limit(), Ordering::Relaxed);
        SECOND.store(now, Ordering::Release);
    }
    LIMIT.load(Ordering::Relaxed)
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

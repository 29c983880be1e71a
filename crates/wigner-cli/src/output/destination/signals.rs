//! Cleaning up on a signal, and then dying by it, which tells a shell to end its loop too.

use std::sync::atomic::{AtomicBool, Ordering};
use std::{fs, io, thread};

use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;

/// Runs `clean_up` when SIGINT, SIGTERM or SIGHUP is about to end the process, and keeps what it
/// returns until the end. A signal that is ignored stays so. Only the first call has an effect.
pub(super) fn before_dying<T: 'static>(clean_up: fn() -> T) -> io::Result<()> {
    static IS_WATCHING: AtomicBool = AtomicBool::new(false);
    if IS_WATCHING.swap(true, Ordering::Relaxed) {
        return Ok(());
    }
    // Where the system does not tell, SIGHUP is left alone for the sake of `nohup`.
    let ignored = ignored_signals().unwrap_or(bit(SIGHUP));
    let handled =
        [SIGINT, SIGTERM, SIGHUP].into_iter().filter(|&signal| ignored & bit(signal) == 0);
    let mut signals = Signals::new(handled)?;
    thread::Builder::new().spawn(move || {
        for signal in signals.forever() {
            let _kept = clean_up();
            // It fails only for a signal that it does not know.
            let _ = emulate_default_handler(signal);
        }
    })?;
    Ok(())
}

/// The set that the parent process chose to ignore, as Linux reports it.
fn ignored_signals() -> Option<u128> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    u128::from_str_radix(mask.trim(), 16).ok()
}

fn bit(signal: i32) -> u128 {
    1 << (signal - 1)
}

//! Cleaning up on a signal. The process then dies by that signal, so that a shell ends its loop too.

use std::{fs, io, thread};

use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;

/// Runs `clean_up` when SIGINT, SIGTERM or SIGHUP is about to end the process, and keeps what it
/// returns until the end. A signal that is ignored stays so.
pub(crate) fn before_dying<T: 'static>(clean_up: fn() -> T) -> io::Result<()> {
    // Where the system does not list the ignored signals, SIGHUP is left alone for `nohup`.
    let ignored = ignored_signals().unwrap_or(bit(SIGHUP));
    let handled =
        [SIGINT, SIGTERM, SIGHUP].into_iter().filter(|&signal| ignored & bit(signal) == 0);
    let mut signals = Signals::new(handled)?;
    thread::Builder::new().spawn(move || {
        for signal in signals.forever() {
            let _kept = clean_up();
            // This call fails only for an unknown signal, and these three are known.
            let _ = emulate_default_handler(signal);
        }
    })?;
    Ok(())
}

/// The signals that the parent process chose to ignore, one bit each, as Linux reports them.
fn ignored_signals() -> Option<u128> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    u128::from_str_radix(mask.trim(), 16).ok()
}

fn bit(signal: i32) -> u128 {
    1 << (signal - 1)
}

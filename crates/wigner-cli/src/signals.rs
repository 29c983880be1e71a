//! Cleaning up on a signal. The process then dies by that signal, so that a shell ends its loop too.

use std::{io, mem, ptr, thread};

use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;

/// Runs `clean_up` when SIGINT, SIGTERM or SIGHUP is about to end the process, and keeps what it
/// returns until the end. A signal that is ignored stays so.
pub(crate) fn before_dying<T: 'static>(clean_up: fn() -> T) -> io::Result<()> {
    let handled = [SIGINT, SIGTERM, SIGHUP].into_iter().filter(|&signal| !is_ignored(signal));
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

/// Whether the parent process chose to ignore the `signal`, as `nohup` does.
#[expect(unsafe_code, reason = "no safe interface tells the present action of a signal")]
fn is_ignored(signal: i32) -> bool {
    // SAFETY: All zeros are a valid `sigaction`. Given no new action, the call changes nothing, and
    // only writes the present one to that struct.
    unsafe {
        let mut action: libc::sigaction = mem::zeroed();
        libc::sigaction(signal, ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}

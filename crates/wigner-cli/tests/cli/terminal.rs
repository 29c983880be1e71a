//! What a terminal is shown.
#![cfg(unix)]

use std::fs::File;
use std::io::Read;

use rustix::io::{FdFlags, fcntl_setfd};
use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};
use rustix::termios::{Winsize, tcsetwinsize};

use crate::sandbox::Sandbox;

/// What a command prints on a terminal of 80 by 24 characters.
fn on_terminal(arguments: &str) -> String {
    let controller = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
    fcntl_setfd(&controller, FdFlags::CLOEXEC).unwrap();
    grantpt(&controller).and_then(|()| unlockpt(&controller)).unwrap();
    let name = ptsname(&controller, Vec::new()).unwrap();
    let terminal = File::options().write(true).open(name.to_str().unwrap()).unwrap();
    tcsetwinsize(&terminal, Winsize { ws_row: 24, ws_col: 80, ws_xpixel: 0, ws_ypixel: 0 })
        .unwrap();
    let sandbox = Sandbox::new();
    let mut child = sandbox.command(arguments).stdout(terminal).spawn().unwrap();
    let mut bytes = Vec::new();
    // Once the command has closed the terminal, reading it ends in an error.
    File::from(controller).read_to_end(&mut bytes).ok();
    assert!(child.wait().unwrap().success());
    String::from_utf8(bytes).unwrap().replace('\r', "")
}

#[test]
fn a_table_is_cut_to_what_fits() {
    let commands = [
        "compute --j 12 --n 2",
        "compute --j 5/2 --n 0",
        "compute --j 6 --n 0 --exact",
        "compute --j 2 --n 0 --continuous",
        "moments --j 6 --n 0 --digits 12",
    ];
    let shown = commands.map(|command| format!("$ wigner {command}\n{}", on_terminal(command)));
    for text in &shown {
        let mut rows = text.lines().filter(|line| !line.starts_with('#'));
        assert!(text.lines().count() < 24 && rows.all(|line| line.len() <= 80), "{text}");
    }
    insta::assert_snapshot!(shown.join("\n"));
}

#[test]
fn a_table_that_fits_or_was_asked_for_is_whole() {
    for command in ["compute --j 1 --n 0", "compute --j 12 --n 2 --format table"] {
        assert_eq!(on_terminal(command), Sandbox::new().succeed(command).stdout);
    }
}

#[test]
fn help_wraps_between_words() {
    let (narrow, wide) = (on_terminal("plot --help"), Sandbox::new().succeed("plot --help").stdout);
    assert!(narrow.lines().all(|line| line.chars().count() <= 80));
    assert!(narrow.split_whitespace().eq(wide.split_whitespace()));
}

//! Under a falling cap on memory, a command gives its whole result or a clear error. It never aborts,
//! and leaves no partial file.

use std::fs;
use std::process::{Command, Output};

use crate::sandbox::{Sandbox, program};

/// A flag of `ulimit`, and the first cap and the factor by which it falls. Caps are in kB.
type Caps = (&'static str, f64, f64);
/// The limit on writable memory.
const DATA: Caps = ("-d", 160e3, 0.7);
/// The limit on addresses, of which each thread reserves 72 MB.
const SPACE: Caps = ("-v", 520e3, 0.8);

fn run_capped(sandbox: &Sandbox, flag: &str, cap: f64, arguments: &str) -> Output {
    let script = format!("ulimit {flag} {cap:.0} && exec \"$0\" \"$@\"");
    let mut command = Command::new("sh");
    command.args(["-c", &script, &program()]).args(arguments.split_whitespace());
    command.env("RAYON_NUM_THREADS", "2").current_dir(sandbox.path("")).output().unwrap()
}

/// Lowers the cap until the `task`, which writes this `file`, has been refused twice.
#[track_caller]
fn squeeze(sandbox: &Sandbox, (flag, first, factor): Caps, task: &str, file: &str) {
    let (names, arguments) = (sandbox.names(), format!("{task} -o {file}"));
    let (mut cap, mut whole, mut refusals) = (first, None, 0);
    while refusals < 2 {
        let Output { status, stderr, .. } = run_capped(sandbox, flag, cap, &arguments);
        let stderr = String::from_utf8_lossy(&stderr);
        let case = format!("ulimit {flag} {cap:.0}; {arguments}: {status}, {stderr}");
        if status.success() {
            let written = sandbox.read(file);
            // The check on rounding may give way, and the result then says so.
            let is_same = *whole.get_or_insert_with(|| written.clone()) == written;
            assert!(is_same || stderr.contains("could not be checked"), "{case}");
            fs::remove_file(sandbox.path(file)).unwrap();
        } else {
            assert!(matches!(status.code(), Some(1 | 2)) && stderr.contains("of memory"), "{case}");
            assert!(whole.is_some(), "even the first cap is too low: {case}");
            refusals += 1;
        }
        assert_eq!(sandbox.names(), names, "{case}");
        cap *= factor;
    }
}

#[test]
fn every_format_is_written_in_little_more_than_the_result_takes() {
    let (sandbox, caps) = (Sandbox::new(), ("-d", 46e3, 0.75));
    for extension in ["csv", "json", "npy", "npz", "txt", "summary"] {
        let file = format!("a.{extension}");
        // The text of these values would take 40 MB at once.
        squeeze(&sandbox, caps, "compute --j 2 --cross 1,0 --continuous --points 350", &file);
        squeeze(&sandbox, caps, "compute --j 30 --cat 1,0", &file);
    }
    squeeze(&sandbox, caps, "compute --j 8 --n 1", "a.tex");
    squeeze(&sandbox, caps, "compute --j 5 --n 0,1,2 --function sphere --points 300", "a.npz");
    squeeze(&sandbox, SPACE, "compute --j 40 --n 0,1,2,3", "a.json");
}

#[test]
fn every_kind_of_picture_is_drawn_or_refused() {
    let (sandbox, caps) = (Sandbox::new(), ("-d", 130e3, 0.6));
    for (task, file) in [
        ("--j 5 --n 0 --size 1800", "a.png"),
        ("--j 20 --n 0 --style bars", "a.png"),
        ("--j 2 --n 1 --continuous --points 300 --marginals", "a.svg"),
        ("--j 2 --coherent 1,0 --continuous --points 200 --frames 12 --size 300", "a.gif"),
        ("--j 3 --n 0,1 --function sphere --size 1000", "a.png"),
        ("--dim 9 --n 1 --function wootters --size 1200", "a.png"),
    ] {
        squeeze(&sandbox, caps, &format!("plot {task}"), file);
    }
}

#[test]
fn large_inputs_are_read_or_refused() {
    let row =
        |m: usize| (0..150).map(|n| if m == n { "0.0066666667" } else { "0" }).collect::<Vec<_>>();
    let rho: Vec<String> = (0..150).map(|m| row(m).join(",")).collect();
    let kets = format!("{}\n", ["0.1414213562"; 50].join(",")).repeat(300);
    let sandbox = Sandbox::new().with("rho.csv", rho.join("\n")).with("kets.csv", kets);
    for caps in [DATA, SPACE] {
        squeeze(&sandbox, caps, "compute --rho rho.csv --function husimi --points 3", "a.npy");
    }
    squeeze(
        &sandbox,
        DATA,
        "compute --ket kets.csv --series --function husimi --points 3",
        "a.npy",
    );
    for task in ["--j 2 --n 1 --continuous --points 400", "--j 100 --n 0"] {
        sandbox.succeed(&format!("compute {task} -o stored.json"));
        squeeze(&sandbox, DATA, "plot --from stored.json", "a.png");
    }
}

#[test]
fn a_large_file_of_the_wrong_size_is_refused_before_its_numbers_are_read() {
    let header = "{'descr': '|u1', 'fortran_order': False, 'shape': (3000000,), }\n";
    let start = [b"\x93NUMPY\x01\x00", &[header.len() as u8, 0][..], header.as_bytes()].concat();
    let sandbox = Sandbox::new().with("ket.npy", [start, vec![1; 3_000_000]].concat());
    let stderr = run_capped(&sandbox, "-d", 60e3, "compute --j 2 --ket ket.npy").stderr;
    let stderr = String::from_utf8(stderr).unwrap();
    assert!(stderr.contains("dimension 3000000, but the system has dimension 5"), "{stderr}");
}

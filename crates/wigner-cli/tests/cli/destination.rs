//! Nothing is lost when writing goes wrong.

use std::io::Read;

use crate::sandbox::Sandbox;

#[test]
fn a_failure_half_way_leaves_the_old_file_whole() {
    let sandbox = Sandbox::new().with("z.npy", "old").with("b.txt", "1,1e100");
    // The moments of n = 0 fit in doubles, and those of n = 2 do not.
    assert_eq!(sandbox.run("moments --couplings b.txt --n 0,2 -o z.npy").status, 1);
    assert_eq!((sandbox.read("z.npy"), sandbox.names().len()), (b"old".to_vec(), 2));
}

#[test]
fn a_finished_output_is_skipped_only_on_request() {
    let sandbox = Sandbox::new().with("w.json", "old").with("w.png", "old");
    sandbox.succeed("compute --j 100000 --n 0 -o w.json --skip-finished");
    sandbox.succeed("plot --j 100000 --n 0 -o w.png --skip-finished");
    assert_eq!([sandbox.read("w.json"), sandbox.read("w.png")], [b"old"; 2]);
    sandbox.succeed("compute --j 1 --n 0 -o w.json");
    sandbox.succeed("compute --j 1 --n 0 -o new.json --skip-finished");
    assert_eq!(sandbox.read("w.json"), sandbox.read("new.json"));
}

#[test]
fn a_bad_path_is_reported_before_anything_else_is_tried() {
    let sandbox = Sandbox::new().with("ket.csv", "1,1");
    for output in ["missing/w.csv", ".", "folder/", "./ket.csv"] {
        let outcome = sandbox.run(&format!("compute --j 100000 --ket ket.csv -o {output}"));
        assert!(
            outcome.status == 2 && outcome.stderr.contains("cannot write"),
            "{}",
            outcome.stderr
        );
    }
    assert_eq!(sandbox.read("ket.csv"), b"1,1");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    for format in ["table", "csv", "json", "npy", "npz"] {
        let mut child = Sandbox::new()
            .command(&format!("compute --j 40 --n all --format {format}"))
            .current_dir(".")
            .spawn()
            .unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!(
            (output.status.code(), String::from_utf8(output.stderr).unwrap().as_str()),
            (Some(0), ""),
            "{format}"
        );
    }
}

#[cfg(unix)]
#[test]
fn a_link_and_the_permissions_survive_a_new_result() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let sandbox = Sandbox::new().with("real.json", "old");
    std::fs::set_permissions(sandbox.path("real.json"), PermissionsExt::from_mode(0o640)).unwrap();
    symlink("real.json", sandbox.path("link.json")).unwrap();
    sandbox.succeed("compute --j 1 --n 0 -o link.json");
    assert!(sandbox.path("link.json").is_symlink() && sandbox.read("real.json").starts_with(b"{"));
    assert_eq!(sandbox.path("real.json").metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

#[cfg(unix)]
#[test]
fn a_signal_leaves_the_old_file_whole() {
    let sandbox = Sandbox::new().with("w.json", "old");
    let mut child = sandbox.command("compute --j 150 --n all -o w.json").spawn().unwrap();
    let is_writing = |name: &String| {
        name != "w.json" && sandbox.path(name).metadata().is_ok_and(|file| file.len() > 0)
    };
    while !sandbox.names().iter().any(is_writing) {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::yield_now();
    }
    let kill = format!("kill -TERM {}", child.id());
    assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    assert!(!child.wait().unwrap().success());
    assert_eq!((sandbox.read("w.json"), sandbox.names().len()), (b"old".to_vec(), 1));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let outcome = Sandbox::new().run("compute --j 1 --n 0 -o /dev/full");
    assert!(outcome.status == 1 && outcome.stderr.contains("No space left"), "{}", outcome.stderr);
}

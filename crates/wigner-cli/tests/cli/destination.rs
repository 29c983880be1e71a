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
fn a_link_to_nothing_yet_leads_to_the_result() {
    use std::os::unix::fs::symlink;
    let sandbox = Sandbox::new();
    std::fs::create_dir(sandbox.path("runs")).unwrap();
    for (target, link) in
        [("runs/last", "w.json"), ("7.json", "runs/last"), ("no/w", "lost"), ("loop", "loop")]
    {
        symlink(target, sandbox.path(link)).unwrap();
    }
    sandbox.succeed("compute --j 1 --n 0 -o w.json");
    assert!(sandbox.path("w.json").is_symlink() && sandbox.read("runs/7.json").starts_with(b"{"));
    sandbox.refuse("compute --j 1 --n 0 -o lost", "its folder does not exist");
    sandbox.refuse("compute --j 1 --n 0 -o loop", "cannot write");
}

#[cfg(target_os = "linux")]
#[test]
fn the_path_of_a_descriptor_adds_to_its_file() {
    let sandbox = Sandbox::new();
    let expected = format!("old\n{}end\n", sandbox.succeed("compute --j 1/2 --n 0").stdout);
    for script in [
        "echo old > log; $W -o /dev/stdout --skip-finished >> log; echo end >> log",
        "{ echo old; $W -o /proc/self/fd/1; echo end; } > log",
        "{ echo old >&2; $W -o /dev/stderr; echo end >&2; } 2> log",
        "echo old > log; $W -o /dev/fd/3 3>> log; echo end >> log",
        "echo old > log; ln -s /dev/stdout link; $W -o link >> log; echo end >> log",
        "echo old > log; $W >> log; ! $W -o /dev/stdin < log && echo end >> log",
    ] {
        let script = script.replace("$W", "\"$0\" compute --j 1/2 --n 0");
        assert!(shell(&sandbox, &script).output().unwrap().status.success(), "{script}");
        assert_eq!(String::from_utf8(sandbox.read("log")).unwrap(), expected, "{script}");
    }
}

/// A shell in the sandbox, in whose `script` `$0` is the binary.
#[cfg(target_os = "linux")]
fn shell(sandbox: &Sandbox, script: &str) -> std::process::Command {
    let mut command = std::process::Command::new("sh");
    command.args(["-c", script, &crate::sandbox::program()]).current_dir(sandbox.path(""));
    command
}

#[cfg(target_os = "linux")]
#[test]
fn a_signal_that_is_not_ignored_removes_the_partial_file_and_ends_the_process() {
    use std::os::unix::fs::PermissionsExt;
    use std::os::unix::process::ExitStatusExt;
    for (ignored, sent, fatal) in [
        ("QUIT", "HUP", 1),
        ("QUIT", "INT", 2),
        ("QUIT", "TERM", 15),
        ("HUP", "HUP TERM", 15),
        ("INT", "INT TERM", 15),
    ] {
        let sandbox = Sandbox::new().with("w.json", "old");
        std::fs::set_permissions(sandbox.path("w.json"), PermissionsExt::from_mode(0o600)).unwrap();
        // The tests may themselves have been started with signals ignored.
        let script = format!(
            "exec env --default-signal --ignore-signal={ignored} \"$0\" compute --j 80 --n all \
             --threads 1 -o w.json"
        );
        let mut child = shell(&sandbox, &script).spawn().unwrap();
        let partial = loop {
            assert!(child.try_wait().unwrap().is_none());
            let names = sandbox.names().into_iter().filter(|name| name != "w.json");
            let mut files = names.filter_map(|name| sandbox.path(&name).metadata().ok());
            match files.find(|file| file.len() > 0) {
                Some(file) => break file,
                None => std::thread::sleep(std::time::Duration::from_millis(1)),
            }
        };
        let kill = format!("for signal in {sent}; do kill -s $signal {}; done", child.id());
        assert!(shell(&sandbox, &kill).status().unwrap().success());
        assert_eq!(child.wait().unwrap().signal(), Some(fatal), "{sent}");
        assert_eq!(partial.permissions().mode() & 0o777, 0o600);
        assert_eq!((sandbox.read("w.json"), sandbox.names().len()), (b"old".to_vec(), 1));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let outcome = Sandbox::new().run("compute --j 1 --n 0 -o /dev/full");
    assert!(outcome.status == 1 && outcome.stderr.contains("No space left"), "{}", outcome.stderr);
}

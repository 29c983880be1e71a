//! Replacing files from a library. The command line's tests cover links, streams and signals.

use std::fs;
use std::io::{self, Write};

use super::Destination;

#[test]
fn a_failure_keeps_the_old_file_and_leaves_no_other() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("w.csv");
    fs::write(&path, "old").unwrap();
    let written = Destination::open(&path).unwrap().write(|out| {
        out.write_all(b"new")?;
        out.flush()?;
        Err(io::Error::other("the disk is full"))
    });
    assert_eq!(written.unwrap_err().to_string(), "the disk is full");
    assert_eq!(fs::read(&path).unwrap(), b"old");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn two_files_can_be_in_progress_at_once() {
    let folder = tempfile::tempdir().unwrap();
    let [outer, inner] = ["outer", "inner"].map(|name| folder.path().join(name));
    let written = Destination::open(&outer).unwrap().write(|out| {
        Destination::open(&inner)?.write(|out| out.write_all(b"2"))?;
        assert!(inner.exists() && !outer.exists());
        out.write_all(b"1")
    });
    written.unwrap();
    assert_eq!([outer, inner].map(|path| fs::read(path).unwrap()), [b"1", b"2"]);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
}

#[test]
fn finished_output_that_cannot_take_its_name_is_kept() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("w.csv");
    let written = Destination::open(&path).unwrap().write(|out| {
        fs::create_dir(&path)?;
        out.write_all(b"a day's work")
    });
    let message = written.unwrap_err().to_string();
    let (_, kept) = message.split_once("the finished output is in ").unwrap();
    assert_eq!(fs::read(kept).unwrap(), b"a day's work");
}

//! Files on disk, and encodings.

use super::Shape::Vector;
use super::{TERMS, assert_all_hold, assert_all_refused, matrix};
use crate::input::{self, Content, Wanted};

#[test]
fn encodings() {
    let text = "\u{feff}Zustand ψ\r\n−0.5\r\n1\r\n";
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let files: [Vec<u8>; 5] = [
        text.into(),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
        utf16("-0.5,1", u16::to_le_bytes),
        b"\xc9tat\n-0.5\n1".into(),
    ];
    assert_all_hold(Vector, "-0.5; 1", &files);
    assert_all_refused(Vector, "line 1", &[b"\x960.5\n1"]);
}

#[test]
fn other_formats_are_named() {
    assert_all_refused(Vector, "npz", &[b"PK\x03\x04"]);
    assert_all_refused(Vector, "pickle", &[b"\x80\x04\x95"]);
    assert_all_refused(Vector, "neither npy nor text", &[[0; 8]]);
}

#[test]
fn a_path_is_read_unless_missing_or_too_large() {
    let read = |path, shape| input::read(path, Wanted::one(shape, Content::State, &TERMS));
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("ket.csv");
    assert!(read(&path, Vector).unwrap_err().to_string().contains("ket.csv: "));
    std::fs::write(&path, "1,i").unwrap();
    assert_eq!(
        read(&path, Vector).unwrap().arrays[0].map(|entry| entry.value().clone()),
        matrix("1; i")
    );
    std::fs::File::create(&path).unwrap().set_len((512 << 20) + 1).unwrap();
    assert!(read(&path, Vector).unwrap_err().to_string().contains("limit of 512 MiB"));
}

//! MAT-files and npz: what SciPy and Octave do not write, damage, and size.

use std::io::{Cursor, Write};

use flate2::Compression;
use flate2::write::ZlibEncoder;
use zip::write::{SimpleFileOptions, ZipWriter};

use super::Shape::{Square, Vector};
use super::{assert_all_hold, assert_all_refused, npy, read};

fn words(words: &[u32]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_be_bytes()).collect()
}

/// A big-endian MAT-file.
fn mat(fields: &[u8]) -> Vec<u8> {
    [format!("{:124}", "MATLAB 5.0 MAT-file").as_bytes(), b"\x01\x00MI", fields].concat()
}

/// A column `x` that claims `rows` doubles and `bytes` bytes. It holds -3 and 1, stored as MATLAB
/// stores whole numbers: one byte each, in a short field.
fn variable(rows: u32, bytes: u32) -> Vec<u8> {
    words(&[14, bytes, 6, 8, 6, 0, 5, 8, rows, 1, 0x1_0001, 0x7800_0000, 0x2_0001, 0xfd01_0000])
}

fn compressed(field: &[u8]) -> Vec<u8> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(field).unwrap();
    let packed = encoder.finish().unwrap();
    [words(&[15, packed.len() as u32]), packed].concat()
}

fn zip(names: &[&str], contents: &[u8]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for name in names {
        archive.start_file(*name, SimpleFileOptions::default()).unwrap();
        archive.write_all(contents).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn big_endian_doubles_that_are_stored_as_bytes() {
    let plain = variable(2, 48);
    assert_all_hold(Vector, "-3; 1", &[mat(&plain), mat(&compressed(&plain))]);
}

#[test]
fn an_object_is_listed_and_refused() {
    let object = words(&[14, 24, 6, 8, 17, 0, 0x1_0001, 0x7300_0000]);
    assert_all_refused(Vector, "`s` is an object", &[mat(&object)]);
    assert_all_refused(Vector, "`s`, `x`; choose", &[mat(&[object, variable(2, 48)].concat())]);
}

#[test]
fn other_containers_are_named() {
    let hdf5 = [format!("{:124}", "MATLAB 7.3 MAT-file").as_bytes(), b"\x00\x02IM"].concat();
    assert_all_refused(Vector, "version 7.3", &[hdf5]);
    assert_all_refused(Vector, "spreadsheet", &[zip(&["xl/workbook.xml"], b"")]);
    assert_all_refused(Vector, "no arrays", &[mat(&[])]);
}

#[test]
fn a_sparse_matrix_is_known_by_the_places_of_its_entries() {
    let (array, names) =
        (npy::file("|u1", "False", "(2,)", &[1, 2]), ["data.npy", "shape.npy", "format.npy"]);
    assert_all_refused(Vector, "choose one with FILE:NAME", &[zip(&names, &array)]);
    for places in ["indptr.npy", "row.npy", "coords.npy", "offsets.npy"] {
        assert_all_refused(Vector, "sparse", &[zip(&[&names[..], &[places]].concat(), &array)]);
    }
}

#[test]
fn a_compression_that_numpy_does_not_write_is_named() {
    for (method, name) in [(12, "bzip2"), (14, "LZMA"), (93, "Zstandard")] {
        let mut file = zip(&["x.npy"], &npy::file("|u1", "False", "(2,)", &[1, 2]));
        let directory = file.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
        (file[8], file[directory + 10]) = (method, method);
        assert_all_refused(Vector, name, &[file]);
    }
}

#[test]
fn the_limits_hold_for_what_is_announced_and_that_for_what_is_unpacked() {
    let packed = |rows, bytes| [mat(&compressed(&variable(rows, bytes)))];
    assert_all_refused(Vector, "limit of 5000000 entries", &packed(5_000_001, 48));
    assert_all_refused(Vector, "once unpacked, it is larger", &packed(2, 1 << 30));
    assert_all_refused(Vector, "not of the size", &packed(2, 40));
    assert_all_refused(Vector, "damaged", &packed(3, 48));

    let announcing = |size: u32| {
        let mut file = zip(&["x.npy"], &npy::file("|u1", "False", "(2,)", &[1, 2]));
        let directory = file.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
        file[directory + 24..][..4].copy_from_slice(&size.to_le_bytes());
        [file]
    };
    assert_all_refused(Vector, "once unpacked, it is larger", &announcing(1 << 30));
    assert_all_refused(Vector, "damaged", &announcing(10));
}

#[test]
fn a_checksum_catches_any_damage_to_the_numbers() {
    let files: [&[u8]; 2] =
        [include_bytes!("samples/octave-one.mat"), include_bytes!("samples/rho-archive.npz")];
    for file in files {
        let whole = read(file, Square).unwrap().arrays;
        for place in 0..file.len() {
            let mut changed = file.to_vec();
            changed[place] ^= 0x11;
            for damaged in [&changed[..], &file[..place]] {
                assert!(read(damaged, Square).ok().is_none_or(|x| x.arrays == whole), "{place}");
            }
        }
    }
}

#[test]
fn damage_without_a_checksum_gives_the_shape_or_an_error() {
    let file = include_bytes!("samples/rho-matlab.mat");
    for (place, byte) in (124..file.len()).flat_map(|k| [0, 1, 17, 255].map(|byte| (k, byte))) {
        let mut changed = file.to_vec();
        changed[place] = byte;
        assert!(read(changed, Square).ok().is_none_or(|x| x.arrays[0].rows() == 2), "{place}");
    }
}

//! NumPy's binary files.

use super::Shape::{Square, Vector};
use super::{assert_all_hold, assert_all_refused, read};

pub(super) fn file(descr: &str, fortran_order: &str, shape: &str, data: &[u8]) -> Vec<u8> {
    let header =
        format!("{{'descr': '{descr}', 'fortran_order': {fortran_order}, 'shape': {shape}, }}\n");
    [b"\x93NUMPY\x01\x00", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), data]
        .concat()
}

fn pair(descr: &str, data: &[u8]) -> Vec<u8> {
    file(descr, "False", "(2,)", data)
}

#[test]
fn every_type_and_byte_order() {
    let x87_padding = 0xdead << 80;
    let x87: [u128; 2] = [(0xc000_c000 << 48) | x87_padding, 0x3fff_8000 << 48];
    let quadruple: [u128; 2] = [0xc000_8000 << 96, 0x3fff << 112];
    let files = [
        pair("|i1", &[253, 1]),
        pair(">i4", [-3, 1].map(i32::to_be_bytes).as_flattened()),
        pair("<i8", [-3, 1].map(i64::to_le_bytes).as_flattened()),
        pair("<f2", [0xc200, 0x3c00].map(u16::to_le_bytes).as_flattened()),
        pair(">f4", [-3.0, 1.0].map(f32::to_be_bytes).as_flattened()),
        pair("<f8", [-3.0, 1.0].map(f64::to_le_bytes).as_flattened()),
        pair("<f16", x87.map(u128::to_le_bytes).as_flattened()),
        pair("<f16", quadruple.map(u128::to_le_bytes).as_flattened()),
    ];
    assert_all_hold(Vector, "-3; 1", &files);
    let complex = [0.5, -2.0, 0.0, 1.0].map(f32::to_be_bytes);
    assert_all_hold(Vector, "0.5-2i; i", &[pair(">c8", complex.as_flattened())]);
    assert_all_hold(Vector, "65535; 1", &[pair("<u2", &[255, 255, 1, 0])]);
}

#[test]
fn shapes_and_orders() {
    let vectors = ["(2,)", "(2, 1)", "(1, 2)"].map(|shape| file("|u1", "True", shape, &[1, 2]));
    assert_all_hold(Vector, "1; 2", &vectors);
    let by_rows = file("|u1", "False", "(2, 2)", &[1, 2, 3, 4]);
    let by_columns = file("|u1", "True", "(2, 2)", &[1, 3, 2, 4]);
    assert_all_hold(Square, "1, 2; 3, 4", &[&by_rows, &by_columns]);
    assert_all_refused(Vector, "2 x 2", &[by_rows]);
    assert_all_refused(Square, "1 x 1 x 1 x 1", &[file("|u1", "False", "(1, 1, 1, 1)", &[1])]);
    assert_all_refused(Vector, "no numbers", &[file("|u1", "False", "(0,)", &[])]);
}

#[test]
fn a_float_keeps_the_width_of_its_type() {
    let input = read(pair("<f4", [0.7, 0.375].map(f32::to_le_bytes).as_flattened()), Vector);
    let notation = input.unwrap().arrays[0][(0, 0)].notations()[0];
    assert!(matches!(notation, wigner::Notation::Binary { bits: 24, .. }));
}

#[test]
fn what_is_not_an_array_of_finite_numbers_is_refused() {
    let ending_in = |x: f64| [pair("<f8", [1.0, x].map(f64::to_le_bytes).as_flattened())];
    assert_all_refused(Vector, "entry [1] is NaN", &ending_in(f64::NAN));
    assert_all_refused(Vector, "entry [1] is infinite", &ending_in(f64::INFINITY));
    assert_all_refused(Vector, "pickled", &[pair("|O", b"\x80\x04")]);
    assert_all_refused(Vector, "`<U1`", &[pair("<U1", &[0; 8])]);
    assert_all_refused(Vector, "damaged", &[b"\x93NUMPY\x02\x00\xff\xff\xff\xff{"]);
    let huge = file("<f8", "False", "(4294967296, 4294967296)", &[0; 8]);
    assert_all_refused(Square, "but 8 bytes follow", &[huge]);
}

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

/// The long doubles of x86 with the top of the double `stale` in their unset bytes.
fn long_doubles(words: &[u128], stale: f64) -> [Vec<u8>; 1] {
    let padded = words.iter().map(|word| word | (u128::from(stale.to_bits() >> 16) << 80));
    let data: Vec<u8> = padded.flat_map(u128::to_le_bytes).collect();
    [file("<f16", "False", &format!("({},)", words.len()), &data)]
}

#[test]
fn the_unset_bytes_of_a_long_double_are_never_read() {
    let [one, minus_three, nan, infinity] =
        [0x3fff_8000, 0xc000_c000, 0x7fff_c000, 0x7fff_8000].map(|top: u128| top << 48);
    for stale in [0.0, 0.3, 1.0, 1.97, -2.5, 1e-300, f64::NAN] {
        assert_all_hold(Vector, "-3; 1; 0", &long_doubles(&[minus_three, one, 0], stale));
        assert_all_hold(Vector, "1; 1", &long_doubles(&[one, one], stale));
        assert_all_refused(Vector, "entry [1] is NaN", &long_doubles(&[one, nan, 0], stale));
        assert_all_refused(Vector, "[0] is infinite", &long_doubles(&[infinity, one], stale));
        assert_all_refused(Vector, "NaN", &long_doubles(&[nan, 0], stale));
    }
    let quadruple_nan = [0x3fff << 112, 0x7fff_8000 << 96].map(u128::to_le_bytes);
    assert_all_refused(Vector, "NaN", &[pair("<f16", quadruple_nan.as_flattened())]);
    assert_all_hold(Vector, "0; 0", &long_doubles(&[0, 0], 1e-300));
    assert_all_refused(Vector, "cannot be told", &long_doubles(&[0, 0], 0.3));
}

#[test]
fn quadruple_numbers_with_all_their_bits_are_not_taken_for_those_of_x86() {
    let mut random = 1_u128;
    for _ in 0..2000 {
        // Each number is between 1/2 and 1.
        let words = [(); 3].map(|()| {
            random = random.wrapping_mul(0x2360_ed05_1fc6_5da4_4385_df64_9fcc_f645).wrapping_add(1);
            (0x3ffe << 112) | (random >> 16)
        });
        let data = words.map(u128::to_le_bytes);
        match read(file("<f16", "False", "(3,)", data.as_flattened()), Vector) {
            Ok(input) => {
                let first = input.arrays[0][(0, 0)].value().re().to_f64();
                let expected =
                    ((words[0] & ((1 << 112) - 1)) | (1 << 112)) as f64 / 2_f64.powi(113);
                assert_eq!(first, expected);
            }
            Err(error) => assert!(error.contains("cannot be told"), "{error}"),
        }
    }
}

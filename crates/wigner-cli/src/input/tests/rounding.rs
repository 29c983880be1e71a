//! What counts as rounded, and by how much.

use super::Shape::Vector;
use super::read;

/// Checks the rounding of the real and imaginary parts in turn, to 1%.
#[track_caller]
fn assert_rounding(file: &str, expected: &[[f64; 2]], digits: Option<u32>) {
    let input = read(file, Vector).unwrap();
    let found: Vec<f64> = input.rounding.iter().flatten().map(|part| part.to_f64()).collect();
    let close = |(found, expected): (&f64, &f64)| (found - expected).abs() <= 0.01 * expected;
    assert_eq!(found.len(), 2 * expected.len());
    assert!(found.iter().zip(expected.as_flattened()).all(close), "{found:?}");
    assert_eq!(input.digits, digits);
}

#[test]
fn integers_formulas_and_short_decimals_are_exact() {
    let file = "1234567, 1/3, sqrt(2)/2, 0.707, 0.1000000, 0.03125, 5.000000e-01";
    assert_rounding(file, &[[0.0; 2]; 7], None);
}

#[test]
fn a_long_decimal_has_half_a_unit_of_its_last_place() {
    assert_rounding("0.7071-0.5j, 1.23450e-3j", &[[5e-5, 0.0], [0.0, 5e-9]], Some(4));
    assert_rounding("re,im\n0.5,0.70711", &[[0.0, 5e-6]], Some(5));
}

#[test]
fn a_fixed_format_rounds_its_small_entries_too() {
    assert_rounding("0.8483533547, 0.0000000003, 0.0000000000", &[[5e-11, 0.0]; 3], Some(10));
    assert_rounding("8.4835e-01, 0.0000e+00", &[[5e-6, 0.0], [0.0; 2]], Some(5));
}

#[test]
fn a_printed_double_is_no_better_than_a_double() {
    assert_rounding("7.071067811865475727e-01", &[[f64::EPSILON / 4.0, 0.0]], Some(16));
    assert_rounding("0.707106781186547524400844362105", &[[5e-31, 0.0]], Some(30));
}

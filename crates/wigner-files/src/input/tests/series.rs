//! Several states in one text.

use super::Shape::{self, Square, Vector};
use super::{Content, TERMS, Wanted, assert_all_hold, assert_all_refused, matrix, read_as};

fn series(shape: Shape) -> Wanted {
    Wanted { is_series: true, ..Wanted::one(shape, Content::State, &TERMS) }
}

#[track_caller]
fn assert_series(shape: Shape, expected: &[&str], file: &str) {
    let arrays = read_as(file, series(shape)).expect(file).arrays;
    let values: Vec<_> = arrays.iter().map(|array| array.map(|x| x.value().clone())).collect();
    assert_eq!(values, expected.iter().map(|text| matrix(text)).collect::<Vec<_>>(), "{file}");
}

#[test]
fn one_ket_a_row() {
    for file in [
        "0,0.5,-i\n1,0.25,2",
        "# first\n0 0.5 -i\n# second\n1 0.25 2",
        "[[0, 0.5, \"-1j\"], [1, 0.25, 2]]",
        "[[[0], [0.5], [-i]], [[1], [0.25], [2]]]",
        ",0,1,2\n0,0,0.5,-i\n1,1,0.25,2",
        "c0,c1,c2\n0,0.5,-i\n1,0.25,2",
    ] {
        assert_series(Vector, &["0; 0.5; -i", "1; 0.25; 2"], file);
    }
    assert_all_refused(Vector, "SERIES", &["0,0.5,-i\n1,0.25,2", "[[1, 0], [0, 1]]"]);
}

#[test]
fn rows_that_may_not_be_kets() {
    for (file, cause) in [
        ("t,c0,c1\n0,1,0\n0.5,0,1", "times"),
        ("# t c0 c1\n0 1 0\n0.5 0 1", "times"),
        ("0,1,2\n0.5,0.5,0.5", "header or the first ket"),
        ("re,im\n1,0\n0,1", "only a vector"),
        ("# real\n1 0\n# imag\n0 1", "separate blocks"),
        ("1\n2\n3", "leave out SERIES"),
    ] {
        let message = read_as(file, series(Vector)).expect_err(file);
        assert!(message.contains(cause), "{file}: {message}");
    }
}

#[test]
fn a_stack_of_matrices_is_told_from_pairs() {
    let stack = "[[[1, 0], [0, 0]], [[1, 2], [2, 4]]]";
    assert_series(Square, &["1, 0; 0, 0", "1, 2; 2, 4"], stack);
    assert_all_refused(Square, "SERIES", &[stack]);
    let pairs = "[[[1, 0], [2, -3]], [[2, 3], [4, 0]]]";
    assert_all_hold(Square, "1, 2-3i; 2+3i, 4", &[pairs]);
    assert_all_hold(Square, "1, 0; 0, 0", &["[[[1, 0], [0, 0]], [[0, 0], [0, 0]]]"]);
    assert_series(Square, &["1, 2-3i; 2+3i, 4"; 2], &format!("[{pairs}, {pairs}]"));
    assert_all_refused(Square, "differ in length", &["[[[1, 0], [0, 0]], [[1, 2]]]"]);
    assert_all_refused(Square, "nested over", &["[[[[[1]]]]]"]);
}

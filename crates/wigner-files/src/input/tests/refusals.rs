//! Text that is broken, or has two readings.

use super::Shape::{Square, Vector};
use super::{assert_all_refused, read};

#[test]
fn a_message_gives_file_line_column_and_cause() {
    assert_eq!(
        read("# ρ\r\n1, 0\r\n−1, nan\r\n", Square).unwrap_err(),
        "file, line 3, column 5: cannot read `nan` as a number: NaN is not a finite number"
    );
}

#[test]
fn a_bad_first_entry_does_not_pass_for_a_title() {
    let entries = [
        "NaN",
        "-inf",
        "n/a",
        "null",
        "#DIV/0!",
        "#N/A",
        "\"\"",
        "O.5",
        "O",
        "0.5x",
        "sqr(2)",
        "50 %",
        "approx 0.5",
        "2024-11-12",
        "(0.5)",
        "1e999999999",
        "nan+nanj",
        "Cos[theta]",
        "Err:502",
    ];
    assert_all_refused(Vector, "line 1", &entries.map(|entry| format!("{entry}\n0.5\n0.25")));
    assert_all_refused(Vector, "line 1", &entries.map(|entry| format!("{entry},0.5,0.25")));
    assert_all_refused(Square, "line 1", &entries.map(|entry| format!("{entry},0.5\n0.5,1")));
}

#[test]
fn empty_and_ragged_files() {
    assert_all_refused(Vector, "no numbers", &["", " \n", "# ket", "re,im", "[]", ",,"]);
    assert_all_refused(Vector, "is empty", &["1,,2", ",1,2", "[1,,2]", "[[1],[]]"]);
    assert_all_refused(Square, "differ in length", &["1,2\n3", "1,2\n3,", "[[1,2],[3]]"]);
    assert_all_refused(Vector, "more columns", &["a,b,c\n1,2,", "re,im\n1,\n2,", "n,value\n0\n1"]);
    assert_all_refused(Vector, "no numbers", &["index\n0\n1"]);
}

#[test]
fn a_first_row_that_lacks_an_entry_does_not_pass_for_a_header() {
    let files = ["n,value\n0,\n1,0.5\n2,0.5", "up,\ndown,0.5\nside,0.5", "re,im\nm=0,1\nm=1,1,0"];
    assert_all_refused(Vector, "differ in length", &files);
}

#[test]
fn a_wrong_shape_is_not_mended_by_guessing() {
    assert_all_refused(Square, "square", &["0,1,0\n1,0,1", "0,1\n1,0\n0,1", "[1,2,3,4]"]);
    assert_all_refused(Vector, "2 x 2", &["[1 2\n 3 4]", "[[1,0],[0,1]]", "a,b\n0,1\n1,0"]);
    assert_all_refused(Square, "order of the columns", &[",down,up\nup,0,1\ndown,2,0"]);
    assert_all_refused(Square, "only a vector", &["re,im\n1,0\n0,1"]);
    assert_all_refused(Vector, "only a vector", &["re0,im0,re1,im1\n1,0,0,1"]);
}

#[test]
fn two_readings_get_advice() {
    assert_all_refused(Vector, "`re,im`", &["0.6,0\n0,0.8", "0,0.6\n1,0.8", "0,5\n1,25\n2,75"]);
    assert_all_refused(Vector, "3 x 2", &["amplitude,phase\n0,0.5\n1,0.5\n2,0.5"]);
    assert_all_refused(Vector, "`index,re,im`", &["0,0.6,0\n1,0,0.8"]);
    assert_all_refused(Vector, "count up", &["n,value\n0,0.6\n2,0.8", "m,value\n1,0.6\n0,0.8"]);
    assert_all_refused(Vector, "one number or two", &["1 -2i 3 +4i", "[1 -2j 3 +4j]", "1,2 -3"]);
    assert_all_refused(Vector, "header or the first", &["0\n0.0\n1.0", "0\n(1+0j)\n1j", "im\n1"]);
    assert_all_refused(Vector, "thousands", &["1,234\t5", "1.234;0,5", "\"1,234.5\",1"]);
    assert_all_refused(Vector, "semicolons", &["0,05,0,25"]);
    assert_all_refused(Vector, "0.5-0.25j", &["(0.6,0.8)"]);
}

#[test]
fn numbers_that_their_file_declares_to_be_something_else() {
    let bras = [
        "Quantum object: dims=[[1], [2]], type='bra'\nQobj data =\n[[0.6+0.j 0.-0.8j]]",
        "Bra(dim=2)\n0.6\n-0.8im",
    ];
    assert_all_refused(Vector, "line 1", &bras);
    assert_all_refused(Vector, "conjugates", &bras);
    assert_all_refused(Vector, "vectorised", &["type='operator-ket'\n[[1.]\n [0.]\n [0.]\n [0.]]"]);
    assert_all_refused(Vector, "a range", &["# name: b\n# type: double_range\n1 3 1"]);
    assert_all_refused(Vector, "first rows", &["n,c\n2,0.6\n3,0.8"]);
    assert_all_refused(Vector, "without its E", &["1\n0.1000000-100", "-0.5+100, 1"]);
}

#[test]
fn lists_that_mean_something_else() {
    assert_all_refused(Square, "nothing may follow", &["[1 2; 3 4]'", "[1 2; 3 4]/2"]);
    assert_all_refused(Square, "by columns", &["[1; 2;; 3; 4]"]);
    assert_all_refused(Square, "between two rows", &["[[1, 2] [3, 4]]"]);
    assert_all_refused(Square, "lists of numbers", &["[[[1]], [1]]", "[1, [2]]", "[[1], 2]"]);
    assert_all_refused(Vector, "no match", &["[1, 2", "[1, 2}", &"[".repeat(100_000)]);
    assert_all_refused(Vector, "left out", &["[1 2 ... 8 9]"]);
    assert_all_refused(Vector, "JSON object", &["{\"ket\": [1, 0]}"]);
}

#[test]
fn too_many_entries() {
    assert_all_refused(Vector, "limit of 5000000 entries", &["1,".repeat(5_000_001)]);
}

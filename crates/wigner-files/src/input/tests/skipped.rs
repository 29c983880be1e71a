//! What is passed over is harmless, or the file is refused.

use super::Shape::{Square, Vector};
use super::{assert_all_hold, assert_all_refused, read};
use crate::input::BasisOrder::{Ascending, Descending};

#[test]
fn a_further_column_is_examined() {
    let harmless = [
        "fock,re,im\n0,0.6,0\n1,0,0.8",
        "re,im,weight\n0.6,0,0.36\n0,0.8,0.64",
        "re,im,abs,phase\n0.6,0,0.6,0\n0,0.8,0.8,1.571",
        "j,re,im\n7,0.6,0\n7,0,0.8",
        "n,energy,re,im\n0,0.13,0.6,0\n1,2.71,0,0.8",
    ];
    assert_all_hold(Vector, "0.6; 0.8i", &harmless);
    let doubtful = [
        "x,re,im\n-0.3,0.6,0\n0.1,0,0.8",
        ",fock,re,im\n0,0,0.6,0\n1,2,0,0.8",
        "fock,re,im\n4,0.6,0\n5,0,0.8",
        "re,im,state\n0.6,0,|0>\n0,0.8,|2>",
    ];
    assert_all_refused(Vector, "is not understood", &doubtful);
}

#[test]
fn numbers_within_labels_are_an_index() {
    let sparse = ["|0>,1\n|2>,2", "n=1,1\nn=0,2", "|00>,1\n|11>,2", "c0,c2\n1,2"];
    assert_all_refused(Vector, "does not count up", &["1 # n=0\n2 # n=2", "n,c\n0,1\n1,2\nsum,3"]);
    assert_all_refused(Vector, "does not count up", &sparse);
    let qubits = ["|00>,1\n|01>,2\n|10>,3\n|11>,4", "row-1,1\nrow-2,2\nrow-3,3\nrow-4,4"];
    assert_all_hold(Vector, "1; 2; 3; 4", &qubits);
    for (file, order) in [
        ("m=1/2,1\nm=-1/2,2", Some(Descending)),
        ("|-1>,|0>,|1>\n1,2,3", Some(Ascending)),
        ("k,m,re,im\n0,0.5,1,0\n1,-0.5,2,0", Some(Descending)),
        ("1 # m = 1/2\n2 # m = -1/2", Some(Descending)),
        ("# m = 1, 0, -1\n1\n2\n3", Some(Descending)),
        ("1 # p = 0.2\n2 # p = 0.8", None),
        ("Ket(dim=2)\n  basis: Fock(cutoff=1)\n1\n2", None),
    ] {
        assert_eq!(read(file, Vector).unwrap().report.order, order, "{file}");
    }
    assert_all_refused(Square, "both ascending", &[",m=-1/2,m=1/2\n|1/2>,1,0\n|-1/2>,0,2"]);
}

#[test]
fn blocks_are_not_joined() {
    let scalar = "# name: j\n# type: scalar\n1\n\n# name: psi\n# type: matrix\n1\n2\n3";
    assert_all_refused(Vector, "a second variable", &[scalar]);
    assert_all_refused(Vector, "declares 3 rows, but has 2", &["# rows: 3\n# columns: 1\n1\n2"]);
    let blocks =
        ["1\n2\n\n3\n4", "# t = 0\n1\n2\n# t = 1\n3\n4\n5", "# name: a\n1\n2\n\n# name: b\n3\n4"];
    assert_all_refused(Vector, "a new block", &blocks);
    assert_all_refused(Vector, "separate blocks", &["# Re\n1\n# Im\n2"]);
    let whole = ["1\n\n2\n\n3\n\n4", "1\n\n2\n3\n4", "n,value\n0,1\n1,2\n# tail\n2,3\n3,4"];
    assert_all_hold(Vector, "1; 2; 3; 4", &whole);
}

#[test]
fn other_quantities_are_not_amplitudes() {
    let weights =
        ["# populations\n0.4\n0.6", "fock prob\n0 0.2\n1 0.2\n2 0.6", "n,|c|^2\n0,1\n1,0"];
    assert_all_refused(Vector, "MIXTURE", &weights);
    assert_all_refused(Vector, "polar", &["abs,phase\n1,0\n2,1", "# r arg\n0 0.5\n1 0.5\n2 0.5"]);
    assert_all_refused(Vector, "times", &["t,value\n0,0.5\n1,0.5\n2,0.5", "t,re,im\n0,1,0\n1,0,1"]);
    assert_all_refused(Vector, "transform", &["basis: Position(xmin=-1, xmax=1, N=2)\n1\n2"]);
    assert_all_refused(Vector, "a bra", &["[1, 2] # bra", "Quantum Object: type=Bra\n1 2"]);
    assert_all_refused(Vector, "first entry", &["psi = 0.6\n0.8"]);
    assert_all_hold(Vector, "1; 2", &["QArray: shape=(2, 1), dims=(2,)\n[[1]\n [2]]"]);
    assert_all_refused(Square, "groups of columns", &["Columns 1 and 2:\n1 0\nColumn 3:\n1"]);
}

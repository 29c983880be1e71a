//! Layouts that are easily misread. Each file in `layouts/` starts with the name of its flag, and
//! `NAME.clean.*` holds the same state plainly.

use crate::sandbox::Sandbox;

fn argument(file: &str) -> String {
    let flag = file.split('-').next().unwrap();
    format!("--{flag} {file}{}", if flag == "couplings" { " --n 0" } else { "" })
}

#[test]
fn a_layout_that_is_understood_gives_the_result_of_the_clean_file() {
    let sandbox = Sandbox::new().with_folder("layouts");
    for file in [
        "ket-index-named-mz.csv",
        "ket-declared-spin.txt",
        "rho-matlab.mat",
        "rho-archive.npz",
        "rho-octave.txt",
        "rho-pairs.json",
        "rho-printed-call.txt",
        "rho-bit-labels.csv",
        "rho-batch-of-one.npy",
    ] {
        let clean = format!("{}.clean.txt", file.split('.').next().unwrap());
        sandbox.assert_close(&argument(file), &argument(&clean), 1e-15);
    }
}

#[test]
fn single_precision_is_hermitian_enough() {
    let [file, clean] =
        ["rho-single-precision.npy", "rho-single-precision.clean.npy"].map(argument);
    Sandbox::new().with_folder("layouts").assert_close(&file, &clean, 1e-6);
}

#[test]
fn any_other_is_refused_by_name() {
    let sandbox = Sandbox::new().with_folder("layouts");
    for (file, cause) in [
        ("ket-sparse-index.csv", "does not count up by one"),
        ("ket-two-blocks.txt", "imaginary parts stand in separate blocks"),
        ("ket-printed-bra.txt", "this is a bra"),
        ("ket-probabilities.csv", "--mixture"),
        ("ket-amplitude-phase.csv", "amplitude and phase"),
        ("rho-interleaved.txt", "interleaved"),
        ("rho-one-entry-a-line.csv", "one entry a line"),
        ("rho-shortened-print.txt", "left out in printing"),
        ("couplings-common-factor.txt", "common factor"),
    ] {
        let message = sandbox.refuse(&format!("compute {}", argument(file)), cause);
        assert!(!message.contains("`re,im`"), "{message}");
    }
}

#[test]
fn verbose_says_how_each_file_was_read() {
    let sandbox = Sandbox::new().with_folder("layouts").with("b.txt", "# chain\n[1, 2]");
    let said = sandbox.succeed("compute -v --couplings b.txt --ket ket-index-named-mz.csv").stderr;
    let expected = [
        "ket-index-named-mz.csv: read as a vector of 3 in descending order: skipped the heading \
         `mz,re,im`; skipped the labels `1` to `-1`; a table of `re` and `im`",
        "b.txt: read as a vector of 2: skipped the comment `chain`; a list",
    ];
    assert_eq!(said.lines().take(2).collect::<Vec<_>>(), expected);
}

#[test]
fn a_basis_that_is_not_understood_needs_its_order_given() {
    let sandbox =
        Sandbox::new().with("f", "# basis: Jz eigenstates\n3\n2j\n1").with("up", "1,2j,3");
    sandbox.refuse("compute --ket f", "say with --basis-order");
    let downward = Sandbox::new().with("f", "# m = +j, ..., -j\n3\n2j\n1");
    downward.refuse("compute --ket f", "say with --basis-order");
    assert_eq!(sandbox.w("--ket f --basis-order descending"), sandbox.w("--ket up"));
}

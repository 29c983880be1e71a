//! Archives, series and separate parts, from the files of other programs in `saved/`.

use serde_json::Value;

use crate::sandbox::Sandbox;

const MAT_FILES: [&str; 4] =
    ["scipy.mat", "scipy-compressed.mat", "octave-v6.mat", "octave-v7.mat"];
const KETS: [&str; 2] = ["1,2i,-3", "4,5,6i"];
const RHOS: [&str; 3] = ["6,1-2i\n1+2i,4", "6,1+2i\n1-2i,4", "1,0\n0,3"];

fn archives() -> impl Iterator<Item = &'static str> {
    MAT_FILES.into_iter().chain(["numpy.npz", "numpy-compressed.npz"])
}

fn saved() -> Sandbox {
    Sandbox::new().with_folder("saved")
}

/// W of a state that is typed out.
fn typed(flags: &str, text: &str) -> Value {
    Sandbox::new().with("f", text).w(&format!("{flags} f"))
}

fn series(sandbox: &Sandbox, arguments: &str) -> Vec<Value> {
    let document = sandbox.json(&format!("compute --series {arguments}"));
    document["results"].as_array().unwrap().iter().map(|result| result["w"].clone()).collect()
}

#[test]
fn each_array_of_an_archive_is_read_by_name() {
    let sandbox = saved();
    for (flag, name, text) in [
        ("--ket", "ket", KETS[0]),
        ("--ket", "whole", "1,-2,3"),
        ("--ket", "logical", "1,0,1"),
        ("--rho", "rho", RHOS[0]),
        ("--rho", "single", RHOS[0]),
    ] {
        let expected = typed(flag, text);
        for file in archives() {
            assert_eq!(sandbox.w(&format!("{flag} {file}:{name}")), expected, "{file}:{name}");
        }
    }
    assert_eq!(sandbox.w("--rho octave-one.mat"), typed("--rho", RHOS[0]));
    assert_eq!(sandbox.w("--ket octave-ket.txt"), typed("--ket", KETS[0]));
}

#[test]
fn no_array_is_passed_over_in_silence() {
    let sandbox = saved();
    for file in archives() {
        let message = sandbox.refuse(&format!("compute --rho {file}"), "FILE:NAME");
        assert!(message.contains("`rho`") && message.contains("`logical`"), "{message}");
        sandbox.refuse(&format!("compute --rho {file}:sigma"), "no array `sigma`, only");
    }
    for file in MAT_FILES {
        for (name, what) in
            [("sparse", "a sparse"), ("cell", "a cell"), ("record", "a struct"), ("text", "text")]
        {
            sandbox.refuse(&format!("compute --rho {file}:{name}"), &format!("`{name}` is {what}"));
        }
    }
    for (file, cause) in [
        ("octave-with-text.mat", "`rho`, `text`"),
        ("octave-binary.mat", "Octave's own binary format"),
        ("octave-sparse.txt", "packed form"),
        ("octave-diagonal.txt", "packed form"),
        ("octave-parts.txt", "a second variable"),
        ("octave-ket.txt:ket", "only npz and MAT-files"),
        ("scipy-sparse.npz:data", "sparse matrix"),
        ("scipy-v4.mat", "version 5 to 7"),
    ] {
        sandbox.refuse(&format!("compute --rho {file}"), cause);
    }
}

#[cfg(unix)]
#[test]
fn a_colon_in_the_name_of_a_file_is_just_that() {
    let sandbox = saved();
    let archive = sandbox.read("numpy.npz");
    let sandbox = sandbox.with("numpy.npz:ket", KETS[1]).with("12:30.npz", archive);
    assert_eq!(sandbox.w("--ket numpy.npz:ket"), typed("--ket", KETS[1]));
    assert_eq!(sandbox.w("--ket 12:30.npz:ket"), typed("--ket", KETS[0]));
}

#[test]
fn an_archive_that_is_read_is_not_overwritten() {
    for state in ["--rho numpy.npz:rho", "--rho scipy.mat:re --imag numpy.npz:im"] {
        saved().refuse(&format!("compute {state} -o numpy.npz"), "it is an input");
    }
}

#[test]
fn the_imaginary_part_may_come_from_a_second_file() {
    let sandbox =
        saved().with("re", "real\n1\n0\n-3").with("im", "imag\n0\n2\n0").with("two", "1,2");
    assert_eq!(sandbox.w("--ket re --imag im"), typed("--ket", KETS[0]));
    assert_eq!(sandbox.w("--rho scipy.mat:re --imag numpy.npz:im"), typed("--rho", RHOS[0]));
    sandbox.refuse("compute --ket re --imag two", "dimensions 3 and 2");
    sandbox.refuse("compute --ket numpy.npz:ket --imag im", "must hold real numbers");
    sandbox.refuse("compute --ket - --imag -", "only one file");
}

#[test]
fn a_series_is_its_states_one_by_one() {
    let sandbox = saved();
    let (kets, rhos) = (KETS.map(|x| typed("--ket", x)), RHOS.map(|x| typed("--rho", x)));
    for file in archives() {
        assert_eq!(series(&sandbox, &format!("--ket {file}:kets")), kets, "{file}");
        assert_eq!(series(&sandbox, &format!("--rho {file}:rhos")), rhos, "{file}");
        sandbox.refuse(&format!("compute --ket {file}:kets"), "add --series");
        sandbox.refuse(&format!("compute --rho {file}:rhos"), "add --series");
    }
    assert_eq!(series(&sandbox, "--rho numpy-fortran-order.npy"), rhos);
}

#[test]
fn the_flags_of_a_file_apply_to_each_state_of_a_series() {
    let sandbox = Sandbox::new().with("re", "-3,0,1\n0,5,4").with("im", "[[0,2,0],[6,0,0]]");
    let flags = "--ket re --imag im --basis-order descending --input-error 1e-9";
    assert_eq!(series(&sandbox, flags), KETS.map(|x| typed("--ket", x)));
    let document = sandbox.json(&format!("compute --series {flags}"));
    for k in 0..2 {
        let state = &document["results"][k]["state"];
        assert_eq!(state["label"], format!("ket re[{k}] + i im[{k}]"));
        assert!(state["input-error"].as_str().unwrap().ends_with("e-10"), "{state}");
    }
    sandbox.with("f", "1,0\n0,0").refuse("compute --series --ket f", "f[1]: ");
}

#[test]
fn those_flags_need_a_file() {
    for flag in ["--imag f", "--series", "--input-error 1e-8"] {
        Sandbox::new().refuse(&format!("compute --j 1 --n 0 {flag}"), "goes with --ket");
    }
}

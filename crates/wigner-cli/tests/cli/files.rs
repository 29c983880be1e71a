//! Systems and states from files.

use wigner::Real;

use crate::sandbox::Sandbox;

#[test]
fn a_chain_and_a_pair_from_files_are_the_model() {
    let sandbox = Sandbox::new()
        .with("b.txt", "sqrt(2)/2\n1/Sqrt[2]\n")
        .with("q.csv", "0,2^(-1/2),0\n2^(-1/2),0,2^(-1/2)\n0,2^(-1/2),0\n")
        .with("p.m", "{{0, -I/Sqrt[2], 0}, {I/Sqrt[2], 0, -I/Sqrt[2]}, {0, I/Sqrt[2], 0}}");
    assert_eq!(sandbox.w("--couplings b.txt --n 1 --exact"), sandbox.w("--j 1 --n 1 --exact"));
    assert_eq!(
        sandbox.w("--position q.csv --momentum p.m --coherent 1,2"),
        sandbox.w("--j 1 --coherent 1,2")
    );
}

#[test]
fn a_state_gives_the_dimension_in_either_order_and_from_standard_input() {
    let sandbox = Sandbox::new()
        .with("up.csv", "1,2j,3")
        .with("down.csv", "3\n2j\n1\n")
        .with("rho.csv", "9,-6j,3\n6j,4,2j\n3,-2j,1\n");
    let expected = sandbox.w("--j 1 --ket up.csv");
    assert_eq!(sandbox.w("--ket down.csv --basis-order descending"), expected);
    assert_eq!(sandbox.w("--rho rho.csv --basis-order descending"), expected);
    assert_ne!(sandbox.w("--ket down.csv"), expected);
    let piped = sandbox.run_with_input("compute --ket - --format json", "[1, \"2j\", 3]").stdout;
    assert_eq!(
        serde_json::from_str::<serde_json::Value>(&piped).unwrap()["results"][0]["w"],
        expected
    );
}

#[test]
fn a_mixture_is_a_diagonal_density_matrix() {
    let sandbox = Sandbox::new().with("rho.csv", "0.75,0,0\n0,0.25,0\n0,0,0\n");
    assert_eq!(sandbox.w("--rho rho.csv --exact"), sandbox.w("--j 1 --mixture 0:3,1:1 --exact"));
}

#[test]
fn only_what_rounding_does_not_explain_is_remarked_on() {
    let said = |arguments: &str, file: &str| {
        Sandbox::new().with("f", file).succeed(&format!("compute {arguments}")).stderr
    };
    assert_eq!(said("--ket f", "0.707107,0.707107"), "");
    assert_eq!(said("--rho f", "0.666667,0.471405\n0.471404,0.333333"), "");
    assert_eq!(
        said("--ket f", "3,4"),
        "note: f: the ket had the squared norm 25, and was normalised\n"
    );
    assert_eq!(said("--ket f --quiet", "3,4"), "");
    assert!(said("--rho f", "1,0\n0,1").contains("the trace 2, and was normalised"));
    assert_eq!(
        said("--rho f --quiet", "0.5,0.6\n0.6,0.5"),
        "warning: f: the density matrix has a negative eigenvalue, about -1.0e-1\n"
    );
}

/// The coherent ket at j = 30 and θ = 0.2, with so many decimals.
fn rounded_ket(decimals: usize) -> String {
    let amplitude = |n: u32| {
        let binomial =
            Real::from(wigner::rug::Integer::from(wigner::rug::Integer::binomial_u(60, n)));
        let angle: Real = "0.1".parse().unwrap();
        (binomial.sqrt().unwrap() * angle.cos().pow(60 - n) * angle.sin().pow(n)).to_f64()
    };
    (0..=60).map(|n| format!("{:.decimals$}\n", amplitude(n))).collect()
}

#[test]
fn rounding_that_moves_w_gets_a_warning_with_digits_that_do() {
    let said = |decimals| {
        Sandbox::new().with("f", rounded_ket(decimals)).succeed("compute --ket f").stderr
    };
    let warning = said(4);
    let needed = warning.strip_prefix("warning: f: W needs these numbers to be good to about ");
    let needed: f64 = needed.expect(&warning).split(',').next().unwrap().parse().unwrap();
    let said = said(-needed.log10().floor() as usize + 1);
    assert!(!said.contains("warning"), "{said}");
}

#[test]
fn a_stated_error_replaces_the_estimate() {
    let sandbox = Sandbox::new().with("fine", rounded_ket(16)).with("coarse", rounded_ket(4));
    let warns = |flags| sandbox.succeed(&format!("compute {flags}")).stderr.contains("warning");
    assert!(!warns("--ket fine") && warns("--ket fine --input-error 1e-4"));
    assert!(warns("--ket coarse") && !warns("--ket coarse --input-error 0"));
    for error in ["-1e-8", "nan", "1e-999", "1e999"] {
        sandbox.refuse(&format!("compute --ket fine --input-error {error}"), "--input-error");
    }
}

#[test]
fn a_stated_error_can_explain_an_asymmetry() {
    let sandbox = Sandbox::new().with("f", "0.5,0.20003\n0.19997,0.5").with("mean", "5,2\n2,5");
    sandbox.refuse("compute --rho f", "say so with --input-error");
    assert_eq!(sandbox.w("--rho f --input-error 1e-4"), sandbox.w("--rho mean"));
}

#[test]
fn what_is_written_as_npy_reads_back() {
    let sandbox = Sandbox::new();
    // At j = 1/2 the entries are exact in doubles.
    sandbox.succeed("operator --j 1/2 --a 0 --b 1 -o q.npy");
    sandbox.succeed("operator --j 1/2 --a 1 --b 0 -o p.npy");
    assert_eq!(
        sandbox.w("--position q.npy --momentum p.npy --coherent 1,2"),
        sandbox.w("--j 1/2 --coherent 1,2")
    );
}

#[test]
fn an_index_of_m_gives_the_order() {
    let sandbox = Sandbox::new()
        .with("plain.csv", "1,2j,3")
        .with("up.csv", "m,c\n-1,1\n0,2j\n1,3\n")
        .with("down.csv", "m,re,im\n1,3,0\n0,0,2\n-1,1,0\n")
        .with("b.csv", "m,b\n1/2,1\n-1/2,2\n");
    for ket in ["up.csv", "down.csv", "down.csv --basis-order descending"] {
        assert_eq!(sandbox.w(&format!("--ket {ket}")), sandbox.w("--ket plain.csv"), "{ket}");
    }
    for ket in ["up.csv --basis-order descending", "down.csv --basis-order ascending"] {
        assert!(sandbox.run(&format!("compute --ket {ket}")).stderr.contains("the other way"));
    }
    assert!(sandbox.run("compute --couplings b.csv --n 0").stderr.contains("descends"));
}

#[test]
fn a_zero_that_may_be_a_header_gets_a_warning_unless_j_settles_it() {
    let sandbox = Sandbox::new().with("ket.csv", "0\n0.6\n0.8\n");
    assert!(sandbox.succeed("compute -q --ket ket.csv").stderr.contains("pandas"));
    assert_eq!(sandbox.succeed("compute --j 1 --ket ket.csv").stderr, "");
    assert_eq!(sandbox.run("compute --j 1/2 --ket ket.csv").status, 2);
}

#[test]
fn eigenvalues_that_only_rounding_separates_are_named() {
    // The eigenvalues of the unrounded matrix are 1, 1 and 2.
    let q = "1.1111111,0.2222222,0.2222222\n0.2222222,1.4444444,0.4444444\n0.2222222,0.4444444,1.4444445";
    let sandbox = Sandbox::new().with("q.csv", q).with("p.csv", "0,1,0\n1,0,2\n0,2,5");
    let said = sandbox.succeed("compute --position q.csv --momentum p.csv --n 0").stderr;
    assert!(said.contains("two eigenvalues of the position near 1.0000"), "{said}");
}

//! What programs read.

use npyz::num_complex::Complex64;
use wigner::{Document, Oscillator, Precision, State};

use crate::sandbox::Sandbox;

/// W(0) and W(1) at j = 1, from the paper, times 24.
const PAPER: [f64; 18] = [1., 4., 1., 4., 4., 4., 1., 4., 1., 2., 8., 2., 8., -16., 8., 2., 8., 2.];

fn array<T: npyz::Deserialize>(bytes: &[u8]) -> (Vec<u64>, Vec<T>) {
    let file = npyz::NpyFile::new(bytes).unwrap();
    (file.shape().to_vec(), file.into_vec().unwrap())
}

#[test]
fn npy_has_a_third_axis_only_for_several_states() {
    let sandbox = Sandbox::new();
    let written = |states: &str| {
        sandbox.succeed(&format!("compute {states} -o w.npy"));
        sandbox.read("w.npy")
    };
    let expected = PAPER.map(|w| w / 24.0);
    assert_eq!(array(&written("--j 1 --n 0,1")), (vec![2, 3, 3], expected.to_vec()));
    assert_eq!(array(&written("--j 1 --n 1 --exact")), (vec![3, 3], expected[9..].to_vec()));
    // <1|q|0> = 1/2 and <1|p|0> = i/2, so W = (q + ip) / 2.
    let cross = [(-1.0, -1.0), (1.0, -1.0), (-1.0, 1.0), (1.0, 1.0)]
        .map(|(q, p)| Complex64::new(q, p) / 4.0);
    assert_eq!(array(&written("--j 1/2 --cross 1,0")), (vec![2, 2], cross.to_vec()));
}

#[test]
fn npz_holds_the_grids_the_function_its_sums_and_any_smoothing() {
    let sandbox = Sandbox::new();
    let member = |name: &str| sandbox.member::<f64>("w.npz", name).unwrap();
    sandbox.succeed("compute --j 1 --n 0,1 -o w.npz");
    for grid in ["p", "q"] {
        assert_eq!(member(grid), (vec![3], vec![-1.0, 0.0, 1.0]));
        let (shape, marginals) = member(&format!("marginal_{grid}"));
        let expected = [0.25, 0.5, 0.25, 0.5, 0.0, 0.5];
        assert!(
            shape == [2, 3] && marginals.iter().zip(expected).all(|(x, y)| (x - y).abs() < 1e-17)
        );
    }
    assert_eq!(member("w").1, PAPER.map(|w| w / 24.0));
    assert_eq!(member("negativity"), (vec![2], vec![0.0, 4.0 / 3.0]));
    assert_eq!(sandbox.member::<String>("w.npz", "labels").unwrap().1, ["n = 0", "n = 1"]);
    assert_eq!(sandbox.member::<u32>("w.npz", "smoothing"), None);
    sandbox.succeed("compute --j 1 --n 0 --smooth 2 -o w.npz");
    assert_eq!(sandbox.member("w.npz", "smoothing"), Some((vec![], vec![2u32])));
}

#[test]
fn marginals_in_npz_survive_where_the_doubles_cancel() {
    let sandbox = Sandbox::new();
    sandbox.succeed("compute --j 50 --n 50 -o w.npz");
    let sum = |name| sandbox.member::<f64>("w.npz", name).unwrap().1.iter().sum::<f64>();
    assert!((sum("marginal_p") - 1.0).abs() < 1e-14 && (sum("w") - 1.0).abs() > 1.0);
}

#[test]
fn latex_is_chosen_by_the_extension_and_refused_where_tex_would_fail() {
    let sandbox = Sandbox::new();
    sandbox.succeed("compute --j 1 --n 1 --exact -o w.tex");
    let text = String::from_utf8(sandbox.read("w.tex")).unwrap();
    assert!(text.contains(r"\frac{1}{3} & -\frac{2}{3} & \frac{1}{3} \\"), "{text}");
    sandbox.refuse("compute --j 100 --n 0 -o w.tex", "too many for TeX");
}

#[test]
fn a_result_from_rounded_input_says_so() {
    let sandbox = Sandbox::new().with("psi.txt", "0.57735,0.81650i");
    for format in ["table", "summary", "latex"] {
        let text = sandbox.succeed(&format!("compute --ket psi.txt --format {format}")).stdout;
        assert!(text.contains("for the rounded input as it stands"), "{text}");
    }
    assert_eq!(sandbox.json("compute --ket psi.txt")["results"][0]["state"]["input-error"], "5e-6");
    sandbox.succeed("compute --ket psi.txt -o w.npz");
    assert_eq!(sandbox.member("w.npz", "input_error"), Some((vec![], vec![5e-6])));
}

#[test]
fn an_entry_beyond_a_double_is_an_error_in_npy_and_fine_in_text() {
    let sandbox = Sandbox::new().with("b.txt", "1e200,1e200");
    let outcome = sandbox.run("moments --couplings b.txt --n 0 -o z.npy");
    assert!(outcome.status == 1 && outcome.stderr.contains("beyond the range of a double"));
    assert_eq!(sandbox.names(), ["b.txt"]);
    assert_eq!(
        sandbox.json("moments --couplings b.txt --n 0 --digits 2")["results"][0]["z"][0][2],
        "1.0e400"
    );
}

#[test]
fn json_reads_back_through_serde() {
    let value = Sandbox::new().json("compute --j 5/2 --n 0,3 --exact");
    let document: Document = serde_json::from_value(value).unwrap();
    let oscillator = Oscillator::su2("5/2".parse().unwrap()).unwrap();
    assert_eq!(document.results().len(), 2);
    for (result, n) in document.results().zip([0, 3]) {
        let (state, w) = result.unwrap();
        assert_eq!(state["n"], n.to_string());
        assert_eq!(w, oscillator.wigner(&State::stationary(n), Precision::Exact).unwrap());
    }
}

#[test]
fn a_file_name_stays_one_harmless_csv_cell() {
    let name = "=cmd(),\"x\"";
    let text = Sandbox::new()
        .with(name, "1,1")
        .succeed(&format!("compute --ket {name} --format csv"))
        .stdout;
    let rows: Vec<_> =
        csv::Reader::from_reader(text.as_bytes()).into_records().map(Result::unwrap).collect();
    assert!(
        rows.len() == 4 && rows.iter().all(|row| row.len() == 5 && row[0] == format!("ket {name}"))
    );
}

#[test]
fn the_summary_tells_extremes_apart_at_every_digit() {
    // W = 1/4 + p <p> + q <q>, and both means are tiny and positive.
    let summary = Sandbox::new()
        .succeed("compute --j 1/2 --coherent 1e-25,0.3 --digits 30 --format summary")
        .stdout;
    let line = |name| summary.lines().find(|line| line.starts_with(name)).unwrap();
    assert!(line("minimum").ends_with("p = -0.5, q = -0.5"), "{summary}");
    assert!(line("maximum").ends_with("p = 0.5, q = 0.5"), "{summary}");
}

#[test]
fn nodes_are_distinct_however_few_digits_are_asked_for() {
    let nodes = (-20..=20).map(|node: i32| node.to_string()).collect::<Vec<_>>();
    assert_eq!(
        Sandbox::new().json("compute --j 20 --n 0 --digits 1")["q"],
        serde_json::json!(nodes)
    );
}

#[test]
fn an_unknown_extension_gets_a_note() {
    let said = |file| Sandbox::new().succeed(&format!("compute --j 1 --n 0 -o {file}")).stderr;
    assert!(said("w.jsn").contains("text table"));
    assert_eq!(said("w.txt") + &said("w.mat --format csv"), "");
}

//! What programs read.

use std::io::{Cursor, Read};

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
fn npz_holds_the_grids_the_function_and_any_smoothing() {
    let sandbox = Sandbox::new();
    let member = |name: &str| {
        let mut archive = zip::ZipArchive::new(Cursor::new(sandbox.read("w.npz"))).unwrap();
        let mut bytes = Vec::new();
        archive.by_name(name).ok()?.read_to_end(&mut bytes).unwrap();
        Some(bytes)
    };
    sandbox.succeed("compute --j 1 --n 0,1 -o w.npz");
    for grid in ["p.npy", "q.npy"] {
        assert_eq!(array(&member(grid).unwrap()), (vec![3], vec![-1.0, 0.0, 1.0]));
    }
    assert_eq!(array::<f64>(&member("w.npy").unwrap()).1, PAPER.map(|w| w / 24.0));
    assert_eq!(member("smoothing.npy"), None);
    sandbox.succeed("compute --j 1 --n 0 --smooth 2 -o w.npz");
    assert_eq!(array(&member("smoothing.npy").unwrap()), (vec![], vec![2u32]));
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

/// These files were written by the first release, and are never to be regenerated.
#[test]
fn files_of_format_one_open_whole() {
    let stored = [include_str!("format-1/exact.json"), include_str!("format-1/cross.json")];
    for text in stored {
        let document: Document = serde_json::from_str(text).unwrap();
        let rewritten = serde_json::to_value(&document).unwrap();
        assert_eq!(rewritten, serde_json::from_str::<serde_json::Value>(text).unwrap());
        assert!(document.results().all(|result| result.is_ok()));
        Sandbox::new().with("w.json", text).succeed("plot --from w.json -o w.svg");
    }
    let document: Document = serde_json::from_str(stored[0]).unwrap();
    assert_eq!(document.results().next().unwrap().unwrap().1[(5, 5)].to_string(), "-89/1548288");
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

//! Values that were computed without this code, and are good to 10⁻¹².

use serde_json::Value;
use wigner::{Complex, Matrix, Sampling, State, System, states};

use crate::{distance, sample, su2};

fn check(text: &str, system: &System, state: &State) {
    let file: Value = serde_json::from_str(text).unwrap();
    let number = |value: &Value| value.as_f64().unwrap();
    let nodes: Vec<f64> = file["p"].as_array().unwrap().iter().map(number).collect();
    let sampling = Sampling::default().widths(number(&file["width_p"]), number(&file["width_q"]));
    let c = sample(system, &sampling.window(-nodes[0]).points(nodes.len()), state);
    assert_eq!([c.p(), c.q()], [&nodes; 2]);
    assert!(c.imag().is_none());
    let distance = distance(&c, |k, l| number(&file["w"][k][l]));
    assert!(distance < c.error_bound(), "{distance:e}");
}

#[test]
fn a_coherent_state_of_su2() {
    let text = include_str!("reference/continuous-su2-dim17.json");
    check(text, &su2(8), &states::coherent(0.8, 0.5));
}

#[test]
fn a_dense_pair_with_unlike_widths() {
    let entry = |text: &str| text.parse::<Complex>().unwrap();
    let matrix = |rows: [[&str; 3]; 3]| Matrix::from_fn(3, 3, |m, n| entry(rows[m][n]));
    let q = matrix([["0", "1", "2i"], ["1", "3", "1"], ["-2i", "1", "1"]]);
    let p = matrix([["1", "i", "2"], ["-i", "0", "1+i"], ["2", "1-i", "-2"]]);
    let ket = State::ket(["1", "2i", "-1+i"].map(entry)).unwrap();
    let text = include_str!("reference/continuous-dense-dim3.json");
    check(text, &System::from_operators(&q, &p).unwrap(), &ket);
}

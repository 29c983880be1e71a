//! The values in `reference/`.

use approx::assert_relative_eq;
use serde_json::Value;
use wigner::{Complex, Matrix, Model, Number, Precision, State, System, Wigner, states};

use crate::comparison::{DIGITS, number};
use crate::subjects::{METHODS, real, su2};

fn load(name: &str) -> Value {
    let path = format!("{}/tests/library/reference/{name}.json", env!("CARGO_MANIFEST_DIR"));
    serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn decimal(value: &Value) -> Number {
    number(&real(value.as_str().unwrap()))
}

#[track_caller]
fn assert_matches(w: &Wigner, file: &Value) {
    assert_eq!(w.imag().is_some(), file.get("w_imag").is_some());
    let rows = ["w", "w_imag"].into_iter().filter_map(|name| file.get(name)).flat_map(list);
    let expected: Vec<Number> =
        [&file["p"], &file["q"]].into_iter().chain(rows).flat_map(list).map(decimal).collect();
    let entries = [w].into_iter().chain(w.imag()).flat_map(|w| w.entries().iter());
    let got: Vec<&Number> = w.p().iter().chain(w.q()).chain(entries).collect();
    assert_eq!(got.len(), expected.len());
    for (got, expected) in got.into_iter().zip(&expected) {
        let epsilon = if expected.contains(&0.into()) { 1e-42 } else { 0.0 };
        assert_relative_eq!(got, expected, max_relative = 1e-39, epsilon = epsilon);
    }
}

#[test]
fn stationary_states_of_every_model() {
    let cases = [
        ("su2", 6, 0, None),
        ("su2", 25, 2, None),
        ("u2-alpha", 6, 1, Some("1/3")),
        ("su2-alpha", 7, 1, Some("1/3")),
        ("sl21", 7, 1, Some("1/3")),
        ("su2-p", 7, 1, Some("1/3")),
        ("suq2", 6, 1, Some("4/5")),
        ("truncated", 7, 1, None),
    ];
    for (name, dimension, n, parameter) in cases {
        let file = load(&format!("{name}-dim{dimension}-n{n}"));
        let spin = wigner::Spin::from_twice(dimension - 1);
        let oscillator = Model::named(name).unwrap().oscillator(spin, parameter.map(real)).unwrap();
        for system in METHODS.map(|method| oscillator.with_method(method).unwrap()) {
            assert_matches(&system.wigner(&State::stationary(n), DIGITS).unwrap(), &file);
            if name != "truncated" {
                assert_matches(
                    &system.wigner(&State::stationary(n), Precision::Exact).unwrap(),
                    &file,
                );
            }
        }
    }
}

#[test]
fn a_cross_function_and_a_coherent_state() {
    let coherent = states::coherent(real("0.8"), real("0.5"));
    for (name, state) in [("su2-dim5-cross", State::cross(3, 0)), ("su2-dim5-coherent", coherent)] {
        for system in METHODS.map(|method| su2(4).with_method(method).unwrap()) {
            assert_matches(&system.wigner(&state, DIGITS).unwrap(), &load(name));
        }
    }
}

#[test]
fn a_dense_pair() {
    let file = load("dense-dim3-ket");
    let entry = |x: &Value| Complex::new(x[0].as_i64().unwrap(), x[1].as_i64().unwrap());
    let matrix = |name: &str| Matrix::from_fn(3, 3, |m, n| entry(&file[name][m][n]));
    let system = System::from_operators(&matrix("position"), &matrix("momentum")).unwrap();
    let ket = State::ket(list(&file["ket"]).iter().map(entry)).unwrap();
    assert_matches(&system.wigner(&ket, DIGITS).unwrap(), &file);
}

#[test]
fn spots_at_large_spin() {
    let file = load("su2-large-spots");
    let field = |spot: &Value, name: &str| spot[name].as_u64().unwrap() as usize;
    for spots in list(&file).chunk_by(|x, y| (&x["j"], &x["n"]) == (&y["j"], &y["n"])) {
        let (j, state) = (field(&spots[0], "j"), State::stationary(field(&spots[0], "n")));
        let levels =
            [(DIGITS, 1e-39), (Precision::Double, f64::EPSILON), (Precision::Exact, 1e-39)];
        for (precision, tolerance) in levels {
            let w = su2(2 * j).wigner(&state, precision).unwrap();
            for spot in spots {
                let got = &w[(j + field(spot, "p"), j - field(spot, "q"))];
                assert_relative_eq!(got, &decimal(&spot["w"]), max_relative = tolerance);
            }
        }
    }
}

//! The JSON that releases wrote. The files in `format-1` are never regenerated, and
//! `released_files.py` among the Python tests says how most were made.

use serde_json::Value;
use wigner::Document;

use crate::sandbox::Sandbox;

#[test]
fn files_of_format_one_open_whole_and_are_stored_again_with_every_digit() {
    let sandbox = Sandbox::new().with_folder("format-1");
    assert_eq!(sandbox.names().len(), 55);
    for name in sandbox.names() {
        let text = sandbox.read(&name);
        let document: Document = serde_json::from_slice(&text).expect(&name);
        let results: Vec<_> = document.evaluations().map(|result| result.expect(&name)).collect();
        let mut again = Document::like(&results[0]);
        results.iter().for_each(|result| again.add(result).unwrap());
        assert_holds(
            &serde_json::to_value(&again).unwrap(),
            &serde_json::from_slice(&text).unwrap(),
        );

        let plot = format!("plot --from {name} -o w.svg");
        if results[0].total().is_none() {
            sandbox.refuse(&plot, "single entries or a table");
        } else {
            sandbox.succeed(&plot);
        }
    }
}

/// Asserts that `new` has every field of `old`, with the same value.
fn assert_holds(new: &Value, old: &Value) {
    match (new, old) {
        (_, Value::Object(fields)) => {
            fields.iter().for_each(|(name, x)| assert_holds(&new[name], x))
        }
        (Value::Array(new), Value::Array(old)) if new.len() == old.len() => {
            new.iter().zip(old).for_each(|(new, old)| assert_holds(new, old));
        }
        _ => assert_eq!(new, old),
    }
}

#[test]
fn exact_entries_stay_exact() {
    let entry = |text: &str, state: usize, place: (usize, usize)| {
        let document: Document = serde_json::from_str(text).unwrap();
        document.results().nth(state).unwrap().unwrap().1[place].to_string()
    };
    assert_eq!(entry(include_str!("format-1/exact.json"), 0, (5, 5)), "-89/1548288");
    assert_eq!(entry(include_str!("format-1/command-w-series.json"), 0, (0, 0)), "1/24");
    assert_eq!(entry(include_str!("format-1/python-w-series.json"), 1, (1, 1)), "-2/3");
}

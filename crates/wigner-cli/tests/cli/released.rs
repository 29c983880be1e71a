//! The JSON that releases wrote. The files in `format-1` are never regenerated, and
//! `released_files.py` among the Python tests says how most were made.

use serde_json::Value;
use wigner::Document;

use crate::sandbox::Sandbox;

/// Files with these in their names hold tables, which only Python opens.
const TABLES: [&str; 4] = ["moments", "operator", "wavefunctions", "energies"];

#[test]
fn files_of_format_one_open_whole() {
    let sandbox = Sandbox::new().with_folder("format-1");
    let mut names = sandbox.names();
    names.retain(|name| !TABLES.iter().any(|table| name.contains(table)));
    assert_eq!(names.len(), 41);
    for name in names {
        let text = sandbox.read(&name);
        let document: Document = serde_json::from_slice(&text).expect(&name);
        let stored: Value = serde_json::from_slice(&text).unwrap();
        assert_eq!(serde_json::to_value(&document).unwrap(), stored, "{name}");
        let opened = match document.is_continuous() {
            true => document.continuous_results().flatten().count(),
            false => document.results().flatten().count(),
        };
        assert_eq!(opened, stored["results"].as_array().unwrap().len(), "{name}");
        let plot = format!("plot --from {name} -o w.svg");
        if name.contains("entry") {
            sandbox.refuse(&plot, "single entries");
        } else {
            sandbox.succeed(&plot);
        }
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

//! `--continuous`. Its values are tested in the library; here they only have to arrive whole.

use serde_json::{Value, json};
use wigner::{Document, Options, Oscillator, Sampler, Sampling, State};

use crate::sandbox::Sandbox;

const GRID: &str = "--continuous --width 0.8,0.9 --window 6 --points 25";

#[test]
fn every_format_holds_the_distribution_of_the_library() {
    let (system, options) = (Oscillator::su2(2.into()).unwrap(), Options::default());
    let sampling = Sampling::default().widths(0.8, 0.9).window(6.0).points(25);
    let sampler = Sampler::new(&system, &sampling, &options).unwrap();
    let c = sampler.sample(&State::stationary(1), &options).unwrap();
    let (sandbox, task) = (Sandbox::new(), format!("compute --j 2 --n 1 {GRID}"));

    let document: Document = serde_json::from_value(sandbox.json(&task)).unwrap();
    assert!(document.is_continuous() && document.results().all(|result| result.is_err()));
    assert_eq!(document.continuous_results().next().unwrap().unwrap().1, c);

    sandbox.succeed(&format!("{task} -o c.npz"));
    let member = |name| sandbox.member::<f64>("c.npz", name).unwrap();
    assert_eq!(member("w"), (vec![25, 25], c.values().to_vec()));
    assert_eq!([member("p").1, member("widths").1], [c.p().to_vec(), vec![0.8, 0.9]]);
    assert_eq!(member("negativity"), (vec![], vec![c.negativity()]));

    let text = |format| sandbox.succeed(&format!("{task} --format {format}")).stdout;
    let rows = csv::Reader::from_reader(std::io::Cursor::new(text("csv"))).into_records();
    assert_eq!(
        rows.map(|row| row.unwrap()[3].parse().unwrap()).collect::<Vec<f64>>(),
        c.values().to_vec()
    );
    let table = text("table");
    let cells = table.lines().skip(2).flat_map(|line| line.split_whitespace().skip(1));
    let errors = cells.zip(c.values()).map(|(text, value)| text.parse::<f64>().unwrap() - value);
    assert_eq!(errors.filter(|error| error.abs() < 0.1 * c.error_bound()).count(), 625);
    for format in ["table", "summary", "csv", "latex"] {
        assert!(text(format).contains("continuous, widths 0.8 in p and 0.9 in q"), "{format}");
    }
}

#[test]
fn a_stored_one_draws_the_same_picture() {
    let sandbox = Sandbox::new();
    for state in ["--cat 1,0 --time 0,1", "--cross 2,1"] {
        sandbox.succeed(&format!("compute --j 2 {state} --continuous -o c.json"));
        sandbox.succeed(&format!("plot --j 2 {state} --continuous --marginals -o fresh.svg"));
        sandbox.succeed("plot --from c.json --marginals -o stored.svg");
        assert_eq!(sandbox.read("stored.svg"), sandbox.read("fresh.svg"));
        assert!(String::from_utf8(sandbox.read("stored.svg")).unwrap().contains("continuous"));
    }
}

#[test]
fn a_damaged_file_is_refused() {
    let whole = Sandbox::new().json(&format!("compute --j 1 --n 0 {GRID}"));
    let damages = [
        ("/widths", Value::Null, "widths"),
        ("/widths/0", json!("-1"), "width"),
        ("/results/0/w/3/3", json!("NaN"), "finite"),
        ("/results/0/error_bound", Value::Null, "error_bound"),
        ("/p", json!(["0", "1"]), "c.json"),
    ];
    for (place, value, cause) in damages {
        let mut damaged = whole.clone();
        *damaged.pointer_mut(place).unwrap() = value;
        Sandbox::new()
            .with("c.json", damaged.to_string())
            .refuse("plot --from c.json -o c.png", cause);
    }
}

#[test]
fn flags_that_it_would_ignore_are_refused() {
    let sandbox = Sandbox::new();
    for flag in ["--digits 5", "--bits 80", "--exact", "--smooth 2", "--at 0,0"] {
        sandbox.refuse(&format!("compute --j 2 --n 0 --continuous {flag}"), "cannot be used with");
    }
    for flag in ["--width 1", "--points 9", "--window 3"] {
        sandbox.refuse(&format!("compute --j 2 --n 0 {flag}"), "--continuous");
    }
    sandbox.refuse("plot --from c.json --continuous -o c.png", "cannot be used with");
}

#[test]
fn a_coarse_grid_gets_a_note_and_a_tiny_width_a_refusal() {
    let sandbox = Sandbox::new();
    let run =
        |flags| sandbox.run(&format!("compute --j 8 --n 0 --continuous --format summary {flags}"));
    assert_eq!(run("").stderr, "");
    assert!(run("--points 9").stderr.starts_with("note: "));
    let refused = run("--width 1e-7");
    assert!(refused.status != 0 && refused.stdout.is_empty(), "{}", refused.stderr);
}

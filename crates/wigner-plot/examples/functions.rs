//! One state in each function: `cargo run --release --example functions -- functions.png`.

use wigner::{Angles, Described, Evaluator, Function, Model, Options, Sampling};
use wigner_plot::{Figure, Panel};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("name the PNG file to write")?;
    let (su2, options) =
        (Described::model(Model::named("su2")?, 7.into(), None)?, Options::default());
    let cat = Described::cat(&"1.1".parse()?, &"0".parse()?);
    let functions = [
        ("w", Function::wigner()),
        ("continuous", Function::continuous(Sampling::default())),
        ("canonical", Function::canonical(Sampling::default())),
        ("sphere", Function::sphere(Angles::default())),
        ("husimi", Function::husimi(Angles::default())),
        ("wootters", Function::wootters(&[15])),
    ];
    let mut figure =
        Figure::new().title("su2, j = 7; cat, θ = 1.1, φ = 0").look(2.8, 1.57).width(2100);
    for (name, function) in functions {
        let result = Evaluator::new(&su2, &function, &options)?.evaluate(&cat, &options)?;
        figure = figure.panel(Panel::of(&result).titled(format!("--function {name}")));
    }
    Ok(std::fs::write(path, figure.png()?)?)
}

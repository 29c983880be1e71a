//! What a new user writes first, and the judgements that the front ends share.

mod blur;
mod entries;
mod evaluator;
mod expectations;
mod formulas;
mod hamiltonians;
mod hermitian;
mod inputs;
mod labels;
mod numbers;
mod oscillation;
mod results;
mod rounding;
mod shortcuts;

use wigner::{Described, Entry, Input, Matrix, Model, Spin, System};

fn su2(twice: u32) -> Described<System> {
    Described::model(Model::named("su2").unwrap(), Spin::from_twice(twice), None).unwrap()
}

/// The array written with `,` between entries and `;` between rows.
fn input(text: &str) -> Input {
    let row = |row: &str| row.split(',').map(|entry| entry.parse::<Entry>().unwrap()).collect();
    Input::new("input", &Matrix::from_rows(text.split(';').map(row).collect()).unwrap())
}

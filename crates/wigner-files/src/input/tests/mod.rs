//! The readers, from the bytes of a file to its numbers.

mod archives;
mod layouts;
mod npy;
mod properties;
mod refusals;
mod series;
mod skipped;
mod source;

use std::path::Path;

use wigner::{Complex, Matrix};

use super::{Content, Reading, Shape, Terms, Wanted, interpret};

const TERMS: Terms = Terms {
    series: "SERIES",
    imaginary_part: "IMAGINARY",
    mixture: "MIXTURE",
    memory_limit: "LIMIT",
    needs_json: "JSON is needed",
};

fn read(file: impl AsRef<[u8]>, shape: Shape) -> Result<Reading, String> {
    read_as(file, Wanted::one(shape, Content::State, &TERMS))
}

fn read_as(file: impl AsRef<[u8]>, wanted: Wanted) -> Result<Reading, String> {
    interpret(Path::new("file"), file.as_ref(), None, wanted).map_err(|error| error.to_string())
}

/// The matrix written with `,` between entries and `;` between rows.
fn matrix(text: &str) -> Matrix<Complex> {
    let row = |row: &str| row.split(',').map(|entry| entry.parse().unwrap()).collect();
    Matrix::from_rows(text.split(';').map(row).collect()).unwrap()
}

#[track_caller]
fn assert_all_hold(shape: Shape, expected: &str, files: &[impl AsRef<[u8]>]) {
    for file in files {
        let values =
            read(file, shape).map(|input| input.arrays[0].map(|entry| entry.value().clone()));
        assert_eq!(values, Ok(matrix(expected)), "{}", file.as_ref().escape_ascii());
    }
}

#[track_caller]
fn assert_all_refused(shape: Shape, cause: &str, files: &[impl AsRef<[u8]>]) {
    for file in files {
        let shown = file.as_ref().escape_ascii().to_string();
        let message = read(file, shape).expect_err(&shown);
        assert!(message.contains(cause), "{shown}: {message}");
    }
}

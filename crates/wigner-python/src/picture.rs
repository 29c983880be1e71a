//! The rules that matplotlib's figures share with the command line's pictures.

use pyo3::prelude::*;
use wigner_plot::internal::{self, Heading, Subject};

use crate::evaluation::Evaluation;
use crate::failure::{Failure, Result};

/// A title, and a caption for the line below it.
type Words = (String, String);

/// The first of the `nodes` within the `window`, and the edges of the cells from there on.
#[pyfunction]
pub(crate) fn cells(axis: char, nodes: Vec<f64>, window: Option<f64>) -> Result<(usize, Vec<f64>)> {
    let (shown, edges) = internal::shown_cells(axis, &nodes, window).map_err(Failure::bad_value)?;
    Ok((shown.start, edges))
}

/// The power of ten at which a logarithmic scale turns linear, for a picture of so many `cells`.
#[pyfunction]
pub(crate) fn threshold(peak: i32, faintest: i32, cells: usize, is_density: bool) -> i32 {
    internal::threshold(peak, faintest, internal::notable_size(cells, is_density))
}

/// What all `results` share, and what each says by itself. `is_titled` leaves out their states.
#[pyfunction]
pub(crate) fn headings(results: Vec<Evaluation>, is_titled: bool) -> (Words, Vec<Words>) {
    let title = is_titled.then(String::new);
    let subjects = results.iter().map(|x| Subject { title: title.clone(), ..Subject::of(&x.0) });
    let subjects: Vec<Subject> = subjects.collect();
    let (figure, panels) = internal::headings(&subjects.iter().collect::<Vec<_>>());
    let words = |Heading { title, caption }| (title, caption);
    (words(figure), panels.into_iter().map(words).collect())
}

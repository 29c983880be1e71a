//! The rules that matplotlib's figures share with the command line's pictures.

use numpy::{IntoPyArray, PyArray3, PyArrayMethods};
use pyo3::prelude::*;
use wigner_plot::View;
use wigner_plot::internal::{self, Guides, Heading, Map, Subject};

use crate::evaluation::Evaluation;
use crate::failure::{Failure, Result};
use crate::input::Scalar;
use crate::job::{self, Job};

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

/// Refuses the choices that do not suit the space in which `result` lies.
#[pyfunction]
pub(crate) fn check_geometry(
    result: &Evaluation,
    has_view: bool,
    has_bars_or_marginals: bool,
    has_window: bool,
) -> Result<()> {
    let geometry = result.0.kind().geometry;
    internal::check_geometry(geometry, has_view, has_bars_or_marginals, has_window)
        .map_err(Failure::bad_value)
}

/// Refuses bars, or the surface of a density, on too many cells or with marginals.
#[pyfunction]
pub(crate) fn check_bars(shape: [usize; 2], is_density: bool, has_marginals: bool) -> Result<()> {
    internal::check_bars(shape, is_density, has_marginals).map_err(Failure::bad_value)
}

/// Raises `MemoryError` unless there is room for so many `bytes`.
#[pyfunction]
pub(crate) fn check_memory(bytes: f64) -> Result<()> {
    job::check_memory(bytes)
}

/// The nodes of a lattice that get a label, and their digits.
#[pyfunction]
pub(crate) fn digit_labels(qudits: Vec<usize>, room: usize) -> Vec<(usize, String)> {
    internal::digit_labels(&qudits, room)
}

/// The marginals of the real part along both axes as a picture sees them, in units of `10^power`.
#[pyfunction]
pub(crate) fn marginals(py: Python<'_>, result: &Evaluation, power: i32) -> Result<[Vec<f64>; 2]> {
    result.with(py, move |result| Ok(internal::marginals(result, power)))
}

/// The least and the greatest value of each part of a `result` on the sphere.
#[pyfunction]
pub(crate) fn sphere_range(py: Python<'_>, result: &Evaluation) -> Result<Vec<[f64; 2]>> {
    result.with(py, |x| Ok(std::iter::once(x).chain(&x.imag()).map(internal::range).collect()))
}

type Lines = Vec<Vec<[f64; 2]>>;
/// A place, a text, and whether that lies on the map.
type Label = ([f64; 2], String, bool);

/// A view of the sphere.
#[pyclass(frozen, module = "finite_wigner._native")]
pub(crate) struct Chart(internal::Chart);

#[pymethods]
impl Chart {
    /// The chart of a figure that begins with `first`.
    #[new]
    fn new(
        py: Python<'_>,
        view: &str,
        look: Option<[PyRef<'_, Scalar>; 2]>,
        window: Option<[f64; 2]>,
        first: &Evaluation,
    ) -> Result<Self> {
        let view = match view {
            "globe" => View::Globe,
            "hammer" => View::Hammer,
            "flat" => View::Flat,
            "polar" => View::Polar,
            _ => {
                let message = format!("view is 'globe', 'hammer', 'flat' or 'polar', not '{view}'");
                return Err(Failure::bad_value(message));
            }
        };
        let look = look.map(|angles| angles.map(|angle| angle.0.clone()));
        let angles =
            |look: Option<[wigner::Described<wigner::Real>; 2]>| Some(look?.map(|x| x.to_f64()));
        let chart = move |x: &_| {
            internal::Chart::new(view, angles(look), window, x).map_err(Failure::bad_value)
        };
        first.with(py, chart).map(Self)
    }

    #[getter]
    fn half_width(&self) -> f64 {
        self.0.half_width()
    }

    #[getter]
    fn margins(&self) -> [f64; 2] {
        Guides::MARGINS
    }

    #[getter]
    fn look(&self) -> [f64; 2] {
        self.0.look()
    }

    #[getter]
    fn caption(&self) -> String {
        self.0.caption()
    }

    /// The outlines, the graticule, the pointers and the labels.
    fn guides(&self) -> (Lines, Lines, Lines, Vec<Label>) {
        let Guides { outlines, graticule, pointers, labels } = Guides::of(&self.0);
        let labels = labels.into_iter().map(|(place, text)| (place, text, self.0.covers(place)));
        (outlines, graticule, pointers, labels.collect())
    }

    /// The mean and the standard deviation of `result` in each pixel, their unit, and whether its
    /// finest fringes are blended.
    fn project<'py>(
        &self,
        py: Python<'py>,
        result: &Evaluation,
        peak: f64,
        height: usize,
    ) -> Result<(Bound<'py, PyArray3<f32>>, f64, bool)> {
        let (chart, result) = (self.0, result.0.clone());
        let (is_blended, map) = Job::for_size(height * height).run(py, move |_| {
            let map = Map::new(&result, peak, &chart, height).map_err(Failure::bad_value)?;
            Ok((map.is_blended(), map))
        })?;
        let pixels =
            map.pixels.into_flattened().into_pyarray(py).reshape([map.height, map.width, 2])?;
        Ok((pixels, map.unit, is_blended))
    }
}

//! What sets one kind of result apart from the others.

use std::collections::BTreeMap;

use wigner_core::internal::{Quadrature, Samples};

/// The numbers that all results of a series share, by name, such as the `widths` of a blur.
pub type Parameters = BTreeMap<String, Vec<f64>>;

/// Names and texts, for people.
pub(crate) type Lines = Vec<(String, String)>;

/// The two axes with their weights, or the reason why there are none.
pub(crate) type Axes = Result<[Quadrature; 2], String>;

/// The space in which the two axes of a result lie.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Geometry {
    /// The plane of p and q.
    Plane,
    /// None: the result is a matrix or one entry, and cannot be drawn.
    Matrix,
}

/// All that a writer or a plotter has to know of a kind of result. Each function has one.
#[derive(Debug)]
pub struct Kind {
    /// Its name in a stored result.
    pub name: &'static str,
    /// The name of its matrix in a file.
    pub array: &'static str,
    /// Its letter in a heading or on a colour bar.
    pub symbol: &'static str,
    /// The names of its rows and of its columns.
    pub axes: [&'static str; 2],
    /// Where those lie.
    pub geometry: Geometry,
    /// The rules of a function in doubles. Proved numbers need none.
    pub(crate) doubles: Option<Doubles>,
}

/// The rules of a function in doubles.
#[derive(Debug)]
pub(crate) struct Doubles {
    /// Whether a value is a density per unit of area, and not the weight of one cell.
    pub(crate) is_density: bool,
    /// The names of its parameters.
    pub(crate) parameters: &'static [&'static str],
    /// Gives nodes their weights, or says why they or the parameters are not those of this function.
    /// Every result passes this check, so the rules below can rely on it.
    pub(crate) axes: fn([Vec<f64>; 2], &Parameters) -> Axes,
    /// What a title must say of the function. It is short for a picture, and otherwise complete.
    pub(crate) caption: fn(&Parameters, is_short: bool) -> String,
    /// For each axis, the longest step between nodes across which values may be interpolated.
    pub(crate) resolution: fn(&Parameters) -> [f64; 2],
    /// The sums for a summary: those that come before its extremes, and those after them.
    pub(crate) sums: fn(&Samples, &Parameters) -> [Lines; 2],
}

impl Kind {
    /// Whether a value is a density per unit of area, and not the weight of one cell.
    pub fn is_density(&self) -> bool {
        self.doubles.as_ref().is_some_and(|doubles| doubles.is_density)
    }
}

impl PartialEq for Kind {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

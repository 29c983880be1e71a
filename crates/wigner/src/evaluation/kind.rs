//! What sets one kind of result apart from the others.

use std::collections::BTreeMap;

use wigner_core::internal::Quadrature;

use super::sampled::{Estimate, Sampled};
use crate::origin::Origin;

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
    /// The sphere. Rows are θ from the north pole, and columns are φ from Jx towards Jy.
    Sphere,
    /// A lattice of whole numbers p and q, whose digits belong to the parameter `qudits`.
    Lattice,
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
    /// Whether those only limit how fine the function is. Results that differ in them can be added.
    pub(crate) are_limits: bool,
    /// Gives nodes their weights, or says why they or the parameters are not those of this function.
    /// Every result passes this check, so the rules below can rely on it.
    pub(crate) axes: fn([Vec<f64>; 2], &Parameters) -> Axes,
    /// What a title must say of the function. It is short for a picture, and otherwise complete.
    pub(crate) caption: fn(&Parameters, is_short: bool) -> String,
    /// For each axis, the longest step between nodes across which values may be interpolated.
    pub(crate) resolution: fn(&Parameters) -> [f64; 2],
    /// What it has besides its total and its negativity.
    pub(crate) figures: &'static [Figure],
}

/// A number that sums up a function.
#[derive(Debug)]
pub(crate) struct Figure {
    /// Its name for programs.
    pub(crate) name: &'static str,
    /// Its name for people.
    pub(crate) label: &'static str,
    /// Whether each part of a complex function has its own. Otherwise only a real function has one.
    pub(crate) is_linear: bool,
    pub(crate) compute: fn(&Sampled, &Origin) -> Option<Estimate>,
}

/// The means of p and of q.
pub(crate) const PLANE_MEANS: &[Figure] = &[
    Figure { name: "mean_p", label: "<p>", is_linear: true, compute: |f, _| Some(f.mean(0)) },
    Figure { name: "mean_q", label: "<q>", is_linear: true, compute: |f, _| Some(f.mean(1)) },
];

/// The one number of the parameter of this `name`, if it is positive.
pub(crate) fn positive(parameters: &Parameters, name: &str) -> Result<f64, String> {
    match parameters.get(name).map(Vec::as_slice) {
        Some(&[value]) if value > 0.0 => Ok(value),
        _ => Err(format!("its {name} must be one positive number")),
    }
}

/// An axis on which nothing can be summed.
pub(crate) fn without_weights(nodes: Vec<f64>) -> Quadrature {
    Quadrature { nodes, weights: Vec::new(), unit: 1.0 }
}

/// The axes of a function whose values are the weights of cells, one apart.
pub(crate) fn unit_cells(nodes: [Vec<f64>; 2]) -> Axes {
    if nodes.iter().flat_map(|nodes| nodes.array_windows()).any(|[x, y]| y - x != 1.0) {
        return Err("its nodes must ascend in steps of one".into());
    }
    Ok(nodes.map(|nodes| Quadrature { weights: vec![1.0; nodes.len()], nodes, unit: 1.0 }))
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

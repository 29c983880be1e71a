//! One real function on a grid.

use wigner_continuous::Continuous;
use wigner_core::{Axis, Matrix, Number, Wigner};

use crate::PlotError;
use crate::cells::checked_radius;
use crate::value::Value;

/// The samples of a companion along each axis: one for every two pixels of a density.
const SAMPLES: usize = 300;

/// What a field's values are. Only equal quantities share a scale.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantity {
    /// The entries of a discrete Wigner function.
    Wigner,
    /// A continuous distribution, per unit area.
    Continuous,
    /// The samples of a function that stands beside a result.
    Companion,
}

impl Quantity {
    /// In the order of their declaration.
    pub(crate) const ALL: [Self; 3] = [Self::Wigner, Self::Continuous, Self::Companion];

    /// The name on a colour bar or a vertical axis.
    pub(crate) fn name(self) -> &'static str {
        if self == Self::Continuous { "density C" } else { "W" }
    }

    pub(crate) fn marginal_name(self) -> &'static str {
        if self == Self::Continuous { "∫ C" } else { "Σ W" }
    }
}

/// Rows are p and columns are q.
#[derive(Clone, Debug)]
pub(crate) struct Field {
    pub(crate) quantity: Quantity,
    pub(crate) p: Nodes,
    pub(crate) q: Nodes,
    pub(crate) values: Matrix<Value>,
}

/// One axis of a field.
#[derive(Clone, Debug)]
pub(crate) struct Nodes {
    /// Ascending, and infinite where they are beyond the range of a double.
    pub(crate) coordinates: Vec<f64>,
    /// Empty for a companion.
    pub(crate) marginal: Vec<Value>,
    /// The width of a continuous distribution's blur, in steps of the grid; zero for all else.
    pub(crate) blur: f64,
}

impl Nodes {
    /// Whether values may be interpolated. A step beyond the width leaves them open between nodes.
    pub(crate) fn is_smooth(&self) -> bool {
        self.blur > 0.999
    }
}

impl Field {
    /// The real part of `w`.
    pub(crate) fn new(w: &Wigner) -> Self {
        let nodes = |grid: &[Number], axis| Nodes {
            coordinates: grid.iter().map(|node| node.to_float(53).to_f64()).collect(),
            marginal: w.marginal(axis).iter().map(Value::new).collect(),
            blur: 0.0,
        };
        Self {
            quantity: Quantity::Wigner,
            p: nodes(w.p(), Axis::Momentum),
            q: nodes(w.q(), Axis::Position),
            values: w.entries().map(Value::new),
        }
    }

    /// The real part of `c`, with zero for values within its error bound of that.
    pub(crate) fn continuous(c: &Continuous) -> Self {
        let value = |x: f64, bound: f64| {
            Value::from_f64(x).filter(|_| x.abs() > bound).unwrap_or(Value::ZERO)
        };
        let length = |grid: &[f64]| grid[grid.len() - 1] - grid[0];
        let nodes = |grid: &[f64], across: &[f64], axis, width: f64| {
            let bound = c.error_bound() * length(across);
            Nodes {
                coordinates: grid.to_vec(),
                marginal: c.marginal(axis).into_iter().map(|x| value(x, bound)).collect(),
                blur: width / length(grid) * (grid.len() - 1) as f64,
            }
        };
        Self {
            quantity: Quantity::Continuous,
            p: nodes(c.p(), c.q(), Axis::Momentum, c.widths()[0]),
            q: nodes(c.q(), c.p(), Axis::Position, c.widths()[1]),
            values: c.values().map(|&x| value(x, c.error_bound())),
        }
    }

    /// `function(p, q)` at the centres of cells that tile the square `-radius..radius`.
    pub(crate) fn sample(
        radius: f64,
        function: impl Fn(f64, f64) -> f64,
    ) -> Result<Self, PlotError> {
        let radius = checked_radius(radius)?;
        let centre = |index| radius * ((2 * index + 1) as f64 / SAMPLES as f64 - 1.0);
        let coordinates: Vec<f64> = (0..SAMPLES).map(centre).collect();
        let sample = |p, q| Value::from_f64(function(p, q)).ok_or(PlotError::NotFinite { p, q });
        let samples = (0..SAMPLES * SAMPLES)
            .map(|index| sample(coordinates[index / SAMPLES], coordinates[index % SAMPLES]))
            .collect::<Result<Vec<_>, _>>()?;
        let nodes = Nodes { coordinates, marginal: Vec::new(), blur: 0.0 };
        let values = Matrix::from_fn(SAMPLES, SAMPLES, |k, l| samples[k * SAMPLES + l]);
        Ok(Self { quantity: Quantity::Companion, p: nodes.clone(), q: nodes, values })
    }

    /// Zero on the same grid.
    pub(crate) fn zeroed(&self) -> Self {
        let zeroed = |nodes: &Nodes| Nodes {
            marginal: vec![Value::ZERO; nodes.marginal.len()],
            ..nodes.clone()
        };
        let values = self.values.map(|_| Value::ZERO);
        Self { quantity: self.quantity, p: zeroed(&self.p), q: zeroed(&self.q), values }
    }
}

//! One real function on a grid.

use wigner_core::{Axis, Matrix, Number, Wigner};

use crate::PlotError;
use crate::cells::checked_radius;
use crate::value::Value;

/// The samples of a continuous function along each axis: one for every two pixels of a density.
const SAMPLES: usize = 300;

/// Rows are p and columns are q.
#[derive(Clone, Debug)]
pub(crate) struct Field {
    pub(crate) p: Nodes,
    pub(crate) q: Nodes,
    pub(crate) values: Matrix<Value>,
}

/// One axis of a field.
#[derive(Clone, Debug)]
pub(crate) struct Nodes {
    /// Ascending, and infinite where they are beyond the range of a double.
    pub(crate) coordinates: Vec<f64>,
    /// Empty for a continuous function.
    pub(crate) marginal: Vec<Value>,
}

impl Field {
    /// The real part of `w`.
    pub(crate) fn new(w: &Wigner) -> Self {
        let nodes = |grid: &[Number], axis| Nodes {
            coordinates: grid.iter().map(|node| node.to_float(53).to_f64()).collect(),
            marginal: w.marginal(axis).iter().map(Value::new).collect(),
        };
        Self {
            p: nodes(w.p(), Axis::Momentum),
            q: nodes(w.q(), Axis::Position),
            values: w.entries().map(Value::new),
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
        let nodes = Nodes { coordinates, marginal: Vec::new() };
        let values = Matrix::from_fn(SAMPLES, SAMPLES, |k, l| samples[k * SAMPLES + l]);
        Ok(Self { p: nodes.clone(), q: nodes, values })
    }

    /// Zero on the same grid.
    pub(crate) fn zeroed(&self) -> Self {
        let zeroed = |nodes: &Nodes| Nodes {
            coordinates: nodes.coordinates.clone(),
            marginal: vec![Value::ZERO; nodes.marginal.len()],
        };
        Self { p: zeroed(&self.p), q: zeroed(&self.q), values: self.values.map(|_| Value::ZERO) }
    }
}

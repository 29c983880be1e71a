//! One real function on a grid.

use wigner::internal::{Geometry, List, Part, Sum};
use wigner::{Evaluation, Matrix};

use crate::PlotError;
use crate::cells::checked_radius;
use crate::value::Value;

/// The samples of a companion along each axis: one for every two pixels of a density.
const SAMPLES: usize = 300;

/// What a field's values are. Only equal quantities share a scale.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Quantity {
    symbol: &'static str,
    pub(crate) geometry: Geometry,
    pub(crate) nature: Nature,
}

/// What one value stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Nature {
    /// The weight of a cell, as an entry of a discrete Wigner function does.
    Weight,
    /// A density per unit of area.
    Density,
    /// A sample of a function that stands beside a result.
    Companion,
}

impl Quantity {
    pub(crate) fn of(result: &Evaluation) -> Self {
        let kind = result.kind();
        let nature = if kind.is_density() { Nature::Density } else { Nature::Weight };
        Self { symbol: kind.symbol, geometry: kind.geometry, nature }
    }

    /// The name on a colour bar or a vertical axis.
    pub(crate) fn name(self) -> String {
        format!("{}{}", if self.nature == Nature::Density { "density " } else { "" }, self.symbol)
    }

    pub(crate) fn marginal_name(self) -> String {
        format!("{} {}", if self.nature == Nature::Density { '∫' } else { 'Σ' }, self.symbol)
    }
}

/// Rows are p and columns are q.
#[derive(Clone, Debug)]
pub(crate) struct Field {
    pub(crate) quantity: Quantity,
    pub(crate) p: Nodes,
    pub(crate) q: Nodes,
    pub(crate) values: Matrix<Value>,
    /// The dimensions of the qudits, if the nodes are a lattice.
    pub(crate) qudits: Option<Vec<usize>>,
}

/// One axis of a field.
#[derive(Clone, Debug)]
pub(crate) struct Nodes {
    /// Ascending, and infinite where they are beyond the range of a double.
    pub(crate) coordinates: Vec<f64>,
    /// Empty for a companion.
    pub(crate) marginal: Vec<Value>,
    /// The longest step across which a density may be interpolated, in steps of the grid. For the
    /// continuous distribution that is the width of its blur. It is zero for all but densities.
    pub(crate) blur: f64,
}

impl Nodes {
    /// Whether values may be interpolated. A step beyond the width leaves them open between nodes.
    pub(crate) fn is_smooth(&self) -> bool {
        self.blur > 0.999
    }
}

impl Field {
    /// The real part of `result`, with zero for values that cannot be told from that.
    pub(crate) fn new(result: &Evaluation) -> Self {
        let (part, resolution) = (result.first(), result.resolution());
        let coordinates = part.nodes().map(|nodes| nodes.saturated());
        let [p, q] = [0, 1].map(|axis| {
            let nodes = &coordinates[axis];
            let step = (nodes[nodes.len() - 1] - nodes[0]) / (nodes.len() - 1) as f64;
            let blur = if resolution[axis] > 0.0 { resolution[axis] / step } else { 0.0 };
            Nodes { coordinates: nodes.clone(), marginal: marginal(part, axis), blur }
        });
        let qudits = result.parameters().get("qudits");
        let qudits = qudits.map(|sizes| sizes.iter().map(|&size| size as usize).collect());
        let values = part.entries().visible(Value::new);
        Self { quantity: Quantity::of(result), p, q, values, qudits }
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
        let quantity =
            Quantity { symbol: "W", geometry: Geometry::Plane, nature: Nature::Companion };
        Ok(Self { quantity, p: nodes.clone(), q: nodes, values, qudits: None })
    }

    /// The memory that it holds.
    pub(crate) fn bytes(&self) -> f64 {
        (self.values.distinct().count() * size_of::<Value>()) as f64
    }

    /// Zero on the same grid.
    pub(crate) fn zeroed(&self) -> Self {
        let zeroed = |nodes: &Nodes| Nodes {
            marginal: vec![Value::ZERO; nodes.marginal.len()],
            ..nodes.clone()
        };
        let values = self.values.map(|_| Value::ZERO);
        Self {
            quantity: self.quantity,
            p: zeroed(&self.p),
            q: zeroed(&self.q),
            values,
            qudits: self.qudits.clone(),
        }
    }
}

/// The marginal along `axis`, with zero for sums that cannot be told from that.
fn marginal(part: &Part, axis: usize) -> Vec<Value> {
    match part.sum(Sum::Marginal(axis)) {
        Some(List::Proved(sums)) => {
            sums.iter().map(|sum| sum.sign_and_size()).map(|(x, y)| Value::new(x, y)).collect()
        }
        Some(List::Doubles(sums)) => {
            let bound = part.marginal_bound(axis);
            let visible = |&x: &f64| Value::from_f64(x).filter(|_| x.abs() > bound);
            sums.iter().map(|sum| visible(sum).unwrap_or(Value::ZERO)).collect()
        }
        None => Vec::new(),
    }
}

/// Both marginals of the real part of `result` as a picture shows them, in units of `10^power`.
pub fn marginals(result: &Evaluation, power: i32) -> [Vec<f64>; 2] {
    [0, 1].map(|axis| marginal(result.first(), axis).iter().map(|x| x.in_units_of(power)).collect())
}

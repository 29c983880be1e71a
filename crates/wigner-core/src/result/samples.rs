//! A real function in doubles on a grid, and its sums.

use std::cmp::Ordering;

use crate::Matrix;
use crate::parallel;

/// The nodes of one axis, and the rule that integrates along it: `unit * Σ weights[k] f(nodes[k])`.
#[derive(Clone, Debug, PartialEq)]
pub struct Quadrature {
    /// The places of the rows or of the columns.
    pub nodes: Vec<f64>,
    /// One for each node.
    pub weights: Vec<f64>,
    /// The factor that all weights share, such as the step of an even grid.
    pub unit: f64,
}

impl Quadrature {
    /// The trapezoid rule; `None` unless there are two or more ascending, evenly spaced `nodes`.
    pub fn trapezoid(nodes: Vec<f64>) -> Option<Self> {
        let last = nodes.len().checked_sub(1).filter(|&last| last > 0)?;
        let step = (nodes[last] - nodes[0]) / last as f64;
        let is_even = |&[x, y]: &[f64; 2]| x < y && ((y - x) / step - 1.0).abs() < 1e-3;
        let weights = (0..=last).map(|k| if k == 0 || k == last { 0.5 } else { 1.0 }).collect();
        nodes.array_windows().all(is_even).then_some(Self { nodes, weights, unit: step })
    }

    /// The integral of the function that has these `values` at the nodes.
    pub fn integrate(&self, values: impl IntoIterator<Item = f64>) -> f64 {
        self.unit * self.weights.iter().zip(values).map(|(weight, x)| weight * x).sum::<f64>()
    }
}

/// The values of a real function, which share one absolute error bound. Axis 0 numbers the rows.
#[derive(Clone, Debug, PartialEq)]
pub struct Samples {
    axes: [Quadrature; 2],
    values: Matrix<f64>,
    bound: f64,
}

impl Samples {
    /// Joins the `values` to their `axes`, or says why they do not make a function.
    pub fn new(axes: [Quadrature; 2], values: Matrix<f64>, bound: f64) -> Result<Self, String> {
        let (rows, columns) = values.shape();
        let [height, width] = axes.each_ref().map(|axis| axis.nodes.len());
        if (rows, columns) != (height, width) {
            return Err(format!("{rows} x {columns} values on a {height} x {width} grid"));
        }
        if let Some((value, _)) = values.distinct().find(|(value, _)| !value.is_finite()) {
            return Err(format!("a value is {value}"));
        }
        if !(0.0..f64::INFINITY).contains(&bound) {
            return Err(format!("the error bound is {bound}"));
        }
        Ok(Self { axes, values, bound })
    }

    /// Zero on the same axes, with the same bound.
    pub fn zeroed(&self) -> Self {
        Self { axes: self.axes.clone(), values: self.values.map(|_| 0.0), bound: self.bound }
    }

    /// The axis of the rows, and that of the columns.
    pub fn axes(&self) -> &[Quadrature; 2] {
        &self.axes
    }

    /// The values, all of which are finite.
    pub fn values(&self) -> &Matrix<f64> {
        &self.values
    }

    /// A bound on the absolute error of every value.
    pub fn bound(&self) -> f64 {
        self.bound
    }

    /// At each node of `axis`, the integral of `f(value)` over the other axis.
    pub fn marginal(&self, axis: usize, f: impl Fn(f64) -> f64 + Sync) -> Vec<f64> {
        let [rows, columns] = &self.axes;
        let row = |k| self.values.row(k).map(|&value| f(value));
        if axis == 0 {
            return parallel::map(0..rows.nodes.len(), |k| columns.integrate(row(k)));
        }
        // The rows are added up, because to walk down a column would miss the cache at each step.
        let mut sums = vec![0.0; columns.nodes.len()];
        for (k, weight) in rows.weights.iter().enumerate() {
            sums.iter_mut().zip(row(k)).for_each(|(sum, value)| *sum += weight * value);
        }
        sums.into_iter().map(|sum| rows.unit * sum).collect()
    }

    /// The integral of `f(value)` over the grid.
    pub fn integral(&self, f: impl Fn(f64) -> f64 + Sync) -> f64 {
        self.axes[0].integrate(self.marginal(0, f))
    }

    /// Twice the weight of the negative values.
    pub fn negativity(&self) -> f64 {
        self.integral(|value| value.abs() - value)
    }

    /// The integral over the grid of the function times the coordinate along `axis`.
    pub fn mean(&self, axis: usize) -> f64 {
        let (marginal, axis) = (self.marginal(axis, |value| value), &self.axes[axis]);
        axis.integrate(marginal.iter().zip(&axis.nodes).map(|(density, x)| density * x))
    }

    /// The row and column of the least or of the greatest value. Of equal ones it is the last.
    pub fn extreme(&self, direction: Ordering) -> (usize, usize) {
        let (values, (rows, columns)) = (&self.values, self.values.shape());
        let places = (0..rows).flat_map(|k| (0..columns).map(move |l| (k, l)));
        places.fold((0, 0), |best, place| {
            if values[best].partial_cmp(&values[place]) == Some(direction) { best } else { place }
        })
    }
}

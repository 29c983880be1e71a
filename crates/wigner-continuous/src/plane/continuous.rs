//! The continuous distribution of one state, on a grid.

use std::cmp::Ordering;
use std::fmt;
use std::ops::Index;

use wigner_core::{Axis, Matrix};

use crate::ContinuousError;
use crate::sampling::check_widths;

/// The continuous distribution on a grid, as a density per unit area. **Rows are p and columns are
/// q, both ascending:** `c[(k, l)]` is the value at `(c.p()[k], c.q()[l])`.
///
/// That of a cross term or another operator that is not Hermitian is complex. All methods then
/// describe its real part, and [`imag`](Self::imag) gives the imaginary part as a distribution of its own.
///
/// Integrals are sums by the trapezoid rule. They see only what lies on the grid, and the
/// [error bound](Self::error_bound) does not cover them.
#[derive(Clone, PartialEq)]
pub struct Continuous {
    p: Vec<f64>,
    q: Vec<f64>,
    values: Matrix<f64>,
    imag: Option<Box<Continuous>>,
    widths: [f64; 2],
    error_bound: f64,
}

impl Continuous {
    /// Puts a result together again from what its methods of these names returned. `imag` holds the
    /// values of the imaginary part.
    ///
    /// # Errors
    /// Unless all numbers are finite, each axis has two or more ascending and evenly spaced nodes,
    /// the matrices fit the axes, the widths are in range and the bound is not negative.
    pub fn from_parts(
        p: Vec<f64>,
        q: Vec<f64>,
        values: Matrix<f64>,
        imag: Option<Matrix<f64>>,
        widths: [f64; 2],
        error_bound: f64,
    ) -> Result<Self, ContinuousError> {
        let refuse = |reason| Err(ContinuousError::Parts { reason });
        check_widths(widths)?;
        if let Some((name, _)) =
            [("p", &p), ("q", &q)].iter().find(|(_, nodes)| !is_evenly_spaced(nodes))
        {
            return refuse(format!("{name} must be two or more ascending, evenly spaced numbers"));
        }
        for matrix in imag.iter().chain([&values]) {
            let ((rows, columns), (height, width)) = (matrix.shape(), (p.len(), q.len()));
            if (rows, columns) != (height, width) {
                return refuse(format!("{rows} x {columns} values on a {height} x {width} grid"));
            }
            if let Some(value) = matrix.iter().find(|value| !value.is_finite()) {
                return refuse(format!("a value is {value}"));
            }
        }
        if !(0.0..f64::INFINITY).contains(&error_bound) {
            return refuse(format!("the error bound is {error_bound}"));
        }
        let part =
            |values, imag| Self { p: p.clone(), q: q.clone(), values, imag, widths, error_bound };
        Ok(part(values, imag.map(|imag| Box::new(part(imag, None)))))
    }

    /// The momenta of the rows, ascending and evenly spaced.
    pub fn p(&self) -> &[f64] {
        &self.p
    }

    /// The positions of the columns, ascending and evenly spaced.
    pub fn q(&self) -> &[f64] {
        &self.q
    }

    /// The values, or their real parts.
    pub fn values(&self) -> &Matrix<f64> {
        &self.values
    }

    /// The imaginary part, if the distribution is complex.
    pub fn imag(&self) -> Option<&Continuous> {
        self.imag.as_deref()
    }

    /// The widths of the blur, `[s_p, s_q]`.
    pub fn widths(&self) -> [f64; 2] {
        self.widths
    }

    /// A bound on the absolute error of every value, in each part.
    ///
    /// For a state it is `10⁻⁸ / (2π s_p s_q)`. For an operator `A + iB` with Hermitian `A` and `B`,
    /// that is multiplied by the larger of their trace norms if it exceeds one.
    pub fn error_bound(&self) -> f64 {
        self.error_bound
    }

    /// The density along `axis` at its nodes: the integral over the other one. For a state this is
    /// the distribution of that operator's eigenvalues, blurred by its width.
    pub fn marginal(&self, axis: Axis) -> Vec<f64> {
        self.project(axis, |value| value)
    }

    /// The integral over the grid: one for a state, if the grid covers it.
    pub fn integral(&self) -> f64 {
        integrate(&self.p, self.marginal(Axis::Momentum))
    }

    /// The negativity `∫|C| - ∫C`, which is twice the weight of the negative regions. It depends on
    /// the widths, since the blur fills those regions in.
    pub fn negativity(&self) -> f64 {
        integrate(&self.p, self.project(Axis::Momentum, |value| value.abs() - value))
    }

    /// The mean of p or of q, which the blur does not change.
    pub fn mean(&self, axis: Axis) -> f64 {
        let nodes = if axis == Axis::Momentum { &self.p } else { &self.q };
        integrate(nodes, self.marginal(axis).iter().zip(nodes).map(|(density, x)| density * x))
    }

    /// The row and column of the least value. Of several equal ones it is the last.
    pub fn argmin(&self) -> (usize, usize) {
        self.extreme(Ordering::Less)
    }

    /// The row and column of the greatest value, likewise.
    pub fn argmax(&self) -> (usize, usize) {
        self.extreme(Ordering::Greater)
    }

    fn extreme(&self, direction: Ordering) -> (usize, usize) {
        let places = (0..self.p.len()).flat_map(|k| (0..self.q.len()).map(move |l| (k, l)));
        places.fold((0, 0), |best, place| {
            if self[best].partial_cmp(&self[place]) == Some(direction) { best } else { place }
        })
    }

    /// The integral of `f(C)` over the other axis, at each node of `axis`.
    fn project(&self, axis: Axis, f: impl Fn(f64) -> f64) -> Vec<f64> {
        let row = |k| integrate(&self.q, self.values.row(k).map(|&value| f(value)));
        let column = |l| integrate(&self.p, self.values.column(l).map(|&value| f(value)));
        match axis {
            Axis::Momentum => (0..self.p.len()).map(row).collect(),
            _ => (0..self.q.len()).map(column).collect(),
        }
    }
}

fn step(nodes: &[f64]) -> f64 {
    (nodes[nodes.len() - 1] - nodes[0]) / (nodes.len() - 1) as f64
}

fn is_evenly_spaced(nodes: &[f64]) -> bool {
    let is_regular = |&[x, y]: &[f64; 2]| x < y && ((y - x) / step(nodes) - 1.0).abs() < 1e-3;
    nodes.len() > 1 && nodes.array_windows().all(is_regular)
}

fn integrate(nodes: &[f64], values: impl IntoIterator<Item = f64>) -> f64 {
    let weight = |k| if k == 0 || k == nodes.len() - 1 { 0.5 } else { 1.0 };
    step(nodes) * values.into_iter().enumerate().map(|(k, value)| weight(k) * value).sum::<f64>()
}

impl Index<(usize, usize)> for Continuous {
    type Output = f64;

    /// # Panics
    /// If the index is out of range.
    fn index(&self, index: (usize, usize)) -> &f64 {
        &self.values[index]
    }
}

impl fmt::Debug for Continuous {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Continuous");
        fields.field("shape", &self.values.shape()).field("is_complex", &self.imag.is_some());
        fields.field("widths", &self.widths).field("error_bound", &self.error_bound);
        fields.finish_non_exhaustive()
    }
}

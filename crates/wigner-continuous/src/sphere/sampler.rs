//! From a spin state in doubles to the values on a grid.

use std::f64::consts::TAU;
use std::fmt;

use wigner_core::internal::Tracker;
use wigner_core::{Matrix, Options, Precision, Stage};
use wigner_weyl::internal::RoundedState;

use super::bandwidth::{Bandwidth, Power};
use super::diagonals::{Diagonals, Part, Segment};
use super::grid::{SphereGrid, widest_step};
use super::latitudes::Latitudes;
use super::longitudes::Longitudes;
use super::multipoles::{Multipoles, SphereKind};
use super::synthesis::{Synthesis, batch_size};
use super::{overlap, weights};
use crate::ContinuousError;
use crate::limits::CONTRACT;

/// The least norm that an error bound is multiplied by. A smaller operator may have lost digits to
/// underflow.
const LEAST_NORM: f64 = 1e-280;

/// The function of one state.
#[derive(Clone, Debug, PartialEq)]
pub struct SphereSample {
    /// The function, or its real part.
    pub real: SpherePart,
    /// The imaginary part, if the state is not Hermitian.
    pub imag: Option<SpherePart>,
    /// A bound on the absolute error of every value in each part: `10⁻⁸ d/2π` for a state. For an
    /// operator that is multiplied by a norm that is at most its trace norm.
    pub error_bound: f64,
    /// The highest multipoles that carry weight, in both parts together.
    pub bandwidth: Bandwidth,
}

/// The real or the imaginary part of a function, and of the traces of its state.
#[derive(Clone, Debug, PartialEq)]
pub struct SpherePart {
    /// The density per solid angle. Rows are θ, and columns are φ.
    pub values: Matrix<f64>,
    /// `Tr ρ`, from the state and not from the grid.
    pub trace: f64,
    /// `Tr ρJx`, `Tr ρJy` and `Tr ρJz`, likewise. They are not divided by the trace.
    pub spin: [f64; 3],
}

/// Evaluates one function on the sphere for any number of states of one dimension, on one grid.
///
/// On the default grid a state takes O(N²) operations for each of its diagonals, and one FFT a ring.
pub struct SphereSampler {
    dimension: usize,
    kind: SphereKind,
    theta: Vec<f64>,
    phi: Vec<f64>,
    weights: Option<[Vec<f64>; 2]>,
    multipoles: Multipoles,
    latitudes: Latitudes,
    longitudes: Longitudes,
}

impl SphereSampler {
    /// Prepares the work for the `dimension` 2j + 1. Of the `options`, the memory limit applies.
    ///
    /// # Errors
    /// If the dimension is zero; if the grid has too few points or an angle that is not finite; if
    /// the options ask for a precision or for smoothing; or if a result would not fit in memory.
    pub fn new(
        dimension: usize,
        kind: SphereKind,
        grid: &SphereGrid,
        options: &Options,
    ) -> Result<Self, ContinuousError> {
        check(options)?;
        grid.check()?;
        if dimension == 0 {
            return Err(ContinuousError::Request {
                reason: "a spin has at least one level".into(),
            });
        }
        options.check_memory(bytes(dimension, grid.shape(dimension), 1))?;

        let [theta, phi] = grid.nodes(dimension);
        let longitudes = Longitudes::new(&phi, grid.is_regular());
        let weights = match &longitudes {
            Longitudes::Regular(transform) => Some(weights::regular(&**transform)),
            Longitudes::Listed { .. } => weights::of_cells(&theta, &phi),
        };
        let latitudes = Latitudes::new(&theta, grid.is_regular());
        let multipoles = Multipoles::new(dimension, kind);
        Ok(Self { dimension, kind, theta, phi, weights, multipoles, latitudes, longitudes })
    }

    /// The θ of each row.
    pub fn theta(&self) -> &[f64] {
        &self.theta
    }

    /// The φ of each column.
    pub fn phi(&self) -> &[f64] {
        &self.phi
    }

    /// The quadrature weights of the rows, which include sin θ, and those of the columns.
    ///
    /// The regular grid has Clenshaw and Curtis's. Arrays have the sizes of their cells, or none if
    /// an axis spans nothing, θ leaves [0, π] or φ spans more than a turn.
    pub fn weights(&self) -> Option<[&[f64]; 2]> {
        self.weights.as_ref().map(|[theta, phi]| [&theta[..], &phi[..]])
    }

    /// Whether no step of the grid is too wide for a function of this `bandwidth`. If one is, every
    /// value is still right, but fringes can fall between the nodes, and sums are unreliable.
    pub fn resolves(&self, bandwidth: Bandwidth) -> bool {
        let mut axes = [&self.theta, &self.phi].into_iter().zip(bandwidth.steps());
        axes.all(|(nodes, step)| widest_step(nodes) <= step * (1.0 + 1e-9))
    }

    /// The function of `state`, whose index `n = j + m` ascends. Of the `options`, the memory limit
    /// and the observer apply.
    ///
    /// Husimi's function of a ket is never negative. That of a density matrix may be, within the
    /// error bound.
    ///
    /// # Errors
    /// If the state does not fit the dimension or the range of doubles; if the options ask for a
    /// precision or for smoothing; or if the work does not fit in memory or is cancelled.
    pub fn sample(
        &self,
        state: &RoundedState,
        options: &Options,
    ) -> Result<SphereSample, ContinuousError> {
        check(options)?;
        let (dimension, rows) = (self.dimension, self.theta.len());
        let parts = 1 + usize::from(state.is_complex);
        let own_bytes = bytes(dimension, [rows as f64, self.phi.len() as f64], parts);
        options.check_memory(own_bytes + Diagonals::bytes(state, dimension))?;

        let diagonals = Diagonals::new(state, dimension)?;
        let all_orders = diagonals.orders();
        let orders = &all_orders[..all_orders.partition_point(|&q| q <= self.multipoles.degree())];
        let ket = self.ket_for_overlap(state);
        let final_steps = if ket.is_some() { rows } else { Synthesis::final_steps(rows) };
        let steps = all_orders.len() + parts * (orders.len() + final_steps);
        let tracker = &Tracker::new(options, Stage::Continuous, steps);
        let norm = diagonals.norm(&all_orders, tracker)?;
        let error_bound = self.error_bound(norm * diagonals.scale)?;

        let multipoles = &self.multipoles;
        let work = Synthesis { dimension, multipoles, state: &diagonals, norm, orders, tracker };
        let mut power = Power::new(dimension);
        let mut part = |part| -> Result<SpherePart, ContinuousError> {
            let rows = match &ket {
                Some(ket) => {
                    work.measure(&mut power)?;
                    overlap::husimi(ket, dimension, &self.theta, &self.longitudes, tracker)?
                }
                None => work.rows(part, (&self.latitudes, &self.longitudes), &mut power)?,
            };
            let (trace, spin) = diagonals.traces(part);
            Ok(SpherePart { values: Matrix::from_rows(rows)?, trace, spin })
        };
        let real = part(Part::Real)?;
        let imag = state.is_complex.then(|| part(Part::Imaginary)).transpose()?;
        Ok(SphereSample { real, imag, error_bound, bandwidth: power.bandwidth() })
    }

    /// The ket of `state`, if it is pure and the function is Husimi's.
    fn ket_for_overlap(&self, state: &RoundedState) -> Option<Segment> {
        let [[ket, bra]] = &state.terms[..] else { return None };
        let applies = self.kind == SphereKind::Husimi && !state.is_complex && ket == bra;
        applies.then(|| Segment::new(ket, 1.0))
    }

    /// The error bound for an operator of this `norm`, unless its sums could overflow.
    fn error_bound(&self, norm: f64) -> Result<f64, ContinuousError> {
        let dimension = self.dimension as f64;
        if !(norm * dimension.powi(3)).is_finite() {
            let reason = format!("the function of a state of norm {norm:.1e} overflows a double");
            return Err(ContinuousError::Request { reason });
        }
        // All states get the same bound, however their norm was rounded.
        let norm = if (norm - 1.0).abs() < 1e-9 { 1.0 } else { norm.max(LEAST_NORM) };
        Ok(CONTRACT * dimension / TAU * norm)
    }
}

/// The memory for a sampler and for a result with this many `parts`, apart from the state.
fn bytes(dimension: usize, [rows, columns]: [f64; 2], parts: usize) -> f64 {
    let (levels, threads) = (dimension as f64, rayon::current_num_threads() as f64);
    let result = parts as f64 * rows * (8.0 * columns + 128.0);
    let batch = 16.0 * (rows + levels) * batch_size(columns as usize).min(dimension) as f64;
    // The tables, and each thread's lists. A transform of an awkward length works on several times
    // as many numbers as it has columns.
    let lists = (1.0 + threads) * 128.0 * (levels + rows + columns);
    result + batch + lists
}

/// Refuses the options that only the discrete Wigner function has.
fn check(options: &Options) -> Result<(), ContinuousError> {
    let what = match (options.precision(), options.smoothing()) {
        (Precision::Double, 0) => return Ok(()),
        (Precision::Double, _) => "smoothing",
        _ => "choice of precision",
    };
    let reason = format!("a function on the sphere is computed in doubles, and takes no {what}");
    Err(ContinuousError::Request { reason })
}

impl fmt::Debug for SphereSampler {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("SphereSampler");
        fields.field("dimension", &self.dimension).field("kind", &self.kind);
        fields.field("shape", &(self.theta.len(), self.phi.len())).finish_non_exhaustive()
    }
}

//! From a system and a state to the values on a grid.

use std::f64::consts::TAU;
use std::fmt;

use rayon::prelude::*;
use wigner_core::internal::Tracker;
use wigner_core::{CoreError, Matrix, Options, Precision, Stage};
use wigner_weyl::internal::RoundedState;
use wigner_weyl::{State, System};

use super::axis::{GridAxis, Outcomes};
use super::characteristic::Operators;
use super::continuous::Continuous;
use super::fourier::FourierSum;
use super::lattice::{Frequencies, Lattice};
use crate::ContinuousError;
use crate::hermitian::Hermitian;
use crate::limits::CONTRACT;
use crate::sampling::Sampling;

/// A smaller trace norm counts as this one, since sums of smaller numbers would underflow.
const LEAST_NORM: f64 = 1e-280;

/// Evaluates the continuous distribution of any number of states of one system, on one grid.
///
/// It holds all that does not depend on the state. With the default widths an oscillator takes
/// O(N²) operations to prepare and O(N³) for each state, and a pair of matrices O(N⁴) to prepare.
/// Halving both widths makes the grid, and the memory, four times as large.
///
/// ```
/// use wigner::{Axis, Options, Oscillator, Real, Sampler, Sampling, State};
///
/// let (oscillator, options) = (Oscillator::su2(2.into())?, Options::default());
/// let sampler = Sampler::new(&oscillator, &Sampling::default(), &options)?;
/// let state = State::ket([1, 1, 0, 0, 0])?;
/// for (time, q) in [(0.into(), 1.0), (Real::pi(), -1.0)] {
///     let frame = sampler.sample(&state.evolved(time), &options)?;
///     assert!((frame.mean(Axis::Position) - q).abs() < 1e-5);
/// }
/// # Ok::<(), wigner::Error>(())
/// ```
pub struct Sampler {
    system: System,
    /// The axes p and q. Every other pair here has the same order.
    axes: [GridAxis; 2],
    sums: [FourierSum; 2],
    operators: Operators,
    lattice: Lattice,
    /// The memory that sampling takes.
    bytes: f64,
}

impl Sampler {
    /// Prepares the work for `system`. Of the `options`, the memory limit and the observer apply.
    ///
    /// # Errors
    /// If a width, the window or the number of points is out of range, or the operators are out of
    /// the range of doubles; if the options ask for a precision or for smoothing; if the work does
    /// not fit in memory, which is found before it begins; or if it is cancelled.
    pub fn new(
        system: &System,
        sampling: &Sampling,
        options: impl Into<Options>,
    ) -> Result<Self, ContinuousError> {
        let (options, dimension) = (&supported_options(options.into())?, system.dimension());
        sampling.check()?;
        // One real matrix of eigenvectors, and two complex copies each of the state and of its
        // coefficients.
        let matrix_bytes = (8.0 + 4.0 * 16.0) * (dimension as f64).powi(2);
        options.check_memory(matrix_bytes)?;

        let mut operators = Operators::new(system, options)?;
        let axes = sampling.axes(operators.spectra(), dimension)?;
        let [a, b] = axes.each_ref().map(Frequencies::new);
        let units = operators.scale(axes.map(|axis| axis.width));
        let circles = Lattice::circles(units);
        // The complex sums over b, the real and the imaginary values, and a copy of one of those.
        let grid_bytes = axes[1].points * (16.0 * (a.last + 1) as f64 + 24.0 * axes[0].points);
        let table_bytes = Lattice::table_bytes(operators.degree(circles), dimension);
        let bytes = Lattice::bytes([a, b]) + operators.bytes(circles);
        let bytes = bytes + matrix_bytes + grid_bytes + table_bytes;
        options.check_memory(bytes)?;

        operators.prepare(circles, bytes, options)?;
        let sums = [
            FourierSum::new(0..=a.last as isize, a.step, &axes[0]),
            FourierSum::new(-(b.last as isize)..=b.last as isize, b.step, &axes[1]),
        ];
        let lattice = Lattice::new([a, b], units);
        Ok(Self { system: system.clone(), axes, sums, operators, lattice, bytes })
    }

    /// The widths of the blur, `[s_p, s_q]`.
    pub fn widths(&self) -> [f64; 2] {
        self.axes.map(|axis| axis.width)
    }

    /// The rows and columns of each result: the numbers of points in p and in q.
    pub fn shape(&self) -> (usize, usize) {
        (self.axes[0].points as usize, self.axes[1].points as usize)
    }

    /// A sentence for the user, if the grid's step exceeds the width. Every value is still right,
    /// but fringes can then fall between the nodes, and sums over the grid are unreliable.
    pub fn note(&self) -> Option<String> {
        let coarseness = |axis: &GridAxis| axis.step() / axis.width;
        let [p, q] = &self.axes;
        let (name, axis) = if coarseness(p) > coarseness(q) { ("p", p) } else { ("q", q) };
        let needed = |axis: &GridAxis| (2.0 * axis.grid.radius / axis.width - 1e-9).ceil() + 1.0;
        (axis.points < needed(axis)).then(|| {
            format!(
                "the grid's step in {name} is {:.2} times the width, so fringes may be missed or \
                 misdrawn, and the integral, marginals and negativity are unreliable; {} points \
                 would resolve it",
                coarseness(axis),
                needed(p).max(needed(q)),
            )
        })
    }

    /// The distribution of `state`. It is complex if the state is not Hermitian.
    ///
    /// # Errors
    /// If the state does not fit the system or the range of doubles; if the options ask for a
    /// precision or for smoothing; or if the work does not fit in memory or is cancelled.
    pub fn sample(
        &self,
        state: &State,
        options: impl Into<Options>,
    ) -> Result<Continuous, ContinuousError> {
        Ok(self.sample_with_outcomes(state, options)?.0)
    }

    /// The distribution, and for p and for q each eigenvalue with its probability. For an operator
    /// that is the modulus of its weight, over the norm.
    #[doc(hidden)]
    pub fn sample_with_outcomes(
        &self,
        state: &State,
        options: impl Into<Options>,
    ) -> Result<(Continuous, [Outcomes; 2]), ContinuousError> {
        let options = &supported_options(options.into())?;
        options.check_memory(self.bytes)?;
        let rounded = RoundedState::new(&self.system, state, options)?;
        let (re, im) = Hermitian::parts(&rounded, self.system.dimension())?;
        drop(rounded);

        let [sp, sq] = self.widths();
        let norm = im.iter().chain([&re]).map(Hermitian::norm).fold(LEAST_NORM, f64::max);
        let largest = norm / (TAU * sp * sq);
        if largest > f64::MAX / 2.0 {
            return Err(ContinuousError::Range { what: "state" });
        }
        let transforms = self.lattice.axes[0].last + 1 + self.sums[1].nodes.len();
        let steps = self.operators.steps() + self.lattice.steps() + transforms;
        let tracker = Tracker::new(options, Stage::Continuous, steps * (1 + im.iter().count()));
        let (values, outcomes) = self.values(&re, &tracker)?;
        let imag = im.map(|im| self.values(&im, &tracker)).transpose()?;
        let (imag, imag_outcomes) = imag.unzip();

        let [p, q] = self.axes.each_ref().map(GridAxis::nodes);
        let bound = (CONTRACT * largest).max(f64::MIN_POSITIVE);
        let mean = |outcomes: &Outcomes| outcomes.iter().map(|(x, weight)| x * weight).sum();
        let means = |outcomes: &[Outcomes; 2]| outcomes.each_ref().map(mean);
        let c = Continuous::from_parts(p, q, values, imag, [sp, sq], bound)?
            .with_means([Some(means(&outcomes)), imag_outcomes.as_ref().map(means)]);
        let moduli = [0, 1].map(|axis| {
            let imag = |m: usize| imag_outcomes.as_ref().map_or(0.0, |imag| imag[axis][m].1);
            let outcomes = outcomes[axis].iter().enumerate();
            outcomes.map(|(m, &(x, real))| (x, real.hypot(imag(m)) / norm)).collect()
        });
        Ok((c, moduli))
    }

    /// The values of one Hermitian part, and its outcomes of p and of q.
    fn values(
        &self,
        state: &Hermitian,
        tracker: &Tracker,
    ) -> Result<(Matrix<f64>, [Outcomes; 2]), CoreError> {
        let (harmonics, outcomes) = self.operators.harmonics(state, tracker)?;
        let terms = self.lattice.terms(&*harmonics, tracker)?;
        drop(harmonics);
        let ([over_a, over_b], [a, b]) = (&self.sums, self.lattice.axes);
        let rows = terms.into_par_iter();
        let rows = rows.map(|row| tracker.step().map(|()| over_b.of(row.into_iter())));
        let rows: Vec<_> = rows.collect::<Result<_, _>>()?;

        let [sp, sq] = self.widths();
        let measure = a.step * b.step / (TAU * TAU) / (sp * sq);
        let columns = (0..over_b.nodes.len()).into_par_iter().map(|column| {
            // Each row but the first also stands for its complex conjugate at -a.
            let counts = std::iter::once(1.0).chain(std::iter::repeat(2.0));
            let sums = over_a.of(rows.iter().zip(counts).map(|(row, count)| row[column] * count));
            tracker.step().map(|()| sums.iter().map(|sum| sum.re * measure).collect())
        });
        let columns: Vec<Vec<f64>> = columns.collect::<Result<_, _>>()?;
        drop(rows);

        let (height, width) = self.shape();
        let values = Matrix::from_fn(height, width, |k, l| {
            let is_computed = over_a.nodes.contains(&k) && over_b.nodes.contains(&l);
            if is_computed { columns[l - over_b.nodes.start][k - over_a.nodes.start] } else { 0.0 }
        });
        Ok((values, outcomes))
    }
}

/// The `options`, unless they ask for something that only the discrete Wigner function has.
fn supported_options(options: Options) -> Result<Options, ContinuousError> {
    match (options.precision(), options.smoothing()) {
        (Precision::Double, 0) => Ok(options),
        (Precision::Double, _) => Err(ContinuousError::Unsupported { what: "smoothing" }),
        _ => Err(ContinuousError::Unsupported { what: "choice of precision" }),
    }
}

impl fmt::Debug for Sampler {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Sampler");
        fields.field("system", &self.system).field("widths", &self.widths());
        fields.field("shape", &self.shape()).finish_non_exhaustive()
    }
}

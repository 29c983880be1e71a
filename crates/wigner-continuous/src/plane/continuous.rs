//! The continuous distribution of one state, on a grid.

use std::cmp::Ordering;
use std::fmt;
use std::ops::Index;

use wigner_core::internal::{Parts, Quadrature, Samples};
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
#[derive(Clone)]
pub struct Continuous {
    real: Samples,
    imag: Option<Box<Continuous>>,
    widths: [f64; 2],
    /// The means of p and of q in the state, if the state is known.
    means: Option<[f64; 2]>,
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
        let axes = Self::axes([p, q], widths)?;
        let parts = Parts { re: values, im: imag };
        let parts = parts.try_map(|values| Samples::new(axes.clone(), values, error_bound));
        let Parts { re, im } = parts.map_err(|reason| ContinuousError::Parts { reason })?;
        let imag = im.map(|real| Box::new(Self { real, imag: None, widths, means: None }));
        Ok(Self { real: re, imag, widths, means: None })
    }

    /// The same distribution with the state's means of p and of q, for the real and the imaginary part.
    #[doc(hidden)]
    #[must_use]
    pub fn with_means(self, [means, imag_means]: [Option<[f64; 2]>; 2]) -> Self {
        let imag = self.imag.map(|imag| Box::new(Self { means: imag_means, ..*imag }));
        Self { means, imag, ..self }
    }

    /// The state's means of p and of q, if they are known.
    #[doc(hidden)]
    pub fn means(&self) -> Option<[f64; 2]> {
        self.means
    }

    /// Gives the nodes of p and of q their weights, unless they or the `widths` are not allowed.
    #[doc(hidden)]
    pub fn axes(
        [p, q]: [Vec<f64>; 2],
        widths: [f64; 2],
    ) -> Result<[Quadrature; 2], ContinuousError> {
        check_widths(widths)?;
        let axis = |name, nodes| {
            let reason = format!("{name} must be two or more ascending, evenly spaced numbers");
            Quadrature::trapezoid(nodes).ok_or(ContinuousError::Parts { reason })
        };
        Ok([axis("p", p)?, axis("q", q)?])
    }

    /// The real part and any imaginary one.
    #[doc(hidden)]
    pub fn into_parts(self) -> Parts<Samples> {
        Parts { re: self.real, im: self.imag.map(|imag| imag.real) }
    }

    /// The momenta of the rows, ascending and evenly spaced.
    pub fn p(&self) -> &[f64] {
        &self.real.axes()[0].nodes
    }

    /// The positions of the columns, ascending and evenly spaced.
    pub fn q(&self) -> &[f64] {
        &self.real.axes()[1].nodes
    }

    /// The values, or their real parts.
    pub fn values(&self) -> &Matrix<f64> {
        self.real.values()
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
    /// that is multiplied by the larger of their trace norms.
    pub fn error_bound(&self) -> f64 {
        self.real.bound()
    }

    /// The density along `axis` at its nodes: the integral over the other one. For a state this is
    /// the distribution of that operator's eigenvalues, blurred by its width.
    pub fn marginal(&self, axis: Axis) -> Vec<f64> {
        self.real.marginal(usize::from(axis == Axis::Position), |value| value)
    }

    /// The integral over the grid: one for a state, if the grid covers it.
    pub fn integral(&self) -> f64 {
        self.real.integral(|value| value)
    }

    /// The negativity `∫|C| - ∫C`, which is twice the weight of the negative regions. It depends on
    /// the widths, since the blur fills those regions in.
    pub fn negativity(&self) -> f64 {
        self.real.negativity()
    }

    /// The mean of p or of q in the state, which neither the blur nor the grid changes. A result that
    /// was made [from parts](Self::from_parts) has no state, and gives the integral over its grid.
    pub fn mean(&self, axis: Axis) -> f64 {
        let axis = usize::from(axis == Axis::Position);
        self.means.map_or_else(|| self.real.mean(axis), |means| means[axis])
    }

    /// The row and column of the least value. Of several equal ones it is the last.
    pub fn argmin(&self) -> (usize, usize) {
        self.real.extreme(Ordering::Less)
    }

    /// The row and column of the greatest value, likewise.
    pub fn argmax(&self) -> (usize, usize) {
        self.real.extreme(Ordering::Greater)
    }
}

/// Two results are equal if their [parts](Continuous::from_parts) are.
impl PartialEq for Continuous {
    fn eq(&self, other: &Self) -> bool {
        (&self.real, &self.imag, self.widths) == (&other.real, &other.imag, other.widths)
    }
}

impl Index<(usize, usize)> for Continuous {
    type Output = f64;

    /// # Panics
    /// If the index is out of range.
    fn index(&self, index: (usize, usize)) -> &f64 {
        &self.values()[index]
    }
}

impl fmt::Debug for Continuous {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Continuous");
        fields.field("shape", &self.values().shape()).field("is_complex", &self.imag.is_some());
        fields.field("widths", &self.widths).field("error_bound", &self.error_bound());
        fields.finish_non_exhaustive()
    }
}

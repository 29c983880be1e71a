//! How fine the function of one state is.

use std::f64::consts::PI;

use num_complex::Complex64;

/// Multipoles carry no weight if together they have less than this share of the integral of f².
/// Their amplitude is then 10⁻⁴ of the function's, in the mean.
const WEIGHTLESS: f64 = 1e-8;

/// The highest multipoles that carry weight in the function of one state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bandwidth {
    /// The highest degree k. No wave of the function along a great circle is faster.
    pub degree: usize,
    /// The highest order q, which is the fastest wave in φ.
    pub order: usize,
}

impl Bandwidth {
    /// The least number of points of a regular grid that resolves the function. Its values then
    /// determine those multipoles, and its weights integrate them exactly.
    pub fn points(&self) -> usize {
        self.degree + 2
    }

    /// The widest steps in θ and in φ that resolve the function. A step is infinite if the function
    /// does not vary along that axis.
    pub fn steps(&self) -> [f64; 2] {
        [self.degree, self.order].map(|n| if n == 0 { f64::INFINITY } else { PI / (n + 1) as f64 })
    }
}

/// The squares of the multipoles, added up by degree and by order.
pub(super) struct Power {
    by_degree: Vec<f64>,
    by_order: Vec<f64>,
}

impl Power {
    pub(super) fn new(dimension: usize) -> Self {
        Self { by_degree: vec![0.0; dimension], by_order: vec![0.0; dimension] }
    }

    /// Adds the `multipoles` of order q from `k = q` on, and their conjugates of order -q.
    pub(super) fn add(&mut self, q: usize, multipoles: &[Complex64]) {
        let (copies, mut total) = (if q == 0 { 1.0 } else { 2.0 }, 0.0);
        for (sum, multipole) in self.by_degree[q..].iter_mut().zip(multipoles) {
            let power = copies * multipole.norm_sqr();
            *sum += power;
            total += power;
        }
        self.by_order[q] += total;
    }

    pub(super) fn bandwidth(&self) -> Bandwidth {
        let highest = |powers: &[f64]| {
            let (weightless, mut tail) = (WEIGHTLESS * powers.iter().sum::<f64>(), 0.0);
            let has_weight = |power: &f64| {
                tail += power;
                tail > weightless
            };
            powers.iter().rposition(has_weight).unwrap_or(0)
        };
        Bandwidth { degree: highest(&self.by_degree), order: highest(&self.by_order) }
    }
}

//! A real function in doubles, with what is known of it apart from its grid.

use std::collections::BTreeMap;

use wigner_core::internal::{Samples, parallel};

/// Figures that come from the state, by name. No window cuts them, and no grid blurs them.
pub type Known = BTreeMap<String, Vec<f64>>;

/// The means of the two coordinates.
pub(crate) const MEANS: &str = "means";
/// The means of Jx, Jy and Jz.
pub(crate) const SPIN: &str = "spin";
/// The sum of a function whose values cancel, and its marginal along each axis.
pub(crate) const TOTAL: &str = "total";
pub(crate) const MARGINALS: [&str; 2] = ["rows", "columns"];
/// The negativity of such a function, and its error. It is the one figure that is not linear.
pub(crate) const NEGATIVITY: &str = "negativity";

/// The relative error of a figure that comes from the state.
const ROUNDING: f64 = 1e-10;
/// How far from one the total of a state may be, such as that of a solver's blocks added up.
const TOLERATED_TOTAL: f64 = 1e-4;

/// The real or the imaginary part of a function in doubles.
#[derive(Clone, Debug, PartialEq)]
pub struct Sampled {
    pub(crate) samples: Samples,
    pub(crate) known: Known,
}

/// A figure, and about how far it is from that of the function itself.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Estimate {
    pub(crate) value: f64,
    pub(crate) error: f64,
    /// Whether it is a sum that sees only what lies on the grid.
    pub(crate) is_on_grid: bool,
}

impl Sampled {
    /// The known figures of this `name`, if there are so many.
    pub(crate) fn known<const N: usize>(&self, name: &str) -> Option<[f64; N]> {
        self.known.get(name)?[..].try_into().ok()
    }

    /// Whether its axes have weights, without which it has no sums.
    pub(crate) fn has_weights(&self) -> bool {
        self.samples.axes().iter().all(|axis| !axis.weights.is_empty())
    }

    /// How far the errors of the values can move their sum.
    pub(crate) fn sum_bound(&self) -> f64 {
        let [rows, columns] = self.samples.axes().each_ref();
        rows.integrate(std::iter::repeat(
            columns.integrate(std::iter::repeat(self.samples.bound())),
        ))
    }

    /// The sum of `f(value, [row's node, column's node])` with the weights of the axes.
    ///
    /// For a density its error is estimated from the four grids of every second node. Their sums
    /// scatter by at least the error of the whole grid, once that resolves the function.
    pub(crate) fn sum(
        &self,
        is_density: bool,
        f: impl Fn(f64, [f64; 2]) -> f64 + Sync,
    ) -> Estimate {
        let ([rows, columns], values) = (self.samples.axes(), self.samples.values());
        let halves = parallel::map(0..rows.nodes.len(), |k| {
            let mut halves = [0.0; 2];
            for (l, &value) in values.row(k).enumerate() {
                halves[l % 2] += columns.weights[l] * f(value, [rows.nodes[k], columns.nodes[l]]);
            }
            halves.map(|half| half * columns.unit * rows.weights[k] * rows.unit)
        });
        let quarters = [(0, 0), (0, 1), (1, 0), (1, 1)]
            .map(|(k, l)| halves.iter().skip(k).step_by(2).map(|row| row[l]).sum::<f64>());
        let value: f64 = quarters.iter().sum();
        let scatter = quarters.iter().map(|x| (4.0 * x - value).abs()).fold(0.0, f64::max);
        let error = self.sum_bound() + if is_density { scatter } else { 0.0 };
        Estimate { value, error, is_on_grid: is_density }
    }

    pub(crate) fn total(&self, is_density: bool) -> Estimate {
        match self.known(TOTAL) {
            Some([total]) => Estimate::exact(total, total.abs()),
            None => self.sum(is_density, |value, _| value),
        }
    }

    /// Whether its total may be one, as that of a state is.
    pub(crate) fn is_normalised(&self, is_density: bool) -> bool {
        let Estimate { value, error, .. } = self.total(is_density);
        (value - 1.0).abs() <= error + TOLERATED_TOTAL
    }

    pub(crate) fn negativity(&self, is_density: bool) -> Estimate {
        match self.known(NEGATIVITY) {
            Some([value, error]) => Estimate { value, error, is_on_grid: false },
            None => self.negativity_on_grid(is_density),
        }
    }

    /// Whether the state is known to have more negativity than the grid shows.
    pub(crate) fn has_negativity_off_its_grid(&self) -> bool {
        self.known(NEGATIVITY).is_some_and(|[whole, error]| {
            let shown = self.negativity_on_grid(false);
            whole - error > shown.value + shown.error
        })
    }

    fn negativity_on_grid(&self, is_density: bool) -> Estimate {
        self.sum(is_density, |value, _| value.abs() - value)
    }

    /// The mean along an axis of the plane. A result from an older file knows only its grid's.
    pub(crate) fn mean(&self, axis: usize) -> Estimate {
        let size = self.samples.axes()[axis].nodes.iter().fold(0.0, |size, x| x.abs().max(size));
        match self.known::<2>(MEANS) {
            Some(means) => {
                // The error of a mean scales with the norm of an operator. The bound on the sum
                // shows that norm, so it scales down the size of the axis.
                let share = (self.sum_bound() / ROUNDING).min(1.0);
                Estimate::exact(means[axis], (share * size).max(means[axis].abs()))
            }
            None => {
                let sum = self.sum(true, |value, place| value * place[axis]);
                Estimate { error: sum.error + size * self.sum_bound(), ..sum }
            }
        }
    }
}

impl Estimate {
    /// A figure of the state, with only the rounding of doubles of this `size`.
    pub(crate) fn exact(value: f64, size: f64) -> Self {
        Self { value, error: ROUNDING * size, is_on_grid: false }
    }
}

//! W of the stationary states of su(2) and their mixtures, in doubles and without the moments.
//!
//! An entry of W is the mean of two Lagrange polynomials over the Weyl distribution. If a Gaussian
//! blurs the distribution into C, and the same blur is taken out of the polynomials, nothing changes:
//!
//! ```text
//! W[k][l] = ∫∫ C(p, q) F_k(p) F_l(q) dp dq
//! ```
//!
//! The trapezoid rule makes that two matrix products, of O(j^2.5) operations on the nodes that matter.
//!
//! | file | gives |
//! |---|---|
//! | `lattice` | the blur, the points of the rule and the nodes, from j alone |
//! | `lagrange` | F at those points, which all states share |
//! | `marginal` | the probabilities of q in a state |
//! | `radial` | C from those, as the polynomials of `pieces` |
//! | `product` | W, and the sums of the moduli of its terms |

mod lagrange;
mod lattice;
mod marginal;
mod pieces;
mod product;
mod radial;

use std::fmt;

use wigner_core::internal::Tracker;
use wigner_core::{Matrix, Options, Stage};
use wigner_operators::internal::{Chain, RoundedWeights};
use wigner_weyl::{State, System};

use self::lagrange::Lagrange;
use self::lattice::{Lattice, two_to};
use self::product::Sums;
use crate::ContinuousError;
use crate::limits::QUICK_CONTRACT;

/// The error of a term, as a share of its modulus.
///
/// This is an estimate: 32 roundings, all of one sign. A term has passed through two interpolations
/// and four sums, each of which leaves a few roundings of its moduli. The weights, the probabilities
/// and the products in the Lagrange polynomials leave one each, and all aliases and cut-offs together
/// less than one.
const TERM_ERROR: f64 = 16.0 * f64::EPSILON;

/// Evaluates W in doubles for any number of stationary states of one su(2) oscillator.
pub struct Quick {
    system: System,
    lattice: Lattice,
    lagrange: Lagrange,
    /// The number of nodes of a result that are not negative.
    shown: usize,
    /// The memory that one state takes, with what is kept here.
    bytes: f64,
}

/// W of one state, on the nodes of a [`Quick`].
#[derive(Clone, Debug)]
pub struct QuickValues {
    /// Rows are p and columns are q.
    pub values: Matrix<f64>,
    /// The estimate of the absolute error of every entry, on any node of the system.
    pub error: f64,
    /// The largest modulus of an entry, on any node of the system.
    pub largest: f64,
    /// The probability of each node, in p and in q alike. It is the sum over a whole row of the true W,
    /// whose total is one. Sums of `values` cancel, and may have no correct digit.
    pub marginal: Vec<f64>,
    /// The absolute error of each of those.
    pub marginal_error: f64,
    /// `Σ|W| - ΣW` over all nodes of the system.
    pub negativity: f64,
    /// The estimate of its absolute error.
    pub negativity_error: f64,
}

impl Quick {
    /// Prepares for `system`. Of the `options`, the memory limit and the observer apply.
    ///
    /// Results cover the nodes up to `window` in modulus. By default they cover those where W is not
    /// negligible, about 6.2 √j, whatever the state. A window changes no value and saves no time.
    ///
    /// # Errors
    /// If the system is not su(2) or the window holds no node; if the work does not fit in memory,
    /// which is found before it begins; or if it is cancelled.
    pub fn new(
        system: &System,
        window: Option<f64>,
        options: &Options,
    ) -> Result<Self, ContinuousError> {
        // This checks the memory first, because a model forms its couplings only when they are read.
        let lattice = Lattice::new(system.dimension() - 1, options)?;
        if !system.as_ref().chain().is_some_and(Chain::is_spin) {
            return Err(ContinuousError::QuickSystem);
        }
        let shown = match window {
            None => lattice.nodes,
            Some(window) if window >= lattice.node(0) => {
                (window.min(lattice.j()) - lattice.node(0)) as usize + 1
            }
            Some(window) => return Err(ContinuousError::QuickWindow { window }),
        };
        let [kept, making] = Lagrange::bytes(&lattice);
        let result = 4.0 * (shown as f64 + 16.0).powi(2);
        let state =
            marginal::bytes(lattice.top) + radial::bytes(&lattice) + product::bytes(&lattice);
        let bytes = kept + making.max(state + result);
        options.check_memory(bytes)?;
        let lagrange = Lagrange::new(&lattice, options)?;
        Ok(Self { system: system.clone(), lattice, lagrange, shown, bytes })
    }

    /// The nodes of each result, ascending, in p and in q alike.
    pub fn nodes(&self) -> Vec<f64> {
        let last = self.lattice.node(self.shown - 1);
        (0..self.size()).map(|index| index as f64 - last).collect()
    }

    /// The index of the first of those among all nodes of the system.
    pub fn first(&self) -> usize {
        self.lattice.top / 2 + 1 - self.shown
    }

    fn size(&self) -> usize {
        self.lattice.top + 1 - 2 * self.first()
    }

    /// W of `state`.
    ///
    /// # Errors
    /// If the state does not fit the system or is no mixture of stationary states; if W is beyond the
    /// range of a double, or its estimated error misses the contract; or if the work does not fit in
    /// memory or is cancelled.
    pub fn values(&self, state: &State, options: &Options) -> Result<QuickValues, ContinuousError> {
        let whole = self.whole(state, options)?;
        let (first, size) = (self.first(), self.size());
        Ok(QuickValues {
            values: Matrix::from_octant(size, |k, l| whole.entry(first + k, first + l)),
            error: whole.error,
            largest: whole.largest,
            marginal: whole.marginal[first..first + size].to_vec(),
            marginal_error: whole.marginal_error,
            negativity: whole.negativity,
            negativity_error: whole.negativity_error,
        })
    }

    /// One entry and the estimate of its absolute error, by its `(row, column)` among all nodes of the
    /// system. It costs as much as the whole.
    ///
    /// # Errors
    /// As [`values`](Self::values).
    ///
    /// # Panics
    /// If the system has no such row or column.
    pub fn entry(
        &self,
        state: &State,
        (row, column): (usize, usize),
        options: &Options,
    ) -> Result<(f64, f64), ContinuousError> {
        assert!(row.max(column) <= self.lattice.top, "no node ({row}, {column})");
        self.whole(state, options).map(|whole| (whole.entry(row, column), whole.error))
    }

    fn whole(&self, state: &State, options: &Options) -> Result<Whole, ContinuousError> {
        options.check_memory(self.bytes)?;
        let (lattice, top) = (&self.lattice, self.lattice.top);
        let weights = RoundedWeights::new(state, self.system.as_ref(), options)?;
        let weights = weights.ok_or(ContinuousError::QuickState)?.0;
        let probabilities = marginal::probabilities(top, &weights, options)?;

        let tracker = Tracker::new(options, Stage::Continuous, radial::steps(lattice));
        let radial = radial::distribution(lattice, &probabilities, &tracker)?;
        let tracker = Tracker::new(options, Stage::Solve, product::steps(lattice));
        let Sums { mut values, modulus, dropped, exponent } =
            product::sums(&self.lagrange, &radial, &tracker)?;

        let error = TERM_ERROR * modulus + dropped;
        let share = error / values.norm_max();
        if share.is_nan() || share > QUICK_CONTRACT {
            return Err(ContinuousError::QuickInaccurate { share });
        }
        // The unit may be beyond the range of a double while the entries are not.
        let unscaled = |x: f64| x * two_to(exponent / 2) * two_to(exponent - exponent / 2);
        faer::zip!(&mut values).for_each(|faer::unzip!(value)| *value = unscaled(*value));
        let (error, largest) = (unscaled(error), values.norm_max());
        let (negativity, negativity_error) = negativity(lattice, &values, error);
        if !(largest + negativity).is_finite() {
            return Err(ContinuousError::QuickOverflow);
        }

        let norm: f64 = weights.iter().map(|(_, weight)| weight.to_f64().abs()).sum();
        let marginal = probabilities.iter().map(|x| x.value * two_to(x.exponent)).collect();
        let marginal_error = f64::EPSILON * norm;
        Ok(Whole {
            top,
            values,
            error,
            largest,
            marginal,
            marginal_error,
            negativity,
            negativity_error,
        })
    }
}

/// The negativity and its error. An entry that is surely positive adds to neither.
fn negativity(lattice: &Lattice, quadrant: &faer::Mat<f64>, error: f64) -> (f64, f64) {
    let images = |index| if lattice.node(index) == 0.0 { 1.0 } else { 2.0 };
    let (mut negativity, mut doubtful) = (0.0, 0.0);
    for (l, column) in quadrant.col_iter().enumerate() {
        for (k, &value) in column.iter().enumerate().filter(|&(_, &value)| value < error) {
            negativity += 2.0 * images(k) * images(l) * (-value).max(0.0);
            doubtful += 2.0 * images(k) * images(l);
        }
    }
    (negativity, doubtful * error)
}

/// The fields of [`QuickValues`], before a window is chosen.
struct Whole {
    top: usize,
    /// W on the nodes that are neither negative nor negligible.
    values: faer::Mat<f64>,
    error: f64,
    largest: f64,
    marginal: Vec<f64>,
    marginal_error: f64,
    negativity: f64,
    negativity_error: f64,
}

impl Whole {
    fn entry(&self, row: usize, column: usize) -> f64 {
        let [k, l] = [row, column].map(|index| self.top / 2 - index.min(self.top - index));
        if k.max(l) < self.values.nrows() { self.values[(k, l)] } else { 0.0 }
    }
}

impl fmt::Debug for Quick {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Quick");
        fields.field("system", &self.system).field("nodes", &self.size()).finish_non_exhaustive()
    }
}

//! From a system and a state to G, Z and W.

use wigner_balls::{Ball, ComplexBall};
use wigner_core::internal::{Moments, Parts, Problem};
use wigner_core::{
    Axis, CoreError, IntoReal, Matrix, Options, Precision, Table, Wigner, WignerEntry,
};
use wigner_operators::internal::{Fitted, Observables};

use super::cost::Cost;
use super::{Method, System};
use crate::general::{Engine, StripEngine};
use crate::{State, WeylError, rotation};

/// `G(a,b)` is offered up to this order even where the dimension is smaller.
const FREE_ORDER: usize = 1000;

impl System {
    /// The Wigner function of `state`.
    ///
    /// `options` is a [`Precision`], or [`Options`] with smoothing, a memory limit or an observer.
    /// [`Precision::Exact`] is for these cases:
    /// - an oscillator where the squares of the couplings and of the eigenvalues are fractions, in a
    ///   stationary state or a rational mixture of them, or in another state whose roots cancel
    ///   those of the couplings;
    /// - a pair of matrices and a state of Gaussian rationals, if the eigenvalues are rational too.
    ///
    /// # Errors
    /// If the state does not fit the system, there is no exact result where one is asked for, the
    /// precision is out of range, or the work does not fit in memory or is cancelled.
    pub fn wigner(&self, state: &State, options: impl Into<Options>) -> Result<Wigner, WeylError> {
        let options = &options.into();
        let state = &self.fit(state, options)?;
        if options.precision() == Precision::Exact {
            let ([p, q], moments) =
                self.exact_problem(state, Cost::least(self.dimension()), options)?;
            return Ok(Problem { p: &p, q: &q, options }.exact(moments)?);
        }
        Cost::wigner(self, state).search(options, |search| {
            let [p, q] = &self.grids(options)?;
            let moments = |bits| self.bounded_moments(state, bits, options);
            let problem = Problem { p, q, options };
            Ok(match self.observables.chain().filter(|_| self.method == Method::Rotation) {
                Some(chain) => problem.bounded_with_edges(search, moments, |bits| {
                    rotation::edges(chain, state.enclose(bits, options)?, bits, options)
                })?,
                None => problem.bounded(search, moments)?,
            })
        })
    }

    /// The one entry of the Wigner function at the nodes nearest to `p` and `q`. Of two nodes that
    /// are equally near, it takes the greater.
    ///
    /// For a stationary state of an oscillator, or a mixture of them, this takes O(N²) operations
    /// and holds O(N) numbers, so it reaches dimensions at which all of W would not fit in memory.
    /// Any other state needs all its moments, and saves only the solve.
    ///
    /// ```
    /// use wigner::{Oscillator, Precision, State};
    ///
    /// let (su2, state) = (Oscillator::su2(1.into())?, State::stationary(0));
    /// let corner = su2.wigner_at(&state, -1, 0.9, Precision::Exact)?;
    /// assert_eq!([corner.q(), corner.value()].map(|x| x.to_string()), ["1", "1/24"]);
    /// # Ok::<(), wigner::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `p` or `q` is not finite; otherwise as for [`wigner`](Self::wigner).
    pub fn wigner_at(
        &self,
        state: &State,
        p: impl IntoReal,
        q: impl IntoReal,
        options: impl Into<Options>,
    ) -> Result<WignerEntry, WeylError> {
        let (at, options) = (&[p.into_real()?, q.into_real()?], &options.into());
        let least = Cost::least(self.dimension()).of_entry();
        let state = &self.fit_within(least, state, options)?;
        if options.precision() == Precision::Exact {
            let ([p, q], moments) = self.exact_problem(state, least, options)?;
            return Ok(Problem { p: &p, q: &q, options }.exact_entry(at, moments)?);
        }
        Cost::wigner(self, state).of_entry().search(options, |search| {
            let [p, q] = &self.grids(options)?;
            let moments = |bits| self.bounded_moments(state, bits, options);
            Ok(Problem { p, q, options }.bounded_entry(at, search, moments)?)
        })
    }

    /// The moments `Z[a][b] = Tr(ρ G(a,b))` for `a, b <= N`; `a` is the power of p.
    ///
    /// # Errors
    /// As for [`wigner`](Self::wigner), except that exact moments need no rational eigenvalues.
    pub fn moments(&self, state: &State, options: impl Into<Options>) -> Result<Table, WeylError> {
        let options = &options.into();
        let state = &self.fit(state, options)?;
        if options.precision() == Precision::Exact {
            return Ok(self.exact_table(state, options)?);
        }
        let cost = Cost::moments(self, state);
        let is_even = |axis| self.observables.chain().is_some_and(|x| state.is_even_in(axis, x));
        let is_even = [Axis::Momentum, Axis::Position].map(is_even);
        let attempt = |bits| {
            Ok(self.bounded_moments(state, bits, options)?.map(|z| match z {
                Moments::Table(z) if is_even != [false; 2] => without_odd_orders(&z, is_even),
                z => z.into_table(bits),
            }))
        };
        cost.search(options, |search| Table::search(search, attempt))
    }

    /// The matrix of the Weyl-ordered product `G(a,b)`: the mean of all orderings of `p^a q^b`.
    /// It has an imaginary part only if it needs one.
    ///
    /// # Errors
    /// If an order is beyond both `N` and 1000; under [`Precision::Exact`] unless every entry is
    /// known to be a fraction; otherwise as for [`wigner`](Self::wigner).
    pub fn operator(
        &self,
        a: usize,
        b: usize,
        options: impl Into<Options>,
    ) -> Result<Table, WeylError> {
        let (options, dimension) = (&options.into(), self.dimension());
        let (order, limit) = (a.max(b), FREE_ORDER.max(dimension - 1));
        if order > limit {
            return Err(WeylError::order(order, limit));
        }
        let cost = Cost::operator(self, [a, b]);
        cost.search(options, |search| {
            if options.precision() == Precision::Exact {
                return Ok(Table::exact(
                    self.exact_engine(None, options)?.operator([a, b], options)?,
                ));
            }
            Table::search(search, |bits| Ok(parts(&self.engine([a, b], bits).operator(options)?)))
        })
    }

    /// The state in this system. Nothing that grows with the dimension is made before the check
    /// that some result could fit in memory.
    pub(super) fn fit(&self, state: &State, options: &Options) -> Result<Fitted, WeylError> {
        self.fit_within(Cost::least(self.dimension()), state, options)
    }

    /// The same, where no result takes less than `least`.
    fn fit_within(
        &self,
        least: Cost,
        state: &State,
        options: &Options,
    ) -> Result<Fitted, WeylError> {
        least.search(options, |_| Fitted::new(state, &self.observables, options))
    }

    fn bounded_moments(
        &self,
        state: &Fitted,
        bits: u32,
        options: &Options,
    ) -> Result<Parts<Moments<Ball>>, CoreError> {
        let state = state.enclose(bits, options)?;
        let strips = match (&self.observables, self.method) {
            (Observables::Chain(chain), Method::Rotation) => {
                return rotation::moments(chain, state, bits, options);
            }
            (Observables::Chain(_), _) => None,
            (Observables::Pair(pair), method) => {
                if let (Some(pair), Method::Rotation) = (pair.rephased(), method) {
                    return rotation::moments(
                        pair.chain(),
                        pair.in_chain(state, bits),
                        bits,
                        options,
                    );
                }
                StripEngine::new(pair.matrices(), bits)
            }
        };
        let moments = match strips {
            Some(engine) => engine.moments(&state, options)?,
            None => self.engine([self.dimension() - 1; 2], bits).moments(&state, options)?,
        };
        Ok(moments.map(Moments::Table))
    }

    fn engine(&self, orders: [usize; 2], bits: u32) -> Engine {
        match &self.observables {
            Observables::Chain(chain) => {
                let operators = chain.gauged(|k| chain.couplings()[k].pow(2));
                Engine::new(operators.each_ref(), chain.gauge(bits), orders, bits)
            }
            Observables::Pair(pair) => {
                let gauge = vec![Ball::rounded(2, 1); self.dimension()];
                Engine::new(pair.matrices(), gauge, orders, bits)
            }
        }
    }
}

/// `z`, with exact zeros at the odd powers of p and of q, for those in which the state `is_even`.
fn without_odd_orders(z: &Matrix<Ball>, is_even: [bool; 2]) -> Matrix<Ball> {
    Matrix::from_fn(z.rows(), z.columns(), |a, b| {
        let vanishes = (is_even[0] && a % 2 == 1) || (is_even[1] && b % 2 == 1);
        if vanishes { Ball::zero() } else { z[(a, b)].clone() }
    })
}

/// The real part, and the imaginary one unless it is exactly zero.
pub(super) fn parts(matrix: &Matrix<ComplexBall>) -> Parts<Matrix<Ball>> {
    let is_complex = matrix.iter().any(|entry| !entry.im.is_zero());
    Parts { re: matrix.map(|x| x.re.clone()), im: is_complex.then(|| matrix.map(|x| x.im.clone())) }
}

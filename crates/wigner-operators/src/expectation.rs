//! Expectation values, under the precision contract.

use wigner_balls::{Ball, ComplexBall};
use wigner_core::internal::{Parts, Search, Tracker, parallel};
use wigner_core::{CoreError, Number, Options, Precision, Stage};

use crate::fitted::Fitted;
use crate::observables::Observables;
use crate::{Operator, State, WeylError};

/// An expectation value `Tr(ρ A)`, which keeps the promise of a [`Precision`].
#[derive(Clone, Debug, PartialEq)]
pub struct Expectation(Parts<Number>);

impl Expectation {
    /// The value, or its real part.
    pub fn value(&self) -> &Number {
        &self.0.re
    }

    /// The imaginary part. It is `None` if both the state and the operator are Hermitian.
    pub fn imag(&self) -> Option<&Number> {
        self.0.im.as_ref()
    }
}

/// The expectation value of an `operator` in a `state` of a `system`.
pub fn expectation(
    state: &State,
    operator: &Operator,
    system: &Observables,
    options: &Options,
) -> Result<Expectation, WeylError> {
    let (dimension, precision) = (system.dimension(), options.precision());
    operator.check_copies(options)?;
    let (matrix, is_hermitian) = operator.evaluate(system, options)?;
    let state = Fitted::within_memory(state, system, options)?;
    let is_complex = state.is_complex() || !is_hermitian;
    let tracker = || Tracker::new(options, Stage::Moments, dimension);

    // Each entry is two balls. Evolution makes a second copy of the state.
    let entries = matrix.entries().count() as f64 + 2.0 * state.entry_count(dimension);
    let numbers = 2.0 * entries + state.kept_tables() * (dimension as f64).powi(2);
    let bytes = &|bits| numbers * Ball::bytes(bits);
    let search = Search { options, dimension, loss: 32.0, bytes };
    if precision == Precision::Exact {
        search.admit()?;
        let value = state.exact_expectation(&matrix, is_complex, &tracker())?;
        return Ok(Expectation(value.map(Number::from)));
    }
    let (value, _) = search.run::<_, CoreError>(|bits, goal| {
        let (rho, tracker) = (state.enclose(bits, options)?, tracker());
        let rows = parallel::try_map(matrix.rows.iter().enumerate(), |(n, row)| {
            let terms = row.iter().map(|(m, entry)| &entry.enclose(bits) * &rho.entry(*m, n));
            tracker.step().map(|()| terms.sum::<ComplexBall>())
        })?;
        let ComplexBall { re, im } = rows.into_iter().sum();
        let value = Parts { re, im: is_complex.then_some(im) };
        let excess = goal.excess(value.iter());
        Ok((value, excess))
    })?;
    Ok(Expectation(value.map(|ball| Number::bounded(ball, precision))))
}

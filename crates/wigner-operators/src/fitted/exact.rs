//! States as sums of `|ket><bra|` with fractions as entries.

use rug::{Integer, Rational};
use wigner_core::internal::{Parts, Tracker};
use wigner_core::{Complex, CoreError, Real};

use super::{Fitted, Form};
use crate::fractions::common_denominator;
use crate::sparse::{Row, Sparse};
use crate::state::{Explicit, sum};

/// `multiple |ket><bra|`, where `multiple |ket>` has integers as entries. Both vectors are in real
/// form: `[re x_0, im x_0, re x_1, ...]`.
pub struct Term {
    /// The ket, divided by the factor that its entries share.
    pub ket: Row<Rational>,
    /// The common denominator of the ket.
    pub multiple: Integer,
    /// The bra, which has taken up all other factors.
    pub bra: Row<Rational>,
}

impl Fitted {
    /// The normalised weights, if the state is a mixture of basis states.
    pub fn exact_weights(&self) -> Option<Result<Row<Rational>, CoreError>> {
        let weights = self.weights()?;
        let trace = sum(weights.values().cloned());
        let share = |(&n, weight): (&usize, &Real)| {
            let share = if weights.len() == 1 { Some(1.into()) } else { quotient(weight, &trace) };
            let reason = || format!("the weight of n = {n} is not known to be a fraction");
            Ok((n, share.ok_or_else(|| CoreError::not_exact(reason()))?))
        };
        Some(weights.iter().map(share).collect())
    }

    /// `Tr(ρ A)`, if it is known to be a fraction. The `tracker` steps once for each row of A.
    pub(crate) fn exact_expectation(
        &self,
        operator: &Sparse,
        is_complex: bool,
        tracker: &Tracker<'_>,
    ) -> Result<Parts<Rational>, CoreError> {
        let irrational =
            || CoreError::not_exact("the expectation value is not known to be a fraction");
        let Form::Explicit(state) = &self.form else { return Err(irrational()) };
        // The weight of a single level cancels, even if it is irrational.
        let state = &self
            .form
            .basis_state()
            .map_or_else(|| state.clone(), |n| Explicit::level(n, 1.into()));
        let (time, mut terms) = (self.time.clone().unwrap_or(0.into()), Vec::new());
        for (n, row) in operator.rows.iter().enumerate() {
            for (m, entry) in row {
                let turn = Complex::phase(&(&Real::from(n as i64 - *m as i64) * &time));
                terms.push(entry * &(state.entry(*m, n) * turn));
            }
            tracker.step()?;
        }
        let trace = state.exact_trace();
        let total = |part: fn(&Complex) -> &Real| {
            // Roots cancel only among themselves: a fraction between them would make a formula.
            let (fractions, roots): (Vec<_>, Vec<_>) =
                terms.iter().map(part).cloned().partition(|x| x.as_rational().is_some());
            quotient(&(sum(fractions) + sum(roots)), &trace).ok_or_else(irrational)
        };
        Ok(Parts {
            re: total(Complex::re)?,
            im: is_complex.then(|| total(Complex::im)).transpose()?,
        })
    }

    /// The state at its time, as a sum of terms in the basis `gauge[n] |n>`. It fails unless the
    /// entries are Gaussian rationals there.
    pub fn exact_terms(&self, gauge: &[Real]) -> Result<Vec<Term>, CoreError> {
        let irrational =
            || CoreError::not_exact("the state is not known to make it rational in this system");
        let Form::Explicit(state) = &self.form else { return Err(irrational()) };
        let time = self.time.clone().unwrap_or(0.into());
        let phase = |n: usize| Complex::phase(&(Real::from(-(n as i64)) * time.clone()));
        let evolved = |(n, x): (usize, &Complex)| (n, x * &phase(n));
        let basis = |n: usize, x: Complex| vec![(n, x)];
        let term = |ket, bra, trace: &Real| Term::new(&ket, &bra, gauge, trace);
        let by_rows = |matrix: &Sparse| {
            let trace = &state.exact_trace();
            let rows = matrix.rows.iter().enumerate().filter(|(_, row)| !row.is_empty());
            let terms = rows.map(|(m, row)| {
                let bra = row.iter().map(|(n, x)| evolved((*n, &x.conj()))).collect();
                term(basis(m, phase(m)), bra, trace)
            });
            terms.collect()
        };
        let terms: Option<Vec<Term>> = match state {
            Explicit::Diagonal(_) => {
                let level = |(n, w): (usize, Rational)| {
                    term(basis(n, 1.into()), basis(n, w.into()), &1.into())
                };
                self.exact_weights().transpose()?.into_iter().flatten().map(level).collect()
            }
            &Explicit::Cross { bra, ket } => {
                let turn = Complex::phase(&(Real::from(bra as i64 - ket as i64) * time.clone()));
                term(basis(ket, turn), basis(bra, 1.into()), &1.into()).map(|term| vec![term])
            }
            Explicit::Ket(amplitudes) => {
                let ket: Row<Complex> = amplitudes.iter().enumerate().map(evolved).collect();
                term(ket.clone(), ket, &state.exact_trace()).map(|term| vec![term])
            }
            Explicit::Density(rho) => by_rows(&Sparse::new(rho)),
            Explicit::Matrix { entries, .. } => by_rows(entries),
        };
        terms.ok_or_else(irrational)
    }
}

impl Term {
    /// `|ket><bra| / trace` in the gauge, if it is rational there. A factor that the entries of the
    /// ket share, a root perhaps, moves to the bra.
    fn new(ket: &Row<Complex>, bra: &Row<Complex>, gauge: &[Real], trace: &Real) -> Option<Self> {
        let (first, x) = real_form(ket).next()?;
        let shared = (x / &gauge[first / 2]).ok()?;
        let ket = real_form(ket).map(|(i, x)| Some((i, quotient(x, &(&gauge[i / 2] * &shared))?)));
        let ket: Row<Rational> = ket.collect::<Option<_>>()?;
        let multiple = common_denominator(ket.iter().map(|(_, x)| x));
        let divisor = (trace * &Real::from(multiple.clone()) / shared).ok()?;
        let bra = real_form(bra).map(|(i, x)| Some((i, quotient(&(x * &gauge[i / 2]), &divisor)?)));
        Some(Self { ket, multiple, bra: bra.collect::<Option<_>>()? })
    }
}

/// The parts that are not zero, each with its place in the real form.
fn real_form(vector: &Row<Complex>) -> impl Iterator<Item = (usize, &Real)> {
    let parts = vector.iter().flat_map(|(n, x)| [(2 * n, x.re()), (2 * n + 1, x.im())]);
    parts.filter(|(_, x)| !x.is_zero())
}

/// `x / y`, if both are roots of fractions and it is a fraction.
fn quotient(x: &Real, y: &Real) -> Option<Rational> {
    match x.as_rational().zip(y.as_rational()) {
        Some((x, y)) => Some(x.clone() / y),
        None => Real::signed_root(x.signed_square()? / y.signed_square()?).as_rational().cloned(),
    }
}

//! Systems and states rounded to doubles, for work that is well conditioned.

use num_complex::Complex64;
use rug::Float;
use wigner_balls::{Ball, ComplexBall, Magnitude};
use wigner_core::internal::{Search, Tracker};
use wigner_core::{CoreError, Matrix, Number, Options, Precision, Stage};

use crate::enclosed::Enclosed;
use crate::fitted::Fitted;
use crate::hamiltonian::Halt;
use crate::observables::Observables;
use crate::panels::RoundedVector;
use crate::sparse::Row;
use crate::{State, WeylError};

/// The bits to which every number is found, relative to the largest of its matrix or vector.
const ACCURACY: i64 = 56;

/// The error in trace norm that the contracts of the continuous functions leave to the state.
const TOLERANCE: f64 = 1e-9;

/// The operators of a system. An entry beyond the range of doubles is infinite.
#[derive(Debug)]
pub enum RoundedSystem {
    /// The couplings of an oscillator.
    Chain(Vec<f64>),
    /// The rows of p and of q.
    Pair([Vec<RoundedVector>; 2]),
}

/// A [`State`]. An entry beyond the range of doubles is infinite.
#[derive(Debug)]
pub struct RoundedState {
    /// Pairs `[ket, bra]` with `ρ = Σ |ket><bra|`.
    pub terms: Vec<[RoundedVector; 2]>,
    /// Whether ρ is other than Hermitian, so that its distributions are complex.
    pub is_complex: bool,
}

/// The weights of a mixture of basis states, by level. Each has 56 correct bits of its own, and an
/// exponent beyond those of doubles, because W can amplify a weight by 2 to the dimension.
#[derive(Debug)]
pub struct RoundedWeights(pub Vec<(usize, Float)>);

impl RoundedSystem {
    /// Rounds the operators of `system`.
    ///
    /// # Errors
    /// If an entry is too extreme to be evaluated, or the work does not fit in memory.
    pub fn new(system: &impl AsRef<Observables>, options: &Options) -> Result<Self, WeylError> {
        // This is far below the least double. Without it, the search would never end on a matrix
        // whose entries are formulas that equal zero.
        let floor = Magnitude::two_to(-1100);
        Ok(match system.as_ref() {
            Observables::Chain(chain) => search(chain.dimension() as f64, options, |bits| {
                let couplings = chain.couplings().iter().map(|b| b.enclose(bits).into());
                let couplings: Row<ComplexBall> = couplings.enumerate().collect();
                let real = round(&couplings).into_iter().map(|(_, [re, _])| re).collect();
                Ok((Self::Chain(real), excess(&couplings, floor)))
            }),
            Observables::Pair(pair) => search(pair.entry_count() as f64, options, |bits| {
                let pair = pair.matrices().map(|matrix| matrix.enclose(bits));
                let [p, q] = pair.each_ref().map(|rows| excess(rows.iter().flatten(), floor));
                Ok((Self::Pair(pair.map(|rows| rows.iter().map(round).collect())), p.max(q)))
            }),
        }?)
    }
}

impl RoundedState {
    /// `state`, normalised and at its time, as a state of `system`. Its error in trace norm is
    /// below 10⁻⁹ of its own. It is formed in doubles if an estimate shows that they are enough for
    /// that, and otherwise in balls.
    ///
    /// # Errors
    /// If the state does not fit the system or is too extreme to be evaluated, or the work does not
    /// fit in memory or is cancelled.
    pub fn new(
        system: &impl AsRef<Observables>,
        state: &State,
        options: &Options,
    ) -> Result<Self, WeylError> {
        Self::within(TOLERANCE, system, state, options)
    }

    /// The same, for another `tolerance` in trace norm. Rounding each entry to a double comes on top.
    ///
    /// # Errors
    /// As [`new`](Self::new).
    pub fn within(
        tolerance: f64,
        system: &impl AsRef<Observables>,
        state: &State,
        options: &Options,
    ) -> Result<Self, WeylError> {
        let system = system.as_ref();
        let state = Fitted::for_doubles(state, system, Some(tolerance), options)?;
        let in_balls = |state: &Fitted| -> Result<Vec<_>, CoreError> {
            let terms = accurate_terms(state, system, options)?;
            Ok(terms.iter().map(|term| term.each_ref().map(round)).collect())
        };
        let origin = |origin: &Fitted| Ok(in_balls(origin)?);
        let terms = match state.in_doubles((system.dimension(), tolerance), &origin, options) {
            Ok(terms) => terms,
            Err(Halt::Inaccurate) => in_balls(&state)?,
            Err(Halt::Failed(error)) => return Err(error.into()),
        };
        Ok(Self { terms, is_complex: state.is_complex() })
    }

    /// The scale of an absolute contract: the root of the sum of the squared norms of the terms, or
    /// one if that is more. The terms are orthogonal, so this is the Frobenius norm, which no state
    /// proper has above one. It is infinite if an entry is too large for its square to be a double.
    pub fn size(&self) -> f64 {
        let square =
            |vector: &RoundedVector| vector.iter().map(|(_, [x, y])| x * x + y * y).sum::<f64>();
        match self.terms.iter().map(|[ket, bra]| square(ket) * square(bra)).sum::<f64>().sqrt() {
            size if size.is_nan() => f64::INFINITY,
            // Rounding alone can take a pure state a little above one.
            size if size < 1.0 + 1e-6 => 1.0,
            size => size,
        }
    }
}

impl RoundedWeights {
    /// Rounds the normalised weights of `state`, or gives `None` if it is not known to be a mixture.
    ///
    /// # Errors
    /// As [`RoundedState::new`].
    pub fn new(
        state: &State,
        system: &Observables,
        options: &Options,
    ) -> Result<Option<Self>, WeylError> {
        let state = Fitted::new(state, system, options)?;
        let Some(count) = state.weights().map(|weights| weights.len()) else { return Ok(None) };
        // No weight below this can matter. Without it, the search would never end on a formula that
        // equals zero.
        let floor = Magnitude::two_to(-256 - system.dimension() as i64);
        Ok(search(count as f64, options, |bits| {
            let Enclosed::Diagonal(weights) = state.enclose(bits, options)? else {
                unreachable!("a mixture is enclosed as its weights")
            };
            let excesses = weights.iter().map(|(_, w)| w.radius().over(w.lower().max(floor)));
            let excess = excesses.fold(Magnitude::ZERO, Magnitude::max).shifted(ACCURACY);
            let weights = weights.iter().map(|(n, weight)| (*n, weight.midpoint().clone()));
            Ok((Some(Self(weights.collect())), excess))
        })?)
    }
}

/// The amplitudes of a pure `state`, normalised and with their overall phase.
pub fn ket(
    state: &State,
    system: &Observables,
    options: &Options,
) -> Result<Vec<Complex64>, WeylError> {
    let (options, dimension) =
        (&options.clone().with_precision(Precision::Double), system.dimension());
    let state = Fitted::within_memory(state, system, options)?;
    if !state.is_pure() {
        return Err(WeylError::NoKet);
    }
    let amplitudes = search(4.0 * dimension as f64, options, |bits| {
        let ([ket, _], phase) =
            (state.enclose(bits, options)?.terms().swap_remove(0), state.phase(bits));
        let ket: Row<ComplexBall> = ket.iter().map(|(n, x)| (*n, x * &phase)).collect();
        Ok((round(&ket), excess(&ket, Magnitude::two_to(0))))
    })?;
    let (mut ket, tracker) =
        (vec![Complex64::ZERO; dimension], Tracker::new(options, Stage::State, 1));
    amplitudes.into_iter().for_each(|(n, [re, im])| ket[n] = Complex64::new(re, im));
    tracker.step()?;
    Ok(ket)
}

/// The matrix `<m|ρ|n>` of a `state`.
pub fn density_matrix(
    state: &State,
    system: &Observables,
    options: &Options,
) -> Result<Matrix<Complex64>, WeylError> {
    let (options, dimension) =
        (&options.clone().with_precision(Precision::Double), system.dimension());
    // The rows are held once more while they become a matrix.
    options.check_memory(2.0 * size_of::<Complex64>() as f64 * (dimension as f64).powi(2))?;
    let terms = accurate_terms(&Fitted::within_memory(state, system, options)?, system, options)?;
    let tracker = Tracker::new(options, Stage::State, terms.len());
    let mut rho = vec![vec![Complex64::ZERO; dimension]; dimension];
    for [ket, bra] in &terms {
        let bra = finite(bra)?;
        for (m, x) in finite(ket)? {
            bra.iter().for_each(|(n, y)| rho[m][*n] += x * y.conj());
        }
        tracker.step()?;
    }
    Ok(Matrix::from_rows(rho)?)
}

/// The pairs `[ket, bra]` with `ρ = Σ |ket><bra|`, in balls that are as accurate as doubles.
fn accurate_terms(
    state: &Fitted,
    system: &Observables,
    options: &Options,
) -> Result<Vec<[Row<ComplexBall>; 2]>, CoreError> {
    // The state is held twice: as it is, and as terms.
    search(2.0 * state.entry_count(system.dimension()), options, |bits| {
        let terms = state.enclose(bits, options)?.terms();
        // Every state has an entry of at least one over the dimension, but an operator may be tiny.
        let sizes = terms.iter().map(|[ket, bra]| largest(ket) * largest(bra));
        let size = sizes.fold(Magnitude::two_to(-1100), Magnitude::max)
            * Magnitude::new(2.0 * system.dimension() as f64, 0);
        let floor = if size < Magnitude::two_to(0) { size } else { Magnitude::two_to(0) };
        let excesses = terms.iter().flatten().map(|x| excess(x, floor));
        let excess = excesses.fold(Magnitude::ZERO, Magnitude::max);
        Ok((terms, excess))
    })
}

/// A lower bound on the largest real or imaginary part in a `vector`.
fn largest(vector: &Row<ComplexBall>) -> Magnitude {
    vector.iter().map(|(_, x)| x.re.lower().max(x.im.lower())).fold(Magnitude::ZERO, Magnitude::max)
}

/// The `vector` in doubles, unless an entry is beyond their range.
fn finite(vector: &Row<ComplexBall>) -> Result<Row<Complex64>, CoreError> {
    let part = |x: &Ball| match x.midpoint().to_f64() {
        double if double.is_finite() => Ok(double),
        // `Number` reports the overflow, with the value.
        _ => Number::bounded(x.clone(), Precision::Double).to_f64(),
    };
    vector.iter().map(|(n, x)| Ok((*n, Complex64::new(part(&x.re)?, part(&x.im)?)))).collect()
}

/// Calls `attempt` at rising precisions, until the [`excess`] that it returns is at most one. Each
/// call holds so many complex `entries` in memory.
fn search<T>(
    entries: f64,
    options: &Options,
    attempt: impl Fn(u32) -> Result<(T, Magnitude), CoreError>,
) -> Result<T, CoreError> {
    let bytes = |bits| 2.0 * entries * Ball::bytes(bits);
    let search = Search { options, dimension: 1, loss: 32.0, bytes: &bytes };
    Ok(search.run(|bits, _| attempt(bits))?.0)
}

/// The factor by which the worst radius misses [`ACCURACY`], relative to the largest entry or to
/// `floor` if that is larger.
fn excess<'a>(
    entries: impl IntoIterator<Item = &'a (usize, ComplexBall)>,
    floor: Magnitude,
) -> Magnitude {
    let parts = entries.into_iter().flat_map(|(_, x)| [&x.re, &x.im]);
    let (radius, size) = parts.fold((Magnitude::ZERO, floor), |(radius, size), part| {
        (radius.max(part.radius()), size.max(part.lower()))
    });
    radius.over(size).shifted(ACCURACY)
}

fn round(vector: &Row<ComplexBall>) -> RoundedVector {
    let parts = |x: &ComplexBall| [&x.re, &x.im].map(|part| part.midpoint().to_f64());
    vector.iter().map(|(index, x)| (*index, parts(x))).collect()
}

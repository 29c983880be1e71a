//! States, as their user gave them.

mod explicit;
mod kept;
mod positivity;
mod recipe;

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

pub(crate) use explicit::{Explicit, sum};
pub(crate) use kept::{Kept, Shelf, Vectors};
pub(crate) use recipe::{Recipe, Task};
use wigner_balls::Ball;
use wigner_core::{Complex, CoreError, IntoComplex, IntoReal, Matrix, Number, Precision, Real};

use crate::fractions::dividing_by;
use crate::hermitian::{Tolerance, hermitian_part, shared_hermitian_part};
use crate::sparse::short;
use crate::{Operator, WeylError};

type Family = dyn Fn(usize) -> Result<State, WeylError> + Send + Sync;

/// A pure or mixed state in the basis `|0>, |1>, ...`, where `|0>` is the ground state.
///
/// A state is normalised exactly, whatever the scale of its input. Clones are cheap.
///
/// ```
/// use wigner::{Complex, Real, State};
///
/// let excited = State::stationary(2);
/// let mixed = State::mixture([(0, 0.75), (1, 0.25)])?;
/// let tilted = State::ket([0.6, 0.8])?;
/// let moving = State::ket([Complex::new(1, 0), Complex::new(0, 1)])?.evolved(Real::pi());
/// # Ok::<(), wigner::Error>(())
/// ```
#[derive(Clone)]
pub struct State {
    pub(crate) form: Form,
    /// The size of the ket or matrix that it was given as.
    dimension: Option<usize>,
    /// How long it has evolved under an oscillator's own Hamiltonian, after all else.
    pub(crate) time: Option<Real>,
}

#[derive(Clone)]
pub(crate) enum Form {
    Explicit(Explicit),
    /// A state for each dimension.
    Family(Arc<Family>),
    /// An operator in place of ρ.
    Operator(Operator),
    /// A state that a Hamiltonian defines.
    Recipe(Arc<Recipe>),
}

impl State {
    /// The basis state `|n>`, which for an oscillator has energy `n + 1/2`.
    pub fn stationary(n: usize) -> Self {
        Self::explicit(Explicit::level(n, 1.into()), None)
    }

    /// The operator `|ket><bra|`, whose moments are `<bra|G(a,b)|ket>`. Its Wigner function is the
    /// cross function `W(bra, ket)`, which is complex unless the two are equal.
    pub fn cross(bra: usize, ket: usize) -> Self {
        if bra == ket {
            Self::stationary(ket)
        } else {
            Self::explicit(Explicit::Cross { bra, ket }, None)
        }
    }

    /// The pure state with these amplitudes.
    ///
    /// # Errors
    /// If all are zero, or one is NaN or infinite.
    pub fn ket(amplitudes: impl IntoIterator<Item = impl IntoComplex>) -> Result<Self, WeylError> {
        let amplitudes = amplitudes.into_iter().map(IntoComplex::into_complex);
        let amplitudes: Arc<[Complex]> = amplitudes.collect::<Result<_, _>>()?;
        if amplitudes
            .iter()
            .all(|c| [c.re(), c.im()].iter().all(|part| part.sign() == Some(Ordering::Equal)))
        {
            return Err(WeylError::ZeroNorm);
        }
        let dimension = Some(amplitudes.len());
        Ok(Self::explicit(Explicit::Ket(amplitudes), dimension))
    }

    /// The state with the density matrix `rho[(m, n)] = <m|ρ|n>`.
    ///
    /// An asymmetry below 2⁻⁴⁴ of the largest entry, as arithmetic in doubles leaves, is averaged
    /// away. The matrix need not be positive; see [`negative_eigenvalue`](Self::negative_eigenvalue).
    ///
    /// # Errors
    /// If the matrix is not square or not Hermitian, or its trace is not positive.
    pub fn density(rho: &Matrix<Complex>) -> Result<Self, WeylError> {
        Self::hermitian_density(
            hermitian_part(rho, "density matrix", &Tolerance::default())?.into(),
        )
    }

    /// [`density`](Self::density), without a copy of a matrix that is exactly Hermitian.
    #[doc(hidden)]
    pub fn shared_density(rho: Arc<Matrix<Complex>>) -> Result<Self, WeylError> {
        Self::hermitian_density(shared_hermitian_part(
            &rho,
            "density matrix",
            &Tolerance::default(),
        )?)
    }

    fn hermitian_density(rho: Arc<Matrix<Complex>>) -> Result<Self, WeylError> {
        let size = rho.rows();
        let diagonal = Self::diagonal((0..size).map(|n| (n, rho[(n, n)].re().clone())).collect())?;
        let is_diagonal = (0..size).all(|m| rho.row(m).take(m).all(Complex::is_zero));
        Ok(Self::explicit(if is_diagonal { diagonal } else { Explicit::Density(rho) }, Some(size)))
    }

    /// [`density`](Self::density), from rows of doubles or of any other numbers.
    ///
    /// ```
    /// let state = wigner::State::density_from_rows([[0.75, 0.25], [0.25, 0.25]])?;
    /// # Ok::<(), wigner::Error>(())
    /// ```
    ///
    /// # Errors
    /// As there, and if the rows differ in length or an entry is NaN or infinite.
    pub fn density_from_rows(
        rows: impl IntoIterator<Item = impl IntoIterator<Item = impl IntoComplex>>,
    ) -> Result<Self, WeylError> {
        let rows = rows.into_iter().map(|row| row.into_iter().map(|x| x.into_complex()).collect());
        Self::density(&Matrix::from_rows(rows.collect::<Result<_, _>>()?)?)
    }

    /// The mixture of basis states with these `(n, weight)` pairs.
    ///
    /// # Errors
    /// If a weight is negative or not finite, or none is positive.
    pub fn mixture(
        weights: impl IntoIterator<Item = (usize, impl IntoReal)>,
    ) -> Result<Self, WeylError> {
        let mut levels: BTreeMap<usize, Vec<Real>> = BTreeMap::new();
        for (level, weight) in weights {
            let weight = weight.into_real()?;
            if weight.sign().ok_or(CoreError::unknown_sign("a weight"))?.is_lt() {
                return Err(WeylError::NegativeWeight { level, weight: short(&weight.into()) });
            }
            levels.entry(level).or_default().push(weight);
        }
        let weights = levels.into_iter().map(|(level, weights)| (level, sum(weights)));
        Ok(Self::explicit(Self::diagonal(weights.collect())?, None))
    }

    /// The state that `member` gives for the dimension of the system that it meets.
    #[doc(hidden)]
    pub fn family(
        member: impl Fn(usize) -> Result<Self, WeylError> + Send + Sync + 'static,
    ) -> Self {
        Self::of(Form::Family(Arc::new(member)), None)
    }

    /// The state a `time` later, under an oscillator's `H = n + 1/2`. The period is 2π.
    ///
    /// If the time is NaN or infinite, using the state is an error.
    #[must_use]
    pub fn evolved(&self, time: impl IntoReal) -> Self {
        Self::with_finite(time, |time| {
            let time = Some(self.time.as_ref().map_or(time.clone(), |t| t + &time));
            Self { time, ..self.clone() }
        })
    }

    /// The dimension, if the state was given as a ket or by a matrix.
    pub fn dimension(&self) -> Option<usize> {
        self.dimension
    }

    /// What the input is divided by: the squared norm of a ket, the trace of a density matrix or
    /// the sum of the weights, to double precision. It is one for all other states.
    pub fn normalisation(&self) -> Number {
        let trace = self.given().map_or(Ball::rounded(256, 1), Explicit::accurate_trace);
        Number::bounded(trace, Precision::Double)
    }

    /// An estimate of the lowest eigenvalue of the normalised density matrix, if it is below
    /// `-tolerance`. This is a check of input, in doubles, and a tolerance below 10⁻¹⁰ counts as that.
    pub fn negative_eigenvalue(&self, tolerance: f64) -> Option<f64> {
        let (given, tolerance) = (self.given()?, tolerance.max(1e-10));
        let trace = given.accurate_trace();
        let of_fraction = dividing_by(&trace);
        let normalised = |x: &Real| {
            of_fraction(x).unwrap_or_else(|| (&x.resolve(53) / &trace).midpoint().to_f64())
        };
        match given {
            Explicit::Diagonal(weights) => {
                weights.values().map(normalised).filter(|&w| w < -tolerance).reduce(f64::min)
            }
            Explicit::Density(rho) => {
                let rho = rho.map(|entry| [entry.re(), entry.im()].map(normalised));
                positivity::eigenvalue_below(&rho, tolerance)
            }
            _ => None,
        }
    }

    /// The numbers that the state was given by, before any evolution.
    fn given(&self) -> Option<&Explicit> {
        let Form::Explicit(explicit) = &self.history().last()?.form else { return None };
        Some(explicit)
    }

    fn explicit(explicit: Explicit, dimension: Option<usize>) -> Self {
        Self::of(Form::Explicit(explicit), dimension)
    }

    fn of(form: Form, dimension: Option<usize>) -> Self {
        Self { form, dimension, time: None }
    }

    fn diagonal(mut weights: BTreeMap<usize, Real>) -> Result<Explicit, WeylError> {
        weights.retain(|_, weight| !weight.is_zero());
        let trace = sum(weights.values().cloned());
        if trace.sign().ok_or(CoreError::unknown_sign("the trace"))?.is_le() {
            return Err(WeylError::Trace { trace: short(&trace.into()) });
        }
        Ok(Explicit::Diagonal(weights.into()))
    }
}

impl fmt::Debug for State {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("State");
        match &self.form {
            Form::Explicit(Explicit::Diagonal(weights)) => fields.field("weights", weights),
            Form::Explicit(Explicit::Cross { bra, ket }) => {
                fields.field("bra", bra).field("ket", ket)
            }
            Form::Explicit(Explicit::Ket(amplitudes)) => fields.field("amplitudes", amplitudes),
            Form::Explicit(Explicit::Density(rho)) => fields.field("density", rho),
            Form::Operator(operator) => fields.field("operator", operator),
            Form::Recipe(recipe) => fields.field("recipe", recipe),
            Form::Family(_) | Form::Explicit(Explicit::Matrix { .. }) => &mut fields,
        };
        fields.field("time", &self.time).finish_non_exhaustive()
    }
}

//! A position and a momentum operator, and what can be asked of them.

mod basis;
mod cost;
mod energies;
mod exact;
mod loss;
mod moments;
mod states;

use std::fmt;

use rug::Rational;
use wigner_core::{Axis, Complex, CoreError, Grid, IntoReal, Matrix, Options, Real};
use wigner_operators::internal::{Chain, Observables, Pair};

use crate::WeylError;

/// How the moments Z are formed. Both methods keep the same precision contract.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// [`Rotation`](Self::Rotation) for an oscillator, and [`Weyl`](Self::Weyl) for a pair of matrices.
    /// If the pair is an oscillator up to the phases of its basis, as Jx and Jy are, its moments
    /// are taken from that oscillator's by rotation. Ask for `Weyl` to rule that out.
    #[default]
    Auto,
    /// The recurrence over all orderings, for any system. A ket takes O(N³) operations if the
    /// operators are banded and O(N⁴) if they are dense; a density matrix takes N times as many.
    Weyl,
    /// For oscillators, whose time evolution rotates q into p. A mixture of stationary states takes
    /// O(N²) operations, and any other state O(N³).
    Rotation,
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Auto => "auto",
            Self::Weyl => "weyl",
            Self::Rotation => "rotation",
        })
    }
}

/// A Hermitian position q and momentum p, each with distinct eigenvalues.
///
/// A system keeps the work that does not depend on the state, and clones share it.
///
/// ```
/// use wigner::{Complex, Matrix, Precision, State, System};
///
/// let matrix = |rows: [[&str; 2]; 2]| Matrix::from_fn(2, 2, |i, j| rows[i][j]).try_map(|x| x.parse::<Complex>());
/// let position = matrix([["0", "1"], ["1", "0"]])?;
/// let momentum = matrix([["1", "-i"], ["i", "2"]])?;
/// let w = System::from_operators(&position, &momentum)?.wigner(&State::stationary(0), Precision::Digits(20))?;
/// assert_eq!(w.p()[1].to_string(), "2.6180339887498948482");
/// # Ok::<(), wigner::Error>(())
/// ```
#[derive(Clone)]
pub struct System {
    observables: Observables,
    /// Never `Auto`. A pair of matrices has `Rotation` only if it is an oscillator in another basis.
    method: Method,
}

impl System {
    /// The oscillator with `<k+1|q|k> = b_k` and `<k+1|p|k> = i b_k`. Its dimension is one more
    /// than the number of couplings, and `H = n + 1/2` satisfies `[H, q] = -ip` and `[H, p] = iq`.
    ///
    /// If the squares of the couplings and of the eigenvalues are fractions, that is found out,
    /// and stationary states have [exact](wigner_core::Precision::Exact) results.
    ///
    /// # Errors
    /// If a coupling is zero, NaN or infinite.
    pub fn from_couplings(
        couplings: impl IntoIterator<Item = impl IntoReal>,
    ) -> Result<Self, WeylError> {
        Chain::from_couplings(reals(couplings)?).map(Self::of_chain)
    }

    /// [`from_couplings`](Self::from_couplings), for a chain whose eigenvalues you know: all of
    /// them, ascending and exact. They are checked, and no result rests on an unproved one.
    ///
    /// If the squares of the couplings and of the eigenvalues are fractions, the check is a proof
    /// in integers, which spares the search for the spectrum. Any other spectrum is compared with
    /// the computed one to 70 digits, and the computed one is used.
    ///
    /// ```
    /// use wigner::System;
    ///
    /// assert!(System::from_couplings_and_spectrum([3, 4], [-5, 0, 5]).is_ok());
    /// assert!(System::from_couplings_and_spectrum([3, 4], [-6, 0, 6]).is_err());
    /// ```
    ///
    /// # Errors
    /// As there, and if the spectrum is not that of the chain.
    pub fn from_couplings_and_spectrum(
        couplings: impl IntoIterator<Item = impl IntoReal>,
        spectrum: impl IntoIterator<Item = impl IntoReal>,
    ) -> Result<Self, WeylError> {
        let chain = Chain::from_couplings(reals(couplings)?)?;
        chain.with_spectrum(&reals(spectrum)?).map(Self::of_chain)
    }

    /// An oscillator that `define` describes on first use: its couplings, none zero, and perhaps
    /// the squares of its positive eigenvalues, which are taken on trust.
    #[doc(hidden)]
    pub fn lazy_chain(
        dimension: usize,
        define: impl FnOnce() -> (Vec<Real>, Option<Vec<Rational>>) + Send + 'static,
    ) -> Self {
        Self::of_chain(Chain::new(dimension, define))
    }

    /// The system of any two Hermitian matrices of one size.
    ///
    /// An asymmetry below 2⁻⁴⁴ of the largest entry, as arithmetic in doubles leaves, is averaged
    /// away. Eigenvalues count as repeated if they agree to at least 280 digits of the largest,
    /// and to more if the entries are long or the dimension is large.
    ///
    /// # Errors
    /// If a matrix is not square or not Hermitian or has a repeated eigenvalue, or the sizes differ.
    pub fn from_operators(
        position: &Matrix<Complex>,
        momentum: &Matrix<Complex>,
    ) -> Result<Self, WeylError> {
        Self::from_operators_with(position, momentum, Options::default())
    }

    /// [`from_operators`](Self::from_operators), with the memory limit and the observer of `options`
    /// applied to the search for the spectra.
    ///
    /// # Errors
    /// As there, and if the work does not fit in memory or is cancelled.
    pub fn from_operators_with(
        position: &Matrix<Complex>,
        momentum: &Matrix<Complex>,
        options: impl Into<Options>,
    ) -> Result<Self, WeylError> {
        let observables = Observables::Pair(Pair::new(position, momentum, &options.into())?.into());
        Self { observables, method: Method::Weyl }.with_method(Method::Auto)
    }

    /// The same system, with its moments formed by `method`.
    ///
    /// # Errors
    /// For [`Method::Rotation`], unless the system is an oscillator.
    pub fn with_method(&self, method: Method) -> Result<Self, WeylError> {
        let method = match (method, &self.observables) {
            (Method::Weyl, _) => Method::Weyl,
            (Method::Auto | Method::Rotation, Observables::Chain(_)) => Method::Rotation,
            (Method::Rotation, Observables::Pair(_)) => return Err(WeylError::NoRotation),
            (Method::Auto, Observables::Pair(pair)) => {
                pair.rephased().map_or(Method::Weyl, |_| Method::Rotation)
            }
        };
        Ok(Self { method, ..self.clone() })
    }

    /// The method in use, which is never [`Method::Auto`], and for a pair of matrices is always
    /// [`Method::Weyl`].
    pub fn method(&self) -> Method {
        self.observables.chain().map_or(Method::Weyl, |_| self.method)
    }

    /// The dimension `N + 1`.
    pub fn dimension(&self) -> usize {
        self.observables.dimension()
    }

    fn of_chain(chain: Chain) -> Self {
        Self { observables: Observables::Chain(chain.into()), method: Method::Rotation }
    }

    /// The grids of p and of q.
    fn grids(&self, options: &Options) -> Result<[Grid; 2], WeylError> {
        let grid = |axis| self.observables.grid(axis, options);
        Ok([grid(Axis::Momentum)?, grid(Axis::Position)?])
    }
}

#[doc(hidden)]
impl AsRef<Observables> for System {
    fn as_ref(&self) -> &Observables {
        &self.observables
    }
}

fn reals(numbers: impl IntoIterator<Item = impl IntoReal>) -> Result<Vec<Real>, CoreError> {
    numbers.into_iter().map(IntoReal::into_real).collect()
}

impl fmt::Debug for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("System");
        fields.field("dimension", &self.dimension()).field("method", &self.method());
        fields.finish_non_exhaustive()
    }
}

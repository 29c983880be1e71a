//! A position and a momentum operator, and what can be asked of them.

mod basis;
mod cost;
pub(crate) mod doubles;
mod exact;
mod hamiltonian;
mod loss;
mod moments;
mod nodes;
mod rephased;

use std::fmt;
use std::sync::Arc;

pub(crate) use hamiltonian::Identity;
use rephased::Rephased;
use rug::Rational;
use wigner_core::{Axis, Complex, CoreError, Grid, IntoReal, Matrix, Options, Real};

use crate::WeylError;
use crate::chain::Chain;
use crate::hermitian::{Tolerance, hermitian_part};
use crate::sparse::Sparse;
use crate::spectrum::Spectrum;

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
    operators: Arc<Operators>,
    /// The oscillator that a pair of matrices is in another basis.
    rephased: Option<Arc<Rephased>>,
    /// Never `Auto`, and `Rotation` for a pair of matrices only if it is `rephased`.
    method: Method,
}

enum Operators {
    Chain(Chain),
    /// p and q.
    Pair([(Spectrum, Grid); 2]),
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
        let couplings = reals(couplings)?;
        for (index, b) in couplings.iter().enumerate() {
            if b.sign().ok_or(CoreError::unknown_sign("a coupling"))?.is_eq() {
                return Err(WeylError::ZeroCoupling { index });
            }
        }
        Ok(Self::lazy_chain(couplings.len() + 1, || (couplings, None)))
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
        let couplings = reals(couplings)?;
        let system = Self::from_couplings(couplings.clone())?;
        let chain = system.chain().expect("couplings make a chain");
        Ok(match chain.check_spectrum(&reals(spectrum)?)? {
            Some(squares) => Self::lazy_chain(system.dimension(), || (couplings, Some(squares))),
            None => system,
        })
    }

    /// An oscillator that `define` describes on first use: its couplings, none zero, and perhaps
    /// the squares of its positive eigenvalues, which are taken on trust.
    #[doc(hidden)]
    pub fn lazy_chain(
        dimension: usize,
        define: impl FnOnce() -> (Vec<Real>, Option<Vec<Rational>>) + Send + 'static,
    ) -> Self {
        let operators = Arc::new(Operators::Chain(Chain::new(dimension, define)));
        Self { operators, rephased: None, method: Method::Rotation }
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
        let options = &options.into();
        const NAMES: [&str; 2] = ["position operator", "momentum operator"];
        // The Hermitian parts are full matrices, of two short fractions for each entry.
        let entries = [position, momentum].map(|x| x.rows() as f64 * x.columns() as f64);
        options.check_memory(200.0 * (entries[0] + entries[1]))?;
        let q = hermitian_part(position, NAMES[0], &Tolerance::default())?;
        let p = hermitian_part(momentum, NAMES[1], &Tolerance::default())?;
        if p.rows() != q.rows() {
            return Err(WeylError::OperatorSizes { position: q.rows(), momentum: p.rows() });
        }
        let [q, p] = [q, p].map(|matrix| Sparse::new(&matrix));
        let rephased = Rephased::find(&p, &q).map(Arc::new);
        let axis = |operator, name| {
            let spectrum = Spectrum::new(operator, name, options)?;
            let grid = spectrum.grid();
            Ok::<_, WeylError>((spectrum, grid))
        };
        let (q, p) = if rephased.is_some() {
            let (spectrum, grid) = axis(q, NAMES[0])?;
            let p = (spectrum.shared_with(p), grid.clone());
            (Ok((spectrum, grid)), Ok(p))
        } else {
            rayon::join(|| axis(q, NAMES[0]), || axis(p, NAMES[1]))
        };
        let (q, p) = (q?, p?);
        let operators = Arc::new(Operators::Pair([p, q]));
        Self { operators, rephased, method: Method::Weyl }.with_method(Method::Auto)
    }

    /// The same system, with its moments formed by `method`.
    ///
    /// # Errors
    /// For [`Method::Rotation`], unless the system is an oscillator.
    pub fn with_method(&self, method: Method) -> Result<Self, WeylError> {
        let method = match (method, self.chain()) {
            (Method::Rotation, None) => return Err(WeylError::NoRotation),
            (Method::Auto, None) if self.rephased.is_some() => Method::Rotation,
            (Method::Weyl, _) | (Method::Auto, None) => Method::Weyl,
            (Method::Auto | Method::Rotation, Some(_)) => Method::Rotation,
        };
        Ok(Self { method, ..self.clone() })
    }

    /// The method in use, which is never [`Method::Auto`], and for a pair of matrices is always
    /// [`Method::Weyl`].
    pub fn method(&self) -> Method {
        self.chain().map_or(Method::Weyl, |_| self.method)
    }

    /// The dimension `N + 1`.
    pub fn dimension(&self) -> usize {
        match &*self.operators {
            Operators::Chain(chain) => chain.dimension(),
            Operators::Pair([(p, _), _]) => p.operator().dimension(),
        }
    }

    pub(crate) fn chain(&self) -> Option<&Chain> {
        match &*self.operators {
            Operators::Chain(chain) => Some(chain),
            Operators::Pair(_) => None,
        }
    }

    fn grid(&self, axis: Axis, options: &Options) -> Result<Grid, WeylError> {
        match &*self.operators {
            Operators::Chain(chain) => chain.grid(options),
            Operators::Pair(pair) => {
                let (spectrum, grid) = &pair[usize::from(axis == Axis::Position)];
                let exact = nodes::closed_form(spectrum.operator(), grid, options)?;
                Ok(exact.unwrap_or_else(|| grid.clone()))
            }
        }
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

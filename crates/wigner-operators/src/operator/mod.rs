//! Operators as their user gave them: a formula or a matrix.

mod algebra;
mod energies;

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

pub use energies::energies;
use wigner_core::internal::{Memo, Polynomial};
use wigner_core::{Complex, CoreError, Matrix, Options};

use crate::WeylError;
use crate::hamiltonian::Hamiltonian;
use crate::hermitian::{Tolerance, hermitian_part};
use crate::observables::{Identity, Observables};
use crate::sparse::{Sparse, short};

/// A Hamiltonian or any other operator, as a formula or a matrix.
///
/// It defines [eigenstates](crate::State::eigenstate), [thermal states](crate::State::thermal),
/// [evolution](crate::State::evolved_under) and energies, and has a
/// [Wigner function of its own](crate::State::operator). An operator keeps the work that these
/// share, such as its eigenbasis, and so do its clones: make it once for a series of states.
///
/// ```
/// use wigner::{Operator, Oscillator, Precision, State};
///
/// let lipkin: Operator = "Jz - 2*Jx^2/j".parse()?;
/// let w = Oscillator::su2(3.into())?.wigner(&State::eigenstate(&lipkin, 0), Precision::Digits(10))?;
/// assert_eq!(w[(1, 1)].to_string(), "0.08051947351");
/// # Ok::<(), wigner::Error>(())
/// ```
///
/// # Formulas
///
/// A formula is a polynomial in `q`, `p` and `n` of degree at most 64, whose products keep their
/// order. `n` is `diag(0, 1, ..., N)`. The su(2) oscillator also has `Jx = q`, `Jy = -p`,
/// `Jz = n - j`, and the ladder operators `Jp = Jx + i Jy` and `Jm = Jx - i Jy`. Coefficients are
/// written as for [`Complex`], except that `j` is `N/2`: the imaginary unit is `i`, and `2j` is
/// refused as ambiguous. A formula takes its size and its operators from the system that it is used
/// with, and its matrix is exact and sparse.
#[derive(Clone)]
pub struct Operator(Arc<Shared>);

struct Shared {
    source: Source,
    hamiltonians: Memo<Identity, Hamiltonian>,
}

enum Source {
    Formula(String),
    Matrix(Matrix<Complex>),
}

impl Operator {
    /// The operator with `matrix[(m, n)] = <m|A|n>`, for any system of that dimension.
    ///
    /// As a Hamiltonian it must be Hermitian. An asymmetry below 2⁻⁴⁴ of the largest entry, as
    /// arithmetic in doubles leaves, is then averaged away.
    ///
    /// # Errors
    /// If the matrix is not square or is empty.
    pub fn from_matrix(matrix: &Matrix<Complex>) -> Result<Self, WeylError> {
        let (rows, columns) = matrix.shape();
        if rows != columns || rows == 0 {
            return Err(WeylError::NotSquare { matrix: "operator", rows, columns });
        }
        Ok(Self::of(Source::Matrix(matrix.clone())))
    }

    /// The dimension, if the operator was given as a matrix.
    pub fn dimension(&self) -> Option<usize> {
        match &self.0.source {
            Source::Formula(_) => None,
            Source::Matrix(matrix) => Some(matrix.rows()),
        }
    }

    fn of(source: Source) -> Self {
        Self(Arc::new(Shared { source, hamiltonians: Memo::default() }))
    }

    /// Whether the two are clones of each other.
    pub(crate) fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// Its exact matrix in a system, and whether that is Hermitian.
    pub(crate) fn evaluate(
        &self,
        system: &Observables,
        options: &Options,
    ) -> Result<(Sparse, bool), WeylError> {
        let matrix = self.matrix(system, options)?;
        Ok(matrix.hermitian().map_or((matrix, false), |hermitian| (hermitian, true)))
    }

    fn matrix(&self, system: &Observables, options: &Options) -> Result<Sparse, WeylError> {
        self.check_size(system)?;
        match &self.0.source {
            Source::Matrix(matrix) => Ok(Sparse::new(matrix)),
            Source::Formula(text) => algebra::evaluate(
                &Polynomial::parse(text, system.dimension() - 1)?,
                system,
                options,
            ),
        }
    }

    /// The Hamiltonian that it is in a system, if it is Hermitian there.
    pub(crate) fn hamiltonian(
        &self,
        system: &Observables,
        options: &Options,
    ) -> Result<Arc<Hamiltonian>, WeylError> {
        self.check_size(system)?;
        self.0.hamiltonians.get(system.identity(), || {
            let matrix = match &self.0.source {
                Source::Matrix(matrix) => {
                    self.check_copies(options)?;
                    Sparse::new(&hermitian_part(matrix, "Hamiltonian", &Tolerance::default())?)
                }
                Source::Formula(_) => {
                    let matrix = self.matrix(system, options)?;
                    matrix.hermitian().map_err(|(row, column)| WeylError::FormulaNotHermitian {
                        row,
                        column,
                        entry: short(&matrix.get(row, column)),
                        mirrored: short(&matrix.get(column, row).conj()),
                    })?
                }
            };
            Hamiltonian::new(matrix)
        })
    }

    /// Fails unless its Hermitian part and three sparse copies, of short fractions, fit in memory.
    /// A formula checks its memory as it is evaluated.
    pub(crate) fn check_copies(&self, options: &Options) -> Result<(), CoreError> {
        options.check_memory(800.0 * (self.dimension().unwrap_or(0) as f64).powi(2))
    }

    fn check_size(&self, system: &Observables) -> Result<(), WeylError> {
        match (self.dimension(), system.dimension()) {
            (Some(operator), system) if operator != system => {
                Err(WeylError::OperatorSize { operator, system })
            }
            _ => Ok(()),
        }
    }
}

/// Reads a [formula](Self#formulas), such as `Jz - 2*Jx^2/j` or `p^2/2 + q^4`.
impl FromStr for Operator {
    type Err = CoreError;

    fn from_str(text: &str) -> Result<Self, CoreError> {
        Polynomial::check(text)?;
        Ok(Self::of(Source::Formula(text.trim().into())))
    }
}

impl fmt::Debug for Operator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0.source {
            Source::Formula(text) => write!(f, "Operator({text})"),
            Source::Matrix(matrix) => write!(f, "Operator({0} x {0} matrix)", matrix.rows()),
        }
    }
}

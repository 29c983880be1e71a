//! What can be wrong with a system or a state.

use wigner_core::CoreError;

/// An error about a system or a state. Rows, columns and levels count from zero.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum WeylError {
    /// An error about a number, a precision or a resource.
    #[error(transparent)]
    Core(#[from] CoreError),
    /// A matrix that is not square.
    #[error("the {matrix} must be square, but is {rows} x {columns}")]
    #[non_exhaustive]
    NotSquare {
        /// Which matrix.
        matrix: &'static str,
        /// Its rows.
        rows: usize,
        /// Its columns.
        columns: usize,
    },
    /// Operators of different sizes.
    #[error(
        "the position operator has dimension {position}, but the momentum operator has {momentum}"
    )]
    #[non_exhaustive]
    OperatorSizes {
        /// The dimension of q.
        position: usize,
        /// The dimension of p.
        momentum: usize,
    },
    /// A matrix that differs from its adjoint by more than rounding.
    #[error(
        "the {matrix} is not Hermitian: entry ({row}, {column}) is {entry}, but the conjugate of \
         entry ({column}, {row}) is {mirrored} (counting from 0); if that is only noise, give \
         (A + A†)/2 in place of A"
    )]
    #[non_exhaustive]
    NotHermitian {
        /// Which matrix.
        matrix: &'static str,
        /// The row of the first such entry.
        row: usize,
        /// Its column.
        column: usize,
        /// The entry.
        entry: String,
        /// What it should equal.
        mirrored: String,
    },
    /// A formula that is used as a Hamiltonian and is not Hermitian.
    #[error(
        "the Hamiltonian is not Hermitian: entry ({row}, {column}) is {entry}, but the conjugate \
         of entry ({column}, {row}) is {mirrored} (counting from 0); products keep their order, \
         so that q*p is not Hermitian and q*p + p*q is"
    )]
    #[non_exhaustive]
    FormulaNotHermitian {
        /// The row of the first such entry.
        row: usize,
        /// Its column.
        column: usize,
        /// The entry.
        entry: String,
        /// What it should equal.
        mirrored: String,
    },
    /// A formula with `Jx`, `Jy`, `Jz`, `Jp` or `Jm`, in a system that is not the su(2) oscillator.
    #[error("only the su2 oscillator has Jx, Jy, Jz, Jp and Jm: write the formula in q, p and n")]
    NoSpin,
    /// An [`Operator`](crate::Operator) of the wrong size.
    #[error("the operator has dimension {operator}, but the system has dimension {system}")]
    #[non_exhaustive]
    OperatorSize {
        /// The dimension of the operator.
        operator: usize,
        /// The dimension of the system.
        system: usize,
    },
    /// An eigenstate that the Hamiltonian does not have.
    #[error("there is no eigenstate {index} in dimension {dimension}: they count from 0 to {}", dimension - 1)]
    #[non_exhaustive]
    Eigenstate {
        /// The eigenstate asked for.
        index: usize,
        /// The dimension of the system.
        dimension: usize,
    },
    /// An eigenstate whose energy cannot be told from a neighbour's.
    #[error(
        "eigenstate {index} is not defined, because its level {value} is repeated (two energies \
         agree to {digits} digits of the largest); add a small term that splits the level"
    )]
    #[non_exhaustive]
    RepeatedLevel {
        /// The eigenstate asked for.
        index: usize,
        /// Its energy, to a few digits.
        value: String,
        /// How far the two were compared.
        digits: u32,
    },
    /// A time or an inverse temperature that is absurd for its Hamiltonian.
    #[error(
        "the {name} {value} is too large: its product with the size of the Hamiltonian must be \
         below 1e100"
    )]
    #[non_exhaustive]
    Exponent {
        /// Which of the two.
        name: &'static str,
        /// Its value.
        value: String,
    },
    /// An operator with two eigenvalues that cannot be told apart.
    #[error(
        "the {matrix} has the repeated eigenvalue {value} (two agree to {digits} digits of the \
         largest), and W is defined only if all are distinct"
    )]
    #[non_exhaustive]
    RepeatedEigenvalue {
        /// Which operator.
        matrix: &'static str,
        /// The eigenvalue, to a few digits.
        value: String,
        /// How far the two were compared.
        digits: u32,
    },
    /// Two eigenvalues that are known to differ, but by too little to be found.
    #[error(
        "two eigenvalues of the {matrix} near {value} are too close to be told apart: they agree \
         to {digits} digits of the largest"
    )]
    #[non_exhaustive]
    CloseEigenvalues {
        /// Which operator.
        matrix: &'static str,
        /// The eigenvalues, to a few digits.
        value: String,
        /// How far the two were compared.
        digits: u32,
    },
    /// A chain that falls into two pieces.
    #[error("coupling b_{index} is zero, which breaks the chain in two (counting from 0)")]
    #[non_exhaustive]
    ZeroCoupling {
        /// Its place in the list.
        index: usize,
    },
    /// A known spectrum with too few or too many eigenvalues.
    #[error("the spectrum has {given} eigenvalues, but the chain has dimension {dimension}")]
    #[non_exhaustive]
    SpectrumSize {
        /// Their number.
        given: usize,
        /// The dimension of the chain.
        dimension: usize,
    },
    /// A known spectrum that is not the chain's.
    #[error(
        "eigenvalue {index} of the chain is {actual}, not exactly {given} (ascending, counting \
         from 0); give the spectrum without rounding, or leave it out"
    )]
    #[non_exhaustive]
    WrongSpectrum {
        /// The place of the first wrong eigenvalue.
        index: usize,
        /// What was given there.
        given: String,
        /// The eigenvalue, to a few digits.
        actual: String,
    },
    /// A basis state that the system does not have.
    #[error("there is no state n = {level} in dimension {dimension}: n must be 0 to {}", dimension - 1)]
    #[non_exhaustive]
    Level {
        /// The state asked for.
        level: usize,
        /// The dimension of the system.
        dimension: usize,
    },
    /// A ket or density matrix of the wrong size.
    #[error("the state has dimension {state}, but the system has dimension {system}")]
    #[non_exhaustive]
    StateSize {
        /// The dimension of the state.
        state: usize,
        /// The dimension of the system.
        system: usize,
    },
    /// A ket that cannot be normalised.
    #[error("the ket has zero norm")]
    ZeroNorm,
    /// A density matrix or mixture that cannot be normalised.
    #[error("the trace of a state must be positive, but is {trace}")]
    #[non_exhaustive]
    Trace {
        /// The trace.
        trace: String,
    },
    /// A mixture with a negative weight.
    #[error("the weight of n = {level} is {weight}, but no weight may be negative")]
    #[non_exhaustive]
    NegativeWeight {
        /// The basis state.
        level: usize,
        /// Its weight.
        weight: String,
    },
    /// Probabilities of a cross term, or of an operator that is not Hermitian.
    #[error("a cross term, or any operator that is not Hermitian, has no probabilities")]
    NotAState,
    /// The ket of a state that is not known to be pure.
    #[error(
        "the state has no ket, because it is mixed or was given as a matrix or an operator; ask for its density matrix"
    )]
    NoKet,
    /// `Method::Rotation` for a pair of matrices.
    #[error("the rotation method needs an oscillator: a model, or a chain given by its couplings")]
    NoRotation,
    /// [Time evolution](crate::State::evolved) for a pair of matrices.
    #[error("time evolution needs an oscillator: a pair of matrices has no Hamiltonian")]
    NoHamiltonian,
    /// An order of `G(a,b)` that is out of range.
    #[error("the order {order} is out of range: a and b must be 0 to {limit}")]
    #[non_exhaustive]
    Order {
        /// The order asked for.
        order: usize,
        /// The highest order.
        limit: usize,
    },
}

impl WeylError {
    /// [`Self::Order`].
    #[doc(hidden)]
    pub fn order(order: usize, limit: usize) -> Self {
        Self::Order { order, limit }
    }
}

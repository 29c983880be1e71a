//! The arguments that choose a system and a state.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ArgGroup, Args, ValueEnum};
use wigner::internal::Beta;
use wigner::{Complex, Described, Method, Model, Operator, Real, Spin};
use wigner_files::input::BasisOrder;

use super::values::{self, Angles, Levels, Times, Weights};

const MODEL: [&str; 4] = ["model", "j", "dim", "param"];

#[derive(Debug, Args)]
#[command(next_help_heading = "System")]
pub(crate) struct SystemArguments {
    /// One of the oscillators that `wigner models` lists [default: su2]
    #[arg(long, value_name = "NAME", value_parser = Model::named)]
    pub(crate) model: Option<&'static Model>,
    /// The spin, such as 12, 5/2 or 2.5 [default: from the size of the state or of H, if a file gives it]
    #[arg(long, allow_hyphen_values = true, conflicts_with = "dim")]
    pub(crate) j: Option<Spin>,
    /// The dimension 2j + 1, in place of --j
    #[arg(long, value_name = "D", allow_negative_numbers = true, value_parser = values::dimension)]
    pub(crate) dim: Option<NonZeroUsize>,
    /// The model's parameter, such as alpha=1/3
    #[arg(long, value_name = "NAME=VALUE", value_parser = values::assignment)]
    pub(crate) param: Option<(String, Described<Real>)>,
    /// Your own oscillator, from a file of its couplings <k+1|q|k>
    #[arg(long, value_name = "FILE", conflicts_with_all = MODEL, conflicts_with_all = ["position", "momentum"])]
    pub(crate) couplings: Option<PathBuf>,
    /// Any Hermitian matrix as q, with --momentum
    #[arg(long, value_name = "FILE", requires = "momentum", conflicts_with_all = MODEL)]
    pub(crate) position: Option<PathBuf>,
    /// Any Hermitian matrix as p, with --position
    #[arg(long, value_name = "FILE", requires = "position", conflicts_with_all = MODEL)]
    pub(crate) momentum: Option<PathBuf>,
    /// How to form the moments: rotation is the fast path for oscillators, weyl works for all
    #[arg(long, value_enum, default_value_t = MethodName::Auto)]
    pub(crate) method: MethodName,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "State", group = ArgGroup::new("state"))]
pub(crate) struct StateArguments {
    /// Stationary states: 2, 0,1,2, 0-5 or all
    #[arg(long, group = "state", value_name = "LEVELS", allow_hyphen_values = true)]
    pub(crate) n: Option<Levels>,
    /// The complex cross function of two stationary states; N1 is the bra
    #[arg(long, group = "state", value_name = "N1,N2", allow_hyphen_values = true, value_parser = values::two_levels)]
    pub(crate) cross: Option<[usize; 2]>,
    /// A mixture of stationary states, such as 0:3/4,1:1/4
    #[arg(long, group = "state", value_name = "N:WEIGHT,...")]
    pub(crate) mixture: Option<Weights>,
    /// A spin coherent state, with THETA from the ground state and PHI from q towards p; angles such as 0.8 or pi/2
    #[arg(long, group = "state", value_name = "THETA,PHI", allow_hyphen_values = true)]
    pub(crate) coherent: Option<Angles>,
    /// The same state in the angles of the sphere and of QuTiP: THETA from m = +j, and PHI from Jx towards Jy
    #[arg(long, group = "state", value_name = "THETA,PHI", allow_hyphen_values = true)]
    pub(crate) spin_coherent: Option<Angles>,
    /// The coherent state of light, cut off at the dimension; ALPHA such as 2 or 1+2i
    #[arg(long, group = "state", value_name = "ALPHA", allow_hyphen_values = true, value_parser = values::amplitude)]
    pub(crate) glauber: Option<Described<Complex>>,
    /// The even cat state of the coherent states at PHI and PHI + pi
    #[arg(long, group = "state", value_name = "THETA,PHI", allow_hyphen_values = true)]
    pub(crate) cat: Option<Angles>,
    /// Eigenstates of the Hamiltonian, by ascending energy; listed as for --n
    #[arg(long, group = "state", value_name = "LEVELS", allow_hyphen_values = true, requires = HAMILTONIAN)]
    pub(crate) eigenstate: Option<Levels>,
    /// The thermal state exp(-BETA H) / Z, where H is n + 1/2 unless one is given; inf is the ground state
    #[arg(long, group = "state", value_name = "BETA", allow_hyphen_values = true)]
    pub(crate) thermal: Option<Beta>,
    /// A ket from a text, npy, npz or MAT-file; FILE:NAME picks one array, and - is standard input
    #[arg(long, group = "state", value_name = "FILE")]
    pub(crate) ket: Option<PathBuf>,
    /// A density matrix from a file
    #[arg(long, group = "state", value_name = "FILE")]
    pub(crate) rho: Option<PathBuf>,
    /// Any square matrix from a file, in place of a state; it is not normalised
    #[arg(long, group = "state", value_name = "FILE", conflicts_with = "series")]
    pub(crate) operator: Option<PathBuf>,
    /// The imaginary part of --ket, --rho or --operator, from a second file
    #[arg(long, value_name = "FILE")]
    pub(crate) imag: Option<PathBuf>,
    /// --ket or --rho holds several states along its first axis
    #[arg(long)]
    pub(crate) series: bool,
    /// The numbers of --ket, --rho or --operator are good to E, absolutely [default: judged from their digits]
    #[arg(long, value_name = "E", allow_hyphen_values = true, value_parser = input_error)]
    pub(crate) input_error: Option<f64>,
    /// Evolve the state under that H for a time T, for each of T1,T2,... or for each of START:STOP:COUNT
    #[arg(long, value_name = "TIMES", allow_hyphen_values = true)]
    pub(crate) time: Option<Times>,
    #[command(flatten)]
    pub(crate) hamiltonian: HamiltonianArguments,
}

/// The group of the two ways to give one.
pub(super) const HAMILTONIAN: &str = "any-hamiltonian";

#[derive(Debug, Args)]
#[command(group = ArgGroup::new(HAMILTONIAN))]
pub(crate) struct HamiltonianArguments {
    /// H as a polynomial in q, p, n and j, and in su2 also Jx, Jy, Jz, Jp and Jm, such as 'Jz - 2*Jx^2/j'
    #[arg(id = "hamiltonian", long = "hamiltonian", group = HAMILTONIAN, value_name = "FORMULA", allow_hyphen_values = true)]
    #[arg(value_parser = values::formula)]
    pub(crate) formula: Option<Described<Operator>>,
    /// H as a matrix from a file
    #[arg(id = "hamiltonian-file", long = "hamiltonian-file", group = HAMILTONIAN, value_name = "FILE")]
    pub(crate) file: Option<PathBuf>,
    /// Whether the files of states and of H start at the ground state (the default) or, as QuTiP's
    /// spins do, at m = +j
    #[arg(long, value_parser = basis_order(), value_name = "ORDER")]
    pub(crate) basis_order: Option<BasisOrder>,
}

fn input_error(text: &str) -> Result<f64, String> {
    let exact = text.parse::<Real>().map_err(|error| error.to_string())?;
    let error = exact.to_f64();
    let is_valid = exact.is_zero() || (error > 0.0 && error.is_finite());
    is_valid.then_some(error).ok_or("it must be 0, or positive and in the range of a double".into())
}

fn basis_order() -> impl TypedValueParser<Value = BasisOrder> {
    PossibleValuesParser::new(["ascending", "descending"]).map(|name| {
        if name == "ascending" { BasisOrder::Ascending } else { BasisOrder::Descending }
    })
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum MethodName {
    Auto,
    Weyl,
    Rotation,
}

impl From<MethodName> for Method {
    fn from(name: MethodName) -> Self {
        match name {
            MethodName::Auto => Self::Auto,
            MethodName::Weyl => Self::Weyl,
            MethodName::Rotation => Self::Rotation,
        }
    }
}

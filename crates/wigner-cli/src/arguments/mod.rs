//! The command line. The comments on these types are its help.

mod function;
mod picture;
mod subject;
mod values;

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum, value_parser};
pub(crate) use function::{FunctionArguments, FunctionName};
pub(crate) use picture::PictureArguments;
pub(crate) use subject::{HamiltonianArguments, StateArguments, SystemArguments};
pub(crate) use values::Angles;
use wigner::{Axis, Precision, Real};
use wigner_files::input::Terms;
use wigner_files::output::Format;

/// The flags that the readers of files name in their messages.
pub(crate) const TERMS: Terms = Terms {
    series: "--series",
    imaginary_part: "--imag",
    mixture: "--mixture",
    memory_limit: "--memory-limit",
    needs_json: "--from needs the JSON of `wigner compute -o FILE.json`",
};

const EXAMPLES: &str = "Examples:
  wigner compute --j 12 --n 0,1,2
  wigner compute --j 200 --n 0 --digits 50 -o w.json
  wigner plot --j 30 --cat 0.9,0 --continuous -o cat.png
  wigner plot --j 20 --spin-coherent pi/2,0 --hamiltonian Jz^2 --time 0:pi/2:40 --function sphere -o twist.gif

Rows of W are p and columns are q, both ascending. State 0 is the ground state.";

/// The discrete Wigner function of finite quantum systems, with proved digits
#[derive(Debug, Parser)]
#[command(name = "wigner", version, after_help = EXAMPLES, propagate_version = false)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) common: Common,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// Compute the Wigner function W, or another --function, of one or several states
    Compute {
        #[command(flatten)]
        task: Task,
        /// Compute only the entry of W at the nodes nearest to this point
        #[arg(long, value_name = "P,Q", allow_hyphen_values = true, value_parser = values::point)]
        #[arg(conflicts_with = "continuous", help_heading = "One entry")]
        at: Option<[Real; 2]>,
        #[command(flatten)]
        output: OutputArguments,
    },
    /// Draw it as PNG or SVG, or a series as GIF
    Plot {
        #[command(flatten)]
        task: Task,
        #[command(flatten)]
        picture: PictureArguments,
    },
    /// Compute the moments Z[a][b], the expectations of G(a,b)
    #[allow(rustdoc::broken_intra_doc_links)]
    Moments {
        #[command(flatten)]
        system: SystemArguments,
        #[command(flatten)]
        state: StateArguments,
        #[command(flatten)]
        precision: PrecisionArguments,
        #[command(flatten)]
        output: OutputArguments,
    },
    /// Compute the matrix G(a,b), the Weyl-ordered product p^a q^b
    Operator {
        /// The power of p
        #[arg(long, allow_negative_numbers = true, value_parser = values::count)]
        a: usize,
        /// The power of q
        #[arg(long, allow_negative_numbers = true, value_parser = values::count)]
        b: usize,
        #[command(flatten)]
        system: SystemArguments,
        #[command(flatten)]
        precision: PrecisionArguments,
        #[command(flatten)]
        output: OutputArguments,
    },
    /// Compute the wavefunctions of all basis states, on the eigenvalues of q or p
    Wavefunctions {
        /// The representation
        #[arg(long, value_enum, default_value_t = AxisName::Q)]
        axis: AxisName,
        #[command(flatten)]
        system: SystemArguments,
        #[command(flatten)]
        precision: PrecisionArguments,
        #[command(flatten)]
        output: OutputArguments,
    },
    /// Compute the energies of a Hamiltonian, ascending
    #[command(mut_group(subject::HAMILTONIAN, |group| group.required(true)))]
    Energies {
        #[command(flatten)]
        hamiltonian: HamiltonianArguments,
        #[command(flatten)]
        system: SystemArguments,
        #[command(flatten)]
        precision: PrecisionArguments,
        #[command(flatten)]
        output: OutputArguments,
    },
    /// List the models, with their spins and parameters
    Models,
    /// Print a completion script for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Clone, Copy, Debug, Args)]
#[command(next_help_heading = "Running")]
pub(crate) struct Common {
    /// Use this many threads; the results do not depend on it [default: one for each core]
    #[arg(long, global = true, value_name = "COUNT", value_parser = value_parser!(u16).range(1..=1024))]
    pub(crate) threads: Option<u16>,
    /// Refuse work estimated to need more than this, such as 500M or 64G [default: what is there]
    #[arg(long, global = true, value_name = "SIZE", value_parser = values::bytes)]
    pub(crate) memory_limit: Option<u64>,
    /// Show no progress bar and no notes, only warnings and errors
    #[arg(short, long, global = true)]
    pub(crate) quiet: bool,
    /// Report the method, the working bits and the time spent computing
    #[arg(short, long, global = true)]
    pub(crate) verbose: bool,
}

/// All that defines a function of a state.
#[derive(Debug, Args)]
pub(crate) struct Task {
    #[command(flatten)]
    pub(crate) system: SystemArguments,
    #[command(flatten)]
    pub(crate) state: StateArguments,
    #[command(flatten)]
    pub(crate) precision: PrecisionArguments,
    /// Smooth away the oscillation on the scale of the grid, with this many passes
    #[arg(long, value_name = "PASSES", default_value_t = 0, hide_default_value = true)]
    #[arg(allow_negative_numbers = true, value_parser = value_parser!(u32).range(0..=1_000_000))]
    #[arg(help_heading = "Smoothing")]
    pub(crate) smooth: u32,
    #[command(flatten)]
    pub(crate) function: FunctionArguments,
    /// Only |p|, |q| <= RADIUS, or one radius for each: a grid in doubles, and what a picture shows.
    /// On the sphere, the angular radius of the cap that a picture shows [default: all]
    #[arg(long, value_name = "RADIUS|P,Q", allow_hyphen_values = true, value_parser = values::one_or_two)]
    #[arg(help_heading = function::HEADING)]
    pub(crate) window: Option<[f64; 2]>,
}

#[derive(Debug, Args)]
#[group(multiple = false)]
#[command(next_help_heading = "Precision (a double's by default)")]
pub(crate) struct PrecisionArguments {
    /// Prove this many significant digits of every entry
    #[arg(long, value_name = "D", allow_negative_numbers = true, value_parser = value_parser!(u32).range(1..))]
    digits: Option<u32>,
    /// Run once at this working precision, and print the digits that survive
    #[arg(long, value_name = "B", allow_negative_numbers = true, value_parser = value_parser!(u32).range(2..))]
    bits: Option<u32>,
    /// Give reduced fractions, where the system and the state make them rational
    #[arg(long)]
    exact: bool,
}

impl PrecisionArguments {
    pub(crate) fn level(&self) -> Precision {
        let unless_given = if self.exact { Precision::Exact } else { Precision::Double };
        self.digits
            .map(Precision::Digits)
            .or(self.bits.map(Precision::Bits))
            .unwrap_or(unless_given)
    }
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct OutputArguments {
    /// The format [default: by the extension of the file, or else table]
    #[arg(long, value_parser = format())]
    pub(crate) format: Option<Format>,
    /// Write to this file, which is replaced only once it is complete
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    /// Do nothing if the file exists already
    #[arg(long, requires = "output")]
    pub(crate) skip_finished: bool,
}

fn format() -> impl TypedValueParser<Value = Format> {
    let names = ["table", "summary", "csv", "json", "npy", "npz"].map(PossibleValue::new);
    let names = names.into_iter().chain([PossibleValue::new("latex").alias("tex")]);
    PossibleValuesParser::new(names).try_map(|name| Format::named(&name).ok_or("no such format"))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum AxisName {
    #[value(alias = "position")]
    Q,
    #[value(alias = "momentum")]
    P,
}

impl From<AxisName> for Axis {
    fn from(name: AxisName) -> Self {
        match name {
            AxisName::Q => Self::Position,
            AxisName::P => Self::Momentum,
        }
    }
}

//! The arguments that choose a function and its grid.

use clap::{Args, ValueEnum};

use super::values;

pub(super) const HEADING: &str = "Function";

#[derive(Debug, Args)]
#[command(next_help_heading = HEADING)]
pub(crate) struct FunctionArguments {
    /// The paper's W; the blurred distribution whose moments it interpolates; Wigner's or Husimi's
    /// function of a spin on the sphere; the ordinary function of Fock states; or that of qudits [default: w]
    #[arg(id = "function", long = "function", value_enum, value_name = "NAME")]
    name: Option<FunctionName>,
    /// Short for --function continuous
    #[arg(long, conflicts_with_all = ["function", "digits", "bits", "exact", "smooth"])]
    continuous: bool,
    /// W in doubles, far faster and up to j = 10000, for the stationary states of su2 and their mixtures
    #[arg(long)]
    pub(crate) quick: bool,
    /// The width of the continuous distribution's blur, or those in p and in q [default: 0.75 of each spectrum's mean gap]
    #[arg(long, value_name = "S|SP,SQ", allow_hyphen_values = true, value_parser = values::one_or_two)]
    pub(crate) width: Option<[f64; 2]>,
    /// The number of evenly spaced values on each axis; on the sphere, of theta [default: as many as are needed]
    #[arg(long, value_name = "M", allow_negative_numbers = true, value_parser = values::count)]
    pub(crate) points: Option<usize>,
    /// The dimensions of the qudits of Wootters' function, each odd or 2 [default: one qudit]
    #[arg(long, value_name = "D1,D2,...", value_delimiter = ',', value_parser = values::dimension)]
    pub(crate) qudits: Vec<std::num::NonZeroUsize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum FunctionName {
    W,
    Continuous,
    Sphere,
    Husimi,
    Canonical,
    Wootters,
}

impl FunctionArguments {
    pub(crate) fn name(&self) -> FunctionName {
        self.name.unwrap_or(if self.continuous {
            FunctionName::Continuous
        } else {
            FunctionName::W
        })
    }
}

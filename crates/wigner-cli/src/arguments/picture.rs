//! The arguments that say how to draw.

use std::path::PathBuf;

use clap::{Args, ValueEnum, value_parser};
use wigner_plot::{Colors, Scale, Style};

use super::values;

/// What a stored result has settled already.
const COMPUTING: [&str; 11] = [
    "SystemArguments",
    "HamiltonianArguments",
    "PrecisionArguments",
    "FunctionArguments",
    "state",
    "imag",
    "series",
    "input_error",
    "time",
    "smooth",
    "frames",
];

#[derive(Debug, Args)]
#[command(next_help_heading = "Picture")]
pub(crate) struct PictureArguments {
    /// The file to write: .png, .svg or .gif
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: PathBuf,
    /// Draw the results in a JSON file from `wigner compute`, without computing
    #[arg(long, value_name = "FILE", conflicts_with_all = COMPUTING)]
    pub(crate) from: Option<PathBuf>,
    /// Coloured cells, or bars in three dimensions
    #[arg(long, value_enum, default_value_t = StyleName::Density)]
    pub(crate) style: StyleName,
    /// Put the canonical oscillator's function beside each stationary state
    #[arg(long)]
    pub(crate) canonical: bool,
    /// The scale of values; symlog is logarithmic on both sides of zero
    #[arg(long, value_enum, default_value_t = ScaleName::Linear)]
    pub(crate) scale: ScaleName,
    /// Blue to red about zero, or black to white
    #[arg(long, value_enum, default_value_t = ColorsName::Diverging, alias = "colours")]
    pub(crate) colors: ColorsName,
    /// Draw the two marginals along the edges
    #[arg(long)]
    pub(crate) marginals: bool,
    /// The title [default: the system]
    #[arg(long, value_name = "TEXT")]
    pub(crate) title: Option<String>,
    /// A panel's own title; give one for each panel or frame [default: the state]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub(crate) caption: Vec<String>,
    /// End the scale of values at this size; larger values take its last colour [default: the largest]
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true, value_parser = values::positive)]
    pub(crate) limit: Option<f64>,
    /// Put all panels on one scale, as the frames of a GIF always are
    #[arg(long)]
    pub(crate) shared_scale: bool,
    /// The width of the whole picture
    #[arg(long, value_name = "PIXELS")]
    pub(crate) size: Option<u32>,
    /// The frames of a GIF of one state, which shows one period of its evolution [default: 36]
    #[arg(long, value_name = "K", value_parser = value_parser!(u32).range(1..=1000))]
    pub(crate) frames: Option<u32>,
    /// Do nothing if the file exists already
    #[arg(long)]
    pub(crate) skip_finished: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum StyleName {
    Density,
    Bars,
}

impl From<StyleName> for Style {
    fn from(name: StyleName) -> Self {
        match name {
            StyleName::Density => Self::Density,
            StyleName::Bars => Self::Bars,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum ScaleName {
    Linear,
    Symlog,
}

impl From<ScaleName> for Scale {
    fn from(name: ScaleName) -> Self {
        match name {
            ScaleName::Linear => Self::Linear,
            ScaleName::Symlog => Self::SymmetricLog,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum ColorsName {
    Diverging,
    #[value(alias = "gray")]
    Grey,
}

impl From<ColorsName> for Colors {
    fn from(name: ColorsName) -> Self {
        match name {
            ColorsName::Diverging => Self::Diverging,
            ColorsName::Grey => Self::Grey,
        }
    }
}

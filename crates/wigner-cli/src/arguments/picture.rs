//! The arguments that say how to draw.

use std::path::PathBuf;

use clap::{Args, ValueEnum, value_parser};
use wigner_plot::{Colors, Scale, Style, View};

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
    /// How the sphere is put on the page; polar is its hemispheres as discs [default: globe]
    #[arg(long, value_enum)]
    pub(crate) view: Option<ViewName>,
    /// The point that the globe faces [default: the mean spin of the first state]
    #[arg(long, value_name = "THETA,PHI", allow_hyphen_values = true, value_parser = direction)]
    pub(crate) look: Option<[f64; 2]>,
    /// Put the canonical oscillator's function beside each state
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
    /// Put all panels on one scale, as the frames of a GIF and panels on the sphere always are
    #[arg(long)]
    pub(crate) shared_scale: bool,
    /// The width of the whole picture
    #[arg(long, value_name = "PIXELS")]
    pub(crate) size: Option<u32>,
    /// The frames of a GIF of one state, which shows one period of its evolution [default: 36]
    #[arg(long, value_name = "K", value_parser = value_parser!(u32).range(1..=1000))]
    pub(crate) frames: Option<u32>,
    /// The frames that a GIF shows in a second [default: all in 3 seconds, at 2 to 50]
    #[arg(long, value_name = "N", allow_hyphen_values = true, value_parser = frame_rate)]
    pub(crate) fps: Option<f64>,
    /// Do nothing if the file exists already
    #[arg(long)]
    pub(crate) skip_finished: bool,
}

fn direction(text: &str) -> Result<[f64; 2], String> {
    text.parse().map(|values::Angles { theta, phi }| [theta.to_f64(), phi.to_f64()])
}

/// A GIF counts in hundredths of a second, and browsers slow down a frame that has only one.
fn frame_rate(text: &str) -> Result<f64, String> {
    let rate = Some(values::positive(text)?).filter(|rate| (0.01..=50.0).contains(rate));
    rate.ok_or("a GIF can show from 0.01 to 50 frames in a second".into())
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum ViewName {
    Globe,
    Hammer,
    Flat,
    Polar,
}

impl From<ViewName> for View {
    fn from(name: ViewName) -> Self {
        match name {
            ViewName::Globe => Self::Globe,
            ViewName::Hammer => Self::Hammer,
            ViewName::Flat => Self::Flat,
            ViewName::Polar => Self::Polar,
        }
    }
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

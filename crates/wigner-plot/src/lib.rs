//! Pictures of Wigner functions in the plane, on the sphere and on a lattice: density plots, globes
//! and maps, plots in three dimensions and animations.
//!
//! A [`Panel`] is a light copy of one result. A [`Figure`] holds panels and the way to draw them,
//! and returns a PNG, an SVG or a GIF. The crate reads no file, brings its own font and gives the
//! same bytes on every run. It is not a general plotting library: proportions, type and viewpoint
//! are fixed.
//!
//! # Draw a result
//!
//! ```
//! use wigner::{Complex, Grid, Matrix, Precision, solve};
//! use wigner_plot::{Figure, Panel};
//!
//! let grid = Grid::new([-1, 0, 1])?;
//! let z = [["1", "0", "1/2"], ["0", "0", "0"], ["1/2", "0", "1/6"]];
//! let z = Matrix::from_fn(3, 3, |a, b| z[a][b]).try_map(|text| text.parse::<Complex>())?;
//! let w = solve(&grid, &grid, &z, Precision::Double)?;
//!
//! let png = Figure::new().panel(Panel::new(&w, "j = 1, n = 0")).png()?;
//! assert!(png.starts_with(b"\x89PNG"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Draw the continuous distribution
//!
//! ```
//! use wigner::{Options, Oscillator, Sampler, Sampling, states};
//! use wigner_plot::{Figure, Panel};
//!
//! let (oscillator, options) = (Oscillator::su2(10.into())?, Options::default());
//! let sampler = Sampler::new(&oscillator, &Sampling::default(), &options)?;
//! let cat = sampler.sample(&states::cat(0.9, 0), &options)?;
//! let svg = Figure::new().panel(Panel::continuous(&cat, "a cat state")).svg()?;
//! assert!(svg.contains(">continuous, width 0.75</text>"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Compare a result with a function of your own
//!
//! ```
#![doc = include_str!("example.txt")]
//! use std::f64::consts::PI;
//! use wigner_plot::{Figure, Panel, Style};
//!
//! let vacuum = |p: f64, q: f64| (-p * p - q * q).exp() / PI;
//! let panel = Panel::new(&w, "j = 1").beside("canonical", 4.0, vacuum);
//! let svg = Figure::new().style(Style::Bars).panel(panel).svg()?;
//! assert!(svg.contains(">canonical</text>"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # How to read the pictures
//!
//! - q runs across and p up. A cell reaches halfway to each neighbouring node, so the cells of an
//!   uneven grid differ in size. Its colour gives the entry of W, not the entry per unit area.
//! - A continuous distribution C is a density per unit area, and is interpolated between its nodes
//!   unless they are further apart than its width.
//! - Each panel has its own scale, which the two parts of a complex result share. All frames of an
//!   animation share one, and so can the panels of a picture.
//! - Values may have any exponent. A label such as `W / 10⁶⁰⁰` gives the unit of the ticks.
//! - An entry that cannot be told from zero is drawn as zero.
//! - Cells narrower than two pixels are blended by colour, and the title says so. Alternating
//!   signs then show as an even mauve, and neither cancel nor beat against the pixels. The same
//!   holds for fringes on the sphere, whose [views](View) name the axes Jx, Jy and Jz.

mod cells;
mod color;
mod color_bar;
mod density;
mod digits;
mod error;
mod field;
mod figure;
mod font;
mod headings;
mod layout;
mod options;
mod oscillation;
mod output;
mod pages;
mod panel;
mod plot;
mod relief;
mod ruler;
mod scene;
mod sphere;
mod ticks;
mod tile;
mod value;

pub use error::PlotError;
pub use figure::Figure;
pub use options::{Colors, Scale, Style, View};
pub use panel::Panel;

/// The rules that the figures of the Python package follow too. Like every item hidden from the
/// documentation, they are not part of the API and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::cells::shown_cells;
    pub use crate::digits::digit_labels;
    pub use crate::field::marginals;
    pub use crate::headings::{Heading, Subject, headings};
    pub use crate::options::check_geometry;
    pub use crate::relief::check as check_bars;
    pub use crate::ruler::{notable_size, threshold};
    pub use crate::sphere::{Chart, Guides, Map, range};
}

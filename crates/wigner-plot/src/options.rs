//! The ways to draw a figure.

use crate::PlotError;
use crate::cells::checked_radius;

/// The kind of plot.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Style {
    /// One coloured cell for each grid point, with a colour bar.
    #[default]
    Density,
    /// One bar for each grid point, in three dimensions, for up to 150 nodes a side. Negative bars
    /// hang below the plane W = 0, which is translucent. A companion is a shaded surface, and so
    /// is a continuous distribution, for up to 600 nodes a side.
    Bars,
}

/// The colours that stand for values.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Colors {
    /// Blue for negative values and red for positive ones, equally strong at equal size, so that
    /// zero is always the same off-white. This is ColorBrewer's RdBu, which is safe for
    /// colour-blind readers.
    #[default]
    Diverging,
    /// Black for the minimum of a density plot and white for its maximum, so that the grey of zero
    /// varies. Bars are light above the plane and dark below it.
    Grey,
}

/// How values become colours and heights.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scale {
    /// In proportion to W.
    #[default]
    Linear,
    /// In proportion to `sign(W) log(1 + |W| / t)`.
    ///
    /// The threshold t is a power of ten. It is low enough to show three decades below the largest
    /// entry, and entries of W that together could hold a hundredth of the probability, but it is not
    /// in a lower decade than the smallest entry other than zero.
    SymmetricLog,
}

/// Everything that a figure applies to all its panels.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Options {
    pub(crate) style: Style,
    pub(crate) colors: Colors,
    pub(crate) scale: Scale,
    pub(crate) marginals: bool,
    pub(crate) window: Option<f64>,
    pub(crate) limit: Option<f64>,
    pub(crate) shared_scale: bool,
    pub(crate) width: Option<u32>,
}

impl Options {
    /// Refuses what is wrong whatever the panels.
    pub(crate) fn check(&self) -> Result<(), PlotError> {
        self.window.map(checked_radius).transpose()?;
        match self.limit {
            Some(limit) if !(limit.is_normal() && limit > 0.0) => Err(PlotError::Limit { limit }),
            _ => Ok(()),
        }
    }
}

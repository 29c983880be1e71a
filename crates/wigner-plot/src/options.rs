//! The ways to draw a figure.

use wigner::internal::Geometry;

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

/// How the sphere is put on the page. θ runs from the north pole Jz, and φ from Jx towards Jy.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum View {
    /// One hemisphere as it is seen from afar, with north up.
    #[default]
    Globe,
    /// The whole sphere in Hammer's projection, which keeps areas. Jx is in the middle.
    Hammer,
    /// The whole sphere as a rectangle, with φ from -π to π across and θ downwards.
    Flat,
    /// The northern and the southern hemisphere as two discs, each seen from outside. The distance
    /// from the centre is in proportion to the angle from the pole.
    Polar,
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
    /// A radius for p and one for q.
    pub(crate) window: Option<[f64; 2]>,
    pub(crate) view: Option<View>,
    pub(crate) look: Option<[f64; 2]>,
    pub(crate) memory_limit: Option<u64>,
    pub(crate) limit: Option<f64>,
    pub(crate) shared_scale: Option<bool>,
    pub(crate) width: Option<u32>,
}

impl Options {
    /// Refuses what is wrong whatever the panels.
    pub(crate) fn check(&self) -> Result<(), PlotError> {
        self.window.into_iter().flatten().try_for_each(|x| checked_radius(x).map(drop))?;
        match self.limit {
            Some(limit) if !(limit.is_normal() && limit > 0.0) => Err(PlotError::Limit { limit }),
            _ => Ok(()),
        }
    }

    /// Refuses what does not suit a result of this `geometry`. If the figure `has_sphere`, its view
    /// and its direction are not meant for the other results.
    pub(crate) fn suit(&self, geometry: Geometry, has_sphere: bool) -> Result<(), PlotError> {
        let has_view = !has_sphere && (self.view.is_some() || self.look.is_some());
        let has_relief = self.style == Style::Bars || self.marginals;
        check_geometry(geometry, has_view, has_relief, self.window.is_some())
    }

    /// Fails unless there is room for so many more `bytes`.
    pub(crate) fn check_memory(&self, bytes: f64) -> Result<(), PlotError> {
        let limits = self.memory_limit.into_iter();
        let options = limits.fold(wigner::Options::default(), wigner::Options::memory_limit);
        options.check_memory(bytes).map_err(PlotError::Memory)
    }
}

/// Refuses the choices that a result of this `geometry` cannot follow: a view or a direction, bars or
/// marginals, and a window.
pub fn check_geometry(
    geometry: Geometry,
    has_view: bool,
    has_bars_or_marginals: bool,
    has_window: bool,
) -> Result<(), PlotError> {
    let reason = match geometry {
        Geometry::Matrix => "single entries and tables have no picture",
        Geometry::Sphere if has_bars_or_marginals => {
            "bars and marginals cannot be drawn on the sphere"
        }
        Geometry::Plane | Geometry::Lattice if has_view => {
            "a view and a direction to look from are for functions on the sphere"
        }
        Geometry::Lattice if has_window => "a lattice has no centre, and so no window",
        _ => return Ok(()),
    };
    Err(PlotError::Unsuited { reason: reason.into() })
}

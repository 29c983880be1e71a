//! Why a figure cannot be drawn.

/// Why a figure cannot be drawn.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum PlotError {
    /// A figure without a panel.
    #[error("a figure needs at least one panel")]
    NoPanels,
    /// More plots than one picture holds. The frames of an animation are not limited.
    #[error("{plots} plots do not fit in one picture: the limit is {limit}")]
    #[non_exhaustive]
    TooManyPlots {
        /// The plots asked for, counting imaginary parts and companions.
        plots: usize,
        /// The most that fit.
        limit: usize,
    },
    /// A grid too fine to be drawn as bars.
    #[error(
        "{rows} x {columns} bars are too thin to see, and the limit is {limit} a side: \
         choose a window onto the centre, or the density style"
    )]
    #[non_exhaustive]
    TooManyBars {
        /// The momentum nodes in the window.
        rows: usize,
        /// The position nodes in the window.
        columns: usize,
        /// The most nodes on either axis.
        limit: usize,
    },
    /// A continuous distribution on a grid too fine to be drawn as a surface.
    #[error(
        "{rows} x {columns} points are too many for a surface, and the limit is {limit} a side: \
         choose a smaller window, fewer points, or the density style"
    )]
    #[non_exhaustive]
    TooManyPoints {
        /// The momentum nodes in the window.
        rows: usize,
        /// The position nodes in the window.
        columns: usize,
        /// The most nodes on either axis.
        limit: usize,
    },
    /// Marginals together with [`Style::Bars`](crate::Style::Bars).
    #[error("marginals can be drawn only in the density style")]
    MarginalsWithBars,
    /// A window, of the figure or of a companion, whose radius is not positive and finite.
    #[error("the radius of a window must be positive and finite, but is {radius:?}")]
    #[non_exhaustive]
    Radius {
        /// The radius.
        radius: f64,
    },
    /// A [limit](crate::Figure::limit) that is not positive and finite.
    #[error("the limit of a scale must be positive and finite, but is {limit:?}")]
    #[non_exhaustive]
    Limit {
        /// The limit.
        limit: f64,
    },
    /// A [width](crate::Figure::width) that is too small to draw in or too large to hold.
    #[error("this picture can be {least} to {most} pixels wide, but not {width}")]
    #[non_exhaustive]
    Width {
        /// The width asked for.
        width: u32,
        /// The least for these panels.
        least: u32,
        /// The most.
        most: u32,
    },
    /// A window with no node in it.
    #[error("no node of the grid has |{axis}| <= {radius:?}: choose a larger window")]
    #[non_exhaustive]
    EmptyWindow {
        /// `'p'` or `'q'`.
        axis: char,
        /// The radius of the window.
        radius: f64,
    },
    /// A grid that reaches beyond the range of a double. A window may leave the far nodes out.
    #[error("the {axis} axis reaches beyond the range of a double: choose a smaller window")]
    #[non_exhaustive]
    GridTooWide {
        /// `'p'` or `'q'`.
        axis: char,
    },
    /// A grid whose ends a double can hardly tell apart.
    #[error("the nodes on the {axis} axis are too close together to be placed in double precision")]
    #[non_exhaustive]
    GridTooNarrow {
        /// `'p'` or `'q'`.
        axis: char,
    },
    /// A companion function that returned NaN or an infinity.
    #[error("the continuous function is not finite at p = {p:?}, q = {q:?}")]
    #[non_exhaustive]
    NotFinite {
        /// The momentum of the first such sample.
        p: f64,
        /// Its position.
        q: f64,
    },
    /// A choice that does not suit the space in which a result lies, such as bars on the sphere.
    #[error("{reason}")]
    #[non_exhaustive]
    Unsuited {
        /// What does not suit, and why.
        reason: String,
    },
    /// A picture that would not fit in memory, or in the [limit](crate::Figure::memory_limit).
    #[error("cannot draw the picture: {0}")]
    Memory(wigner::CoreError),
    /// A failure of the rasteriser or of an encoder.
    #[error("cannot encode the picture: {reason}")]
    #[non_exhaustive]
    Encoding {
        /// What the encoder said.
        reason: String,
    },
}

impl PlotError {
    /// Keeps only the message, so that the encoders' types stay out of the API.
    pub(crate) fn encoding(reason: impl ToString) -> Self {
        Self::Encoding { reason: reason.to_string() }
    }
}

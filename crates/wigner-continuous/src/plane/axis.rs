//! One axis of the grid, and the part of it where the distribution is not zero.

/// The distance beyond a spectrum, in widths, from which the distribution counts as zero.
///
/// Moving the contour of the integral shows that it is at most `exp(-d²/2)` at a distance d from the
/// rectangle of the two spectra: here 3.5·10⁻¹⁰. A sum over frequencies in steps of h adds to it its
/// own copies at intervals of 2π/h. Those are all kept this far away, so the four nearest add
/// 1.4·10⁻⁹, and the others next to nothing.
pub(crate) const REACH: f64 = 6.6;

/// What a measurement of p or of q gives: each eigenvalue, in no order, with its probability. For an
/// operator that weight may have either sign.
pub(crate) type Outcomes = Vec<(f64, f64)>;

/// An interval.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Span {
    pub(crate) centre: f64,
    pub(crate) radius: f64,
}

impl Span {
    /// The least interval that holds the `values`, of which there is at least one.
    pub(crate) fn of(values: &[f64]) -> Self {
        let low = values.iter().copied().fold(f64::INFINITY, f64::min);
        let high = values.iter().copied().fold(f64::NEG_INFINITY, f64::max);
        Self { centre: (high + low) / 2.0, radius: (high - low) / 2.0 }
    }
}

/// One axis of the grid, with the spectrum and the width that belong to it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct GridAxis {
    pub(crate) spectrum: Span,
    pub(crate) width: f64,
    pub(crate) grid: Span,
    /// The number of nodes. It is a double because it may overflow an integer until the check of
    /// memory has refused it.
    pub(crate) points: f64,
}

impl GridAxis {
    pub(crate) fn step(&self) -> f64 {
        2.0 * self.grid.radius / (self.points - 1.0)
    }

    pub(crate) fn nodes(&self) -> Vec<f64> {
        let (Span { centre, radius }, steps) = (self.grid, self.points - 1.0);
        let node = |k| centre + radius * (2.0 * k as f64 - steps) / steps;
        let inner = (1..self.points as usize - 1).map(node);
        [centre - radius].into_iter().chain(inner).chain([centre + radius]).collect()
    }
}

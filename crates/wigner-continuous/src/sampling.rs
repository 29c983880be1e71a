//! The widths of the blur and the points of the grid: what is asked for, and the defaults.

use crate::ContinuousError;

/// Widths and windows lie between this and its reciprocal, so that `1/(s_p s_q)` is a double.
pub(crate) const LARGEST: f64 = 1e150;

/// No eigenvalue may be more widths than this from zero.
///
/// Eigenvalues, nodes and phases are all wrong by a few roundings of the largest eigenvalue, that
/// is by a few 10⁻¹⁰ widths at this limit. The distribution's slope is at most `√(π/2)` times its
/// largest possible value per width, so its error from rounding stays near 10⁻⁹ of that value.
pub(crate) const RESOLUTION: f64 = 1e6;

/// The default width, in mean gaps of the spectrum. It damps the comb of an even spectrum by
/// 1.5·10⁻⁵, and keeps a third of the finest interference in su(2).
const DEFAULT_WIDTH: f64 = 0.75;
/// The default grid goes so many widths beyond the spectrum, which leaves out 3·10⁻⁷ at each end.
const MARGIN: f64 = 5.0;
/// The default grid has at least so many steps, so that a small system gives a smooth picture.
const LEAST_STEPS: f64 = 128.0;

/// How the continuous distribution is blurred, and where it is evaluated.
///
/// By default each width is 0.75 of the mean gap of its spectrum (0.75 in dimension one), and the
/// grid covers each spectrum and five widths more, in steps of at most half a width. The blur damps
/// all that is too fine for those steps by 3·10⁻⁹.
///
/// ```
/// let sampling = wigner::Sampling::default().widths(0.5, 0.5).window(10.0).points(201);
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sampling {
    widths: Option<[f64; 2]>,
    window: Option<f64>,
    points: Option<usize>,
}

impl Sampling {
    /// Sets the standard deviations of the blur in p and in q.
    #[must_use]
    pub fn widths(self, p: f64, q: f64) -> Self {
        Self { widths: Some([p, q]), ..self }
    }

    /// Lets the grid run from `-radius` to `radius` on both axes.
    #[must_use]
    pub fn window(self, radius: f64) -> Self {
        Self { window: Some(radius), ..self }
    }

    /// Gives the grid so many evenly spaced points on each axis, both ends included.
    #[must_use]
    pub fn points(self, points: usize) -> Self {
        Self { points: Some(points), ..self }
    }

    /// Refuses what is wrong for every system.
    pub(crate) fn check(&self) -> Result<(), ContinuousError> {
        self.widths.map(check_widths).transpose()?;
        self.window.map(|radius| check_length("window", radius)).transpose()?;
        match self.points {
            Some(points @ 0..2) => Err(ContinuousError::Points { points }),
            _ => Ok(()),
        }
    }

    /// The axes p and q for these spectra.
    pub(crate) fn axes(
        &self,
        spectra: [Span; 2],
        dimension: usize,
    ) -> Result<[GridAxis; 2], ContinuousError> {
        let widths = self.widths.unwrap_or(spectra.map(|span| default_width(span, dimension)));
        let axis = |index: usize, axis, what| {
            let (spectrum, width) = (spectra[index], widths[index]);
            let size = spectrum.centre.abs() + spectrum.radius;
            if !(size <= LARGEST * RESOLUTION && (1.0 / LARGEST..=LARGEST).contains(&width)) {
                return Err(ContinuousError::Range { what });
            }
            if size > RESOLUTION * width {
                return Err(ContinuousError::Narrow { axis, width, size });
            }
            Ok(self.axis(spectrum, width))
        };
        Ok([axis(0, "p", "momentum operator")?, axis(1, "q", "position operator")?])
    }

    fn axis(&self, spectrum: Span, width: f64) -> GridAxis {
        let wanted = self.window.unwrap_or(spectrum.radius + MARGIN * width);
        let halvings = (LEAST_STEPS * width / (4.0 * wanted)).log2().ceil().max(0.0);
        let step = width / 2.0 / halvings.exp2();
        let (grid, steps) = match self.window {
            Some(radius) => (Span { centre: 0.0, radius }, (radius / step).ceil()),
            None => {
                // Multiples of the step, so that a symmetric spectrum has a node at zero.
                let centre = (spectrum.centre / step).round() * step + 0.0;
                let steps = ((wanted + (spectrum.centre - centre).abs()) / step).ceil();
                (Span { centre, radius: steps * step }, steps)
            }
        };
        let points = self.points.map_or(2.0 * steps + 1.0, |points| points as f64);
        GridAxis { spectrum, width, grid, points }
    }
}

fn default_width(spectrum: Span, dimension: usize) -> f64 {
    let gap = if dimension > 1 { 2.0 * spectrum.radius / (dimension - 1) as f64 } else { 1.0 };
    // Ten digits, so that a gap of one gives 0.75 whatever the rounding of the eigenvalues.
    format!("{:.9e}", DEFAULT_WIDTH * gap).parse().expect("a double reads back")
}

pub(crate) fn check_widths([p, q]: [f64; 2]) -> Result<(), ContinuousError> {
    check_length("width in p", p).and(check_length("width in q", q))
}

fn check_length(what: &'static str, value: f64) -> Result<(), ContinuousError> {
    let is_in_range = (1.0 / LARGEST..=LARGEST).contains(&value);
    if is_in_range { Ok(()) } else { Err(ContinuousError::Length { what, value }) }
}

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
    /// A double, as it may be absurdly large until memory has been checked.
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

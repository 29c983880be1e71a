//! The widths of the blur and the points of the grid: what is asked for, and the defaults.

use super::axis::{GridAxis, Span};
use crate::ContinuousError;
use crate::limits::{LARGEST, RESOLUTION};

/// The default width, in mean gaps of the spectrum. It damps the comb of an even spectrum by
/// 1.5·10⁻⁵, and keeps a third of the finest interference in su(2).
const DEFAULT_WIDTH: f64 = 0.75;
/// How far the default grid goes beyond the spectrum, in widths. It leaves out a weight of 3·10⁻⁷
/// at each end.
const MARGIN: f64 = 5.0;
/// The least number of steps in the default grid, so that a small system gives a smooth picture.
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

    /// Sets the number of evenly spaced points on each axis, both ends included.
    #[must_use]
    pub fn points(self, points: usize) -> Self {
        Self { points: Some(points), ..self }
    }

    /// Refuses widths, windows and numbers of points that no system could take.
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

//! The widths of the blur and the axes of the grid, where a [`Sampling`] leaves them open.

use super::axis::{GridAxis, Span};
use crate::ContinuousError;
use crate::limits::{LARGEST, RESOLUTION};
use crate::sampling::Sampling;

/// The default width, in mean gaps of the spectrum. It damps the comb of an even spectrum by
/// 1.5·10⁻⁵, and keeps a third of the finest interference in su(2).
const DEFAULT_WIDTH: f64 = 0.75;
/// How far the default grid goes beyond the spectrum, in widths. It leaves out a weight of 3·10⁻⁷
/// at each end.
const MARGIN: f64 = 5.0;
/// The least number of steps in the default grid, so that a small system gives a smooth picture.
const LEAST_STEPS: f64 = 128.0;

impl Sampling {
    /// The axes p and q for these spectra.
    pub(super) fn axes(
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
            Ok(self.axis(spectrum, width, self.window.map(|radii| radii[index])))
        };
        Ok([axis(0, "p", "momentum operator")?, axis(1, "q", "position operator")?])
    }

    fn axis(&self, spectrum: Span, width: f64, window: Option<f64>) -> GridAxis {
        let wanted = window.unwrap_or(spectrum.radius + MARGIN * width);
        let halvings = (LEAST_STEPS * width / (4.0 * wanted)).log2().ceil().max(0.0);
        let step = width / 2.0 / halvings.exp2();
        let (grid, steps) = match window {
            Some(radius) => (Span { centre: 0.0, radius }, (radius / step).ceil()),
            None => {
                // Multiples of the step, so that a symmetric spectrum has a node at zero.
                let centre = (spectrum.centre / step).round() * step + 0.0;
                // The rounding of the eigenvalues must not add a step to a whole number of them.
                let steps = ((wanted + (spectrum.centre - centre).abs()) / step - 1e-6).ceil();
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

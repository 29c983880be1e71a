//! One real function on the sphere, as a panel holds it.

use std::borrow::Cow;

use wigner::Evaluation;

use super::chart::Chart;
use super::grid::{finest_fringe, range};
use super::map::Map;
use crate::PlotError;
use crate::field::Quantity;
use crate::options::Options;
use crate::value::{Extremes, Value};

/// The real or the imaginary part of a result on the sphere.
#[derive(Clone, Debug)]
pub(crate) struct Sheet {
    pub(crate) quantity: Quantity,
    /// The extremes on the whole sphere, so that the scale does not depend on the view.
    pub(crate) extremes: Extremes,
    source: Source,
}

#[derive(Clone, Debug)]
enum Source {
    /// The result itself, which shares its values with the caller's copy.
    Whole(Evaluation),
    /// All that is left of a large result once its chart is known.
    Projected(Chart, Map),
}

impl Sheet {
    /// The real part of `result`.
    pub(crate) fn new(result: &Evaluation) -> Self {
        let [least, greatest] = range(result);
        let faintest = result.error_bound().unwrap_or(0.0).max(least).min(greatest);
        let values = [least, greatest, faintest].into_iter().filter_map(Value::from_f64);
        let (quantity, source) = (Quantity::of(result), Source::Whole(result.part(0)));
        Self { quantity, extremes: Extremes::of(values), source }
    }

    /// Zero on the same grid.
    pub(crate) fn zeroed(&self) -> Self {
        let source = match &self.source {
            Source::Whole(result) => Source::Whole(result.part(1)),
            Source::Projected(chart, map) => {
                let pixels = map.pixels.iter().map(|pixel| pixel.map(|x| 0.0 * x)).collect();
                Source::Projected(*chart, Map { pixels, ..*map })
            }
        };
        Self { quantity: self.quantity, extremes: Extremes::of(std::iter::empty()), source }
    }

    /// The chart of a figure that begins with this sheet.
    pub(crate) fn chart(&self, options: &Options) -> Result<Chart, PlotError> {
        match &self.source {
            Source::Whole(result) => {
                Chart::new(options.view.unwrap_or_default(), options.look, options.window, result)
            }
            Source::Projected(chart, _) => Ok(*chart),
        }
    }

    /// The function on a chart that is so many pixels in `height`, unless it is projected already.
    pub(super) fn map(&self, chart: &Chart, height: usize) -> Result<Cow<'_, Map>, PlotError> {
        match &self.source {
            Source::Whole(result) => {
                let peak = self.extremes.peak().in_units_of(0).abs();
                Map::new(result, peak, chart, height).map(Cow::Owned)
            }
            Source::Projected(_, map) => Ok(Cow::Borrowed(map)),
        }
    }

    /// Whether much of its [map](Self::map) has fringes that are too fine to show.
    pub(crate) fn is_blended(&self, chart: &Chart, height: usize) -> Result<bool, PlotError> {
        let pixel = std::f64::consts::PI * chart.zoom / height as f64;
        match &self.source {
            Source::Whole(result) if finest_fringe(result) > 4.0 * pixel => Ok(false),
            _ => Ok(self.map(chart, height)?.is_blended()),
        }
    }

    /// Keeps only the map, if that is smaller than the result.
    pub(crate) fn condense(
        &mut self,
        chart: &Chart,
        height: usize,
        options: &Options,
    ) -> Result<(), PlotError> {
        if Map::bytes(chart, height) < self.bytes() {
            options.check_memory(1.5 * Map::bytes(chart, height))?;
            self.source = Source::Projected(*chart, self.map(chart, height)?.into_owned());
        }
        Ok(())
    }

    /// The memory that it holds.
    pub(crate) fn bytes(&self) -> f64 {
        match &self.source {
            Source::Whole(result) => {
                let (rows, columns) = result.first().entries().shape();
                (rows * columns * size_of::<f64>()) as f64
            }
            Source::Projected(chart, map) => Map::bytes(chart, map.height),
        }
    }
}

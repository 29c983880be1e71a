//! Described numbers.

use std::str::FromStr;

use rug::Rational;

use super::Described;
use crate::{CoreError, Real};

/// The field for the value of a number whose label is rounded.
const VALUE: &str = "value";

impl Described<Real> {
    /// `count` exact numbers from `start` to `stop`, both included. Their labels share a number of
    /// decimal places, which is just enough to show the step.
    pub fn evenly_spaced(start: &Real, stop: &Real, count: usize) -> Vec<Self> {
        let step = (stop - start) * Rational::from((1, count.max(2) - 1)).into();
        let values: Vec<Real> = (0..count).map(|k| start + &(&step * &k.into())).collect();
        let (doubles, size) = (values.iter().map(Real::to_f64), step.to_f64().abs());
        let most = (2.0 - size.log10().floor()).clamp(0.0, 99.0) as usize;
        let shows = |places: usize, x: f64| format!("{x:.places$}").parse() == Ok(x);
        let places = (0..most).find(|&places| doubles.clone().all(|x| shows(places, x)));
        let label = |x: f64| match places.unwrap_or(most) {
            places if places > 12 || x.abs() > 1e12 => format!("{x:e}"),
            places => format!("{x:.places$}"),
        };
        let described = |x: &Real| Self::new(x.clone(), label(x.to_f64())).with(VALUE, x);
        values.iter().map(described).collect()
    }

    /// The number as a field for programs should hold it.
    pub(super) fn text(&self) -> &str {
        self.description.get(VALUE).map_or(self.label(), String::as_str)
    }
}

/// A number under the text that it was read from.
impl FromStr for Described<Real> {
    type Err = CoreError;

    fn from_str(text: &str) -> Result<Self, CoreError> {
        Ok(Self::new(text.parse()?, text.trim()))
    }
}

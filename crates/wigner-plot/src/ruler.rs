//! The range of values along a colour bar or a vertical axis.

use crate::Scale;
use crate::ticks::{Tick, Ticks, power_of_ten, unit};
use crate::value::{Extremes, Value};

/// The most steps between the ticks of a ruler.
const STEPS: usize = 8;

/// Which values a ruler covers.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Span {
    /// Equally far on both sides of zero.
    Symmetric,
    /// From the minimum to the maximum.
    Tight,
    /// The minimum, the maximum and zero.
    WithZero,
}

/// The scales that a set of plots has in common.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rulers {
    pub(crate) values: Ruler,
    pub(crate) marginals: Ruler,
}

/// Maps values to places from 0 to 1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ruler {
    scale: Scale,
    /// The power of ten that is the unit of a linear scale, or the threshold of a logarithmic one.
    power: i32,
    /// `10^-power`, as far as a double holds it.
    factor: f64,
    low: f64,
    high: f64,
}

impl Ruler {
    /// For values with these extremes. A logarithmic ruler shows at least those of size `notable`.
    pub(crate) fn new(scale: Scale, span: Span, extremes: &Extremes, notable: f64) -> Self {
        let peak = extremes.peak();
        let scale = if peak.is_zero() { Scale::Linear } else { scale };
        let power = match scale {
            Scale::Linear => unit(peak.decade()),
            Scale::SymmetricLog => threshold(peak.decade(), extremes.faintest.decade(), notable),
        };
        let factor = 10f64.powf(-f64::from(power)).min(f64::MAX);
        let unbounded = Self { scale, power, factor, low: 0.0, high: 1.0 };
        let [minimum, maximum] = [extremes.minimum, extremes.maximum].map(|x| unbounded.level(x));
        let size = minimum.abs().max(maximum.abs());
        let (low, high) = match span {
            _ if peak.is_zero() => (-1.0, 1.0),
            Span::Symmetric => (-size, size),
            // A function that is all but constant has no contrast worth stretching.
            Span::Tight if maximum - minimum > 0.01 * size => (minimum, maximum),
            Span::Tight | Span::WithZero => (minimum.min(0.0), maximum.max(0.0)),
        };
        Self { low, high, ..unbounded }
    }

    /// A value beyond an end of the ruler is at that end.
    pub(crate) fn place(&self, value: Value) -> f64 {
        self.place_of_level(self.level(value)).clamp(0.0, 1.0)
    }

    /// [`place`](Self::place) for a double, which is much quicker.
    pub(crate) fn place_of_double(&self, value: f64) -> f64 {
        let level = match self.scale {
            Scale::Linear => value * self.factor,
            Scale::SymmetricLog => (1.0 + value.abs() * self.factor).log10().copysign(value),
        };
        self.place_of_level(level).clamp(0.0, 1.0)
    }

    /// From -1 to 1, with zero at 0.
    pub(crate) fn strength(&self, value: Value) -> f64 {
        (self.level(value) / self.low.abs().max(self.high.abs())).clamp(-1.0, 1.0)
    }

    pub(crate) fn ticks(&self, quantity: &str) -> Ticks {
        match self.scale {
            Scale::Linear => self.linear_ticks(quantity, STEPS),
            Scale::SymmetricLog => Ticks { name: quantity.to_owned(), marks: self.decades() },
        }
    }

    /// The ticks of a linear ruler, at most `steps` steps apart.
    pub(crate) fn linear_ticks(&self, quantity: &str, steps: usize) -> Ticks {
        Ticks::linear(quantity, self.power, [self.low, self.high], steps)
    }

    /// Zero and evenly spaced powers of ten of both signs.
    fn decades(&self) -> Vec<Tick> {
        let extent = self.low.abs().max(self.high.abs());
        let least = (self.high - self.low) / STEPS as f64;
        let round = (0..9).flat_map(|power| [1, 2, 3, 5].map(|factor| factor * 10i32.pow(power)));
        let stride =
            round.into_iter().find(|&stride| f64::from(stride) >= least).unwrap_or(i32::MAX);
        let first = self.power.div_euclid(stride);
        let powers = (first..).map_while(|multiple| multiple.checked_mul(stride));
        let levels = powers
            .map(|power| (soft_log(f64::from(power) - f64::from(self.power)), power_of_ten(power)))
            .take_while(|(level, _)| *level <= extent + 1e-6)
            .filter(|(level, _)| *level >= 0.6 * least);
        let signed = levels.flat_map(|(level, text)| [(-level, format!("−{text}")), (level, text)]);
        signed
            .chain([(0.0, "0".to_owned())])
            .map(|(level, label)| Tick { at: self.place_of_level(level), label })
            .filter(|tick| (-1e-5..=1.0 + 1e-5).contains(&tick.at))
            .collect()
    }

    fn level(&self, value: Value) -> f64 {
        match self.scale {
            Scale::Linear => value.in_units_of(self.power),
            Scale::SymmetricLog => {
                let size = soft_log(value.log10() - f64::from(self.power));
                if value.is_negative() { -size } else { size }
            }
        }
    }

    fn place_of_level(&self, level: f64) -> f64 {
        (level - self.low) / (self.high - self.low)
    }
}

/// The size at which so many `cells` together hold a hundredth of the probability. A density has
/// no such size.
pub fn notable_size(cells: usize, is_density: bool) -> f64 {
    if is_density { f64::MAX } else { 0.01 / cells as f64 }
}

/// The power of ten at which a logarithmic scale turns linear, given those of the `peak` and of the
/// `faintest` value. It shows three decades and all values of the `notable` size, and no empty decade.
pub fn threshold(peak: i32, faintest: i32, notable: f64) -> i32 {
    (notable.log10().floor() as i32).min(peak.saturating_sub(3)).max(faintest)
}

/// `log10(1 + 10^x)`, without overflow.
fn soft_log(x: f64) -> f64 {
    x.max(0.0) + (1.0 + 10f64.powf(-x.abs())).log10()
}

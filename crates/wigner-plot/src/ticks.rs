//! Round numbers along an axis, and their labels.

use std::ops::RangeInclusive;

use crate::font;
use crate::scene::{LABEL_DISTANCE, Text};

/// The most steps between the ticks of an axis.
const STEPS: usize = 7;
/// The decades that are written out, without a power of ten in the name of the axis.
const PLAIN: RangeInclusive<i32> = -2..=3;

/// The marks and the name of an axis.
#[derive(Clone, Debug)]
pub(crate) struct Ticks {
    /// What the labels measure, such as `W / 10⁶`.
    pub(crate) name: String,
    pub(crate) marks: Vec<Tick>,
}

#[derive(Clone, Debug)]
pub(crate) struct Tick {
    /// From 0 at the low end of the axis to 1 at the high end.
    pub(crate) at: f64,
    pub(crate) label: String,
}

impl Ticks {
    /// For a coordinate from `low` to `high`, with no more steps than there are `cells`. A power
    /// of ten, and an offset far from zero, move into the name so that the labels stay short.
    pub(crate) fn coordinate(symbol: char, low: f64, high: f64, cells: usize) -> Self {
        let length = high - low;
        let is_far = low.abs().max(high.abs()) > 200.0 * length;
        let digit = length.log10().ceil() as i32;
        let offset = if is_far { (low / 10f64.powi(digit)).round() } else { 0.0 };
        let [low, high] =
            [low, high].map(|x| if is_far { x - offset * 10f64.powi(digit) } else { x });
        let power = unit(low.abs().max(high.abs()).log10().floor() as i32);
        let quantity = if is_far {
            let sign = if offset > 0.0 { '−' } else { '+' };
            format!("({symbol} {sign} {})", scientific(offset.abs() as i64, digit))
        } else {
            symbol.to_string()
        };
        let [low, high] = [low, high].map(|x| x / 10f64.powi(power));
        Self::linear(&quantity, power, [low, high], cells.clamp(2, STEPS))
    }

    /// For `quantity / 10^power` from `low` to `high`, in steps of 1, 2 or 5 times a power of ten.
    pub(crate) fn linear(quantity: &str, power: i32, [low, high]: [f64; 2], steps: usize) -> Self {
        // The slack keeps a tick at the very end of an axis, whichever way the end was rounded.
        let slack = 1e-5;
        let least = (high - low) / steps as f64 * (1.0 - slack);
        let decade = least.log10().floor() as i32;
        let (factor, decade) = [1, 2, 5]
            .into_iter()
            .find(|&factor| factor as f64 * 10f64.powi(decade) >= least)
            .map_or((1, decade + 1), |factor| (factor, decade));
        let step = factor as f64 * 10f64.powi(decade);
        let multiples = (low / step - slack).ceil() as i64..=(high / step + slack).floor() as i64;
        let marks = multiples.map(|multiple| Tick {
            at: (multiple as f64 * step - low) / (high - low),
            label: decimal(multiple * factor, decade),
        });
        let name = match power {
            0 => quantity.to_owned(),
            _ => format!("{quantity} / {}", power_of_ten(power)),
        };
        Self { name, marks: marks.collect() }
    }

    /// How far the labels reach sideways from the axis.
    pub(crate) fn label_room(&self) -> f64 {
        self.label_room_within(f64::INFINITY)
    }

    /// The same for the labels within `reach` of the middle, as a fraction of the axis.
    pub(crate) fn label_room_within(&self, reach: f64) -> f64 {
        let near = self.marks.iter().filter(|tick| (tick.at - 0.5).abs() < reach);
        let widest = near.map(|tick| font::width(&tick.label)).fold(0.0, f64::max);
        LABEL_DISTANCE + widest * Text::LABEL_SIZE
    }
}

/// The power of ten in which to give numbers of this decade.
pub(crate) fn unit(decade: i32) -> i32 {
    if PLAIN.contains(&decade) { 0 } else { decade }
}

/// `10⁻³` for -3.
pub(crate) fn power_of_ten(power: i32) -> String {
    const DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let raised = |c: char| c.to_digit(10).map_or('⁻', |digit| DIGITS[digit as usize]);
    "10".chars().chain(power.to_string().chars().map(raised)).collect()
}

/// A positive number to three digits, without trailing zeros.
pub(crate) fn rounded(x: f64) -> String {
    let power = x.log10().floor() as i32 - 2;
    scientific(10f64.powf(x.log10() - f64::from(power)).round() as i64, power)
}

/// `digits · 10^power` written out, with a true minus sign.
fn decimal(digits: i64, power: i32) -> String {
    let sign = if digits < 0 { "−" } else { "" };
    let places = if digits == 0 { 0 } else { (-power).max(0) as usize };
    format!("{sign}{:.places$}", digits.abs() as f64 * 10f64.powi(power))
}

/// `digits · 10^power`, written out only if that is short.
fn scientific(mut digits: i64, mut power: i32) -> String {
    while digits != 0 && digits % 10 == 0 {
        (digits, power) = (digits / 10, power + 1);
    }
    match (digits, power) {
        (_, -6..=3) => decimal(digits, power),
        (1, _) => power_of_ten(power),
        _ => format!("{digits} × {}", power_of_ten(power)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written(low: f64, high: f64, cells: usize) -> String {
        let ticks = Ticks::coordinate('q', low, high, cells);
        let labels: Vec<_> = ticks.marks.into_iter().map(|tick| tick.label).collect();
        format!("{}: {}", ticks.name, labels.join(" "))
    }

    #[test]
    fn labels_are_round_and_short() {
        assert_eq!(written(-12.5, 12.5, 25), "q: −10 −5 0 5 10");
        assert_eq!(written(-1.5, 1.5, 3), "q: −1 0 1");
        assert_eq!(written(-0.3, 0.3, 99), "q: −0.3 −0.2 −0.1 0 0.1 0.2 0.3");
        assert_eq!(written(-4e200, 4e200, 99), "q / 10²⁰⁰: −4 −2 0 2 4");
        assert_eq!(written(0.0, 3e-17, 3), "q / 10⁻¹⁷: 0 1 2 3");
        assert_eq!(written(1e9 - 0.5, 1e9 + 2.5, 3), "(q − 10⁹): 0 1 2");
    }
}

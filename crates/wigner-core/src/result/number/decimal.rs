//! Numbers as text: only justified digits, and bounds that cover the printing.

use std::f64::consts::{LOG2_10, LOG10_2};
use std::fmt;

use compact_str::CompactString;
use rug::float::Round;
use wigner_balls::{Ball, Magnitude};

use super::leading::leading_digits;
use super::{Number, Value};
use crate::Precision;

/// A bare `0` stands for a number within this power of two of zero; any other shows its bound.
const NEAR_ZERO_EXPONENT: i64 = -7;

impl Number {
    /// The text of `Display`, and a bound on the distance from *that text* to the true value. A
    /// number that cannot be told from zero is a bare `0` here.
    pub fn printed(&self) -> (String, String) {
        match &self.0 {
            Value::Fraction { .. } => (self.to_string(), "0".into()),
            Value::Bounded { source: Some(source), .. } => {
                (source[0].to_string(), source[1].to_string())
            }
            Value::Bounded { ball, digits, .. } => {
                let decimal = Decimal::new(ball, *digits, Layout::Shortest);
                (decimal.text.to_string(), rounded_up(decimal.error()))
            }
        }
    }

    /// The text of `Display` without zeros at the end of its digits, for messages and labels.
    pub fn brief(&self) -> String {
        let text = self.to_string();
        let (digits, exponent) = text.split_at(text.find('e').unwrap_or(text.len()));
        if !digits.contains('.') || digits.contains('±') {
            return text;
        }
        format!("{}{exponent}", digits.trim_end_matches('0').trim_end_matches('.'))
    }

    /// Writes at most `asked` significant digits, or by default all that the number prints.
    fn write(
        &self,
        f: &mut fmt::Formatter<'_>,
        asked: Option<usize>,
        layout: Layout,
    ) -> fmt::Result {
        let asked = asked.map(|digits| digits.max(1) as u32);
        let text = match (&self.0, asked) {
            (Value::Fraction { numerator, denominator }, None) if layout == Layout::Shortest => {
                if *denominator == 1 {
                    numerator.to_string().into()
                } else {
                    format!("{numerator}/{denominator}").into()
                }
            }
            (Value::Fraction { .. }, _) => {
                let digits = asked.unwrap_or(Precision::Exact.printed_digits());
                Decimal::new(&self.ball(4 * digits + 64), digits, layout).text
            }
            (Value::Bounded { source: Some(source), .. }, _)
                if layout == Layout::Shortest
                    && (1..=asked.unwrap_or(u32::MAX))
                        .contains(&significant_digits(&source[0])) =>
            {
                source[0].clone()
            }
            (Value::Bounded { ball, digits, .. }, _) => {
                let limit = asked.map_or(*digits, |asked| asked.min(*digits));
                match Decimal::new(ball, limit, layout) {
                    zero if zero.text == "0" && zero.error().exponent() > NEAR_ZERO_EXPONENT => {
                        format!("0 ± {}", rounded_up(zero.error())).into()
                    }
                    decimal => decimal.text,
                }
            }
        };
        let unsigned = text.strip_prefix('-');
        f.pad_integral(unsigned.is_none(), "", unsigned.unwrap_or(&text))
    }
}

/// Where the decimal point goes.
#[derive(Clone, Copy, PartialEq)]
enum Layout {
    /// With an exponent only where that is shorter, or spares zeros that would look like digits.
    Shortest,
    Scientific,
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, f.precision(), Layout::Shortest)
    }
}

impl fmt::LowerExp for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, f.precision().map(|places| places + 1), Layout::Scientific)
    }
}

/// The number of digits that a relative error justifies: it is at most half a unit in the last.
pub(crate) fn justified_digits(relative_error: Magnitude) -> u32 {
    (-(relative_error.log2() + 1.0) * LOG10_2 - 1e-6) as u32
}

/// The digits of a decimal, without its exponent and its leading zeros.
pub(super) fn significant_digits(text: &str) -> u32 {
    let digits = text.bytes().take_while(|&byte| byte != b'e').filter(u8::is_ascii_digit);
    digits.skip_while(|&digit| digit == b'0').count() as u32
}

/// The text of a ball. That of a double is short enough to need no allocation.
struct Decimal {
    text: CompactString,
    /// The power of ten in whose place the midpoint was rounded, unless it is printed whole.
    last_place: Option<f64>,
    /// A bound on the rest of the error.
    radius: Magnitude,
}

impl Decimal {
    /// At most `limit` justified digits of `ball`.
    fn new(ball: &Ball, limit: u32, layout: Layout) -> Self {
        let (midpoint, radius) = (ball.midpoint(), ball.radius());
        let zero = || Self { text: "0".into(), last_place: None, radius: ball.upper() };
        // The exponents alone nearly always show that all digits are justified.
        let spare = midpoint.get_exp().map_or(0, |top| i64::from(top) - radius.exponent() - 4);
        let count = match spare as f64 * LOG10_2 >= f64::from(limit) {
            true => limit,
            false => justified_digits(radius.over(ball.lower())).min(limit),
        } as usize;
        if count == 0 {
            return zero();
        }
        let digits = |round| midpoint.to_sign_string_exp_round(10, Some(count), round);
        let (mut short, long);
        let (mut text, exponent) = match leading_digits(midpoint, count) {
            Some((digits, exponent)) => {
                short = itoa::Buffer::new();
                (short.format(digits), exponent)
            }
            None => {
                long = digits(Round::Nearest);
                let (_, text, Some(exponent)) = &long else { return zero() };
                (text.as_str(), *exponent)
            }
        };
        let mut last_place = Some(f64::from(exponent) - count as f64);
        if radius.is_zero() && digits(Round::Down) == digits(Round::Up) {
            (text, last_place) = (text.trim_end_matches('0'), None);
        }
        let text = positioned(midpoint.is_sign_negative(), text, exponent, count, layout);
        Self { text, last_place, radius }
    }

    /// A bound on the distance from the text to the true value.
    fn error(&self) -> Magnitude {
        let rounding = self.last_place.map(|place| power_of_ten_above(place).shifted(-1));
        self.radius + rounding.unwrap_or(Magnitude::ZERO)
    }
}

/// An upper bound on `10^exponent`. The slack covers the roundings of the doubles here.
fn power_of_ten_above(exponent: f64) -> Magnitude {
    let binary = exponent * LOG2_10;
    Magnitude::new((binary - binary.floor()).exp2() * 1.0001, binary.floor() as i64)
}

/// `0.digits * 10^exponent`, with a plain decimal point if that adds no digit past the `count`th.
fn positioned(
    negative: bool,
    digits: &str,
    exponent: i32,
    count: usize,
    layout: Layout,
) -> CompactString {
    let (sign, mut power) = (if negative { "-" } else { "" }, itoa::Buffer::new());
    let (whole, suffix) = match exponent {
        -3..=0 if layout == Layout::Shortest => {
            return joined([sign, &"0.000"[..(2 - exponent) as usize], digits]);
        }
        1.. if layout == Layout::Shortest && exponent as usize <= count.min(21) => {
            (exponent as usize, ["", ""])
        }
        _ => (1, ["e", power.format(exponent - 1)]),
    };
    let [whole, point, places] = match digits.split_at_checked(whole) {
        Some((whole, places)) if !places.is_empty() => [whole, ".", places],
        _ => [digits, "", &"000000000000000000000"[..whole - digits.len()]],
    };
    joined([sign, whole, point, places, suffix[0], suffix[1]])
}

/// The `parts` in one text. A short one is put together on the stack, which is twice as fast.
fn joined<const N: usize>(parts: [&str; N]) -> CompactString {
    let (mut bytes, mut end) = ([0; 32], 0);
    for part in parts {
        let Some(place) = bytes.get_mut(end..end + part.len()) else {
            return parts.concat().into();
        };
        place.copy_from_slice(part.as_bytes());
        end += part.len();
    }
    CompactString::from_utf8(&bytes[..end]).expect("the parts are text")
}

/// A bound to two digits, rounded up.
pub(crate) fn rounded_up(bound: Magnitude) -> String {
    match bound.to_float().to_sign_string_exp_round(10, Some(2), Round::Up) {
        (_, digits, Some(exponent)) => {
            format!("{}.{}e{}", &digits[..1], &digits[1..], exponent - 1)
        }
        (_, special, None) => special,
    }
}

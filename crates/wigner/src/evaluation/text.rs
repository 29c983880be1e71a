//! Doubles as text.

/// The shortest text that gives the same double back.
pub(crate) fn exact(x: &f64) -> String {
    format!("{x:?}")
}

/// A double to ten digits, without zeros at its end.
pub fn brief(x: f64) -> String {
    rounded(x, 10)
}

/// A double to so many `digits`, without zeros at its end.
pub(crate) fn rounded(x: f64, digits: usize) -> String {
    let rounded: f64 = format!("{x:.*e}", digits - 1).parse().unwrap_or(x);
    format!("{:?}", rounded + 0.0).trim_end_matches(".0").to_owned()
}

/// A bound to two digits, rounded up.
pub(crate) fn upper_bound(bound: f64) -> String {
    format!("{:.1e}", bound + 0.05 * 10_f64.powf(bound.log10().floor()))
}

/// A double down to the first decimal place below `bound`, so that its rounding hardly counts.
pub(crate) fn within(x: f64, bound: f64) -> String {
    let last = bound.log10().floor() - 1.0;
    match (x.abs().log10().floor() - last, -last) {
        (digits, _) if digits < 0.0 || x == 0.0 => "0".into(),
        (_, places @ 0.0..=14.0) => format!("{x:.*}", places as usize),
        (digits, _) => format!("{x:.*e}", digits.min(16.0) as usize),
    }
}

/// The bound at which [`within`] stops at the last place that is at least twice the `error`.
pub(crate) fn without_doubtful_places(error: f64) -> f64 {
    15.0 * 10_f64.powf((2.0 * error).log10().ceil())
}

/// A double down to the last decimal place that an estimated `error` leaves right. If there is no such
/// digit, and the error is not small, it is given with that error.
pub(crate) fn justified(x: f64, error: f64) -> String {
    let error = error.max(f64::EPSILON * x.abs());
    match within(x, without_doubtful_places(error)) {
        zero if zero == "0" && error > 1e-3 => format!("{} ± {}", rounded(x, 1), rounded(error, 1)),
        text => text,
    }
}

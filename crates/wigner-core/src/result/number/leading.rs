//! The first decimal digits of a float, many times as fast as MPFR finds them.

use std::cell::RefCell;
use std::f64::consts::LOG10_2;

use rug::Float;
use rug::ops::Pow;

/// So many digits, and one more, fit in 64 bits.
const MOST_DIGITS: usize = 18;
/// The powers of ten that each thread keeps.
const KEPT: usize = 1024;
/// A bound on the error of [`scaled`]: less than one unit for each of its five truncations, and
/// one for the rounding of the power.
const ERROR: u64 = 8;

/// A positive number `fraction * 2^(exponent - 128)`, where the top bit of `fraction` is set.
#[derive(Clone, Copy)]
struct Truncated {
    fraction: u128,
    exponent: i32,
}

impl Truncated {
    /// `None` for zero, and on a machine whose GMP has short limbs.
    fn new(value: &Float) -> Option<Self> {
        let size = value.get_significand()?;
        let (top, rest) = size.as_limbs().split_last().filter(|(top, _)| size_of_val(*top) == 8)?;
        let fraction = u128::from(*top) << 64 | rest.last().map_or(0, |&next| u128::from(next));
        Some(Self { fraction, exponent: value.get_exp()? })
    }

    fn power_of_ten(power: i32) -> Option<Self> {
        thread_local!(static POWERS: RefCell<Vec<Option<(i32, Truncated)>>> = RefCell::default());
        POWERS.with_borrow_mut(|powers| {
            powers.resize(KEPT, None);
            let slot = &mut powers[power as usize % KEPT];
            if slot.is_none_or(|(kept, _)| kept != power) {
                *slot = Some((power, Self::new(&Float::with_val(128, 10).pow(power))?));
            }
            slot.map(|(_, value)| value)
        })
    }
}

/// `value * 10^power * 2^64`, to within [`ERROR`], if that fits.
fn scaled(value: Truncated, power: i32) -> Option<u128> {
    let power = Truncated::power_of_ten(power)?;
    let [(a, b), (c, d)] = [value, power].map(|x| (x.fraction >> 64, x.fraction as u64 as u128));
    let product = a * c + ((a * d) >> 64) + ((b * c) >> 64);
    product.checked_shr((64 - value.exponent - power.exponent).try_into().ok()?)
}

/// `|value|` as `0.digits * 10^exponent`, rounded to the nearest with `count` digits. `None` if
/// these are too many, or the value is zero or too near a tie.
pub(super) fn leading_digits(value: &Float, count: usize) -> Option<(u64, i32)> {
    let value = Truncated::new(value).filter(|_| (1..=MOST_DIGITS).contains(&count))?;
    let limit = 10u64.pow(count as u32);
    // The exponent is this or the next.
    let mut exponent = (f64::from(value.exponent - 1) * LOG10_2).floor() as i32 + 1;
    let mut fixed = scaled(value, count as i32 - exponent)?;
    if (fixed >> 64) as u64 >= limit {
        exponent += 1;
        fixed = scaled(value, count as i32 - exponent)?;
    }
    let (whole, fraction, half) = ((fixed >> 64) as u64, fixed as u64, 1 << 63);
    if !(limit / 10..limit).contains(&whole) || fraction.abs_diff(half) <= ERROR {
        return None;
    }
    match whole + u64::from(fraction > half) {
        digits if digits == limit => Some((limit / 10, exponent + 1)),
        digits => Some((digits, exponent)),
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn by_mpfr(value: &Float, count: usize) -> (u64, i32) {
        let (_, digits, exponent) = value.to_sign_string_exp(10, Some(count));
        (digits.parse().unwrap(), exponent.unwrap())
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(10), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn digits_are_those_of_mpfr(x in 2..u64::MAX, bits in 70..300u32, shift in -40_000..40_000i32, count in 1..=18usize) {
            let value = Float::with_val(bits, x).sqrt() << shift;
            prop_assert_eq!(leading_digits(&value, count), Some(by_mpfr(&value, count)));
        }

        #[test]
        fn no_tie_or_power_of_ten_is_misjudged(text in "(1|9{1,19}|9{1,18}5|[1-9][0-9]{0,17}5)e-?[0-9]{1,3}", bits in 2..200u32, count in 1..=18usize) {
            let value = Float::with_val(bits, Float::parse(text).unwrap());
            prop_assert!(leading_digits(&value, count).is_none_or(|found| found == by_mpfr(&value, count)));
        }
    }
}

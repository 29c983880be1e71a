//! Numbers as text.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rug::ops::Pow;
use rug::{Float, Rational};
use wigner_balls::{Ball, Magnitude};
use wigner_core::{Number, Precision, Real};

fn fraction(text: &str) -> Rational {
    text.parse::<Real>().unwrap().as_rational().unwrap().clone()
}

/// A ball, and a value on or inside its edge.
fn sample() -> impl Strategy<Value = (Ball, Rational)> {
    (-999..999, 1..999, 2..120u32, -130..4i64, -2..=2).prop_map(
        |(top, bottom, bits, place, halves)| {
            let (centre, radius) = (Rational::from((top, bottom * 8)), Magnitude::two_to(place));
            let offset = radius.to_float().to_rational().unwrap() * halves / 2;
            (Ball::rounded(bits, &centre).widened(radius), centre + offset)
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn text_is_within_its_bound_and_its_last_digit((ball, x) in sample(), shift in -3000..3000i32, digits in 1..40u32) {
        let (number, x) = (Number::bounded(ball.shifted(shift.into()), Precision::Digits(digits)), x << shift);
        let (text, bound) = number.printed();
        let error = (fraction(&text) - &x).abs();
        prop_assert!(error <= fraction(&bound));
        prop_assert!(Number::from_printed(&text, Some(&bound)).unwrap().contains(&x));
        let (significand, exponent) = text.split_once('e').unwrap_or((&text, "0"));
        let places = significand.split_once('.').map_or(0, |(_, places)| places.len() as i32);
        prop_assert!(text == "0" || error <= Rational::from(10).pow(exponent.parse::<i32>().unwrap() - places));
    }
}

#[test]
fn only_justified_digits_are_printed() {
    let third = |radius| {
        Number::bounded(
            Ball::rounded(99, &fraction("1/3")).widened(Magnitude::new(radius, 0)),
            Precision::Digits(8),
        )
    };
    let texts = [1e-20, 1e-5, 0.4].map(|radius| third(radius).to_string());
    assert_eq!(texts, ["0.33333333", "0.3333", "0 ± 7.4e-1"]);
    let tiny = Number::bounded(Ball::zero().widened(Magnitude::two_to(-90)), Precision::Double);
    assert_eq!((tiny.to_string().as_str(), tiny.to_f64()), ("0", Ok(0.0)));
    assert_eq!(format!("{:>8.3}", Number::from(fraction("-2/3"))), "  -0.667");
}

#[test]
fn a_bare_zero_is_near_zero() {
    let shown = |midpoint: f64| {
        let ball = Ball::new(Float::with_val(53, midpoint), Magnitude::two_to(-9));
        Number::bounded(ball, Precision::Double).to_string()
    };
    assert_eq!(shown(0.001), "0");
    assert_eq!(shown(0.03), "0 ± 3.2e-2");
}

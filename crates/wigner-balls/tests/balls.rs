//! Ball arithmetic against fractions and higher precision.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rug::{Float, Rational};
use wigner_balls::{Ball, Magnitude};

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
    fn operations_enclose_their_results((a, x) in sample(), (b, y) in sample()) {
        prop_assert!((&a + &b).contains(&(x.clone() + &y)) && (&a - &b).contains(&(x.clone() - &y)));
        prop_assert!((&a * &b).contains(&(x.clone() * &y)));
        prop_assert!(y == 0 || (&a / &b).contains(&(x.clone() / &y)));
        prop_assert!(a.lower().to_float() <= x.clone().abs() && x.clone().abs() <= a.upper().to_float());
        let fine = || Float::with_val(600, &x);
        for (ball, value) in [(a.exp(), fine().exp()), (a.cos(), fine().cos()), (a.sin(), fine().sin()), (a.abs().sqrt(), fine().abs().sqrt())] {
            prop_assert!(ball.widened(Magnitude::above(&value).shifted(-590)).contains(&value.to_rational().unwrap()));
        }
    }
}

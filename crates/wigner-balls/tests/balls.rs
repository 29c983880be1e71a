//! Ball arithmetic against fractions and higher precision.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rug::{Float, Rational};
use wigner_balls::{Ball, ComplexBall, Magnitude};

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

fn complex() -> impl Strategy<Value = (ComplexBall, [Rational; 2])> {
    (sample(), sample()).prop_map(|((re, x), (im, y))| (ComplexBall { re, im }, [x, y]))
}

/// Exponents go beyond the range of a double.
fn magnitude() -> impl Strategy<Value = Magnitude> {
    let exponent = prop_oneof![-3..3i64, -60..60i64, -3000..3000i64];
    (prop_oneof![Just(0.0), Just(1.0), 0.5..1.0], exponent).prop_map(|(x, e)| Magnitude::new(x, e))
}

fn fraction(magnitude: Magnitude) -> Rational {
    magnitude.to_float().to_rational().unwrap()
}

#[test]
fn what_cannot_be_bounded_is_the_whole_line() {
    let one = Ball::rounded(53, 1);
    assert!(!(&one / &Ball::zero().widened(Magnitude::two_to(-99))).is_finite());
    assert!(!(-one.clone()).sqrt().is_finite());
    assert!(!Ball::rounded(53, 1e30).exp().is_finite());
    assert!(!(&Ball::unknown() + &one).is_finite());
}

#[test]
fn an_underflow_is_a_small_ball_and_not_zero() {
    let tiny = Ball::rounded(53, -1e30).exp();
    assert!(!tiny.is_zero() && tiny.sign().is_none() && tiny.upper() < Magnitude::two_to(-1000));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn operations_enclose_their_results((a, x) in sample(), (b, y) in sample()) {
        prop_assert!((&a + &b).contains(&(x.clone() + &y)) && (&a - &b).contains(&(x.clone() - &y)));
        prop_assert!((&a * &b).contains(&(x.clone() * &y)));
        prop_assert!(Ball::signed_sum([(&a, true), (&b, false), (&a, true)].into_iter()).contains(&(y.clone() - &x - &x)));
        prop_assert!(y == 0 || (&a / &b).contains(&(x.clone() / &y)));
        prop_assert!(a.lower().to_float() <= x.clone().abs() && x.clone().abs() <= a.upper().to_float());
        let fine = || Float::with_val(600, &x);
        for (ball, value) in [(a.exp(), fine().exp()), (a.cos(), fine().cos()), (a.sin(), fine().sin()), (a.abs().sqrt(), fine().abs().sqrt())] {
            prop_assert!(ball.widened(Magnitude::above(&value).shifted(-590)).contains(&value.to_rational().unwrap()));
        }
    }

    #[test]
    fn signs_shifts_and_roundings_enclose((a, x) in sample(), bits in 2..80u32, shift in -99..99i32) {
        prop_assert!(a.sign().is_none_or(|sign| sign == x.cmp0()));
        prop_assert!(a.with_bits(bits).contains(&x));
        prop_assert!(a.product(&a, bits).contains(&x.clone().square()));
        prop_assert!(a.shifted(shift.into()).contains(&(x << shift)));
    }

    #[test]
    fn a_short_ratio_encloses((mut a, x) in sample(), numerator: u64, denominator in 1..=1u64 << 53, shift in 0..53u32) {
        let ratio = (numerator >> shift, (denominator >> shift).max(1));
        a.scale(ratio.0, ratio.1);
        prop_assert!(a.contains(&(x * Rational::from(ratio))));
    }

    #[test]
    fn complex_operations_enclose_their_results((a, [p, q]) in complex(), (b, [r, s]) in complex()) {
        let encloses = |ball: ComplexBall, re: Rational, im: Rational| ball.re.contains(&re) && ball.im.contains(&im);
        let times = |x: &Rational, y: &Rational| x.clone() * y;
        prop_assert!(encloses(&a + &b, p.clone() + &r, q.clone() + &s));
        prop_assert!(encloses(&a - &b, p.clone() - &r, q.clone() - &s));
        prop_assert!(encloses(&a * &b, times(&p, &r) - times(&q, &s), times(&p, &s) + times(&q, &r)));
        prop_assert!(encloses(a.times_conj(&b), times(&p, &r) + times(&q, &s), times(&q, &r) - times(&p, &s)));
        prop_assert!(encloses(a.conj().turned(1), q.clone(), p.clone()));
        let norm = times(&p, &p) + times(&q, &q);
        prop_assert!(a.norm().contains(&norm) && norm <= fraction(a.upper()).square());
    }

    #[test]
    fn magnitudes_round_outwards_and_only_slightly(a in magnitude(), b in magnitude()) {
        let (x, y) = (fraction(a), fraction(b));
        let is_just_above = |bound: Rational, value: Rational| value <= bound && bound <= value.clone() + (value >> 48);
        prop_assert!(is_just_above(fraction(a + b), x.clone() + &y));
        prop_assert!(is_just_above(fraction(a * b), x.clone() * &y));
        prop_assert!(is_just_above(fraction(a.sqrt()).square(), x.clone()));
        prop_assert!(y == 0 || is_just_above(fraction(a.over(b)), x.clone() / &y));
        prop_assert!(fraction(a.less(b)) <= (x.clone() - &y).max(Rational::new()));
        prop_assert!(Float::with_val(53, a.to_f64()) >= x);
        prop_assert_eq!(a < b, x < y);
    }
}

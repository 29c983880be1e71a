//! The two recurrences on strips, fast and plain, against exact fractions.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rug::{Float, Integer, Rational};
use wigner_balls::strip::{Digits, Factor, Kernel, LANES, Lane, SHORT, Strip};
use wigner_balls::{Ball, Magnitude};

/// A strip, and a true value at the very edge of each lane's bound.
type Sample = (Strip, Vec<Rational>);

type Recurrence<'a> = dyn Fn(Kernel, &mut [Strip]) + 'a;

/// Runs of ones and zeros, and digits of half the base, bring out the worst carries.
fn integer() -> impl Strategy<Value = Integer> {
    let digit = prop_oneof![
        Just(0),
        Just((1 << 50) - 1),
        Just(1 << 49),
        Just((1 << 49) - 1),
        0..1u64 << 50
    ];
    (prop::collection::vec(digit, 0..5), any::<bool>()).prop_map(|(digits, is_negative)| {
        let size = digits.into_iter().fold(Integer::new(), |size, digit| (size << 50) + digit);
        if is_negative { -size } else { size }
    })
}

/// Three numbers, repeated across the lanes, times `2^shift`. Each is off by `±2^(shift + error)`,
/// unless there is no `error`.
fn sample(shift: i32, error: Option<i32>) -> impl Strategy<Value = Sample> {
    prop::collection::vec((integer(), any::<bool>()), 3).prop_map(move |numbers| {
        let (digits, values): (Vec<Digits>, Vec<Rational>) = numbers
            .into_iter()
            .map(|(x, is_above)| {
                let midpoint = Float::with_val(300, x) << shift;
                let radius =
                    error.map_or(Magnitude::ZERO, |e| Magnitude::two_to((shift + e).into()));
                let offset =
                    radius.to_float().to_rational().unwrap() * if is_above { 1 } else { -1 };
                let value = midpoint.to_rational().unwrap() + offset;
                (Digits::from_ball(&Ball::new(midpoint, radius)), value)
            })
            .unzip();
        let lanes: Vec<_> = digits.iter().cycle().take(LANES).map(Digits::lane).collect();
        (Strip::gather(&lanes), values)
    })
}

/// Strips that are all exact, or all of one scale, or of every kind, or of rising scales.
fn column() -> impl Strategy<Value = Vec<Sample>> {
    let list = |samples: BoxedStrategy<Sample>| prop::collection::vec(samples, 1..45);
    let wild = (-2000..2000, prop::option::weighted(0.8, -60..260));
    prop_oneof![
        list((0..120).prop_flat_map(|shift| sample(shift, None)).boxed()),
        list((0..120).prop_flat_map(|shift| sample(shift, Some(0))).boxed()),
        list(wild.prop_flat_map(|(shift, error)| sample(shift, error)).boxed()),
        prop::collection::vec((0..600, prop::bool::weighted(0.8)), 1..30).prop_flat_map(|steps| {
            let shifts = steps.into_iter().scan(-3000, |shift, (step, is_bounded)| {
                *shift += step - 40;
                Some(sample(*shift, is_bounded.then_some(0)))
            });
            shifts.collect::<Vec<_>>()
        }),
    ]
}

fn multipliers() -> impl Strategy<Value = Vec<f64>> {
    let limit = SHORT as i64;
    let multiplier = prop_oneof![Just(limit), Just(-limit), -2..=2i64, -limit..limit];
    prop::collection::vec(multiplier.prop_map(|m| m as f64), 1..9)
}

/// Runs the `fast` and the `plain` form of a recurrence on every kernel. All must hold the
/// `expected` values, exactly if the input is exact, and the kernels must agree bit for bit.
fn check(
    column: &[Sample],
    expected: &[Vec<Rational>],
    [fast, plain]: [&Recurrence<'_>; 2],
) -> Result<(), TestCaseError> {
    let is_exact = column.iter().all(|(strip, _)| strip.lane(0).radius().is_zero());
    for recurrence in [fast, plain] {
        let runs = Kernel::available().map(|kernel| {
            let mut strips: Vec<Strip> = column.iter().map(|(strip, _)| strip.clone()).collect();
            recurrence(kernel, &mut strips);
            strips
        });
        let runs: Vec<Vec<Strip>> = runs.collect();
        prop_assert!(runs.iter().all(|run| *run == runs[0]));
        for (strip, values) in runs[0].iter().zip(expected) {
            for (lane, value) in values.iter().cycle().take(LANES).enumerate().step_by(5) {
                let ball = strip.lane(lane).to_ball();
                prop_assert!(ball.is_finite() && ball.contains(value));
                prop_assert!(ball.radius().is_zero() || !is_exact);
            }
        }
    }
    Ok(())
}

fn add_product(y: &[Rational], m: f64, x: &[Rational]) -> Vec<Rational> {
    y.iter().zip(x).map(|(y, x)| x.clone() * m as i64 + y).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 120, rng_seed: RngSeed::Fixed(4), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_cascade_holds_its_values(column in column(), m in multipliers(), ends in prop::collection::vec((0..12usize, 0..12usize), 0..40)) {
        let sites = |k: usize| 1 + ends[k].0..column.len().saturating_sub(ends[k].1);
        let m = |k: usize, i: usize| &m[(3 * k + i) % m.len()];
        let mut values: Vec<_> = column.iter().map(|(_, values)| values.clone()).collect();
        for k in 0..ends.len() {
            for i in sites(k).rev() {
                values[i] = add_product(&values[i], *m(k, i), &values[i - 1]);
            }
        }
        check(&column, &values, [
            &|kernel, z| kernel.cascade(z, ends.len(), sites, |k, i| *m(k, i)),
            &|kernel, z| kernel.long_cascade(z, ends.len(), sites, |k, i| Factor::small(m(k, i))),
        ])?;
    }

    #[test]
    fn horners_rule_holds_its_values(column in column(), m in multipliers(), spared in 0..9usize) {
        let count = column.len().saturating_sub(spared);
        let m = |k: usize, i: usize| &m[(3 * k + i) % m.len()];
        let mut values: Vec<_> = column.iter().map(|(_, values)| values.clone()).collect();
        for k in 0..count {
            for i in k + 1..column.len() {
                values[k] = add_product(&values[i], *m(k, i), &values[k]);
            }
        }
        check(&column, &values, [
            &|kernel, z| kernel.horner(z, count, |k, i| *m(k, i)),
            &|kernel, z| kernel.long_horner(z, count, |k, i| Factor::small(m(k, i))),
        ])?;
    }

    #[test]
    fn conversions_hold_their_values(x in integer(), shift in -300..300i32, blur in -400..400i64) {
        let ball = Ball::rounded(300, &x).shifted(shift.into());
        let value = Rational::from(&x) << shift;
        prop_assert_eq!(Digits::from_integer(&x).lane().to_integer(), x.clone());
        let digits = Digits::from_ball(&ball);
        let truncated = digits.lane().truncated().to_integer();
        prop_assert!((value.clone() - truncated).abs() < 1 << Lane::TRUNCATION_BITS);
        prop_assert!(digits.upper().to_float() >= value.clone().abs());
        let (blurred, error) = (digits.lane().blurred(blur).to_ball(), Rational::from(1) << blur as i32);
        prop_assert!(blurred.contains(&(value.clone() + &error)) && blurred.contains(&(value - error)));
        prop_assert!(blurred.radius() < Magnitude::two_to(blur + 1));
    }
}

/// Radii may fall along a list, as they do towards the edge of a Wigner function.
#[test]
fn the_fast_forms_keep_as_many_digits_as_the_plain_ones() {
    for slope in [-400, -150, -50, -20, 0, 20, 150, 400] {
        let number = |i: i64| Ball::rounded(400, 2 + 4 * i).sqrt().shifted(slope * i);
        let column: Vec<_> =
            (0..70).map(|i| Strip::gather(&[Digits::from_ball(&number(i)).lane()])).collect();
        let (kernel, sites) = (Kernel::fastest(), |k| k + 1..70);
        let mut runs = [(); 4].map(|()| column.clone());
        kernel.cascade(&mut runs[0], 9, sites, |_, _| -3.0);
        kernel.long_cascade(&mut runs[1], 9, sites, |_, _| Factor::small(&-3.0));
        kernel.horner(&mut runs[2], 70, |_, _| -3.0);
        kernel.long_horner(&mut runs[3], 70, |_, _| Factor::small(&-3.0));
        for [fast, plain] in runs.as_chunks().0 {
            let is_as_tight =
                |(x, y): (&Strip, &Strip)| x.lane(0).radius() < y.lane(0).radius().shifted(1);
            assert!(fast.iter().zip(plain).all(is_as_tight), "slope {slope}");
        }
    }
}

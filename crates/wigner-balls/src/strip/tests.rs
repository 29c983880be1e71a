//! Every kernel against the portable one, and that against exact fractions.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rug::{Float, Integer, Rational};

use super::{BASE, Digits, Kernel, LANES, Strip};
use crate::{Ball, Magnitude};

/// A number in the kernel's form, and a true value at the very edge of its bound.
#[derive(Clone, Debug)]
struct Sample {
    digits: Digits,
    value: Rational,
}

/// Runs of ones and zeros, and digits of half the base, bring out the worst carries.
fn integer() -> impl Strategy<Value = Integer> {
    let digit = prop_oneof![
        Just(0),
        Just((1 << 50) - 1),
        Just(1 << 49),
        Just((1 << 49) - 1),
        0..1u64 << 50
    ];
    (prop::collection::vec(digit, 0..7), any::<bool>()).prop_map(|(digits, is_negative)| {
        let size = digits.into_iter().fold(Integer::new(), |size, digit| (size << 50) + digit);
        if is_negative { -size } else { size }
    })
}

fn exact() -> impl Strategy<Value = Sample> {
    integer().prop_map(|x| Sample { digits: Digits::from_integer(&x), value: x.into() })
}

fn bounded() -> impl Strategy<Value = Sample> {
    (integer(), -400..400i32, -60..400i64, any::<bool>()).prop_map(|(x, shift, place, is_above)| {
        let (midpoint, radius) =
            (Float::with_val(400, x) << shift, Magnitude::two_to(place + i64::from(shift)));
        let offset = radius.to_float().to_rational().unwrap() * if is_above { 1 } else { -1 };
        let value = midpoint.to_rational().unwrap() + offset;
        Sample { digits: Digits::from_ball(&Ball::new(midpoint, radius)), value }
    })
}

type Step = (usize, usize, Sample, bool);

/// Three strips, and steps `(target, source, multiplier, whether to start from the third)`.
fn programme<S: Strategy<Value = Sample>>(
    sample: fn() -> S,
) -> impl Strategy<Value = (Vec<Sample>, Vec<Step>)> {
    let step = (0..3usize, 1..3usize, sample(), any::<bool>());
    (prop::collection::vec(sample(), 3 * LANES), prop::collection::vec(step, 1..12))
}

/// The strips at the end, and the true value of each lane.
fn run(
    kernel: Kernel,
    (samples, steps): &(Vec<Sample>, Vec<Step>),
) -> (Vec<Strip>, Vec<Vec<Rational>>) {
    let gather = |samples: &[Sample]| {
        Strip::gather(&samples.iter().map(|x| x.digits.lane()).collect::<Vec<_>>())
    };
    let mut strips: Vec<Strip> = samples.chunks(LANES).map(gather).collect();
    let mut values: Vec<Vec<Rational>> =
        samples.chunks(LANES).map(|x| x.iter().map(|x| x.value.clone()).collect()).collect();
    for (target, offset, multiplier, from_third) in steps {
        let (source, third) = ((target + offset) % 3, (target + 2 * offset) % 3);
        let (x, start, factor) =
            (strips[source].clone(), strips[third].clone(), multiplier.digits.factor());
        match from_third {
            true => kernel.assign_sum(&mut strips[*target], &start, &factor, &x),
            false => kernel.add_product(&mut strips[*target], &factor, &x),
        }
        let starts = values[if *from_third { third } else { *target }].iter();
        values[*target] =
            starts.zip(&values[source]).map(|(y, x)| x.clone() * &multiplier.value + y).collect();
        assert!(
            strips[*target]
                .digits
                .iter()
                .all(|digits| digits.0.iter().all(|d| d.abs() <= 3.0 * BASE && d.fract() == 0.0))
        );
    }
    (strips, values)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(50), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn exact_strips_stay_exact(programme in programme(exact)) {
        for kernel in Kernel::available() {
            let (strips, values) = run(kernel, &programme);
            for (strip, values) in strips.iter().zip(&values) {
                prop_assert!(values.iter().enumerate().all(|(lane, value)| strip.lane(lane).to_integer() == *value));
            }
        }
    }

    #[test]
    fn bounds_hold_and_all_kernels_agree(programme in programme(|| prop_oneof![1 => exact(), 3 => bounded()])) {
        let runs: Vec<_> = Kernel::available().map(|kernel| run(kernel, &programme)).collect();
        prop_assert!(runs.iter().all(|run| *run == runs[0]));
        for (strip, values) in runs[0].0.iter().zip(&runs[0].1) {
            for (lane, value) in values.iter().enumerate() {
                let ball = strip.lane(lane).to_ball();
                prop_assert!(ball.is_finite() && ball.contains(value));
            }
        }
    }
}

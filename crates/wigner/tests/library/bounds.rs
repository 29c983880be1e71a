//! The precision contract.

use proptest::prelude::*;
use wigner::rug::ops::Pow;
use wigner::rug::{Float, Rational};
use wigner::{Axis, Options, Precision, State, System, Wigner, states};

use crate::comparison::{contents, entry, number, overlap, parts, places};
use crate::plain;
use crate::subjects::{
    METHODS, amplitudes, oscillator_and_state, oscillators, outer, pair, real, seeded, state, su2,
};

/// Half of them so low that little or nothing survives.
fn bits() -> impl Strategy<Value = Precision> {
    prop_oneof![2..24u32, 24..200u32].prop_map(Precision::Bits)
}

#[track_caller]
fn assert_overlap(coarse: &Wigner, fine: &Wigner) {
    let (coarse, fine) = (contents(coarse), contents(fine));
    assert_eq!(coarse.len(), fine.len());
    for (x, y) in coarse.into_iter().zip(fine) {
        assert!(overlap(x, y), "{x:?} does not hold {y}");
    }
}

fn stationary(limit: usize) -> impl Strategy<Value = (usize, State)> {
    (0..limit).prop_flat_map(|twice| (Just(twice), (0..=twice).prop_map(State::stationary)))
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_exact_value_is_within_every_bound((twice, state) in stationary(41), bits in bits(), passes in 0..3u32) {
        let exact = su2(twice).wigner(&state, Options::new(Precision::Exact).smooth(passes)).unwrap();
        for system in METHODS.map(|method| su2(twice).with_method(method).unwrap()) {
            let w = system.wigner(&state, Options::new(bits).smooth(passes)).unwrap();
            for (x, y) in contents(&w).into_iter().zip(contents(&exact)) {
                prop_assert!(x.contains(&y.to_rational().unwrap()), "{x:?} does not hold {y}");
            }
        }
    }

    #[test]
    fn bounds_hold_for_every_oscillator_and_state((oscillator, state) in oscillator_and_state(10), bits in bits()) {
        let [fast, plain] = METHODS.map(|method| oscillator.with_method(method).unwrap());
        for (system, other) in [(&fast, &plain), (&plain, &fast)] {
            let fine = other.wigner(&state, Precision::Digits(70)).unwrap();
            assert_overlap(&system.wigner(&state, bits).unwrap(), &fine);
        }
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn bounds_hold_for_dense_pairs(
        ([p, q], state) in (1..=5usize).prop_flat_map(|size| (pair(size), state(size))),
        bits in bits(),
    ) {
        let seventh = real("1/7").into();
        let system = System::from_operators(&q.map(|x| x * &seventh), &p).unwrap();
        assert_overlap(&system.wigner(&state, bits).unwrap(), &system.wigner(&state, Precision::Digits(70)).unwrap());
        let [coarse, fine] = [bits, Precision::Digits(70)].map(|x| system.wavefunctions(Axis::Position, x).unwrap());
        for place in places(system.dimension()) {
            prop_assert!(entry(&coarse, place).iter().zip(&entry(&fine, place)).all(|(x, y)| overlap(x, y)));
        }
    }

    #[test]
    fn the_exact_moments_and_operators_are_within_the_bounds(pair in pair(3), ket in amplitudes(3), bits in bits()) {
        let third = real("1/3").into();
        let pair = pair.map(|matrix| matrix.map(|x| x * &third));
        let system = System::from_operators(&pair[1], &pair[0]).unwrap();
        let z = (system.moments(&State::ket(ket.clone()).unwrap(), bits), plain::moments(&pair, &outer(&ket)));
        for (table, exact) in [z, (system.operator(3, 2, bits), plain::weyl_ordered(&pair, 3, 2))] {
            let table = table.unwrap();
            for place in places(3) {
                prop_assert!(entry(&table, place).iter().zip(&parts(&exact[place])).all(|(x, y)| overlap(x, y)));
            }
        }
    }

    #[test]
    fn automatic_levels_keep_their_promise((twice, state) in stationary(61), digits in 1..80u32) {
        let exact = su2(twice).wigner(&state, Precision::Exact).unwrap();
        let [double, decimal] = [Precision::Double, Precision::Digits(digits)].map(|x| su2(twice).wigner(&state, x).unwrap());
        let floor = Rational::from(8).pow(-(twice as i32) - 1);
        for place in places(twice + 1).filter(|(k, l)| k <= l && 2 * l <= twice) {
            let exact = exact[place].to_rational().unwrap();
            let unit = exact.clone().abs().max(floor.clone()) / Rational::from(10).pow(digits);
            prop_assert!(decimal[place].contains(&exact) && decimal[place].error_bound() < unit);
            // The last printed digit is off by at most one.
            let printed = number(&real(&decimal[place].to_string())).to_rational().unwrap();
            prop_assert!((printed - &exact).abs() <= unit * 10);
            if exact.clone().abs() > floor {
                let nearest = Float::with_val(53, &exact).to_f64();
                for value in [double[place].to_f64().unwrap(), double[place].to_string().parse().unwrap()] {
                    prop_assert!((nearest.next_down()..=nearest.next_up()).contains(&value));
                }
            }
        }
    }
}

#[test]
fn results_do_not_depend_on_the_number_of_threads() {
    let run = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| {
            let mut results =
                vec![su2(70).wigner(&State::stationary(3), Precision::Exact).unwrap()];
            for oscillator in
                oscillators(36).filter(|x| ["su2", "truncated"].contains(&x.model().name()))
            {
                for system in METHODS.map(|method| oscillator.with_method(method).unwrap()) {
                    for state in [State::stationary(3), states::coherent(1, 2)] {
                        results.push(system.wigner(&state, Precision::Double).unwrap());
                    }
                }
            }
            results
        })
    };
    let one = run(1);
    assert!(one == run(2) && one == run(5));
}

#[test]
fn a_result_does_not_depend_on_what_was_asked_before() {
    let truncated = || oscillators(20).last().unwrap();
    let (fresh, used, state) = (truncated(), truncated(), State::stationary(1));
    used.wigner(&state, Precision::Digits(300)).unwrap();
    assert_eq!(fresh.wigner(&state, Precision::Double), used.wigner(&state, Precision::Double));
}

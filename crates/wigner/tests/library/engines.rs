//! The general engine against the definition, and the fast path against the general engine.

use proptest::prelude::*;
use wigner::{Axis, Method, Precision, Real, State, System, states};

use crate::comparison::{
    DIGITS, assert_all_same, assert_same, assert_same_function, assert_table, places,
};
use crate::plain;
use crate::subjects::{
    METHODS, amplitudes, oscillator_and_state, oscillators, outer, pair, real, seeded, su2,
};

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn the_recurrence_is_the_sum_over_all_orderings(
        (pair, ket) in (1..=4usize).prop_flat_map(|size| (pair(size), amplitudes(size))),
        (a, b) in (0..5usize, 0..5usize),
    ) {
        let system = System::from_operators(&pair[1], &pair[0]).unwrap();
        assert_table(&system.operator(a, b, DIGITS).unwrap(), &plain::weyl_ordered(&pair, a, b));
        let expected = plain::moments(&pair, &outer(&ket));
        assert_table(&system.moments(&State::ket(ket).unwrap(), DIGITS).unwrap(), &expected);
    }

    #[test]
    fn both_methods_give_the_sum_over_all_orderings_on_a_chain(
        couplings in prop::collection::vec((-9..9).prop_filter("zero", |b| *b != 0), 3),
        ket in amplitudes(4),
        (a, b) in (0..5usize, 0..5usize),
    ) {
        let couplings: Vec<Real> = couplings.iter().map(|b| real(&format!("{b}/3"))).collect();
        let (pair, system) = (plain::chain(&couplings), System::from_couplings(couplings).unwrap());
        for precision in [DIGITS, Precision::Exact] {
            assert_table(&system.operator(a, b, precision).unwrap(), &plain::weyl_ordered(&pair, a, b));
        }
        let expected = plain::moments(&pair, &outer(&ket));
        for system in METHODS.map(|method| system.with_method(method).unwrap()) {
            assert_table(&system.moments(&State::ket(ket.clone()).unwrap(), DIGITS).unwrap(), &expected);
        }
    }

    #[test]
    fn w_of_a_dense_pair_has_the_moments_and_the_marginals_of_its_state(
        ([p, q], ket) in (2..=6usize).prop_flat_map(|size| (pair(size), amplitudes(size))),
    ) {
        let system = System::from_operators(&q, &p).unwrap();
        let (rho, state) = (State::density(&outer(&ket)).unwrap(), State::ket(ket).unwrap());
        let w = system.wigner(&state, Precision::Digits(60)).unwrap();
        assert_same_function(&w, &system.wigner(&rho, DIGITS).unwrap());
        let z = system.moments(&state, DIGITS).unwrap();
        for (a, b) in places(system.dimension()) {
            assert_same(&w.average(|p, q| p.pow(a as u32) * q.pow(b as u32)), &z.entries()[(a, b)]);
        }
        for (axis, state) in [(Axis::Momentum, &state), (Axis::Position, &rho)] {
            assert_all_same(w.marginal(axis), &system.probabilities(state, axis, DIGITS).unwrap());
        }
    }
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn the_fast_path_agrees_with_the_recurrence((oscillator, state) in oscillator_and_state(12)) {
        let [fast, plain] = METHODS.map(|method| oscillator.with_method(method).unwrap().wigner(&state, DIGITS));
        assert_same_function(&fast.unwrap(), &plain.unwrap());
    }
}

/// Large enough for several bands of lanes in every stage.
#[test]
fn the_fast_path_agrees_with_the_recurrence_across_bands() {
    let irrational =
        System::from_couplings((1..37).map(|k| Real::from(k).cos() + 2.into())).unwrap();
    let systems =
        oscillators(38).chain(oscillators(37).take(2)).map(System::from).chain([irrational]);
    for system in systems {
        for state in [states::coherent(1, 2), State::cross(30, 3), State::stationary(11)] {
            let [fast, plain] =
                METHODS.map(|method| system.with_method(method).unwrap().wigner(&state, DIGITS));
            assert_same_function(&fast.unwrap(), &plain.unwrap());
        }
    }
}

#[test]
fn exact_results_are_the_same_by_both_methods() {
    let mixture = State::mixture([(0, real("1/3")), (5, real("2/7")), (2, real("1"))]).unwrap();
    for oscillator in
        oscillators(9).chain(oscillators(34)).filter(|x| x.model().name() != "truncated")
    {
        for state in [&State::stationary(4), &mixture] {
            let [fast, plain] = METHODS.map(|method| {
                oscillator.with_method(method).unwrap().wigner(state, Precision::Exact)
            });
            assert_eq!(fast.as_ref().unwrap(), &plain.unwrap());
            assert_same_function(&fast.unwrap(), &oscillator.wigner(state, DIGITS).unwrap());
        }
    }
}

#[test]
fn auto_takes_the_fast_path_only_for_oscillators() {
    let [p, q] = plain::chain(&[1.into(), 2.into()]);
    let pair = System::from_operators(&q, &p).unwrap();
    let automatic = |system: &System| {
        system.with_method(Method::Weyl).unwrap().with_method(Method::Auto).unwrap().method()
    };
    assert_eq!([su2(2).method(), automatic(&su2(2))], [Method::Rotation; 2]);
    assert_eq!([pair.method(), automatic(&pair)], [Method::Weyl; 2]);
}

//! The truth lies in every bound, at any working precision.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use wigner::{Complex, Matrix, Method, Number, Operator, Precision, State, states};

use super::{entries, formula, su2};

/// Hermitian matrices of small whole numbers, many of them zero.
fn hamiltonian(size: usize) -> impl Strategy<Value = Operator> {
    let entry = prop_oneof![Just([0, 0]), [-3..=3, 0..=0], [-3..=3, -3..=3]];
    let matrix = prop::collection::vec(entry, size * size).prop_map(move |parts| {
        let entry =
            |m: usize, n: usize| Complex::new(parts[m * size + n][0], parts[m * size + n][1]);
        let sum = Matrix::from_fn(size, size, |m, n| entry(m, n) + entry(n, m).conj());
        Operator::from_matrix(&sum).unwrap()
    });
    let formulas = ["Jz - 2*Jx^2/j", "Jx^2", "pi*Jy + Jz^2/7", "q^4 + p", "q*p + p*q", "Jz^2/3"];
    prop_oneof![matrix, prop::sample::select(formulas.to_vec()).prop_map(formula)]
}

fn state(size: usize) -> impl Strategy<Value = State> {
    let start = prop_oneof![
        (hamiltonian(size), 0..size).prop_map(|(h, k)| State::eigenstate(&h, k)),
        (hamiltonian(size), -3.0..3.0).prop_map(|(h, beta): (_, f64)| State::thermal(&h, beta)),
        hamiltonian(size).prop_map(|h| State::operator(&h)),
        (0..size, 0..size).prop_map(|(bra, ket)| State::cross(bra, ket)),
        Just(states::coherent(1, 2)),
    ];
    let steps = prop::collection::vec((hamiltonian(size), -50.0..50.0), 0..3);
    (start, steps).prop_map(|(start, steps): (_, Vec<(_, f64)>)| {
        steps.iter().fold(start, |state, (h, time)| state.evolved_under(h, time))
    })
}

fn overlap(coarse: &[Number], fine: &[Number]) -> bool {
    coarse.len() == fine.len() && coarse.iter().zip(fine).all(|(x, y)| (x - y).contains(&0.into()))
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 100,
        rng_seed: RngSeed::Fixed(1310),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn of_a_wigner_function(
        (size, state) in (2..=6usize).prop_flat_map(|size| (Just(size), state(size))),
        bits in prop_oneof![2..24u32, 24..200u32],
    ) {
        let system = su2(size as u32 - 1);
        match system.with_method(Method::Weyl).unwrap().wigner(&state, Precision::Digits(90)) {
            Ok(fine) => {
                let coarse = system.wigner(&state, Precision::Bits(bits)).unwrap();
                prop_assert!(overlap(&entries(&coarse), &entries(&fine)));
            }
            Err(error) => prop_assert!(error.to_string().contains("is repeated"), "{error}"),
        }
    }

    #[test]
    fn of_energies(
        (size, h) in (2..=9usize).prop_flat_map(|size| (Just(size), hamiltonian(size))),
        bits in 2..200u32,
    ) {
        let [coarse, fine] = [Precision::Bits(bits), Precision::Digits(120)]
            .map(|precision| su2(size as u32 - 1).energies(&h, precision).unwrap());
        prop_assert!(overlap(&coarse, &fine));
    }
}

//! The fast paths for pairs of matrices, against the plain recurrence and against identities.

use proptest::prelude::*;
use wigner::{Axis, Complex, Matrix, Method, Precision, State, System, WeylError, Wigner};

use crate::comparison::{DIGITS, assert_all_same};
use crate::subjects::{amplitudes, matrix, pair, seeded, state, su2};

/// The Hermitian matrix with `links` below a zero diagonal.
fn linked(links: &[Complex]) -> Matrix<Complex> {
    Matrix::from_fn(links.len() + 1, links.len() + 1, |m, n| match m.abs_diff(n) {
        1 if m > n => links[n].clone(),
        1 => links[m].conj(),
        _ => 0.into(),
    })
}

fn assert_same_function(x: &Wigner, y: &Wigner) {
    assert_all_same(x.entries().iter().chain(x.p()), y.entries().iter().chain(y.p()));
    assert_eq!(x.imag().is_some(), y.imag().is_some());
    x.imag().into_iter().zip(y.imag()).for_each(|(x, y)| assert_same_function(x, y));
}

/// Links of any phase, none zero, and any state or operator on their chain.
fn links_and_state() -> impl Strategy<Value = (Vec<Complex>, State)> {
    (2..8usize).prop_flat_map(|size| {
        let links = amplitudes(size - 1).prop_filter("zero", |x| !x.iter().any(Complex::is_zero));
        let operator = amplitudes(size * size).prop_map(move |x| {
            let entries = Matrix::from_fn(size, size, |m, n| x[m * size + n].clone());
            State::operator(&wigner::Operator::from_matrix(&entries).unwrap())
        });
        (links, prop_oneof![4 => state(size), 1 => operator])
    })
}

proptest! {
    #![proptest_config(seeded(60))]

    /// Only the first two patterns of turns make an oscillator.
    #[test]
    fn a_chain_up_to_phases_agrees_with_the_recurrence(
        (links, state) in links_and_state(),
        turns in prop::sample::select(vec![["i", "i"], ["-i", "-i"], ["i", "-i"], ["i", "2i"], ["1", "1"]]),
    ) {
        let turned = links.iter().enumerate().map(|(k, c)| c * &turns[k % 2].parse::<Complex>().unwrap());
        let system = System::from_operators(&linked(&links), &linked(&turned.collect::<Vec<_>>())).unwrap();
        let plain = system.with_method(Method::Weyl).unwrap();
        assert_same_function(&system.wigner(&state, DIGITS).unwrap(), &plain.wigner(&state, DIGITS).unwrap());
    }
}

proptest! {
    #![proptest_config(seeded(3))]

    /// These are large and dense enough to run on strips. The moments of `q^a p^b` are those of
    /// `p^b q^a`, though the two are summed in different lanes.
    #[test]
    fn a_dense_pair_has_the_right_marginals_and_can_be_exchanged([p, q] in pair(13), state in state(13)) {
        let (system, exchanged) = (System::from_operators(&q, &p).unwrap(), System::from_operators(&p, &q).unwrap());
        let (w, transposed) = (system.wigner(&state, DIGITS).unwrap(), exchanged.wigner(&state, DIGITS).unwrap());
        assert_all_same(w.entries(), (0..13).flat_map(|l| transposed.entries().column(l)));
        for axis in [Axis::Momentum, Axis::Position].into_iter().filter(|_| w.imag().is_none()) {
            assert_all_same(w.marginal(axis), &system.probabilities(&state, axis, DIGITS).unwrap());
        }
    }
}

/// Jx and Jy for j = 1, with m descending.
fn spin_one() -> System {
    let jx = matrix("0,1/sqrt(2),0; 1/sqrt(2),0,1/sqrt(2); 0,1/sqrt(2),0");
    let jy = matrix("0,-i/sqrt(2),0; i/sqrt(2),0,-i/sqrt(2); 0,i/sqrt(2),0");
    System::from_operators(&jx, &jy).unwrap()
}

#[test]
fn spin_matrices_give_the_function_of_su2_by_rotation() {
    let state = State::ket([1, 2, 3].map(|n| Complex::new(n, n * n))).unwrap();
    assert_same_function(
        &spin_one().wigner(&state, DIGITS).unwrap(),
        &su2(2).wigner(&state, DIGITS).unwrap(),
    );

    // Rotation holds no table of moments for a stationary state, and the recurrence does.
    let links = vec![Complex::from(1); 59];
    let system =
        System::from_operators(&linked(&links), &linked(&vec![Complex::new(0, -1); 59])).unwrap();
    let options = wigner::Options::default().memory_limit(3_000_000);
    let fits = |method| {
        system.with_method(method).unwrap().wigner(&State::stationary(0), &options).is_ok()
    };
    assert_eq!([Method::Auto, Method::Weyl].map(fits), [true, false]);
}

#[test]
fn a_chain_up_to_phases_is_still_a_pair_of_matrices() {
    let system = spin_one();
    assert_eq!(system.method(), Method::Weyl);
    assert_eq!(system.with_method(Method::Rotation).unwrap_err(), WeylError::NoRotation);
    let evolved = system.wigner(&State::stationary(0).evolved(1), Precision::Double);
    assert_eq!(evolved.unwrap_err(), WeylError::NoHamiltonian);
    assert!(system.wigner(&State::stationary(0), Precision::Exact).is_err());

    // The eigenvector of Jy for +1 is (1, i sqrt(2), -1) / 2 under the rule for pairs.
    let vectors = system.wavefunctions(Axis::Momentum, Precision::Double).unwrap();
    let column = |part: &Matrix<wigner::Number>| {
        part.column(2).map(|x| (x.to_f64().unwrap() * 1e6).round()).collect::<Vec<_>>()
    };
    assert_eq!(column(vectors.entries()), [5e5, 0.0, -5e5]);
    assert_eq!(column(vectors.imag().unwrap()), [0.0, 707_107.0, 0.0]);
}

//! The paper's propositions, for su(2) over a range of j.

use wigner::{Axis, Complex, Number, Precision, Spin, State, Wigner, su2_wavefunction};

use crate::comparison::{
    DIGITS, assert_all_same, assert_same, assert_table, number, parts, places,
};
use crate::subjects::{METHODS, su2};

const AXES: [Axis; 2] = [Axis::Momentum, Axis::Position];

fn wavefunction(twice: usize, axis: Axis, n: usize, k: usize) -> Complex {
    su2_wavefunction(Spin::from_twice(twice as u32), axis, n, k).unwrap()
}

/// W summed over the other axis, from its entries.
fn added_up(w: &Wigner, axis: Axis, k: usize) -> Number {
    let entry = |l| if axis == Axis::Momentum { w[(k, l)].clone() } else { w[(l, k)].clone() };
    (0..w.p().len()).map(entry).sum()
}

#[test]
fn stationary_functions_are_real_with_the_right_marginals_and_sum() {
    for (twice, n) in (0..=16).flat_map(|twice| (0..=twice).map(move |n| (twice, n))) {
        let w = su2(twice).wigner(&State::stationary(n), Precision::Exact).unwrap();
        assert!(w.imag().is_none());
        assert_eq!((w.sum(), &w.entries().iter().cloned().sum::<Number>()), (&1.into(), &1.into()));
        for (axis, k) in AXES.into_iter().flat_map(|axis| (0..=twice).map(move |k| (axis, k))) {
            let expected = number(&wavefunction(twice, axis, n, k).norm());
            assert_eq!((&w.marginal(axis)[k], &added_up(&w, axis, k)), (&expected, &expected));
        }
    }
}

/// Through a pair of matrices, where nothing is folded on the strength of these symmetries.
#[test]
fn stationary_functions_have_the_reflection_symmetries() {
    for top in 1..=9 {
        let couplings: Vec<_> = (0..top)
            .map(|k| crate::subjects::real(&format!("sqrt({})/2", (k + 1) * (top - k))))
            .collect();
        let [p, q] = crate::plain::chain(&couplings);
        let system = wigner::System::from_operators(&q, &p).unwrap();
        let functions: Vec<_> =
            (0..=top).map(|n| system.wigner(&State::stationary(n), DIGITS).unwrap()).collect();
        for (n, w) in functions.iter().enumerate() {
            let exact = su2(top).wigner(&State::stationary(n), Precision::Exact).unwrap();
            for (k, l) in places(top + 1) {
                let images = [
                    &w[(top - k, l)],
                    &w[(k, top - l)],
                    &w[(l, k)],
                    &functions[top - n][(k, l)],
                    &exact[(k, l)],
                ];
                images.into_iter().for_each(|image| assert_same(&w[(k, l)], image));
            }
        }
    }
}

#[test]
fn cross_functions_are_hermitian_with_the_right_marginals_and_sum() {
    for (twice, method) in (1..=6).flat_map(|twice| METHODS.map(|method| (twice, method))) {
        let system = su2(twice).with_method(method).unwrap();
        for (bra, ket) in places(twice + 1).filter(|(bra, ket)| bra != ket) {
            let w = system.wigner(&State::cross(bra, ket), DIGITS).unwrap();
            let swapped = system.wigner(&State::cross(ket, bra), DIGITS).unwrap();
            let imag = w.imag().unwrap();
            assert_all_same(w.entries().iter(), swapped.entries().iter());
            assert_all_same(
                imag.entries().iter(),
                swapped.imag().unwrap().entries().map(|x| -x.clone()).iter(),
            );
            assert_all_same([w.sum(), imag.sum()], &[0.into(), 0.into()]);
            for (axis, k) in AXES.into_iter().flat_map(|axis| (0..=twice).map(move |k| (axis, k))) {
                let expected = parts(
                    &(wavefunction(twice, axis, bra, k) * wavefunction(twice, axis, ket, k).conj()),
                );
                assert_all_same([&w.marginal(axis)[k], &imag.marginal(axis)[k]], &expected);
                assert_all_same(&[added_up(&w, axis, k), added_up(imag, axis, k)], &expected);
            }
        }
    }
}

#[test]
fn a_superposition_is_a_sum_of_cross_functions() {
    let c = ["1/2", "-i/2", "0", "1/2 + i/2"].map(|text| text.parse::<Complex>().unwrap());
    let w = su2(3).wigner(&State::ket(c.clone()).unwrap(), DIGITS).unwrap();
    let terms = places(4).map(|(bra, ket)| {
        (
            parts(&(&c[bra].conj() * &c[ket])),
            su2(3).wigner(&State::cross(bra, ket), DIGITS).unwrap(),
        )
    });
    let terms: Vec<_> = terms.collect();
    for place in places(4) {
        let sum = terms.iter().map(|([re, im], cross)| {
            re * &cross[place] - cross.imag().map_or(0.into(), |imag| im * &imag[place])
        });
        assert_same(&w[place], &sum.sum());
    }
}

#[test]
fn the_wavefunctions_are_krawtchouk_polynomials() {
    for (twice, axis) in
        [0, 1, 2, 7, 24].into_iter().flat_map(|twice| AXES.map(|axis| (twice, axis)))
    {
        let expected =
            wigner::Matrix::from_fn(twice + 1, twice + 1, |n, k| wavefunction(twice, axis, n, k));
        assert_table(&su2(twice).wavefunctions(axis, DIGITS).unwrap(), &expected);
    }
    assert_eq!(su2_wavefunction(1.into(), Axis::Position, 3, 0), None);
}

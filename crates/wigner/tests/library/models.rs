//! Each model against its matrices and its limits.

use wigner::{
    Axis, Complex, Matrix, Number, Oscillator, Precision, Real, Spin, State, System,
    canonical_wigner,
};

use crate::comparison::{
    DIGITS, assert_all_same, assert_same, assert_same_function, entry, places,
};
use crate::subjects::{oscillators, real, su2};

/// q, to far more digits than are compared.
fn position(oscillator: &Oscillator) -> Matrix<Complex> {
    let q = oscillator.operator(0, 1, Precision::Digits(120)).unwrap();
    q.entries().map(|x| x.to_float(400).to_rational().unwrap().into())
}

#[test]
fn each_spectrum_is_that_of_its_matrix() {
    for oscillator in (0..=13).flat_map(oscillators) {
        let q = position(&oscillator);
        let computed =
            System::from_operators(&q, &q).unwrap().spectrum(Axis::Position, DIGITS).unwrap();
        for (x, y) in computed.iter().zip(&oscillator.spectrum(Axis::Momentum, DIGITS).unwrap()) {
            approx::assert_relative_eq!(x, y, max_relative = 1e-39);
        }
    }
}

#[test]
fn the_truncated_spectrum_is_the_zeros_of_a_hermite_polynomial() {
    let nodes = Oscillator::truncated(Spin::from_twice(29))
        .unwrap()
        .spectrum(Axis::Position, Precision::Digits(90));
    for x in nodes.unwrap() {
        let next = |(previous, current): (Number, Number), n: i32| {
            (current.clone(), (&x * &current - previous * n.into()) * 2.into())
        };
        assert_same(&(0..30).fold((0.into(), 1.into()), next).1, &0.into());
    }
}

/// `[H, q] = -ip` and `[H, p] = iq`, where `[H, x]` has the entries `(m - n) x[m][n]`.
#[test]
fn each_model_obeys_the_hamilton_lie_equations() {
    for oscillator in oscillators(5).chain(oscillators(6)) {
        let [p, q] = [(1, 0), (0, 1)].map(|(a, b)| oscillator.operator(a, b, DIGITS).unwrap());
        for (m, n) in places(oscillator.dimension()) {
            let commutator =
                |x: &[Number; 2]| x.clone().map(|part| part * (m as i32 - n as i32).into());
            let (p, q) = (entry(&p, (m, n)), entry(&q, (m, n)));
            assert_all_same(&commutator(&q), &[p[1].clone(), -p[0].clone()]);
            assert_all_same(&commutator(&p), &[-q[1].clone(), q[0].clone()]);
        }
    }
}

#[test]
fn the_deformations_have_su2_as_their_limit() {
    let (whole, half) = (Spin::from(4), Spin::from_twice(7));
    let limits = [
        Oscillator::u2_alpha(half, real("-1/2")),
        Oscillator::su2_alpha(whole, real("-1/2")),
        Oscillator::su2_p(whole, 0.into()),
        Oscillator::suq2(whole, 1.into()),
        Oscillator::suq2(half, 1.into()),
    ];
    for oscillator in limits.map(Result::unwrap) {
        let su2 = su2(oscillator.dimension() - 1);
        for (state, precision) in
            [(State::stationary(2), Precision::Exact), (State::cross(1, 4), DIGITS)]
        {
            assert_same_function(
                &oscillator.wigner(&state, precision).unwrap(),
                &su2.wigner(&state, precision).unwrap(),
            );
        }
    }
}

#[test]
fn a_chain_of_ones_own_is_exact_where_its_spectrum_is_rational() {
    let square = |k: usize| {
        real(&if k.is_multiple_of(2) { format!("{}/6", 10 - k) } else { format!("{}/3", k + 1) })
    };
    let own = System::from_couplings((0..10).map(|k| square(k).sqrt().unwrap())).unwrap();
    let sl21 = Oscillator::sl21(5.into(), real("1/3")).unwrap();
    let [own, sl21] =
        [&own, &sl21].map(|system| system.wigner(&State::stationary(3), Precision::Exact).unwrap());
    assert_eq!(own, sl21);
}

#[test]
fn the_marginals_of_every_model_are_its_probabilities() {
    let state = wigner::states::coherent(1, 2);
    for oscillator in oscillators(7).chain(oscillators(8)) {
        let w = oscillator.wigner(&state, DIGITS).unwrap();
        for axis in [Axis::Momentum, Axis::Position] {
            assert_all_same(
                w.marginal(axis),
                &oscillator.probabilities(&state, axis, DIGITS).unwrap(),
            );
        }
    }
}

/// Against the explicit sum `L_n(x) = Σ C(n,k) (-x)^k / k!`, in fractions.
#[test]
fn the_canonical_function_is_stable_at_large_n() {
    for (n, p, q) in [
        (0, 0.5, 1.0),
        (2, 0.25, -1.5),
        (40, 3.0, 4.0),
        (1000, 0.5, 0.0),
        (1000, 40.0, 19.5),
        (1000, 45.0, 0.0),
    ] {
        let x = Real::try_from(2.0 * (p * p + q * q)).unwrap();
        let (mut term, mut sum) = (Real::from(1), Real::from(1));
        for k in 1..=n {
            term = &(&term * &x) * &real(&format!("-{}/{}", n - k + 1, k * k));
            sum = &sum + &term;
        }
        let expected = (sum * (x * real("-1/2")).exp()).to_f64() / std::f64::consts::PI;
        approx::assert_abs_diff_eq!(canonical_wigner(n, p, q), expected, epsilon = 1e-13);
    }
    approx::assert_abs_diff_eq!(
        canonical_wigner(1, 1.0, 0.0),
        (-1.0_f64).exp() / std::f64::consts::PI
    );
}

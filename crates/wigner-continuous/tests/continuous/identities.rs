//! What the distribution must share with W, with Z, with the canonical oscillator and with itself.

use std::f64::consts::{PI, TAU};

use wigner::{
    Axis, Complex, Continuous, Matrix, Number, Oscillator, Precision, Real, Sampling, Spin, State,
    System, states,
};

use crate::{distance, sample, su2};

fn gaussian(x: f64, width: f64) -> f64 {
    (-(x / width).powi(2) / 2.0).exp() / (TAU.sqrt() * width)
}

fn double(number: &Number) -> f64 {
    number.to_f64().unwrap()
}

fn pair<const N: usize>(q: [[&str; N]; N], p: [[&str; N]; N]) -> System {
    let matrix = |rows: [[&str; N]; N]| Matrix::from_fn(N, N, |m, n| rows[m][n].parse().unwrap());
    System::from_operators(&matrix(q), &matrix(p)).unwrap()
}

fn cases() -> Vec<(System, State)> {
    let dense = pair(
        [["0", "1", "i"], ["1", "2", "1"], ["-i", "1", "-1"]],
        [["1", "i", "2"], ["-i", "0", "1"], ["2", "1", "-2"]],
    );
    let uneven = Oscillator::sl21(4.into(), "1/3".parse().unwrap()).unwrap();
    vec![
        (su2(5), states::cat(0.9, 0.4).evolved(0.3)),
        (su2(3), states::thermal(0.5)),
        (su2(3), State::cross(1, 2).evolved(1)),
        (uneven.into(), states::coherent(2, 1)),
        (dense, State::ket([Complex::new(1, 0), Complex::new(0, 2), Complex::new(1, 1)]).unwrap()),
    ]
}

/// A grid that leaves nothing out, for the systems of [`cases`].
fn wide() -> Sampling {
    Sampling::default().widths(0.5, 0.8).window(12.0)
}

#[test]
fn the_default_grid_holds_all_of_a_state() {
    for (system, state) in cases() {
        let c = sample(&system, &Sampling::default(), &state);
        let trace = if c.imag().is_some() { 0.0 } else { 1.0 };
        assert!((c.integral() - trace).abs() < 2e-6, "{state:?}: {}", c.integral());
    }
}

#[test]
fn marginals_are_those_of_w_blurred() {
    for (system, state) in cases() {
        let (c, w) = (sample(&system, &wide(), &state), system.wigner(&state, Precision::Double));
        let w = w.unwrap();
        for (axis, nodes, spectrum, width) in
            [(Axis::Momentum, c.p(), w.p(), 0.5), (Axis::Position, c.q(), w.q(), 0.8)]
        {
            for (x, density) in nodes.iter().zip(c.marginal(axis)) {
                let lines = spectrum.iter().zip(w.marginal(axis));
                let blurred = lines.map(|(e, w)| double(w) * gaussian(x - double(e), width));
                assert!((density - blurred.sum::<f64>()).abs() < 1e-8, "{state:?} at {x}");
            }
            assert!((c.mean(axis) - double(&w.mean(axis))).abs() < 1e-7, "{state:?}");
        }
    }
}

#[test]
fn low_moments_are_those_of_z_blurred() {
    for (system, state) in cases() {
        let (c, z) = (sample(&system, &wide(), &state), system.moments(&state, Precision::Double));
        let z = z.unwrap();
        let cell = (c.p()[1] - c.p()[0]) * (c.q()[1] - c.q()[0]);
        // Hermite polynomials undo the blur: the Gaussian average of the nth is the nth power.
        let hermite = |n: usize, x: f64, width: f64| [1.0, x, x * x - width * width][n];
        for (values, z) in [(c.values(), z.entries())]
            .into_iter()
            .chain(c.imag().map(Continuous::values).zip(z.imag()))
        {
            for (a, b) in (0..3).flat_map(|a| (0..3).map(move |b| (a, b))) {
                let rows = c.p().iter().enumerate().map(|(k, &p)| {
                    let row =
                        values.row(k).zip(c.q()).map(|(value, &q)| value * hermite(b, q, 0.8));
                    row.sum::<f64>() * hermite(a, p, 0.5)
                });
                let moment = rows.sum::<f64>() * cell;
                assert!((moment - double(&z[(a, b)])).abs() < 1e-6, "{state:?}: Z[{a}][{b}]");
            }
        }
    }
}

#[test]
fn low_states_of_a_long_fock_space_have_the_canonical_function_blurred() {
    // Its dimension also takes several blocks of eigenvectors.
    let system = Oscillator::truncated(Spin::from_twice(149)).unwrap();
    let sampling = Sampling::default().widths(0.5, 0.5).window(4.0).points(33);
    // Twice the variance of the blurred ground state.
    let v = 1.0 + 2.0 * 0.25;
    for n in 0..3 {
        let c = sample(&system, &sampling, &State::stationary(n));
        let blurred = |k: usize, l: usize| {
            let r = c.p()[k].powi(2) + c.q()[l].powi(2);
            let x = 2.0 * r / (v * (2.0 - v));
            let laguerre = [1.0, 1.0 - x, 1.0 - 2.0 * x + x * x / 2.0][n];
            (1.0 - 2.0 / v).powi(n as i32) * laguerre * (-r / v).exp() / (PI * v)
        };
        assert!(distance(&c, blurred) < c.error_bound(), "n = {n}: {:e}", distance(&c, blurred));
    }
}

#[test]
fn commuting_operators_give_gaussians_that_reach_the_largest_value() {
    let system = pair([["-3", "0"], ["0", "5"]], [["100", "0"], ["0", "90"]]);
    let c = sample(&system, &Sampling::default().widths(0.5, 0.25), &State::stationary(1));
    let expected =
        |k: usize, l: usize| gaussian(c.p()[k] - 90.0, 0.5) * gaussian(c.q()[l] - 5.0, 0.25);
    assert!(distance(&c, expected) < c.error_bound());
    assert_eq!((c.p()[c.argmax().0], c.q()[c.argmax().1]), (90.0, 5.0));
    assert!(c.negativity() < 1e-7);
}

#[test]
fn the_contract_holds_a_million_widths_from_the_origin() {
    let system = pair([["99999.9", "0"], ["0", "99997.9"]], [["0.1", "0"], ["0", "0.2"]]);
    let c = sample(&system, &Sampling::default().widths(1.0, 0.1), &State::stationary(0));
    let expected =
        |k: usize, l: usize| gaussian(c.p()[k] - 0.1, 1.0) * gaussian(c.q()[l] - 99999.9, 0.1);
    assert!(distance(&c, expected) < c.error_bound() / 2.0, "{:e}", distance(&c, expected));
}

#[test]
fn an_oscillator_given_as_two_matrices_has_the_same_distribution() {
    let link = |m: usize, n: usize, up: Complex| {
        let square = Real::from(m.max(n) * (41 - m.max(n)) * usize::from(m.abs_diff(n) == 1));
        &Complex::from(square.sqrt().unwrap()) * &if m > n { up } else { up.conj() }
    };
    let halves = ["1/2", "i/2"].map(|text| text.parse::<Complex>().unwrap());
    let [q, p] = halves.map(|up| Matrix::from_fn(41, 41, |m, n| link(m, n, up.clone())));
    let (state, sampling) =
        (states::cat(1.2, 0.7), Sampling::default().widths(0.6, 0.9).window(22.0));
    let general = sample(&System::from_operators(&q, &p).unwrap(), &sampling, &state);
    let c = sample(&su2(20), &sampling, &state);
    assert!(distance(&c, |k, l| general[(k, l)]) < c.error_bound());
}

#[test]
fn the_fringes_of_a_large_cat_add_up_to_the_probabilities() {
    let (system, state) = (su2(150), states::cat(1.3, 0));
    let c = sample(&system, &Sampling::default(), &state);
    let probabilities = system.probabilities(&state, Axis::Momentum, Precision::Double).unwrap();
    let lines: Vec<(i32, f64)> = (-150..).zip(probabilities.iter().map(double)).collect();
    for (p, density) in c.p().iter().zip(c.marginal(Axis::Momentum)) {
        let blurred = lines.iter().map(|&(m, weight)| weight * gaussian(p - f64::from(m), 0.75));
        assert!((density - blurred.sum::<f64>()).abs() < 1e-9, "at {p}");
    }
}

#[test]
fn dimension_one_is_one_gaussian() {
    for (system, [p, q]) in [(su2(0), [0.0, 0.0]), (pair([["2"]], [["-7"]]), [-7.0, 2.0])] {
        let c = sample(&system, &Sampling::default(), &State::stationary(0));
        let expected =
            |k: usize, l: usize| gaussian(c.p()[k] - p, 0.75) * gaussian(c.q()[l] - q, 0.75);
        assert!(distance(&c, expected) < c.error_bound());
    }
}

#[test]
fn a_quarter_period_turns_the_picture() {
    let (state, sampling) = (states::cat(0.9, 0.3), Sampling::default());
    let c = sample(&su2(40), &sampling, &state);
    let later = sample(&su2(40), &sampling, &state.evolved(PI / 2.0));
    let last = c.p().len() - 1;
    assert!(distance(&later, |k, l| c[(l, last - k)]) < 2.0 * c.error_bound());
    assert!(c.negativity() > 0.1);
}

#[test]
fn the_scale_of_the_operators_does_not_matter() {
    let state = State::ket([1, 2, 3]).unwrap();
    let scaled = |factor: f64| {
        let system = System::from_couplings([factor, 2.0 * factor]).unwrap();
        sample(&system, &Sampling::default().widths(factor, factor).points(20), &state)
    };
    let plain = scaled(1.0);
    for factor in [2f64.powi(-450), 2f64.powi(450)] {
        let c = scaled(factor);
        assert!(distance(&plain, |k, l| c[(k, l)] * factor * factor) < plain.error_bound());
    }
}

#[test]
fn the_negativity_of_one_quantum_is_that_of_the_closed_form() {
    let system = Oscillator::truncated(Spin::from_twice(99)).unwrap();
    let sampling = Sampling::default().widths(0.5, 0.5).window(6.0).points(301);
    let c = sample(&system, &sampling, &State::stationary(1));
    // The blurred function is (4u - 1) exp(-u) / 3 per unit of u = r²/1.5, negative up to u = 1/4.
    let expected = 2.0 * (4.0 * (-0.25_f64).exp() / 3.0 - 1.0);
    assert!((c.negativity() - expected).abs() < 1e-4, "{}", c.negativity());
    assert_eq!(c.argmin(), (150, 150));
}

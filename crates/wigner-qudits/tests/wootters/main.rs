//! Wootters' function against stored values, its phase-point operators and known states.

use std::f64::consts::TAU;
use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};

use num_complex::Complex64;
use proptest::prelude::RngExt;
use proptest::test_runner::{RngAlgorithm, TestRng};
use wigner_core::{CoreError, Options};
use wigner_operators::internal::{RoundedState, RoundedVector};
use wigner_qudits::internal::{Wootters, WoottersValues};

fn prepare(qudits: &[usize]) -> Wootters {
    Wootters::new(qudits.iter().product(), Some(qudits), &Options::default()).unwrap()
}

fn values(qudits: &[usize], state: &RoundedState) -> WoottersValues {
    prepare(qudits).values(state, &Options::default()).unwrap()
}

fn normalised(amplitudes: &[Complex64]) -> Vec<Complex64> {
    let norm = amplitudes.iter().map(Complex64::norm_sqr).sum::<f64>().sqrt();
    amplitudes.iter().map(|c| c / norm).collect()
}

fn sparse(vector: &[Complex64]) -> RoundedVector {
    vector.iter().map(|c| [c.re, c.im]).enumerate().collect()
}

fn pure(amplitudes: &[Complex64]) -> RoundedState {
    let ket = sparse(&normalised(amplitudes));
    RoundedState { terms: vec![[ket.clone(), ket]], is_complex: false }
}

fn seeded(dimension: usize, random: &mut TestRng) -> Vec<Complex64> {
    let mut part = || random.random_range(-1.0..1.0);
    normalised(&(0..dimension).map(|_| Complex64::new(part(), part())).collect::<Vec<_>>())
}

fn root_of_unity(power: usize, order: usize) -> Complex64 {
    Complex64::cis(TAU * (power % order) as f64 / order as f64)
}

fn pairs(dimension: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..dimension).flat_map(move |a| (0..dimension).map(move |b| (a, b)))
}

#[test]
fn a_qutrit_and_a_qubit_have_the_stored_values() {
    let stored: serde_json::Value =
        serde_json::from_str(include_str!("wootters-dim6.json")).unwrap();
    let ket = [(1, 0), (0, 2), (-1, 1), (0, 0), (3, 0), (1, -2)];
    let w = values(&[3, 2], &pure(&ket.map(|(x, y)| Complex64::new(x.into(), y.into()))));
    for (p, q) in pairs(6) {
        assert!((w.values[(p, q)] - stored["w"][p][q].as_f64().unwrap()).abs() < 1e-12);
    }
    assert!(w.imaginary.is_none() && (w.error / 1e-13 - 1.0).abs() < 1e-12);
}

/// `<row|A(p, q)|column>` for one qudit: a displaced parity, or a sum of Pauli matrices.
fn phase_point(d: usize, [p, q, row, column]: [usize; 4]) -> Complex64 {
    let sign = |x: usize| 1.0 - 2.0 * (x % 2) as f64;
    match d {
        2 if row == column => Complex64::from(1.0 + sign(q) * sign(row)) / 2.0,
        2 => Complex64::new(sign(p), sign(p + q) * sign(column)) / 2.0,
        _ if (row + column) % d == 2 * q % d => root_of_unity(p * (row + d - column), d),
        _ => Complex64::ZERO,
    }
}

#[test]
fn each_entry_is_the_trace_with_its_phase_point_operator() {
    let mut random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    for qudits in [&[1][..], &[2], &[3], &[9], &[17], &[2, 2, 2], &[3, 5], &[2, 3, 1, 2]] {
        let (wootters, dimension) = (prepare(qudits), qudits.iter().product());
        let terms = [(); 2].map(|()| [(); 2].map(|()| seeded(dimension, &mut random)));
        let rho =
            |m: usize, n: usize| terms.iter().map(|[x, y]| x[m] * y[n].conj()).sum::<Complex64>();
        let rounded = terms.iter().map(|term| term.each_ref().map(|x| sparse(x)));
        let w = values(qudits, &RoundedState { terms: rounded.collect(), is_complex: true });
        let digits: Vec<_> = (0..dimension).map(|node| wootters.digits(node)).collect();
        for (p, q) in pairs(dimension) {
            let operator = |row: usize, column: usize| -> Complex64 {
                let factor =
                    |i: usize| phase_point(qudits[i], [p, q, row, column].map(|x| digits[x][i]));
                (0..qudits.len()).map(factor).product()
            };
            let trace: Complex64 = pairs(dimension).map(|(m, n)| rho(m, n) * operator(n, m)).sum();
            let value = Complex64::new(w.values[(p, q)], w.imaginary.as_ref().unwrap()[(p, q)]);
            assert!((value - trace / dimension as f64).norm() < w.error / 100.0, "{qudits:?}");
        }
    }
}

#[test]
fn the_marginals_are_the_probabilities_in_both_bases() {
    let mut random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    for qudits in [&[211][..], &[3, 2, 5, 2, 3], &[2; 7]] {
        let (wootters, dimension) = (prepare(qudits), qudits.iter().product());
        let ket = seeded(dimension, &mut random);
        let w = values(qudits, &pure(&ket));
        for node in 0..dimension {
            let wave = |q| -> Complex64 {
                let digits = wootters.digits(node).into_iter().zip(wootters.digits(q));
                digits.zip(qudits).map(|((p, q), &d)| root_of_unity(p * q, d)).product()
            };
            let amplitude: Complex64 = (0..dimension).map(|q| wave(q).conj() * ket[q]).sum();
            let row = w.values.row(node).sum::<f64>();
            assert!((row - amplitude.norm_sqr() / dimension as f64).abs() < w.error);
            assert!((w.values.column(node).sum::<f64>() - ket[node].norm_sqr()).abs() < w.error);
        }
    }
}

#[test]
fn the_mana_of_a_qutrit_has_its_known_values_and_adds_up() {
    let (one, zero) = (Complex64::ONE, Complex64::ZERO);
    let (strange, t) = ([zero, one, -one], [0, 1, 8].map(|k| root_of_unity(k, 9)));
    for (ket, sum) in [([zero, one, zero], 1.0_f64), (strange, 5.0 / 3.0), (t, 1.586_256_827_7)] {
        assert!((values(&[3], &pure(&ket)).mana() - sum.log2()).abs() < 1e-10);
    }
    let both: Vec<_> = pairs(3).map(|(a, b)| strange[a] * t[b]).collect();
    let expected = (5.0 / 3.0 * 1.586_256_827_7_f64).log2();
    assert!((values(&[3, 3], &pure(&both)).mana() - expected).abs() < 1e-10);
}

#[test]
fn a_stabiliser_state_of_odd_dimension_has_no_negative_entry() {
    let mut random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    for (d, count) in [(3_usize, 1), (3, 4), (5, 2), (9, 2), (15, 1)].repeat(3) {
        let (qudits, dimension) = (vec![d; count], d.pow(count as u32));
        let wootters = prepare(&qudits);
        let digit = |node: usize, i: usize| node / d.pow(i as u32) % d;
        // Quadratic phases and Fourier transforms generate the Clifford group.
        let mut ket: Vec<_> = (0..dimension).map(|n| Complex64::from(f64::from(n == 1))).collect();
        for _ in 0..4 * count {
            let [i, k, target] = [(); 3].map(|()| random.random_range(0..count));
            let [quadratic, linear] = [(); 2].map(|()| random.random_range(0..d));
            let phase = |n| root_of_unity(digit(n, i) * (quadratic * digit(n, k) + linear), d);
            let place = d.pow(target as u32);
            let transformed = |n: usize| -> Complex64 {
                let (x, rest) = (digit(n, target), n - digit(n, target) * place);
                (0..d).map(|y| root_of_unity(x * y, d) * ket[rest + y * place]).sum()
            };
            ket = (0..dimension).map(|n| phase(n) * transformed(n)).collect();
        }
        let w = values(&qudits, &pure(&ket));
        assert!(wootters.measures_magic() && w.values.iter().all(|&x| x > -w.error));
        assert!(w.mana().abs() < 1e-11);
    }
}

#[test]
fn a_stabiliser_state_of_qubits_can_have_mana() {
    let bell = values(&[2, 2], &pure(&[1.0, 0.0, 0.0, 1.0].map(Complex64::from)));
    assert!((bell.mana() - 1.0).abs() < 1e-14 && !prepare(&[2, 2]).measures_magic());
}

#[test]
fn bad_requests_name_their_cause() {
    let options = Options::default().memory_limit(1 << 30);
    let new = |dimension, qudits: Option<&[usize]>| {
        Wootters::new(dimension, qudits, &options).unwrap_err()
    };
    assert!(matches!(new(6, None), CoreError::EvenQudit { dimension: 6, .. }));
    assert!(matches!(new(12, Some(&[3, 4])), CoreError::EvenQudit { dimension: 4, .. }));
    for qudits in [&[3, 3][..], &[], &[0, 6], &[usize::MAX, 3]] {
        assert!(matches!(new(6, Some(qudits)), CoreError::QuditProduct { .. }));
    }
    assert_eq!(
        new(6, Some(&[3, 3])).to_string(),
        "qudits of dimensions [3, 3] do not make up the dimension 6"
    );
    assert!(matches!(new(59_049, None), CoreError::Memory { .. }));
    for x in [1e200, f64::INFINITY, f64::NAN] {
        let terms = vec![[x, 1.0].map(|x| vec![(0, [x, 0.0])])];
        let result = prepare(&[3]).values(&RoundedState { terms, is_complex: false }, &options);
        assert_eq!(result.unwrap_err(), CoreError::StateTooLarge);
    }
}

#[test]
fn threads_change_no_bit_and_progress_runs_to_its_end() {
    let state = pure(&seeded(150, &mut TestRng::deterministic_rng(RngAlgorithm::ChaCha)));
    let run = |threads, options: &Options| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| prepare(&[5, 2, 15]).values(&state, options).map(|w| w.values))
    };
    let fractions = Arc::new(Mutex::new(Vec::new()));
    let log = fractions.clone();
    let watched = Options::default().on_progress(move |progress| {
        log.lock().unwrap().push(progress.fraction());
        ControlFlow::Continue(())
    });
    assert!(run(1, &watched).unwrap() == run(5, &Options::default()).unwrap());
    let fractions = fractions.lock().unwrap();
    assert_eq!(fractions.iter().position(|&x| x == 1.0), Some(fractions.len() - 1));
    let stopped = run(2, &Options::default().on_progress(|_| ControlFlow::Break(())));
    assert_eq!(stopped.unwrap_err(), CoreError::Cancelled);
}

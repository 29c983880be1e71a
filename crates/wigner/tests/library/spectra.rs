//! Spectra and wavefunctions that have no closed form for the code.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use proptest::prelude::*;
use wigner::{
    Axis, Complex, CoreError, Matrix, Number, Options, Precision, Real, Stage, State, System,
    WeylError,
};

use crate::comparison::{DIGITS, assert_all_same, assert_same, entry, number, parts, places};
use crate::plain;
use crate::subjects::{matrix, pair, real, seeded};

/// The dense matrix with these eigenvalues, through a reflection with rational entries.
pub(crate) fn with_eigenvalues(values: &[Real]) -> Matrix<Complex> {
    let size = values.len();
    let v: Vec<Complex> = (0..size).map(|k| Complex::new(k + 1, k % 3)).collect();
    let outer = crate::subjects::outer(&v);
    let factor = Complex::from(plain::trace(&outer).re().recip().unwrap() * (-2).into());
    let reflection =
        Matrix::from_fn(size, size, |m, n| &outer[(m, n)] * &factor + i32::from(m == n).into());
    let diagonal =
        Matrix::from_fn(
            size,
            size,
            |m, n| if m == n { values[n].clone().into() } else { 0.into() },
        );
    plain::product(&reflection, &plain::product(&diagonal, &reflection))
}

#[test]
fn close_but_distinct_eigenvalues_are_resolved() {
    for gap in ["1e-10", "1e-40", "1e-400"] {
        let values = [real("-2"), real("0"), real("1"), real("1") + real(gap), real("7/3")];
        let q = with_eigenvalues(&values);
        let system =
            System::from_operators(&q, &with_eigenvalues(&[1, 2, 3, 4, 5].map(Real::from)))
                .unwrap();
        let spectrum = system.spectrum(Axis::Position, Precision::Digits(500)).unwrap();
        assert!(spectrum.iter().zip(&values).all(|(x, y)| x.contains(y.as_rational().unwrap())));
        // The operators commute, so W is the distribution of their joint eigenvalues.
        let w = system.wigner(&State::stationary(0), DIGITS).unwrap();
        let probabilities =
            system.probabilities(&State::stationary(0), Axis::Position, DIGITS).unwrap();
        for (k, l) in places(5) {
            assert_same(&w[(k, l)], &if k == l { probabilities[k].clone() } else { 0.into() });
        }
    }
}

#[test]
fn eigenvalues_lie_within_their_bounds_at_any_working_precision() {
    let values = ["-7/3", "0", "1e-30", "1/7", "1", "1e9"].map(real);
    let q = with_eigenvalues(&values);
    let system = System::from_operators(&q, &q).unwrap();
    for bits in [2, 53, 200, 1000, 5000] {
        let spectrum = system.spectrum(Axis::Position, Precision::Bits(bits)).unwrap();
        for (found, value) in spectrum.iter().zip(&values) {
            assert!(found.contains(value.as_rational().unwrap()), "{value} at {bits} bits");
            assert!(found.error_bound() << bits < 1e-30, "{value} at {bits} bits");
        }
    }
}

#[test]
fn the_top_eigenvalues_of_wilkinsons_matrix_are_told_apart() {
    let entry =
        |m: usize, n: usize| if m == n { m.abs_diff(30) } else { usize::from(m.abs_diff(n) == 1) };
    let q = Matrix::from_fn(61, 61, |m, n| Complex::from(entry(m, n)));
    let spectrum = System::from_operators(&q, &q)
        .unwrap()
        .spectrum(Axis::Position, Precision::Digits(90))
        .unwrap();
    let gap = (&spectrum[60] - &spectrum[59]).to_f64().unwrap();
    assert!(0.0 < gap && gap < 1e-50, "{gap}");
    assert_same(&spectrum.iter().cloned().sum(), &930.into());
    assert_same(&spectrum.iter().map(|x| x * x).sum(), &(2 * 9455 + 120).into());
}

#[test]
fn diagonal_and_reducible_operators_work() {
    let system =
        System::from_operators(&matrix("3,0,0; 0,-1,0; 0,0,0"), &matrix("0,0,i; 0,5,0; -i,0,0"))
            .unwrap();
    let w = system.wigner(&State::stationary(0), DIGITS).unwrap();
    assert_all_same(w.q().iter().chain(w.p()), &[-1, 0, 3, -1, 1, 5].map(Number::from));
    assert_all_same(w.marginal(Axis::Position), &[0, 0, 1].map(Number::from));
    assert_all_same(w.marginal(Axis::Momentum), &["1/2", "1/2", "0"].map(|x| number(&real(x))));
}

#[test]
fn an_asymmetry_from_doubles_is_averaged_away() {
    let (uneven, even) = (
        matrix("1, 0.3000000000000002; 0.3, 1e-17i"),
        matrix("1, 0.3000000000000001; 0.3000000000000001, 0"),
    );
    let [x, y] = [uneven, even]
        .map(|q| System::from_operators(&q, &q).unwrap().spectrum(Axis::Position, DIGITS).unwrap());
    assert_all_same(&x, &y);
}

proptest! {
    #![proptest_config(seeded(10))]

    #[test]
    fn wavefunctions_are_normalised_eigenvectors([p, q] in (1..=7usize).prop_flat_map(pair)) {
        let (system, size) = (System::from_operators(&q, &p).unwrap(), p.rows());
        for (axis, operator) in [(Axis::Momentum, &p), (Axis::Position, &q)] {
            let (values, vectors) = (system.spectrum(axis, DIGITS).unwrap(), system.wavefunctions(axis, DIGITS).unwrap());
            for (m, k) in places(size) {
                let terms = || (0..size).map(|n| (parts(&operator[(m, n)]), entry(&vectors, (n, k))));
                let re = terms().map(|([a, b], [c, d])| a * c - b * d).sum();
                let im = terms().map(|([a, b], [c, d])| a * d + b * c).sum();
                assert_all_same(&[re, im], &entry(&vectors, (m, k)).map(|x| &x * &values[k]));
                assert_same(&terms().map(|(_, [c, d])| c.pow(2) + d.pow(2)).sum(), &1.into());
            }
        }
    }
}

#[test]
fn a_chain_has_no_repeated_eigenvalue_however_close_two_are() {
    let spectrum = |weak: &str, count: usize| {
        let couplings = (0..count).map(|k| real(if k % 2 == 0 { weak } else { "1" }));
        System::from_couplings(couplings).unwrap().spectrum(Axis::Position, Precision::Double)
    };
    // The product of the positive eigenvalues is that of the weak couplings, and all others are 1.
    let smallest = spectrum("1e-100", 19).unwrap()[10].to_float(53).log10().to_f64();
    assert!((smallest + 1000.0).abs() < 1e-9, "{smallest}");
    assert!(spectrum("exp(-100000)", 3).unwrap_err().to_string().contains("too close"));
}

#[test]
fn entries_that_cancel_give_their_true_eigenvalues() {
    let momentum = matrix("0,1; 1,0");
    let spectrum = |position: &str| {
        System::from_operators(&matrix(position), &momentum)?
            .spectrum(Axis::Position, Precision::Double)
    };
    for (position, expected) in [
        ("1e60*(1-cos(3e-30)),0; 0,1", [1.0, 4.5]),
        ("1e60*(1-cos(3e-30)),0; 0,0", [0.0, 4.5]),
        ("0,1e600*(1-cos(3e-300)); 1e600*(1-cos(3e-300)),0", [-4.5, 4.5]),
        ("(1e5000+pi)-1e5000-pi+3,0; 0,2", [2.0, 3.0]),
        // The root of a hidden zero has an eighth of the working bits.
        ("1+1e700*sqrt(sqrt(sqrt(sin(pi/6)-1/2))),0; 0,1/2", [0.5, 1.0]),
    ] {
        let found: Vec<f64> =
            spectrum(position).unwrap().iter().map(|x| x.to_f64().unwrap()).collect();
        assert_eq!(found, expected, "{position}");
    }
    let message = |position| spectrum(position).unwrap_err().to_string();
    assert!(message("(1e60+pi)-1e60,0; 0,pi").contains("repeated eigenvalue 3.14"));
    let unknown = [Real::from(1_000_000_000).exp().cos(), 5.into()];
    let error = System::from_operators(
        &Matrix::from_fn(2, 2, |m, n| if m == n { unknown[m].clone().into() } else { 0.into() }),
        &momentum,
    )
    .unwrap_err();
    assert!(error.to_string().contains("a gap between two eigenvalues"), "{error}");

    let chain = System::from_couplings([real("1e60*(1-cos(3e-30))"), real("6")]).unwrap();
    assert_eq!(chain.spectrum(Axis::Position, Precision::Double).unwrap()[2].to_f64(), Ok(7.5));
}

#[test]
fn the_phase_of_an_eigenvector_follows_the_rule_however_near_the_tie() {
    // |v><v| has the eigenvector v = (1, -t), whose first component reaches a third while t <= 3.
    for (t, first_is_positive) in [
        ("3", true),
        ("3-1e-20", true),
        ("3+1e-20", false),
        ("3+1e-500", false),
        ("3+exp(-2000)", false),
        ("6*sin(pi/6)", true),
    ] {
        let q = crate::subjects::outer(&[1.into(), (-real(t)).into()]);
        let system = System::from_operators(&q, &q).unwrap();
        let vectors = system.wavefunctions(Axis::Position, Precision::Double).unwrap();
        let expected = if first_is_positive { 1.0 } else { -1.0 } / 10_f64.sqrt();
        assert!((vectors.entries()[(0, 1)].to_f64().unwrap() - expected).abs() < 1e-15, "{t}");
    }
}

/// A diagonal matrix but for one pair of entries outside the band.
fn nearly_diagonal(size: usize, diagonal: impl Fn(usize) -> usize + Sync) -> Matrix<Complex> {
    Matrix::from_fn(size, size, |m, n| {
        if m == n { diagonal(m) } else { usize::from(m + n == 2) }.into()
    })
}

#[test]
fn a_sparse_matrix_that_is_reduced_as_a_dense_one_is_estimated_as_one() {
    let is_refused = |error| matches!(error, WeylError::Core(CoreError::Memory { .. }));
    let limited = |precision| Options::new(precision).memory_limit(12_000_000);
    // Its repeated eigenvalue is chased to 1826 bits, where 2 * 100² numbers alone take 6 MB.
    let (repeated, simple) = (nearly_diagonal(100, |m| m.min(98)), nearly_diagonal(60, |m| 3 * m));
    let result = System::from_operators_with(&repeated, &repeated, limited(Precision::Double));
    assert!(is_refused(result.unwrap_err()));

    let system = System::from_operators_with(&simple, &simple, limited(Precision::Double)).unwrap();
    assert!(is_refused(
        system.spectrum(Axis::Position, limited(Precision::Digits(4000))).unwrap_err()
    ));
}

#[test]
fn the_search_for_the_spectra_reports_each_step_and_can_be_cancelled() {
    let q = with_eigenvalues(&[1, 2, 3, 4, 5, 6].map(Real::from));
    let run = |allowed: usize| {
        let reports = Arc::new(AtomicUsize::new(0));
        let counter = reports.clone();
        let options = Options::default().on_progress(move |progress| {
            assert_eq!(progress.stage(), Stage::Grid);
            let is_allowed = counter.fetch_add(1, Ordering::Relaxed) < allowed;
            if is_allowed { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        (System::from_operators_with(&q, &q, options).err(), reports.load(Ordering::Relaxed))
    };
    // Each operator takes four reflections, and five eigenvalues are split off.
    assert_eq!(run(usize::MAX), (None, 2 * (4 + 5)));
    assert_eq!(run(0), (Some(CoreError::Cancelled.into()), 2));
}

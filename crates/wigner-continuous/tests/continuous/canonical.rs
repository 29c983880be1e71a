//! The canonical function against stored values and closed forms.

use std::f64::consts::{FRAC_1_PI, PI, SQRT_2};
use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};

use num_complex::Complex64;
use proptest::prelude::RngExt;
use proptest::test_runner::{RngAlgorithm, TestRng};
use wigner::{
    Complex, ContinuousError, CoreError, Matrix, Options, Oscillator, Sampling, Spin, State,
    canonical_wigner, states,
};
use wigner_continuous::internal::{Canonical, CanonicalValues, Extent};
use wigner_operators::internal::{RoundedState, RoundedVector};

/// What the method should reach, far below its contract.
const TOLERANCE: f64 = 1e-10;

fn rounded(dimension: usize, state: &State) -> RoundedState {
    let system = Oscillator::truncated(Spin::from_twice(dimension as u32 - 1)).unwrap();
    RoundedState::new(&*system, state, &Options::default()).unwrap()
}

fn pure(amplitudes: &[Complex64]) -> RoundedState {
    let norm = amplitudes.iter().map(Complex64::norm_sqr).sum::<f64>().sqrt();
    let ket: RoundedVector =
        amplitudes.iter().map(|c| [c.re / norm, c.im / norm]).enumerate().collect();
    RoundedState { terms: vec![[ket.clone(), ket]], is_complex: false }
}

/// The amplitudes of the optical coherent state.
fn glauber(alpha: Complex64, dimension: usize) -> Vec<Complex64> {
    let first = Complex64::from((-alpha.norm_sqr() / 2.0).exp());
    let next =
        |c: &mut Complex64, n: usize| Some(std::mem::replace(c, *c * alpha / (n as f64).sqrt()));
    (1..=dimension).scan(first, next).collect()
}

fn values(canonical: &Canonical, state: &RoundedState) -> CanonicalValues {
    canonical.values(state, &Options::default()).unwrap()
}

fn default_grid(extent: Extent) -> Canonical {
    Canonical::new(extent, &Sampling::default(), &Options::default()).unwrap()
}

fn assert_close(canonical: &Canonical, values: &Matrix<f64>, expected: impl Fn(f64, f64) -> f64) {
    assert_eq!(values.shape(), (canonical.p().len(), canonical.q().len()));
    for (k, &p) in canonical.p().iter().enumerate() {
        for (l, &q) in canonical.q().iter().enumerate() {
            let (value, expected) = (values[(k, l)], expected(p, q));
            assert!((value - expected).abs() < TOLERANCE, "{value} for {expected} at ({p}, {q})");
        }
    }
}

/// Unsorted points about each of the `centres`.
fn scattered(centres: &[f64], spread: f64, random: &mut TestRng) -> Vec<f64> {
    centres.repeat(7).iter().map(|x| x + random.random_range(-spread..spread)).collect()
}

#[test]
fn a_ket_and_its_density_matrix_have_the_stored_values() {
    let stored: serde_json::Value =
        serde_json::from_str(include_str!("reference/canonical-dim6.json")).unwrap();
    let ket = [(1, 0), (0, 2), (-1, 1), (0, 0), (3, 0), (1, -2)].map(|(x, y)| Complex::new(x, y));
    let rho = Matrix::from_fn(6, 6, |m, n| &ket[m] * &ket[n].conj());
    for state in [State::ket(ket).unwrap(), State::density(&rho).unwrap()] {
        let (state, sampling) = (rounded(6, &state), Sampling::default().window(3.0).points(7));
        let canonical = Canonical::new(Extent::whole(6), &sampling, &Options::default()).unwrap();
        let w = values(&canonical, &state);
        let index = |x: f64| (x + 3.0).round() as usize;
        assert_close(&canonical, &w.values, |p, q| {
            stored["w"][index(p)][index(q)].as_f64().unwrap()
        });
        assert!(w.imaginary.is_none() && (w.error * PI / 1e-8 - 1.0).abs() < 1e-12);
    }
}

#[test]
fn stationary_and_thermal_states_have_the_laguerre_form() {
    let mut random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    for n in [0, 1, 2, 37, 600, 1499] {
        let turning = (2.0 * n as f64 + 1.0).sqrt();
        let mut points =
            || scattered(&[0.0, -turning / SQRT_2, turning, turning + 7.0], 2.0, &mut random);
        let canonical =
            Canonical::at([points(), vec![0.0]].concat(), [points(), vec![0.0, 1e300]].concat());
        let mut amplitudes = vec![Complex64::ZERO; n + 1];
        amplitudes[n] = Complex64::I;
        let canonical = canonical.unwrap();
        let w = values(&canonical, &pure(&amplitudes));
        assert_close(&canonical, &w.values, |p, q| canonical_wigner(n, p, q));
    }
    let state = rounded(200, &states::thermal(0.25));
    let (canonical, t) = (default_grid(Extent::of(&state).unwrap()), 0.125_f64.tanh());
    let gaussian = |p: f64, q: f64| t * FRAC_1_PI * (-t * (p * p + q * q)).exp();
    assert_close(&canonical, &values(&canonical, &state).values, gaussian);
}

#[test]
fn coherent_states_and_cats_have_their_closed_forms() {
    let mut random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    for (dimension, modulus, angle) in [(50, 2.0, 0.7), (600, 19.0, 0.0), (1500, 33.0, -2.0)] {
        let alpha = Complex64::from_polar(modulus, angle);
        let [p0, q0] = [alpha.im, alpha.re].map(|x| SQRT_2 * x);
        let [p, q] = [p0, q0].map(|x| scattered(&[x, 0.0, -x], 1.5, &mut random));
        let canonical = Canonical::at(p, q).unwrap();
        let blob = |p: f64, q: f64| FRAC_1_PI * (-p * p - q * q).exp();

        let mut amplitudes = glauber(alpha, dimension);
        let coherent = values(&canonical, &pure(&amplitudes));
        assert_close(&canonical, &coherent.values, |p, q| blob(p - p0, q - q0));
        assert!((coherent.means[0] - p0).hypot(coherent.means[1] - q0) < TOLERANCE);

        amplitudes.iter_mut().skip(1).step_by(2).for_each(|c| *c = Complex64::ZERO);
        let norm = 2.0 + 2.0 * (-2.0 * modulus * modulus).exp();
        assert_close(&canonical, &values(&canonical, &pure(&amplitudes)).values, |p, q| {
            let fringes = 2.0 * blob(p, q) * (2.0 * (p * q0 - q * p0)).cos();
            (blob(p - p0, q - q0) + blob(p + p0, q + q0) + fringes) / norm
        });
    }
}

/// The function of `|ket><bra|`, by its associated Laguerre polynomial.
fn cross(ket: usize, bra: usize, p: f64, q: f64) -> Complex64 {
    if ket < bra {
        return cross(bra, ket, p, q).conj();
    }
    let (x, order) = (2.0 * (p * p + q * q), (ket - bra) as f64);
    let (_, laguerre) = (0..bra).map(|k| k as f64).fold((0.0, 1.0), |(before, here), k| {
        (here, ((x - 2.0 * k - 1.0 - order) * here - (k + order) * before) / (k + 1.0))
    });
    let raised: Complex64 =
        (bra + 1..=ket).map(|k| Complex64::new(q, -p) * (2.0 / k as f64).sqrt()).product();
    raised * laguerre * (-x / 2.0).exp() / PI
}

#[test]
fn a_seeded_operator_is_the_sum_of_its_cross_terms() {
    let mut random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    for dimension in [1, 2, 9, 20] {
        let mut part = || random.random_range(-9.0..9.0);
        let columns: Vec<RoundedVector> = (0..dimension)
            .map(|_| (0..dimension).map(|m| (m, [part(), part()])).collect())
            .collect();
        let entry = |m: usize, n: usize| Complex64::new(columns[n][m].1[0], columns[n][m].1[1]);
        let terms = columns.iter().enumerate().map(|(n, ket)| [ket.clone(), vec![(n, [1.0, 0.0])]]);
        let state = RoundedState { terms: terms.collect(), is_complex: true };
        let pairs = || (0..dimension).flat_map(|m| (0..dimension).map(move |n| (m, n)));
        let expected =
            |p, q| pairs().map(|(m, n)| entry(m, n) * cross(m, n, p, q)).sum::<Complex64>();

        let [p, q] = [(); 2].map(|()| scattered(&[0.0], 6.0, &mut random));
        let canonical = Canonical::at(p, q).unwrap();
        let w = values(&canonical, &state);
        assert_close(&canonical, &w.values, |p, q| expected(p, q).re);
        assert_close(&canonical, &w.imaginary.unwrap(), |p, q| expected(p, q).im);
        let size = pairs().map(|(m, n)| entry(m, n).norm_sqr()).sum::<f64>().sqrt().max(1.0);
        assert!((w.error * PI / 1e-8 / size - 1.0).abs() < 1e-12);
    }
}

#[test]
fn the_default_grid_holds_the_state_and_resolves_it() {
    let sums = |state: &RoundedState| {
        let canonical = default_grid(Extent::of(state).unwrap());
        let (w, area) = (values(&canonical, state), (canonical.q()[1] - canonical.q()[0]).powi(2));
        [|x: &f64| *x, |x: &f64| x.abs() - x].map(|f| area * w.values.iter().map(f).sum::<f64>())
    };
    let [total, negativity] = sums(&rounded(2, &State::stationary(1)));
    assert!(
        (total - 1.0).abs() < 1e-7 && (negativity - (4.0 * (-0.5_f64).exp() - 2.0)).abs() < 1e-3
    );
    // The fringes of a large cat are a Gaussian of unit weight times a cosine. Here the third harmonic
    // of its modulus falls on the frequency of the grid, which is the worst case: it adds up to 2/35.
    let mut cat = glauber(Complex64::from(6.0), 120);
    cat.iter_mut().skip(1).step_by(2).for_each(|c| *c = Complex64::ZERO);
    let [total, negativity] = sums(&pure(&cat));
    assert!(
        (total - 1.0).abs() < 1e-7 && (negativity * PI / 2.0 - 1.0).abs() < 2.0 / 35.0,
        "{negativity}"
    );
}

#[test]
fn the_extent_follows_the_state_and_not_the_cut_off() {
    let extent = |state: &RoundedState| Extent::of(state).unwrap();
    // The vacuum has erfc(4) = 1.5e-8 of its weight beyond 4.
    let vacuum = extent(&pure(&glauber(Complex64::ZERO, 1500)));
    assert_eq!((vacuum.radius(), default_grid(vacuum).q().len()), (4.5, 129));
    let coherent = extent(&pure(&glauber(Complex64::new(0.0, 2.0), 1500)));
    assert!((6.5..=7.0).contains(&coherent.radius()), "{coherent:?}");
    assert_eq!(vacuum.union(coherent), coherent);
    for dimension in [1, 2, 3, 10, 100] {
        let whole = Extent::whole(dimension);
        for state in [State::stationary(dimension - 1), State::cross(dimension - 1, 0)] {
            let own = extent(&rounded(dimension, &state)).radius();
            assert!((whole.radius() - 2.5..=whole.radius()).contains(&own), "{own} in {whole:?}");
        }
    }
}

#[test]
fn bad_requests_name_their_cause() {
    let (plain, options) = (Sampling::default, Options::default());
    let grid = |sampling| Canonical::new(Extent::whole(3), &sampling, &options).unwrap_err();
    let huge =
        RoundedState { terms: vec![[1e200, 1.0].map(|x| vec![(0, [x, 0.0])])], is_complex: false };
    let origin = Canonical::at(vec![0.0], vec![0.0]).unwrap();
    let limited = Options::default().memory_limit(1 << 20);
    for (error, cause) in [
        (grid(plain().widths(1.0, 1.0)), "is not blurred"),
        (grid(plain().window(0.0)), "the window is 0.0"),
        (grid(plain().points(1)), "at least 2 points"),
        (grid(plain().points(usize::MAX)), "of memory"),
        (grid(plain().window(1e100)), "of memory"),
        (Canonical::at(vec![0.0], vec![f64::NAN]).unwrap_err(), "NaN is not a finite number"),
        (Canonical::at(vec![], vec![0.0]).unwrap_err(), "at least one value of p"),
        (origin.values(&huge, &options).unwrap_err(), "the state is out of the range"),
        (origin.values(&pure(&[Complex64::ONE; 400]), &limited).unwrap_err(), "of memory"),
    ] {
        assert!(error.to_string().contains(cause), "{error}");
    }
    let nothing = RoundedState { terms: Vec::new(), is_complex: false };
    assert_eq!(values(&origin, &nothing).values[(0, 0)], 0.0);
}

#[test]
fn threads_change_no_bit_and_progress_runs_to_its_end() {
    let state = rounded(140, &states::thermal(0.1));
    let canonical =
        Canonical::new(Extent::whole(140), &Sampling::default().points(300), &Options::default());
    let (canonical, fractions) = (canonical.unwrap(), Arc::new(Mutex::new(Vec::new())));
    let run = |threads, options: &Options| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| canonical.values(&state, options).map(|w| w.values))
    };
    let log = fractions.clone();
    let watched = Options::default().on_progress(move |progress| {
        log.lock().unwrap().push(progress.fraction());
        ControlFlow::Continue(())
    });
    assert!(run(1, &watched).unwrap() == run(5, &Options::default()).unwrap());
    let fractions = fractions.lock().unwrap();
    assert_eq!(fractions.iter().position(|&x| x == 1.0), Some(fractions.len() - 1));
    let stopped = run(2, &Options::default().on_progress(|_| ControlFlow::Break(())));
    assert_eq!(stopped.unwrap_err(), ContinuousError::Core(CoreError::Cancelled));
}

//! Expectation values, kets and density matrices, against closed forms.

use std::ops::ControlFlow;

use approx::assert_relative_eq;
use wigner::{Complex, CoreError, Operator, Options, Precision, State, WeylError, states};

use crate::su2;

fn operator(formula: &str) -> Operator {
    formula.parse().unwrap()
}

fn mean(twice: u32, state: &State, formula: &str) -> f64 {
    let mean = su2(twice).expectation(state, &operator(formula), Precision::Double).unwrap();
    assert!(mean.imag().is_none());
    mean.value().to_f64().unwrap()
}

/// Compares the ket with amplitudes that are given by modulus and argument.
#[track_caller]
fn assert_ket(state: &State, expected: &[(f64, f64)]) {
    let ket = su2(expected.len() as u32 - 1).ket(state, Precision::Double).unwrap();
    for (x, (size, angle)) in ket.iter().zip(expected) {
        assert!((x.re - size * angle.cos()).hypot(x.im - size * angle.sin()) < 1e-14, "{ket:?}");
    }
}

/// Kitagawa and Ueda, Phys. Rev. A 47, 5138.
#[test]
fn twisting_has_its_known_moments() {
    for (twice, t) in [(40, 0.05_f64), (7, 0.9)] {
        let state = states::spin_coherent("pi/2".parse::<wigner::Real>().unwrap(), 0)
            .evolved_under(&operator("Jz^2"), t);
        let (j, n) = (f64::from(twice) / 2.0, twice as i32);
        let variance = j / 2.0 * (1.0 + (j - 0.5) * (1.0 - (2.0 * t).cos().powi(n - 2)));
        let covariance = j * (2.0 * j - 1.0) * t.sin() * t.cos().powi(n - 2);
        for (formula, value) in [
            ("Jx", j * t.cos().powi(n - 1)),
            ("Jy", 0.0),
            ("Jz^2", j / 2.0),
            ("Jy^2", variance),
            ("Jy*Jz + Jz*Jy", covariance),
        ] {
            assert_relative_eq!(
                mean(twice, &state, formula),
                value,
                epsilon = 1e-12,
                max_relative = 1e-13
            );
        }
    }
}

#[test]
fn a_spin_coherent_state_points_along_its_angles_with_the_phase_of_a_rotation() {
    let (theta, phi) = (0.7_f64, 1.9_f64);
    let state = states::spin_coherent(theta, phi);
    for (formula, value) in
        [("Jx", theta.sin() * phi.cos()), ("Jy", theta.sin() * phi.sin()), ("Jz", theta.cos())]
    {
        assert_relative_eq!(mean(5, &state, formula), 2.5 * value, epsilon = 1e-14);
    }
    let (sin, cos) = (theta / 2.0).sin_cos();
    let expected = [(sin * sin, 2.0 * phi), (2f64.sqrt() * sin * cos, phi), (cos * cos, 0.0)];
    assert_ket(&state, &expected);
    let axis = operator("Jy*cos(1.9) - Jx*sin(1.9)");
    assert_ket(&State::stationary(2).evolved_under(&axis, theta), &expected);
}

#[test]
fn exact_values_agree_with_bounded_ones() {
    let ket = State::ket([Complex::new(1, 0), Complex::new(0, 2)]).unwrap();
    let quarter = "pi/2".parse::<wigner::Real>().unwrap();
    for (twice, state, formula, re, im) in [
        (6, State::mixture([(0, 1), (3, 3)]).unwrap(), "Jx^2", "39/8", None),
        (1, ket.clone(), "Jy", "-2/5", None),
        (1, ket.evolved(quarter), "Jx", "2/5", None),
        (1, State::cross(1, 0), "p", "0", Some("1/2")),
        (4, State::stationary(0), "Jx*Jy", "0", Some("-1")),
        (2, State::operator(&operator("Jz")), "Jz", "2", None),
        (1, State::density_from_rows([[3, 1], [1, 1]]).unwrap(), "Jx", "1/4", None),
    ] {
        let [exact, bounded] = [Precision::Exact, Precision::Digits(30)].map(|precision| {
            su2(twice).expectation(&state, &operator(formula), precision).unwrap()
        });
        assert_eq!(exact.value().to_string(), re);
        assert_eq!(exact.imag().map(ToString::to_string).as_deref(), im);
        assert!(bounded.value().contains(&re.parse().unwrap()));
        assert_eq!(
            bounded.imag().map(|x| x.contains(&im.unwrap().parse().unwrap())),
            im.map(|_| true)
        );
    }
    let root =
        su2(2).expectation(&State::ket([1, 1, 0]).unwrap(), &operator("Jx"), Precision::Exact);
    assert!(matches!(root, Err(WeylError::Core(CoreError::NotExact { .. }))));
}

#[test]
fn a_ket_keeps_its_overall_phase() {
    let single = State::ket([Complex::new(0, 0), Complex::new(0, 3)]).unwrap();
    let quarter = std::f64::consts::FRAC_PI_2;
    assert_ket(&single, &[(0.0, 0.0), (1.0, quarter)]);
    assert_ket(&single.evolved(0.4), &[(0.0, 0.0), (1.0, quarter - 0.6)]);
    assert_ket(&single.evolved_under(&operator("Jz"), 0.4), &[(0.0, 0.0), (1.0, quarter - 0.2)]);
    let turned = single.evolved(0.4).evolved_under(&operator("Jx"), 1);
    assert_ket(&turned, &[(0.5_f64.sin(), -0.6), (0.5_f64.cos(), quarter - 0.6)]);
    assert_ket(&State::ket([3, 4]).unwrap().evolved(0.4), &[(0.6, -0.2), (0.8, -0.6)]);
}

#[test]
fn mixed_states_have_a_density_matrix_and_no_ket() {
    let thermal = State::thermal(&operator("Jy"), 2);
    let rho = su2(1).density_matrix(&thermal, Precision::Double).unwrap();
    assert_relative_eq!(rho[(0, 0)].re, 0.5, epsilon = 1e-15);
    assert_relative_eq!(rho[(1, 0)].im, 1f64.tanh() / 2.0, epsilon = 1e-15);
    let pure = State::ket([Complex::new(3, 0), Complex::new(0, 4)]).unwrap();
    let rho = su2(1).density_matrix(&pure, Precision::Double).unwrap();
    assert_relative_eq!(rho[(1, 0)].im, 0.48, epsilon = 1e-15);
    for state in [thermal, states::thermal(1), State::cross(0, 1)] {
        assert_eq!(su2(1).ket(&state, Precision::Double), Err(WeylError::NoKet));
    }
    let huge = su2(1).density_matrix(&State::operator(&operator("1e400*Jx")), Precision::Double);
    assert!(matches!(huge, Err(WeylError::Core(CoreError::Overflow { .. }))));
}

#[test]
fn all_three_can_be_cancelled_and_check_their_memory() {
    let (system, state) = (su2(20), states::spin_coherent(1, 2));
    let errors = |options: &Options| {
        [
            system.expectation(&state, &operator("Jx"), options).err(),
            system.ket(&state, options).err(),
            system.density_matrix(&state, options).err(),
        ]
    };
    for error in errors(&Options::default().on_progress(|_| ControlFlow::Break(()))) {
        assert_eq!(error, Some(CoreError::Cancelled.into()));
    }
    for error in errors(&Options::default().memory_limit(1000)) {
        assert!(matches!(error, Some(WeylError::Core(CoreError::Memory { .. }))));
    }
}

//! The kinds of state, and the conventions that they pin.

use wigner::{Complex, Matrix, Number, Precision, Real, State, Wigner, states};

use crate::comparison::{
    DIGITS, assert_all_same, assert_same, assert_same_function, number, places,
};
use crate::subjects::{METHODS, matrix, oscillators, outer, real, su2};

fn w(twice: usize, state: &State) -> Wigner {
    su2(twice).wigner(state, DIGITS).unwrap()
}

#[test]
fn a_coherent_state_pins_the_axes_and_the_sign_of_p() {
    let (theta, phi) = (real("0.8"), real("0.5"));
    let radius = theta.sin() * 3.into();
    for system in METHODS.map(|method| su2(6).with_method(method).unwrap()) {
        let w = system.wigner(&states::coherent(theta.clone(), phi.clone()), DIGITS).unwrap();
        let by_row: Number = places(7).map(|(k, l)| &w[(k, l)] * &(k as i32 - 3).into()).sum();
        assert_same(&by_row, &number(&(&radius * &phi.sin())));
        assert_same(&w.average(|p, _| p.clone()), &by_row);
        assert_same(&w.average(|_, q| q.clone()), &number(&(&radius * &phi.cos())));
    }
}

#[test]
fn time_takes_phi_to_phi_minus_t() {
    let at = |phi| states::coherent(1, real(phi));
    for oscillator in oscillators(6) {
        let w = |state: &State| oscillator.wigner(state, DIGITS).unwrap();
        assert_same_function(
            &w(&at("0.5").evolved(1).evolved(real("pi/3"))),
            &w(&at("-0.5 - pi/3")),
        );
    }
    let ket = [Complex::new(1, 2), Complex::new(0, 1), Complex::new(3, -1)];
    let rho = State::density(&outer(&ket)).unwrap();
    assert_same_function(&w(2, &rho.evolved(1)), &w(2, &State::ket(ket).unwrap().evolved(1)));
    // |0><1| gains the phase e^(it).
    let (still, turned) =
        (w(2, &State::cross(1, 0)), w(2, &State::cross(1, 0).evolved(real("pi/2"))));
    assert_all_same(turned.imag().unwrap().entries().iter(), still.entries().iter());
}

#[test]
fn a_cat_is_the_sum_of_two_coherent_kets() {
    let amplitude = |n: usize, phi: &Real| {
        let size = real(["1", "2", "sqrt(6)", "2", "1"][n])
            * real("cos(1/2)").pow(4 - n as u32)
            * real("sin(1/2)").pow(n as u32);
        Complex::from(size) * Complex::phase(&(phi * &n.into()))
    };
    let ket = (0..5).map(|n| amplitude(n, &real("2")) + amplitude(n, &real("2 + pi")));
    assert_same_function(&w(4, &states::cat(1, 2)), &w(4, &State::ket(ket).unwrap()));
}

#[test]
fn a_thermal_state_is_the_weighted_mean_of_the_stationary_ones() {
    for beta in ["0.7", "-2", "0"].map(real) {
        let weights: Vec<Number> = (0..6).map(|n| number(&(&beta * &(-n).into()).exp())).collect();
        let levels: Vec<Wigner> = (0..6).map(|n| w(5, &State::stationary(n))).collect();
        let thermal = w(5, &states::thermal(beta));
        for place in places(6) {
            let sum: Number =
                levels.iter().zip(&weights).map(|(w, weight)| &w[place] * weight).sum();
            assert_same(&thermal[place], &(sum / weights.iter().cloned().sum()));
        }
    }
    assert_same_function(&w(5, &states::thermal(real("1e30"))), &w(5, &State::stationary(0)));
}

#[test]
fn stationary_states_in_any_guise_are_exact() {
    let exact = |state: &State| su2(2).wigner(state, Precision::Exact).unwrap();
    let level = exact(&State::stationary(2));
    assert_eq!(exact(&State::ket([0.into(), 0.into(), Complex::new(1, 1)]).unwrap()), level);
    assert_eq!(exact(&states::coherent(Real::pi(), 1).evolved(3)), level);
    assert_eq!(exact(&State::cross(2, 2)), level);
    let mixed = exact(&State::density(&matrix("3,0,0; 0,1,0; 0,0,0")).unwrap());
    assert_eq!(mixed, exact(&State::mixture([(0, 1), (1, 1), (0, 2)]).unwrap()));
    // (3 · 1/6 - 2/3) / 4, from the paper's two matrices.
    assert_eq!(mixed[(1, 1)].to_string(), "-1/24");
}

#[test]
fn input_is_normalised_and_says_by_how_much() {
    let (long, unit) =
        (State::ket([3, 4]).unwrap(), State::ket([real("0.6"), real("0.8")]).unwrap());
    assert_same_function(&w(1, &long), &w(1, &unit));
    assert_same(&long.normalisation(), &25.into());
    assert_same(&State::density(&matrix("2,i; -i,1")).unwrap().normalisation(), &3.into());
}

#[test]
fn a_negative_eigenvalue_is_found() {
    let lowest = |rho: &Matrix<Complex>| State::density(rho).unwrap().negative_eigenvalue(1e-6);
    let rho = crate::spectra::with_eigenvalues(&["-1/50", "0", "1/50", "1", "1"].map(real));
    approx::assert_relative_eq!(lowest(&rho).unwrap(), -0.01, max_relative = 0.01);
    assert_eq!(lowest(&matrix("3/2,0; 0,-1/2")), Some(-0.5));
    assert_eq!(lowest(&outer(&[Complex::new(1, 2), Complex::new(3, -1), 2.into()])), None);
}

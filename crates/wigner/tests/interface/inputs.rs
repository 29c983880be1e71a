//! Doubles, spins and known spectra as input.

use wigner::{
    Axis, CoreError, Oscillator, Precision, Real, Spin, State, System, WeylError, states,
};

fn real(text: &str) -> Real {
    text.parse().unwrap()
}

fn w(system: &System, state: &State) -> Vec<f64> {
    system.wigner(state, Precision::Double).unwrap().to_f64().unwrap().to_vec()
}

#[test]
fn a_double_is_the_fraction_that_it_stores() {
    let exact = System::from_couplings([real("3/4")]).unwrap();
    let system = System::from_couplings([0.75]).unwrap();
    let ket = State::ket([3, 4]).unwrap();
    let pairs = [
        (State::ket([0.375, 0.5]).unwrap(), ket.clone()),
        (State::ket([0.375, 0.5].iter()).unwrap(), ket.clone()),
        (State::density_from_rows([[2.25, 3.0], [3.0, 4.0]]).unwrap(), ket.clone()),
        (State::mixture([(0, 0.25), (1, 0.5)]).unwrap(), State::mixture([(0, 1), (1, 2)]).unwrap()),
        (ket.evolved(0.5), ket.evolved(real("1/2"))),
        (states::coherent(0.5, 0), states::coherent(real("1/2"), 0)),
        (states::cat(1, 0.25), states::cat(1, real("1/4"))),
        (states::thermal(1.5), states::thermal(real("3/2"))),
    ];
    for (of_doubles, of_fractions) in pairs {
        assert_eq!(w(&system, &of_doubles), w(&exact, &of_fractions));
    }
}

#[test]
fn a_double_that_is_not_finite_is_an_error() {
    let system = Oscillator::su2(1.into()).unwrap();
    for bad in [f64::NAN, f64::INFINITY] {
        let deferred = [
            State::stationary(0).evolved(bad),
            State::stationary(0).evolved(bad).evolved(1),
            states::coherent(bad, 0),
            states::cat(1, bad),
            states::thermal(bad),
        ];
        let errors = [
            State::ket([1.0, bad]).unwrap_err(),
            State::density_from_rows([[bad]]).unwrap_err(),
            State::mixture([(0, bad)]).unwrap_err(),
            System::from_couplings([bad]).unwrap_err(),
            System::from_couplings_and_spectrum([1], [-1.0, bad]).unwrap_err(),
        ];
        let later = deferred.map(|state| system.wigner(&state, Precision::Double).unwrap_err());
        for error in errors.into_iter().chain(later) {
            assert!(matches!(error, WeylError::Core(CoreError::NotFinite { .. })), "{error}");
        }
    }
    let ragged = State::density_from_rows([vec![1.0, 0.0], vec![1.0]]).unwrap_err();
    assert_eq!(ragged.to_string(), "row 1 has 1 entries, but row 0 has 2");
}

#[test]
fn spins_convert_both_ways() {
    assert_eq!(Spin::try_from(12_usize), Ok(12.into()));
    assert_eq!(Spin::try_from(12), Ok(12.into()));
    assert_eq!(Spin::try_from(2.5), Ok(Spin::from_twice(5)));
    assert_eq!(f64::from(Spin::from_twice(5)), 2.5);
    assert_eq!(usize::try_from(Spin::from(12)), Ok(12));
    let half_odd = usize::try_from(Spin::from_twice(5)).unwrap_err();
    assert_eq!(half_odd.to_string(), "j = 5/2 is not a whole number");
    for j in [0.3, -1.0, f64::NAN, f64::INFINITY] {
        assert!(Spin::try_from(j).unwrap_err().to_string().contains("is not allowed"));
    }
    assert!(Spin::try_from(usize::MAX).unwrap_err().to_string().contains("too large"));
    assert!(Spin::try_from(1e300).unwrap_err().to_string().starts_with("j = 1e300 is too large"));
}

#[test]
fn a_true_spectrum_gives_the_same_results() {
    let couplings = ["sqrt(3)/2", "1", "sqrt(3)/2"].map(real);
    let known = System::from_couplings_and_spectrum(couplings, [-1.5, -0.5, 0.5, 1.5]).unwrap();
    let exact = |system: &System| {
        let w = system.wigner(&State::stationary(1), Precision::Exact).unwrap();
        w.entries().map(ToString::to_string)
    };
    assert_eq!(exact(&known), exact(&Oscillator::su2(Spin::from_twice(3)).unwrap()));

    let cosines = (1..=4).map(|k| real(&format!("-2cos({k}pi/5)")));
    let uniform = System::from_couplings_and_spectrum([1, 1, 1], cosines).unwrap();
    let nodes = uniform.spectrum(Axis::Position, Precision::Digits(20)).unwrap();
    assert_eq!(nodes[3].to_string(), "1.6180339887498948482");
}

#[test]
fn a_false_spectrum_is_an_error() {
    let error = |spectrum: &[&str]| {
        let spectrum = spectrum.iter().copied().map(real);
        System::from_couplings_and_spectrum([3, 4], spectrum).unwrap_err()
    };
    let cases = [
        (["-5", "0", "6"], 2),
        (["-5", "1", "5"], 1),
        (["5", "0", "-5"], 0),
        (["0", "0", "0"], 0),
        (["-5 - 1e-300", "0", "5 + 1e-300"], 0),
        (["-5", "0", "5 + pi*1e-60"], 2),
    ];
    for (spectrum, place) in cases {
        let error = error(&spectrum);
        assert!(
            matches!(error, WeylError::WrongSpectrum { index, .. } if index == place),
            "{error}"
        );
    }
    assert!(matches!(error(&["5"]), WeylError::SpectrumSize { given: 1, dimension: 3, .. }));
}

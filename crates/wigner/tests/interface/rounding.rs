//! How rounded a state is taken to be, and how accurate it is said to have to be.

use wigner::rug::Integer;
use wigner::{Described, Entry, Input, Matrix, Precision, Real, Sensitivity, State, Wigner};

use crate::{input, su2};

/// The amplitudes of the coherent state at φ = 0.
fn coherent(twice: u32, theta: &str) -> Vec<Real> {
    let half = (theta.parse::<Real>().unwrap() / 2.into()).unwrap();
    let root = |n| Real::from(Integer::from(Integer::binomial_u(twice, n))).sqrt().unwrap();
    (0..=twice).map(|n| root(n) * half.cos().pow(twice - n) * half.sin().pow(n)).collect()
}

/// The amplitudes as a solver leaves them: each off by up to `error`, however small it is.
fn noisy(amplitudes: &[Real], error: f64) -> Vec<Real> {
    let noise = |n: usize| Real::try_from(error * ((n * n) as f64 + 0.5).sin()).unwrap();
    amplitudes.iter().enumerate().map(|(n, c)| c + &noise(n)).collect()
}

fn doubles(values: &[f64]) -> Input {
    Input::new(
        "ket",
        &Matrix::from_fn(values.len(), 1, |n, _| Entry::binary(values[n].try_into().unwrap(), 53)),
    )
}

fn saved(amplitudes: &[Real]) -> Input {
    doubles(&amplitudes.iter().map(Real::to_f64).collect::<Vec<_>>())
}

fn printed(amplitudes: &[Real], format: impl Fn(f64) -> String) -> Input {
    input(&amplitudes.iter().map(|c| format(c.to_f64())).collect::<Vec<_>>().join(";"))
}

fn error(ket: &Input) -> Option<String> {
    Described::ket(ket).unwrap().description().get("input-error").cloned()
}

fn wigner(state: &State) -> Wigner {
    su2(state.dimension().unwrap() as u32 - 1).wigner(state, Precision::Double).unwrap()
}

fn sensitivity(ket: &Input) -> Option<Sensitivity> {
    let state = Described::ket(ket).unwrap();
    let system = su2(ket.values().rows() as u32 - 1);
    system.sensitivity(&state, &wigner(&state), Precision::Double).unwrap()
}

/// `Some(true)` for a warning, and `Some(false)` for a note.
fn gravity(ket: &Input) -> Option<bool> {
    sensitivity(ket)?.remark().map(|remark| remark.is_warning())
}

#[test]
fn plainly_exact_states_stay_so() {
    let zeros = ";0".repeat(30);
    for text in [
        "1234567; 1/3; sqrt(2)/2; 0.707; 0.1000000; 0.03125; 5.000000e-01",
        &format!("0.600; 0.800{zeros}"),
    ] {
        assert_eq!(error(&input(text)), None, "{text}");
    }
    assert_eq!(error(&input("0.1;0.2;0.3;0.4;0.5;0.6;0.7;0.8;0.9;1.1")), None);
    assert_eq!(error(&doubles(&[0.0, 1.0, 0.0])), None);
    assert_eq!(error(&doubles(&[0.5, -0.5, 0.5, 0.5])), None);
}

#[test]
fn the_error_is_absolute_and_relative_to_the_norm() {
    let cases = [
        ("0.7071; 0.7071i", "5e-5"),
        ("70.71; 70.71i", "5e-5"),
        ("0.8483533547; 0.5294304351; 0.0000000000", "5e-11"),
        ("7.071067811865475727e-01; 7.071067811865475727e-01", "1e-16"),
        ("0.707106781186547524400844362105; 0.707106781186547524400844362105", "5e-31"),
    ];
    for (text, expected) in cases {
        assert_eq!(error(&input(text)).as_deref(), Some(expected), "{text}");
    }
    assert_eq!(error(&doubles(&[1.0, 1.234_567_891_234_567e-166])).unwrap(), "1e-16");
    assert_eq!(error(&doubles(&[0.6_f32.into(), 0.8_f32.into()])).unwrap(), "6e-8");
    assert_eq!(error(&doubles(&[0.6, 0.8]).with_error(1e-9).unwrap()).unwrap(), "1e-9");
    assert_eq!(error(&doubles(&[0.6, 0.8]).with_error(0.0).unwrap()), None);
    assert!(doubles(&[1.0]).with_error(f64::NAN).is_err());
}

#[test]
fn a_long_vector_of_three_places_is_rounded_however_it_was_saved() {
    for ket in [coherent(80, "0.8"), coherent(80, "0.1")] {
        let to_three = |x: f64| (1000.0 * x).round() / 1000.0;
        let forms = [
            printed(&ket, |x| format!("{x:.3}")),
            printed(&ket, |x| format!("{x:.2e}")),
            printed(&ket, |x| format!("{:.18e}", to_three(x))),
            doubles(&ket.iter().map(|c| to_three(c.to_f64())).collect::<Vec<_>>()),
        ];
        assert_eq!(forms.map(|form| error(&form).unwrap_or_default()), ["5e-4"; 4]);
    }
}

#[test]
fn the_accuracy_asked_for_is_right_to_a_digit_and_a_half() {
    for (twice, theta, error) in
        [(100, "0.3", 1e-7), (140, "0.2", 1e-16), (60, "pi/2", 1e-10), (40, "0.8", 1e-4)]
    {
        let ket = coherent(twice, theta);
        let truth = wigner(&State::ket(ket.clone()).unwrap()).to_f64().unwrap();
        let peak = truth.iter().fold(0.0_f64, |peak, x| peak.max(x.abs()));
        let share_moved = |digits: f64| {
            let w =
                wigner(&State::ket(noisy(&ket, 10_f64.powf(-digits))).unwrap()).to_f64().unwrap();
            w.iter().zip(&truth).fold(0.0_f64, |most, (x, y)| most.max((x - y).abs())) / peak
        };
        let file = saved(&noisy(&ket, error)).with_error(error).unwrap();
        let needed = sensitivity(&file).unwrap().digits_needed();
        let (better, worse) = (share_moved(needed + 1.5), share_moved(needed - 1.5));
        assert!(
            better < 0.01 && worse > 0.01,
            "2j = {twice}: {needed} digits, {better} and {worse}"
        );
    }
}

#[test]
fn the_remark_fits_the_need() {
    let ket = |twice| saved(&noisy(&coherent(twice, "0.3"), 1e-16));
    assert_eq!([20, 80, 200].map(|twice| gravity(&ket(twice))), [None, Some(false), Some(true)]);
    // A stated error settles the doubt, one way or the other.
    assert_eq!(
        [1e-15, 1e-7].map(|error| gravity(&ket(80).with_error(error).unwrap())),
        [None, Some(true)]
    );
}

#[test]
fn a_solver_is_feared_only_where_the_tail_could_be_its_noise() {
    let ket = |noise| saved(&noisy(&coherent(32, "0.3"), noise));
    let needed = sensitivity(&ket(1e-16)).unwrap().digits_needed();
    assert!(5.0 < needed && needed < 8.0, "{needed}");
    assert_eq!([1e-16, 1e-5].map(|noise| gravity(&ket(noise))), [None, Some(false)]);
    assert!(sensitivity(&ket(1e-5)).unwrap().remark().unwrap().to_string().ends_with("1e-5"));
}

#[test]
fn zeros_that_end_no_tail_are_exact() {
    let mut values = vec![0.0; 121];
    values[..2].fill(std::f64::consts::FRAC_1_SQRT_2);
    assert_eq!(gravity(&doubles(&values)), None);
    assert_eq!(gravity(&doubles(&values).with_error(1e-12).unwrap()), Some(true));
    assert_eq!(gravity(&printed(&coherent(80, "0.3"), |x| format!("{x:.4}"))), Some(true));
}

#[test]
fn a_ket_with_a_cut_tail_is_asked_for_the_places_that_do() {
    for (twice, theta) in [(80, "0.3"), (80, "0.8"), (100, "0.4")] {
        let ket = coherent(twice, theta);
        let truth = wigner(&State::ket(ket.clone()).unwrap()).to_f64().unwrap();
        let peak = truth.iter().fold(0.0_f64, |peak, x| peak.max(x.abs()));
        let file = |places: usize| printed(&ket, |x| format!("{x:.places$}"));
        let share_moved = |places| {
            let w = wigner(&Described::ket(&file(places)).unwrap()).to_f64().unwrap();
            w.iter().zip(&truth).fold(0.0_f64, |most, (x, y)| most.max((x - y).abs())) / peak
        };
        let enough = (3..).find(|&places| share_moved(places) < 0.01).unwrap();
        for places in [4, 8, 12] {
            let sensitivity = sensitivity(&file(places)).unwrap();
            let (needed, share) = (sensitivity.digits_needed(), share_moved(places));
            let case = format!("2j = {twice}, {places} places: {needed} for {enough}, {share} off");
            let is_warned = sensitivity.remark().is_some_and(|remark| remark.is_warning());
            assert!((needed - enough as f64).abs() < 2.0, "{case}");
            assert!(if is_warned { share > 5e-4 } else { share < 0.03 }, "{case}");
        }
    }
}

#[test]
fn a_hamiltonian_must_be_finer_than_its_gaps_and_than_one_over_the_time() {
    let system = su2(2);
    let warning = |state: Described<State>| {
        let found = system.sensitivity_of_state(&state, Precision::Double).unwrap();
        let w = system.wigner(&state, Precision::Double).unwrap();
        let for_w = system.sensitivity(&state, &w, Precision::Double).unwrap().unwrap().remark();
        assert_eq!(found.as_ref().and_then(Sensitivity::remark), for_w);
        for_w.map(|remark| remark.to_string())
    };
    // Two levels 2e-9 apart, between entries that are good to 5e-7 and move alike in any trial.
    let h = Described::hamiltonian(&input("0.333333,0,1e-9; 0,1,0; 1e-9,0,0.333333")).unwrap();
    assert!(warning(Described::eigenstate(&h, 1)).unwrap().contains("Level 1 lies within 2e-9"));
    assert_eq!(warning(Described::eigenstate(&h, 2)), None);
    let ket = Described::ket(&input("1; 1; 0")).unwrap();
    let after = |time: &str| ket.evolved_under(&h, &time.parse().unwrap());
    assert_eq!(warning(after("10")), None);
    assert!(
        warning(after("1e6"))
            .unwrap()
            .contains("the state needs these numbers to be good to about 1e-8")
    );
}

#[test]
fn two_hamiltonians_of_one_name_both_count() {
    let [fine, coarse] = ["0.707106781187", "0.70711"]
        .map(|b| Described::hamiltonian(&input(&format!("0,{b}; {b},0"))).unwrap());
    let time = "1".parse().unwrap();
    let error = |steps: &[&Described<_>]| {
        let step = |state: Described<State>, h: &&Described<_>| state.evolved_under(h, &time);
        steps.iter().fold(Described::stationary(0), step).description()["input-error"].clone()
    };
    assert_ne!(error(&[&fine]), error(&[&coarse]));
    assert_eq!(error(&[&fine, &coarse]), error(&[&coarse]));
}

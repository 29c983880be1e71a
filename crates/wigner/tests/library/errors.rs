//! Bad input, limits and cancellation.

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};

use wigner::{
    Axis, CoreError, Error, Method, Model, Options, Oscillator, Precision, Spin, Stage, State,
    System, states,
};

use crate::spectra::with_eigenvalues;
use crate::subjects::{METHODS, matrix, real, su2};

fn error<T>(result: Result<T, impl Into<Error>>) -> Error {
    result.map(drop).map_err(Into::into).unwrap_err()
}

#[test]
fn messages_name_the_cause() {
    let (ground, double, exact) = (&State::stationary(0), Precision::Double, Precision::Exact);
    let good = matrix("0,1; 1,0");
    let pair = System::from_operators(&good, &good).unwrap();
    let repeated = with_eigenvalues(&["1", "7/3", "7/3", "4"].map(real));
    let errors = [
        error("0.3".parse::<Spin>()),
        error("-1".parse::<Spin>()),
        error("1e30".parse::<Spin>()),
        error(Oscillator::su2(Spin::from(u32::MAX))),
        error(Model::named("su3")),
        error(Oscillator::u2_alpha(3.into(), 0.into())),
        error(Oscillator::sl21(3.into(), 1.into())),
        error(Oscillator::suq2(3.into(), 0.into())),
        error(Oscillator::su2_p(3.into(), real("1/sqrt(2)"))),
        error(Model::named("su2").unwrap().oscillator(3.into(), Some(1.into()))),
        error(Model::named("sl21").unwrap().oscillator(3.into(), None)),
        error(System::from_couplings([1, 0, 1])),
        error(System::from_operators(&good, &matrix("0,i; i,0"))),
        error(System::from_operators(&matrix("0,1"), &good)),
        error(System::from_operators(&good, &repeated)),
        error(System::from_operators(&repeated, &repeated)),
        error(System::from_operators(&good, &matrix("0,0; 0,0"))),
        error(pair.with_method(Method::Rotation)),
        error(pair.wigner(&ground.evolved(1), double)),
        error(System::from_operators(&good, &matrix("0,1; 1,pi")).unwrap().moments(ground, exact)),
        error(System::from_operators(&good, &matrix("0,1; 1,1")).unwrap().wigner(ground, exact)),
        error(State::ket([0, 0])),
        error(su2(1).wigner(&states::cat(real("pi"), 0), double)),
        error(State::density(&matrix("1,0; 0,-1"))),
        error(State::density(&matrix("1,0.2; 0.3,1"))),
        error(State::mixture([(0, 2), (1, -1)])),
        error(su2(2).wigner(&State::stationary(3), double)),
        error(su2(2).wigner(&State::cross(usize::MAX, 0), double)),
        error(su2(2).wigner(&State::ket([1, 1]).unwrap(), double)),
        error(su2(2).probabilities(&State::cross(0, 1), Axis::Position, double)),
        error(su2(2).wigner(&states::coherent(1, 1), exact)),
        error(su2(2).wigner(&states::thermal(1), exact)),
        error(Oscillator::truncated(3.into()).unwrap().wigner(ground, exact)),
        error(System::from_couplings([real("pi")]).unwrap().wigner(ground, exact)),
        error(su2(2).operator(1, 0, exact)),
        error(su2(2).operator(usize::MAX, 0, double)),
        error(su2(2).wigner(ground, Precision::Digits(0))),
        error(su2(2).wigner(ground, Precision::Bits(1))),
        error(su2(2000).wigner(ground, Options::new(double).memory_limit(50_000_000))),
    ];
    insta::assert_snapshot!(errors.map(|error| error.to_string()).join("\n"));
}

#[test]
fn what_cannot_fit_is_refused_before_it_is_begun() {
    let huge = Oscillator::suq2(1_000_000.into(), real("4/5")).unwrap();
    let errors = [
        error(huge.wigner(&states::coherent(1, 1), Precision::Double)),
        error(huge.wigner(&State::stationary(0), Precision::Exact)),
        error(huge.moments(&State::stationary(0), Precision::Bits(2))),
        error(huge.operator(1, 1, Precision::Double)),
        error(huge.spectrum(Axis::Position, Precision::Double)),
        error(huge.wavefunctions(Axis::Position, Precision::Double)),
        error(su2(200).wigner(&State::stationary(0), Precision::Digits(4_000_000_000))),
    ];
    for error in errors {
        assert!(matches!(error, Error::Core(CoreError::Memory { .. })), "{error}");
    }
}

#[test]
fn every_stage_reports_and_can_be_cancelled() {
    let cancel_at = |stage| {
        move |progress: &wigner::Progress| match progress.stage() == stage {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    };
    for (method, stage) in METHODS
        .into_iter()
        .flat_map(|m| [Stage::Grid, Stage::Moments, Stage::Solve, Stage::Smoothing].map(|s| (m, s)))
    {
        let system = Oscillator::truncated(4.into()).unwrap().with_method(method).unwrap();
        let options = Options::new(Precision::Double).smooth(1).on_progress(cancel_at(stage));
        assert_eq!(
            error(system.wigner(&states::coherent(1, 1), options)),
            CoreError::Cancelled.into()
        );
        assert!(system.wigner(&State::stationary(0), Precision::Double).is_ok());
    }

    let seen = Arc::new(Mutex::new(Vec::new()));
    let record = seen.clone();
    let options = Options::new(Precision::Exact).on_progress(move |progress| {
        record.lock().unwrap().extend((progress.fraction() == 1.0).then_some(progress.stage()));
        ControlFlow::Continue(())
    });
    su2(8).wigner(&State::stationary(1), options).unwrap();
    assert_eq!(*seen.lock().unwrap(), [Stage::Moments, Stage::Solve, Stage::Reduction]);
}

#[test]
fn an_entry_beyond_a_double_keeps_its_text_and_refuses_to_convert() {
    let q = with_eigenvalues(&["0", "1e-400"].map(real));
    let system = System::from_operators(&q, &matrix("0,1; 1,0")).unwrap();
    let far = System::from_couplings([real("1e400")])
        .unwrap()
        .spectrum(Axis::Position, Precision::Digits(3))
        .unwrap();
    assert_eq!(far[1].to_string(), "1.00e400");
    assert!(matches!(far[1].to_f64(), Err(CoreError::Overflow { .. })));
    assert_eq!(
        system.spectrum(Axis::Position, Precision::Digits(500)).unwrap()[1].brief(),
        "1e-400"
    );
}

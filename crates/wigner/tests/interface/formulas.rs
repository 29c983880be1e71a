//! Exact numbers that are deep, or whose sign is hard to find.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use wigner::{CoreError, Grid, Number, Options, Precision, Real, Stage, State, states};

use crate::su2;

fn real(text: &str) -> Real {
    text.parse().unwrap()
}

#[test]
fn a_sum_of_many_roots_does_not_overflow_the_stack() {
    let sum = || (1..=50_000).fold(Real::from(0), |sum, k| sum + Real::from(k).sqrt().unwrap());
    let (time, plain) = (sum(), (1..=50_000).map(|k| f64::from(k).sqrt()).sum::<f64>());
    assert!(time == sum() && time.to_string().len() > 50_000);
    let w = su2(2).wigner(&states::coherent(1, 0).evolved(time), Precision::Double).unwrap();
    let mean = w.mean(wigner::Axis::Position).to_f64().unwrap();
    assert!((mean - 1_f64.sin() * plain.cos()).abs() < 1e-6);
}

#[test]
fn formulas_with_shared_parts_are_compared_once() {
    let tower = || (0..200).fold(real("cos(1)"), |x, _| (&x * &x).cos());
    assert!((tower() - tower()).is_zero());
}

#[test]
fn a_sign_is_proved_or_refused() {
    let huge = Real::from(1_000_000_000).exp();
    assert!(huge.recip().is_ok() && huge.cos().to_f64().is_nan());
    assert!(matches!(huge.cos().sqrt(), Err(CoreError::UnknownSign { .. })));
    assert!(matches!(Grid::new([huge.cos(), 0.into()]), Err(CoreError::UnknownSign { .. })));

    for negative in ["sqrt((1e5000+pi)-1e5000-4)", "sqrt(pi-(pi+1e-6000))"] {
        assert!(negative.parse::<Real>().unwrap_err().to_string().contains("negative"));
    }
    assert_eq!(real("1/((1e5000+pi)-1e5000)").to_f64(), std::f64::consts::FRAC_1_PI);
    let hidden_zero = "1/(sin(pi/6)-1/2)".parse::<Real>().unwrap_err();
    assert!(hidden_zero.to_string().contains("cannot be told from zero"));
}

#[test]
fn reals_divide() {
    assert_eq!(real("sqrt(8)") / real("sqrt(2)"), Ok(2.into()));
    assert!(matches!(&real("pi") / &real("0"), Err(CoreError::Undefined { .. })));
}

#[test]
fn the_search_learns_that_bits_are_dear_under_roots_of_zero() {
    let zero = real(&format!("{}sin(pi/6)-1/2{}", "sqrt(".repeat(9), ")".repeat(9)));
    let runs = Arc::new(AtomicUsize::new(0));
    let counter = runs.clone();
    let options = Options::new(Precision::Double).on_progress(move |progress| {
        let has_ended = progress.stage() == Stage::Solve && progress.fraction() == 1.0;
        counter.fetch_add(has_ended.into(), Ordering::Relaxed);
        std::ops::ControlFlow::Continue(())
    });
    let w = su2(1).wigner(&State::ket([Real::from(1), zero]).unwrap(), options).unwrap();
    assert!(w.entries().iter().all(|entry| entry.to_f64() == Number::from(0.25).to_f64()));
    assert!(runs.load(Ordering::Relaxed) < 12, "{runs:?}");
}

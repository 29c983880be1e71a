//! Defaults, refusals, progress and threads.

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};

use wigner::{
    Complex, Continuous, ContinuousError, CoreError, Error, Matrix, Options, Precision, Real,
    Sampler, Sampling, Stage, State, System, states,
};

use crate::{distance, sample, su2};

fn pair(size: usize) -> System {
    let entry = |m: usize, n: usize| Complex::new((m * n % 5) as i32, m as i32 - n as i32);
    let q = Matrix::from_fn(size, size, |m, n| Complex::from(i32::from(m.abs_diff(n) == 1)));
    let p =
        Matrix::from_fn(size, size, |m, n| if m == n { (m as i32).into() } else { entry(m, n) });
    System::from_operators(&q, &p).unwrap()
}

fn refusal(system: &System, sampling: Sampling, options: impl Into<Options>) -> String {
    Sampler::new(system, &sampling, options).unwrap_err().to_string()
}

#[test]
fn the_defaults_follow_the_spectrum() {
    let c = sample(&su2(30), &Sampling::default(), &State::stationary(0));
    assert_eq!(c.widths(), [0.75, 0.75]);
    assert_eq!((c.q()[0], c.q()[1] - c.q()[0]), (-c.q()[c.q().len() - 1], 0.375));
    assert!((33.75..34.2).contains(&-c.q()[0]));
    assert_eq!(c.error_bound(), 1e-8 * (1.0 / (std::f64::consts::TAU * 0.75 * 0.75)));
}

#[test]
fn a_coarse_grid_gets_a_note_that_says_what_would_do() {
    let note = |points| {
        let sampling = Sampling::default().window(7.5).points(points);
        Sampler::new(&su2(3), &sampling, Options::default()).unwrap().note()
    };
    assert!(note(20).unwrap().contains("1.05 times the width"));
    assert!(note(5).unwrap().ends_with("21 points would resolve it"));
    assert_eq!(note(21), None);
}

#[test]
fn a_window_may_be_tiny_or_huge() {
    let at = |radius| {
        sample(&su2(3), &Sampling::default().window(radius).points(3), &State::stationary(1))
    };
    let (tiny, huge) = (at(1e-150), at(1e150));
    assert!(tiny[(1, 1)] < -0.001);
    let expected = |k, l| if (k, l) == (1, 1) { tiny[(0, 2)] } else { 0.0 };
    assert!(distance(&huge, expected) < 2.0 * huge.error_bound());
}

#[test]
fn bad_requests_name_their_cause() {
    let (system, plain, double) = (su2(3), Sampling::default, Precision::Double);
    let chain = |coupling: Real| System::from_couplings([coupling]).unwrap();
    let huge = Real::from(10).pow(400);
    for (message, cause) in [
        (refusal(&system, plain().widths(0.0, 1.0), double), "the width in p is 0.0"),
        (refusal(&system, plain().widths(1.0, f64::NAN), double), "the width in q is NaN"),
        (refusal(&system, plain().window(-2.0), double), "the window is -2.0"),
        (refusal(&system, plain().points(1), double), "at least 2 points"),
        (refusal(&system, plain().widths(1.0, 1e-9), double), "at least 3.2e-6"),
        (refusal(&system, plain().widths(1e-5, 1e-5), double), "of memory"),
        (refusal(&pair(3), plain().widths(1e-5, 1.0), double), "of memory"),
        (refusal(&system, plain().points(usize::MAX), double), "of memory"),
        (refusal(&system, plain().window(1e100), double), "of memory"),
        (refusal(&su2(60000), plain(), Options::default().memory_limit(1 << 30)), "of memory"),
        (refusal(&system, plain(), Precision::Exact), "no choice of precision"),
        (refusal(&system, plain(), Options::default().smooth(2)), "no smoothing"),
        (refusal(&chain(huge.recip().unwrap()), plain(), double), "out of the range"),
        (refusal(&chain(huge), plain(), double), "out of the range"),
    ] {
        assert!(message.contains(cause), "{message}");
    }
    let sampler = Sampler::new(&system, &plain(), double).unwrap();
    let error = Error::from(sampler.sample(&State::stationary(7), double).unwrap_err());
    assert!(matches!(error, Error::Weyl(_)), "{error}");
}

#[test]
fn a_state_whose_formulas_cancel_is_still_resolved() {
    let large = Real::from(10).pow(60);
    let turns = &(&large * &Real::pi()) * &Real::from(2);
    let state = states::coherent(1, 0);
    let c = sample(&su2(3), &Sampling::default(), &state);
    let later = sample(&su2(3), &Sampling::default(), &state.evolved(turns));
    assert!(distance(&c, |k, l| later[(k, l)]) < c.error_bound());
}

#[test]
fn neither_threads_nor_earlier_frames_change_a_bit() {
    for system in [su2(70), pair(12)] {
        let state = states::cat(1, 0.5);
        let run = |threads, earlier: &[State]| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| {
                let sampler = Sampler::new(&system, &Sampling::default(), Options::default());
                let sample = |state| sampler.as_ref().unwrap().sample(state, Options::default());
                earlier.iter().chain([&state]).map(sample).collect::<Vec<_>>().pop().unwrap()
            })
        };
        assert!(run(1, &[]).unwrap() == run(5, &[State::stationary(2)]).unwrap());
    }
}

#[test]
fn a_pair_without_memory_for_its_eigenvectors_gives_the_same_result() {
    let (system, sampling, state) = (pair(24), Sampling::default(), states::cat(1, 0.5));
    let mut limit = 1;
    let sampler = loop {
        match Sampler::new(&system, &sampling, Options::default().memory_limit(limit)) {
            Err(ContinuousError::Core(CoreError::Memory { needed, .. })) => {
                limit = needed as u64 + 1
            }
            other => break other.unwrap(),
        }
    };
    assert!(sampler.sample(&state, Options::default()) == Ok(sample(&system, &sampling, &state)));
}

#[test]
fn progress_reaches_one_and_every_step_can_cancel() {
    for system in [su2(4), pair(4)] {
        let sampler = Sampler::new(&system, &Sampling::default(), Options::default()).unwrap();
        let run = |stop: f64| {
            let reports = Arc::new(Mutex::new(Vec::new()));
            let seen = Arc::clone(&reports);
            let options = Options::default().on_progress(move |progress| {
                assert_eq!(progress.stage(), Stage::Continuous);
                seen.lock().unwrap().push(progress.fraction());
                if progress.fraction() < stop {
                    ControlFlow::Continue(())
                } else {
                    ControlFlow::Break(())
                }
            });
            let result = sampler.sample(&State::cross(0, 1), &options);
            (result, reports.lock().unwrap().iter().filter(|&&fraction| fraction == 1.0).count())
        };
        assert!(matches!(run(2.0), (Ok(_), 1)));
        for stop in [0.0, 0.1, 0.3, 0.6, 1.0] {
            assert_eq!(run(stop).0, Err(CoreError::Cancelled.into()));
        }
        let stop = Options::default().on_progress(|_| ControlFlow::Break(()));
        assert_eq!(refusal(&system, Sampling::default(), stop), "the computation was cancelled");
    }
}

#[test]
fn stored_parts_are_checked() {
    let build = |p: &[f64], value: f64, width, bound| {
        let values = Matrix::from_fn(3, 2, |_, _| value);
        Continuous::from_parts(p.to_vec(), vec![0.0, 2.0], values, None, [width, 1.0], bound)
    };
    let even = [-1.0, 0.0, 1.0];
    assert_eq!(build(&even, 0.25, 1.0, 0.0).unwrap().integral(), 1.0);
    for (result, cause) in [
        (build(&[1.0, 0.0, -1.0], 1.0, 1.0, 0.0), "p must be"),
        (build(&[0.0, 1.0, 3.0], 1.0, 1.0, 0.0), "p must be"),
        (build(&[0.0, 1.0, f64::INFINITY], 1.0, 1.0, 0.0), "p must be"),
        (build(&[], 1.0, 1.0, 0.0), "p must be"),
        (build(&[0.0, 1.0], 1.0, 1.0, 0.0), "3 x 2 values on a 2 x 2 grid"),
        (build(&even, f64::NAN, 1.0, 0.0), "a value is NaN"),
        (build(&even, 1.0, 0.0, 0.0), "the width in p"),
        (build(&even, 1.0, 1.0, -1.0), "the error bound is -1"),
    ] {
        let message = result.unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

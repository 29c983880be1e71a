//! W in doubles against the proved W.

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};

use proptest::prelude::RngExt;
use proptest::test_runner::{RngAlgorithm, TestRng};
use wigner::{
    Axis, ContinuousError, CoreError, Number, Options, Oscillator, Precision, Real, Spin, Stage,
    State, System, states,
};
use wigner_continuous::internal::{Quick, QuickValues};

/// su(2) with this highest level.
fn spin(top: usize) -> System {
    Oscillator::su2(Spin::from_twice(top as u32)).unwrap().into()
}

fn quick(system: &System, window: Option<f64>) -> Quick {
    Quick::new(system, window, &Options::default()).unwrap()
}

fn values(quick: &Quick, state: &State) -> Result<QuickValues, ContinuousError> {
    quick.values(state, &Options::default())
}

fn real(text: &str) -> Real {
    text.parse().unwrap()
}

/// Holds every entry, the marginal and the negativity to their estimates. `whole` covers all nodes.
fn check(system: &System, whole: &Quick, state: &State) {
    let (quick, proved) = (values(whole, state).unwrap(), system.wigner(state, Precision::Double));
    let (proved, case) =
        (proved.unwrap(), format!("{state:?} in dimension {}", system.dimension()));
    let double = |x: &Number| x.to_f64().unwrap();

    let entries = proved.to_f64().unwrap();
    assert_eq!(quick.values.shape(), entries.shape());
    let errors = quick.values.iter().zip(&entries).map(|(x, y)| (x - y).abs());
    let error = errors.max_by(f64::total_cmp).unwrap();
    // The estimate is to have room to spare, and still to be of use.
    assert!(10.0 * error <= quick.error, "{case}: {error:e} against {:e}", quick.error);
    assert!(quick.error <= 1e-9 * quick.largest, "{case}");
    let largest = entries.iter().fold(0.0, |largest, x| x.abs().max(largest));
    assert!((quick.largest - largest).abs() <= quick.error, "{case}");

    for (x, y) in quick.marginal.iter().zip(proved.marginal(Axis::Position)) {
        assert!((x - double(y)).abs() <= quick.marginal_error, "{case}");
    }
    let negativity = double(&proved.negativity());
    assert!((quick.negativity - negativity).abs() <= quick.negativity_error, "{case}");
}

#[test]
fn every_level_of_a_small_spin_is_within_its_estimate() {
    for top in (0..=24).chain([40, 41]) {
        let system = spin(top);
        let whole = quick(&system, Some(f64::INFINITY));
        (0..=top).for_each(|n| check(&system, &whole, &State::stationary(n)));
    }
}

#[test]
fn seeded_levels_and_mixtures_are_within_their_estimates() {
    let mut random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    for parity in [0, 1].repeat(3) {
        let top = 2 * random.random_range(25..150) + parity;
        let system = spin(top);
        let whole = quick(&system, Some(f64::INFINITY));
        // Weights of all sizes, so that now one level rules the rim and now another.
        let levels: Vec<_> = (0..4)
            .map(|_| (random.random_range(0..=top), 10_f64.powi(random.random_range(-60..0))))
            .collect();
        for state in [
            State::stationary(random.random_range(0..4)),
            State::stationary(random.random_range(0..=top)),
            State::mixture(levels.into_iter().chain([(0, 1.0)])).unwrap(),
            states::thermal(random.random_range(-6.0..6.0)),
        ] {
            check(&system, &whole, &state);
        }
    }
}

#[test]
fn every_form_of_a_mixture_is_taken() {
    let (system, energy) = (spin(2), "Jz^2 + Jz/3".parse().unwrap());
    let whole = quick(&system, None);
    for state in [
        State::ket([0, 3, 0]).unwrap().evolved(1),
        State::density_from_rows([[3, 0, 0], [0, -1, 0], [0, 0, -1]]).unwrap(),
        State::thermal(&energy, 2),
        State::eigenstate(&energy, 1),
        states::thermal(0),
    ] {
        check(&system, &whole, &state);
    }
}

#[test]
fn single_entries_of_a_large_spin_are_within_their_estimate() {
    // The last state is ruled by a level whose weight is below the range of a double.
    let faint = State::mixture([(0, real("1")), (400, real("1e-330"))]).unwrap();
    for (top, state) in [(1000, State::stationary(1)), (801, states::thermal(4)), (1300, faint)] {
        let (system, options) = (spin(top), Options::default());
        let quick = quick(&system, None);
        for (k, l) in [(top / 2, top / 2), (top / 2 + 31, top / 2 - 4), (top, top / 2)] {
            let (value, error) = quick.entry(&state, (k, l), &options).unwrap();
            let [p, q] = [k, l].map(|index| index as f64 - top as f64 / 2.0);
            let proved = system.wigner_at(&state, p, q, &options).unwrap().value().to_f64();
            assert!((value - proved.unwrap()).abs() <= error, "({k}, {l}) at 2j = {top}");
            assert!(k == top || error < 1e-6 * value.abs());
        }
    }
}

#[test]
fn a_window_chooses_nodes_and_changes_no_value() {
    let state = State::stationary(2);
    for (top, window, nodes) in [
        (200, 1.9, vec![-1.0, 0.0, 1.0]),
        (200, 0.0, vec![0.0]),
        (201, 1.5, vec![-1.5, -0.5, 0.5, 1.5]),
        (2, 7.0, vec![-1.0, 0.0, 1.0]),
    ] {
        let [part, whole] = [window, 1e3].map(|window| quick(&spin(top), Some(window)));
        assert_eq!(part.nodes(), nodes);
        let (first, [part, whole]) =
            (part.first(), [part, whole].map(|x| values(&x, &state).unwrap()));
        assert_eq!(first as f64 - top as f64 / 2.0, nodes[0]);
        assert_eq!(part.values[(0, nodes.len() - 1)], whole.values[(first, top - first)]);
        assert_eq!(part.marginal, whole.marginal[first..=top - first]);
        assert_eq!((part.negativity, part.error), (whole.negativity, whole.error));
    }
    // C(200, 100 + k) / C(200, 100) is 2.3e-17 at k = 60 and 5.6e-18 at 61, around 2^-56.
    assert_eq!(quick(&spin(200), None).nodes().last(), Some(&60.0));
}

#[test]
fn each_refusal_has_its_kind() {
    let new =
        |system: &System, window| Quick::new(system, window, &Options::default()).unwrap_err();
    let truncated = Oscillator::truncated(3.into()).unwrap();
    assert_eq!(new(&truncated, None), ContinuousError::QuickSystem);
    for window in [0.4, -1.0, f64::NAN] {
        assert!(matches!(new(&spin(5), Some(window)), ContinuousError::QuickWindow { .. }));
    }
    let limited = Quick::new(&spin(20_000), None, &Options::default().memory_limit(1 << 27));
    assert!(matches!(limited, Err(ContinuousError::Core(CoreError::Memory { .. }))));

    let (small, large) = (quick(&spin(2), None), quick(&spin(1400), None));
    for state in [states::coherent(1, 0), State::cross(0, 1)] {
        assert_eq!(values(&small, &state).unwrap_err(), ContinuousError::QuickState);
    }
    assert!(matches!(values(&small, &State::stationary(3)), Err(ContinuousError::Weyl(_))));
    // W(n) = W(N - n), so the huge weights cancel.
    let rows = [[1e12, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, -1e12]];
    let cancelling = values(&small, &State::density_from_rows(rows).unwrap());
    assert!(matches!(cancelling, Err(ContinuousError::QuickInaccurate { .. })));
    // C(1400, n) is about 2^970, 2^1130 and 2^1394. The last is refused before any sum.
    assert!(values(&large, &State::stationary(263)).unwrap().largest > 1e280);
    for n in [350, 700] {
        assert_eq!(
            values(&large, &State::stationary(n)).unwrap_err(),
            ContinuousError::QuickOverflow
        );
    }
}

#[test]
fn threads_change_no_bit() {
    let run = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let w = pool.install(|| values(&quick(&spin(500), None), &states::thermal(3)).unwrap());
        (w.values, w.error, w.marginal, w.negativity)
    };
    assert!(run(1) == run(5));
}

#[test]
fn each_stage_reports_to_its_end_and_can_be_cancelled() {
    let run = |options: &Options| {
        Quick::new(&spin(300), None, options)?.values(&states::thermal(3), options)
    };
    let reports = Arc::new(Mutex::new(Vec::new()));
    let log = reports.clone();
    run(&Options::default().on_progress(move |progress| {
        log.lock().unwrap().push((progress.stage(), progress.fraction()));
        ControlFlow::Continue(())
    }))
    .unwrap();
    for stage in [Stage::Grid, Stage::State, Stage::Continuous, Stage::Solve] {
        let ends = reports.lock().unwrap().iter().filter(|&&report| report == (stage, 1.0)).count();
        assert_eq!(ends, 1, "{stage}");
        let stop = Options::default().on_progress(move |progress| {
            if progress.stage() == stage {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        });
        assert_eq!(run(&stop).unwrap_err(), ContinuousError::Core(CoreError::Cancelled));
    }
}

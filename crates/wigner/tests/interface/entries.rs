//! Single entries, against the full solve.

use std::ops::ControlFlow;

use approx::assert_relative_eq;
use wigner::{
    Complex, CoreError, Described, Model, Number, Options, Precision, Real, Spin, State, System,
    WeylError, states,
};

use crate::{input, su2};

fn model(name: &str, twice: u32, parameter: Option<&str>) -> System {
    let parameter = parameter.map(|text| text.parse::<Real>().unwrap());
    Model::named(name).unwrap().oscillator(Spin::from_twice(twice), parameter).unwrap().into()
}

/// Compares every entry whose indices are multiples of `stride`.
fn compare(system: &System, state: &State, options: &Options, stride: usize) {
    let is_exact = options.precision() == Precision::Exact;
    let finer = if is_exact { Precision::Exact } else { Precision::Digits(80) };
    let w = system.wigner(state, options.clone().with_precision(finer)).unwrap();
    let indices = || (0..system.dimension()).step_by(stride);
    for (k, l) in indices().flat_map(|k| indices().map(move |l| (k, l))) {
        let [p, q] = [&w.p()[k], &w.q()[l]].map(|node| node.to_f64().unwrap());
        let entry = system.wigner_at(state, p, q, options).unwrap();
        assert_eq!(entry.imag().is_some(), w.imag().is_some());
        let imag = entry.imag().zip(w.imag().map(|w| &w[(k, l)]));
        let pairs = [(entry.value(), &w[(k, l)]), (entry.p(), &w.p()[k]), (entry.q(), &w.q()[l])];
        for (single, whole) in pairs.into_iter().chain(imag) {
            let is_apart = single.partial_cmp(whole).is_some_and(|order| order.is_ne());
            assert!(!is_apart, "{single} is not {whole} at ({k}, {l}) of {state:?}");
        }
        match options.precision() {
            Precision::Exact => assert_eq!(entry.value(), &w[(k, l)]),
            Precision::Digits(digits) => assert!(entry.proved_digits() >= Some(digits)),
            _ => assert!(entry.working_bits().is_some()),
        }
    }
}

#[test]
fn entries_of_every_kind_of_system_and_state_are_those_of_the_whole() {
    let pair = Described::from_operators(
        &input("1,2,0; 2,0,i; 0,-i,5"),
        &input("0,i,1; -i,1,0; 1,0,-2"),
        Precision::Double,
    );
    let systems = [
        model("su2", 0, None),
        model("su2", 5, None),
        model("sl21", 6, Some("1/3")),
        model("suq2", 6, Some("3")),
        model("truncated", 4, None),
        System::clone(&pair.unwrap()),
    ];
    for system in &systems {
        let top = system.dimension() - 1;
        let ket = (0..=top).map(|n| Complex::new(1 + n, n % 2));
        let states = [
            State::stationary(top / 2),
            State::mixture([(0, 1), (top, 2)]).unwrap(),
            State::cross(top, 0),
            State::ket(ket).unwrap(),
        ];
        for (state, passes) in states.iter().flat_map(|state| [(state, 0), (state, 3)]) {
            for precision in [Precision::Digits(30), Precision::Bits(24)] {
                compare(system, state, &Options::new(precision).smooth(passes), 1);
            }
        }
    }
}

#[test]
fn exact_entries_are_the_fractions_of_the_whole() {
    let systems =
        [model("su2", 7, None), model("sl21", 6, Some("1/3")), model("su2-alpha", 6, Some("2/5"))];
    for system in &systems {
        for state in [State::stationary(2), State::mixture([(0, 1), (3, 2)]).unwrap()] {
            for passes in [0, 9] {
                let options = Options::new(Precision::Exact).smooth(passes);
                compare(system, &state, &options, 1);
                compare(&system.with_method(wigner::Method::Weyl).unwrap(), &state, &options, 2);
            }
        }
    }
}

#[test]
fn entries_keep_the_contract_where_terms_cancel_to_many_digits() {
    let digits = Options::new(Precision::Digits(20));
    compare(&su2(160), &State::stationary(7), &digits, 40);
    compare(&su2(161), &State::stationary(80), &Precision::Exact.into(), 80);
    compare(&su2(40), &states::coherent(Real::from(1), Real::from(2)), &digits, 13);
    compare(&model("suq2", 30, Some("2")), &State::stationary(1), &digits, 10);
}

#[test]
fn an_entry_needs_no_room_for_the_whole() {
    let (system, state) = (su2(600), State::stationary(0));
    let options = Options::new(Precision::Double).memory_limit(20 << 20);
    assert!(matches!(
        system.wigner(&state, &options),
        Err(WeylError::Core(CoreError::Memory { .. }))
    ));
    // The ground state tends to the canonical one, whose height on this grid is 1 / (π j).
    let height = system.wigner_at(&state, 0, 0, options).unwrap().value().clone();
    let canonical = Number::from(1.0 / (300.0 * std::f64::consts::PI));
    assert_relative_eq!(height, canonical, max_relative = 1e-3);
}

#[test]
fn the_nearest_node_is_taken_and_the_greater_of_two() {
    let nodes = |p: f64, q: f64| {
        let entry = su2(3).wigner_at(&State::stationary(0), p, q, Precision::Exact)?;
        Ok::<_, WeylError>(format!("{} {}", entry.p(), entry.q()))
    };
    assert_eq!(nodes(0.0, -1e-30).unwrap(), "1/2 -1/2");
    assert_eq!(nodes(-1e300, 1.01).unwrap(), "-3/2 3/2");
    assert!(matches!(nodes(f64::NAN, 0.0), Err(WeylError::Core(CoreError::NotFinite { .. }))));
}

#[test]
fn an_entry_can_be_cancelled_in_the_solve() {
    let options = Options::default().on_progress(|progress| match progress.stage() {
        wigner::Stage::Solve => ControlFlow::Break(()),
        _ => ControlFlow::Continue(()),
    });
    let result = su2(20).wigner_at(&State::stationary(1), 0, 0, options);
    assert!(matches!(result, Err(WeylError::Core(CoreError::Cancelled))));
}

#[test]
fn the_accuracy_that_an_entry_needs_is_the_one_that_moves_it() {
    let exact = |n: usize| rug::Rational::from((1, 3 + n * n));
    let ket = |places: usize| {
        let texts: Vec<String> =
            (0..21).map(|n| format!("{:.places$}", exact(n).to_f64())).collect();
        Described::ket(&input(&texts.join(";"))).unwrap()
    };
    let system = su2(20);
    let entry = |state: &State| system.wigner_at(state, 0, 1, Precision::Double).unwrap();
    let check = |state| system.sensitivity_at(&state, &entry(&state), Precision::Double).unwrap();
    let truth = entry(&State::ket((0..21).map(|n| Real::from(exact(n)))).unwrap());
    let places = check(ket(12)).unwrap().digits_needed().ceil() as usize + 1;
    assert_relative_eq!(entry(&ket(places)).value(), truth.value(), max_relative = 0.01);
    assert!(check(Described::stationary(3)).is_none());
}

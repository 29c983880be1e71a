//! A result describes the state, and says so where the grid or the blur is in the way.

use wigner::{
    Axis, Described, Document, Evaluation, Evaluator, Function, Model, Options, Real, RemarkKind,
    Sampling, Spin, State, System,
};

use crate::{input, su2};

fn evaluate(
    system: &Described<System>,
    function: &Function,
    state: &Described<State>,
) -> Evaluation {
    let evaluator = Evaluator::new(system, function, Options::default()).unwrap();
    evaluator.evaluate(state, Options::default()).unwrap()
}

fn blurred(system: &Described<System>, sampling: Sampling, state: &Described<State>) -> Evaluation {
    evaluate(system, &Function::continuous(sampling), state)
}

fn model(name: &str, twice: u32, parameter: Option<i32>) -> Described<System> {
    let parameter = parameter.map(|x| Described::new(Real::from(x), x.to_string()));
    let model = Model::named(name).unwrap();
    Described::model(model, Spin::from_twice(twice), parameter.as_ref()).unwrap()
}

fn coherent(theta: f64) -> Described<State> {
    Described::new(wigner::states::coherent(Real::try_from(theta).unwrap(), 0), "coherent")
}

fn width(width: f64) -> Sampling {
    Sampling::default().widths(width, width)
}

/// The text of the only remark, which is a note of this `kind`.
#[track_caller]
fn note(result: &Evaluation, kind: RemarkKind) -> String {
    let [remark] = result.remarks() else { panic!("{:?}", result.remarks()) };
    assert_eq!((remark.kind(), remark.is_warning()), (kind, false));
    remark.to_string()
}

/// The number that follows these `words` in a `text`.
fn number_after(words: &str, text: &str) -> f64 {
    let rest = text.split_once(words).unwrap().1;
    rest.split([' ', '%', ';']).next().unwrap().parse().unwrap()
}

#[test]
fn a_window_that_cuts_the_state_changes_no_mean_and_gets_a_note() {
    let (system, state, mean) = (su2(60), coherent(1.0), 30.0 * 1f64.sin());
    let cut = blurred(&system, Sampling::default().window(25.0), &state);
    assert!((cut.figure("mean_q").unwrap() - mean).abs() < 1e-11);

    let mut document = Document::like(&cut);
    document.add(&cut).unwrap();
    let stored: Document =
        serde_json::from_str(&serde_json::to_string(&document).unwrap()).unwrap();
    let (_, read) = stored.continuous_results().next().unwrap().unwrap();
    assert!((read.mean(Axis::Position) - mean).abs() < 1e-11);

    let text = note(&cut, RemarkKind::Window);
    let share = number_after("cuts off ", &text) / 100.0;
    assert!((share + cut.total().unwrap() - 1.0).abs() < 0.01, "{text}");
    let radius = number_after("a radius of ", &text);
    let whole = blurred(&system, Sampling::default().windows(20.0, radius), &state);
    assert!(whole.remarks().is_empty() && whole.total().unwrap() > 0.998, "{text}");
}

#[test]
fn a_blur_that_draws_the_comb_gets_a_note_with_a_width_that_does_not() {
    let (system, vacuum) = (model("truncated", 39, None), Described::stationary(0));
    let comb = blurred(&system, width(0.05), &vacuum);
    let text = note(&comb, RemarkKind::NarrowBlur);
    assert!(comb.negativity().unwrap() > 2.0 && text.contains("the canonical function"));
    // The vacuum is a Gaussian, and has no negativity.
    let smooth = blurred(&system, width(number_after("a width of ", &text)), &vacuum);
    assert!(smooth.remarks().is_empty() && smooth.negativity().unwrap() < 1e-3, "{text}");
}

#[test]
fn the_advice_for_a_pair_has_a_width_for_each_axis() {
    let (q, p) = (input("10,0;0,-10"), input("0,1;1,0"));
    let pair = Described::from_operators(&q, &p, Options::default()).unwrap();
    let text = note(
        &blurred(&pair, width(2.0), &Described::ket(&input("3/5;4i/5")).unwrap()),
        RemarkKind::NarrowBlur,
    );
    // The lesser weight in q is 0.36, and 0.36 · 2 exp(-2π² s²/20²) is 0.014 at s = 8.9.
    assert!(
        text.contains("a width of 2 in p and 8.9 in q") && !text.contains("canonical"),
        "{text}"
    );
}

#[test]
fn a_blur_that_hides_the_state_gets_a_note_with_a_width_that_does_not() {
    let (system, state) = (model("suq2", 20, Some(2)), Described::stationary(1));
    let text = note(&blurred(&system, Sampling::default(), &state), RemarkKind::WideBlur);
    assert!(text.contains("the blur of 54 in") && text.contains("whose spread is 1.4;"), "{text}");
    let advised = number_after("a width of ", &text);
    let shown = blurred(&system, width(advised).window(30.0), &state);
    assert!(advised < 2.8 && shown.remarks().is_empty(), "{text}: {:?}", shown.remarks());
}

#[test]
fn ordinary_states_earn_no_note_by_default() {
    let systems = [
        su2(0),
        su2(1),
        su2(2),
        su2(24),
        model("truncated", 1, None),
        model("truncated", 19, None),
    ];
    for system in systems {
        let top = system.dimension() - 1;
        let jx = Described::eigenstate(&"q".parse().unwrap(), top / 2);
        let levels = [0, top / 2, top].map(Described::stationary);
        for state in levels.into_iter().chain([coherent(1.5), Described::cross(0, top), jx]) {
            let c = blurred(&system, Sampling::default(), &state);
            assert_eq!(c.remarks(), [], "{}; {}", system.label(), state.label());
        }
    }
}

#[test]
fn a_small_operator_is_not_summarised_as_zero() {
    let operator = Described::operator(&input("1/2e12,1/2e12;1/2e12,1/2e12")).unwrap();
    let summary = blurred(&su2(1), Sampling::default(), &operator).summary();
    for (name, expected) in [("integral", 1e-12), ("<q>", 0.5e-12)] {
        let (_, text) = summary.iter().find(|(own, _)| own == name).unwrap();
        assert!((number_after("", text) / expected - 1.0).abs() < 1e-4, "{name}: {text}");
    }
}

#[test]
fn the_canonical_function_has_a_radius_for_each_axis() {
    let function = |p, q| Function::canonical(Sampling::default().windows(p, q));
    let of = |p, q| evaluate(&su2(4), &function(p, q), &Described::stationary(0));
    let whole = of(4.0, 6.0);
    assert_eq!(whole.axes().map(|(_, nodes)| nodes[0]), [-4.0, -6.0]);
    assert!(whole.remarks().is_empty() && (whole.total().unwrap() - 1.0).abs() < 1e-6);
    note(&of(6.0, 1.0), RemarkKind::Window);
}

#[test]
fn a_point_outside_the_grid_gets_a_note() {
    for function in [Function::wigner_at, Function::quick_at] {
        let at = |p: &str, q: &str| {
            let function = function(p.parse().unwrap(), q.parse().unwrap());
            evaluate(&su2(4), &function, &Described::stationary(0))
        };
        let text = note(&at("0", "-7"), RemarkKind::OffGrid);
        assert!(text.starts_with("q = -7 is outside the grid, which runs from -2 to 2;"), "{text}");
        assert!(note(&at("3", "7"), RemarkKind::OffGrid).starts_with("p = 3 is outside"));
        assert_eq!(at("2.4", "-0.3").remarks(), []);
    }
}

//! What described values call themselves.

use wigner::{Described, Operator, Precision, Real, State};

use crate::{input, su2};

#[test]
fn evenly_spaced_numbers_are_exact_and_their_labels_show_the_step() {
    let labels = |start: &str, stop: &str, count| {
        let numbers =
            Described::evenly_spaced(&start.parse().unwrap(), &stop.parse().unwrap(), count);
        assert_eq!(*numbers[count - 1], stop.parse::<Real>().unwrap());
        numbers.iter().map(Described::label).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(labels("0", "0.1", 3), "0.00 0.05 0.10");
    assert_eq!(labels("0", "-pi", 3), "0.00 -1.57 -3.14");
    assert_eq!(labels("1000", "1002", 3), "1000 1001 1002");
    assert_eq!(labels("0", "1e-20", 2), "0e0 1e-20");
}

#[test]
fn thousands_of_steps_have_a_short_label_and_keep_their_rounded_input() {
    let (kick, one): (Described<Operator>, _) = ("Jz^2".parse().unwrap(), "1".parse().unwrap());
    let turn =
        Described::hamiltonian(&input("0,0.70711,0; 0.70711,0,0.70711; 0,0.70711,0")).unwrap();
    let step =
        |state: Described<State>| state.evolved_under(&turn, &one).evolved_under(&kick, &one);
    let first = step(Described::stationary(0));
    assert_eq!(first.label(), "n = 0, H = input, t = 1, H = Jz^2, t = 1");
    assert!(!first.description().contains_key("time"), "no one time describes two steps");

    let last = (1..1000).fold(first.clone(), |state, _| step(state));
    assert_eq!(last.label(), "n = 0, after 2000 steps of evolution");
    let [early, late] = [first, last].map(|state| {
        let w = su2(2).wigner(&state, Precision::Double).unwrap();
        su2(2).sensitivity(&state, &w, Precision::Double).unwrap().unwrap().digits_needed()
    });
    // An error in the angle of the turn adds up from step to step.
    assert!((2.0..4.0).contains(&(late - early)), "{early} and {late} digits");
}

#[test]
fn a_long_chain_with_rounded_input_needs_no_deep_stack() {
    let work = || {
        let turn = Described::hamiltonian(&input("0,0.70711; 0.70711,0")).unwrap();
        let one = "1".parse().unwrap();
        let last = (0..30_000).fold(Described::stationary(0), |x, _| x.evolved_under(&turn, &one));
        assert_eq!(last.label(), "n = 0, after 30000 steps of evolution");
    };
    std::thread::Builder::new().stack_size(512 << 10).spawn(work).unwrap().join().unwrap();
}

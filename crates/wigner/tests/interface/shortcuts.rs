//! The ways in which the solve and the rotation save work, against ways that save none.

use wigner::rug::Rational;
use wigner::{
    Axis, Complex, Grid, Matrix, Method, Number, Options, Oscillator, Precision, Spin, State,
    System, Wigner, solve, states,
};

fn su2(twice: u32) -> System {
    Oscillator::su2(Spin::from_twice(twice)).unwrap().into()
}

fn parts(w: &Wigner) -> impl Iterator<Item = &Wigner> {
    [w].into_iter().chain(w.imag())
}

/// Whether the bounds leave room for the two to be equal.
fn overlap(x: &Number, y: &Number) -> bool {
    (x - y).contains(&Rational::new())
}

/// One pass of smoothing, cell by cell.
fn pass(mut w: Matrix<Rational>) -> Matrix<Rational> {
    for _ in 0..2 {
        let last = w.rows() - 1;
        w = Matrix::from_fn(w.columns(), w.rows(), |l, k| {
            let cells = [k.saturating_sub(1), k, k, last.min(k + 1)].map(|k| &w[(k, l)]);
            cells.into_iter().sum::<Rational>() / 4
        });
    }
    w
}

#[test]
fn any_number_of_passes_is_one_pass_after_another() {
    let z = Matrix::from_fn(19, 4, |a, b| Complex::from((a * a + 7 * b) as i32 % 11));
    let grids = [Grid::new(0..19).unwrap(), Grid::new([-3, -1, 1, 3]).unwrap()];
    let subjects: [&dyn Fn(Options) -> Wigner; 4] = [
        &|options| su2(0).wigner(&State::stationary(0), options).unwrap(),
        &|options| su2(5).wigner(&State::stationary(2), options).unwrap(),
        &|options| su2(34).wigner(&State::stationary(7), options).unwrap(),
        &|options| solve(&grids[0], &grids[1], &z, options).unwrap(),
    ];
    for subject in subjects {
        let fractions = |w: Wigner| w.entries().map(|x| x.to_rational().unwrap());
        let mut expected = fractions(subject(Precision::Exact.into()));
        for passes in 1..=35 {
            expected = pass(expected);
            if [1, 2, 3, 35].contains(&passes) {
                let smoothed = |precision| subject(Options::new(precision).smooth(passes));
                assert_eq!(fractions(smoothed(Precision::Exact)), expected);
                let w = smoothed(Precision::Double);
                assert!(w.entries().iter().zip(&expected).all(|(w, exact)| w.contains(exact)));
            }
        }
    }
}

#[test]
fn marginals_that_need_more_bits_than_the_entries_get_them_alone() {
    let fast: System = Oscillator::suq2(Spin::from_twice(21), 3.into()).unwrap().into();
    let plain = fast.with_method(Method::Weyl).unwrap();
    let mixture = State::mixture([(3, 1), (20, 2)]).unwrap();
    let (coherent, cross) = (states::coherent(1, 2), State::cross(21, 18).evolved(1));
    for state in [coherent, cross, mixture] {
        let [x, y] =
            [&fast, &plain].map(|system| system.wigner(&state, Precision::Double).unwrap());
        assert!(x.working_bits() < y.working_bits(), "{state:?}");
        assert_eq!(parts(&x).count(), parts(&y).count());
        for (x, y) in parts(&x).zip(parts(&y)) {
            assert!(x.entries().iter().zip(y.entries()).all(|(x, y)| overlap(x, y)));
            for axis in [Axis::Momentum, Axis::Position] {
                let mut pairs = x.marginal(axis).iter().zip(y.marginal(axis));
                assert!(pairs.all(|(x, y)| overlap(x, y) && x.error_bound() < 1e-18));
            }
        }
    }
}

/// The bound of the transform to Z is one for a whole order, so it is tried on single diagonals
/// of ρ, near and far, with so few bits that the rounding shows.
#[test]
fn rotated_moments_hold_those_of_the_recurrence() {
    let fast = su2(37);
    let plain = fast.with_method(Method::Weyl).unwrap();
    let crosses = [(1, 0), (20, 18), (37, 0), (3, 30)].map(|(m, n)| State::cross(m, n).evolved(1));
    for state in crosses.into_iter().chain([states::coherent(2, 1)]) {
        let fine = plain.moments(&state, Precision::Bits(400)).unwrap();
        for bits in [2, 30, 100] {
            let coarse = fast.moments(&state, Precision::Bits(bits)).unwrap();
            let tables = [(coarse.entries(), fine.entries())].into_iter();
            for (coarse, fine) in tables.chain(coarse.imag().zip(fine.imag())) {
                assert!(coarse.iter().zip(fine).all(|(x, y)| overlap(x, y)), "{state:?}, {bits}");
            }
        }
    }
}

#[test]
fn a_coherent_state_loses_about_as_many_bits_as_a_stationary_one() {
    for state in [State::stationary(3), states::coherent("0.8".parse::<wigner::Real>().unwrap(), 1)]
    {
        let w = su2(80).wigner(&state, Precision::Bits(300)).unwrap();
        assert!(w.proved_digits() >= Some(30), "{state:?}: {:?}", w.proved_digits());
    }
}

/// A second run, or a prediction that is far too high, would leave many more digits.
#[test]
fn the_first_precision_suits_states_all_along_the_chain() {
    let coherent = [0.1, 0.8, 1.6, 2.5, 3.0].map(|theta| states::coherent(theta, 0));
    for state in coherent.into_iter().chain([0, 20, 60, 120].map(State::stationary)) {
        let digits = su2(120).wigner(&state, Precision::Double).unwrap().proved_digits().unwrap();
        assert!((17..50).contains(&digits), "{digits} digits for {state:?}");
    }
}

//! What Van der Jeugt's paper prints, and where it needs care.

use wigner::{Complex, Precision, State, System};

use crate::comparison::{DIGITS, assert_all_same, assert_table, number};
use crate::subjects::{METHODS, matrix, su2};

const LEVELS: [Precision; 3] = [Precision::Exact, DIGITS, Precision::Bits(150)];

#[test]
fn the_nine_operators_at_spin_one() {
    let p = "0, -i/sqrt(2), 0; i/sqrt(2), 0, -i/sqrt(2); 0, i/sqrt(2), 0";
    let q = "0, 1/sqrt(2), 0; 1/sqrt(2), 0, 1/sqrt(2); 0, 1/sqrt(2), 0";
    let third = |text| matrix(text).map(|x| x * &"1/3".parse::<Complex>().unwrap());
    let expected = [
        ((0, 0), matrix("1,0,0; 0,1,0; 0,0,1")),
        ((1, 0), matrix(p)),
        ((0, 1), matrix(q)),
        ((2, 0), matrix("1/2,0,-1/2; 0,1,0; -1/2,0,1/2")),
        ((1, 1), matrix("0,0,-i/2; 0,0,0; i/2,0,0")),
        ((0, 2), matrix("1/2,0,1/2; 0,1,0; 1/2,0,1/2")),
        ((2, 1), third(q)),
        ((1, 2), third(p)),
        ((2, 2), matrix("1/6,0,0; 0,1/3,0; 0,0,1/6")),
    ];
    for ((a, b), g) in expected {
        assert_table(&su2(2).operator(a, b, DIGITS).unwrap(), &g);
        match su2(2).operator(a, b, Precision::Exact) {
            Ok(exact) => assert_table(&exact, &g),
            Err(error) => assert!((a + b) % 2 == 1, "{error}"),
        }
    }
}

#[test]
fn the_moments_and_functions_at_spin_one() {
    let expected = [
        ("1,0,1/2; 0,0,0; 1/2,0,1/6", "1/24,1/6,1/24; 1/6,1/6,1/6; 1/24,1/6,1/24"),
        ("1,0,1; 0,0,0; 1,0,1/3", "1/12,1/3,1/12; 1/3,-2/3,1/3; 1/12,1/3,1/12"),
    ];
    for (n, (z, w)) in expected.into_iter().enumerate() {
        for (method, precision) in METHODS.into_iter().flat_map(|m| LEVELS.map(|p| (m, p))) {
            let (system, state) = (su2(2).with_method(method).unwrap(), State::stationary(n));
            assert_table(&system.moments(&state, precision).unwrap(), &matrix(z));
            let got = system.wigner(&state, precision).unwrap();
            assert_all_same(got.entries().iter(), matrix(w).map(|x| number(x.re())).iter());
        }
    }
}

#[test]
fn the_ground_state_is_negative_in_the_corner_at_spin_five_halves() {
    let w = su2(5).wigner(&State::stationary(0), Precision::Exact).unwrap();
    assert_eq!(w[(5, 5)].to_string(), "-89/1548288");
}

#[test]
fn spin_zero_is_one_point() {
    for (method, precision) in METHODS.into_iter().flat_map(|m| LEVELS.map(|p| (m, p))) {
        let w = su2(0).with_method(method).unwrap().wigner(&State::stationary(0), precision);
        let w = w.unwrap();
        assert_all_same([&w[(0, 0)], &w.p()[0], &w.q()[0]], &[1.into(), 0.into(), 0.into()]);
    }
}

/// `p = q = Jx` meets the hypotheses of the proposition on reflections, and breaks its conclusion.
#[test]
fn tridiagonal_operators_with_symmetric_spectra_need_not_give_a_symmetric_function() {
    let jx = matrix("0,1/2; 1/2,0");
    let w = System::from_operators(&jx, &jx).unwrap().wigner(&State::stationary(0), DIGITS);
    let expected = matrix("1/2,0; 0,1/2").map(|x| number(x.re()));
    assert_all_same(w.unwrap().entries().iter(), expected.iter());
}

//! Formulas, and operators in place of states.

use wigner::{Axis, Method, Number, Precision, State, System};

use super::{DIGITS, assert_same, assert_same_state, formula, given, pair, real, su2, w};

fn assert_equal(system: &System, x: &str, y: &str) {
    assert_same_state(system, &State::operator(&formula(x)), &State::operator(&formula(y)));
}

#[test]
fn formulas_obey_the_algebra_of_spin() {
    let identities = [
        ("Jx*Jy - Jy*Jx", "i*Jz"),
        ("Jx^2 + Jy^2 + Jz^2", "j*(j + 1)"),
        ("Jx + 2Jy -3 Jz", "q - 2*p - 3*(n - j)"),
        ("Jp", "Jx + i*Jy"),
        ("Jm", "Jx - i*Jy"),
        ("Jp*Jm - Jm*Jp", "2*Jz"),
        ("n q - q n", "-i p"),
        ("(q + p)**3/2", "1/2*(q + p)*(q + p)*(q + p)"),
        ("-q^2 + sqrt(j)*q^0", "j^(1/2) - (q*q)"),
        ("pi*(q*p + p*q)", "q*pi*p + p*q*pi"),
        ("Jz^(2*j - 3)", "jz^2"),
    ];
    for (x, y) in identities {
        assert_equal(&su2(5), x, y);
    }
}

#[test]
fn a_formula_has_the_matrices_of_its_system() {
    let cases = [("q", "1, 2, i; 2, 0, 1; -i, 1, -1"), ("n*p", "0, 0, 0; 1+i, 2, i; 4, -2i, 2")];
    for (text, entries) in cases {
        let (x, y) = (State::operator(&formula(text)), State::operator(&given(entries)));
        assert_same_state(&pair(), &x, &y);
    }
}

#[test]
fn an_operator_is_the_sum_of_its_cross_terms() {
    for system in [su2(2), su2(2).with_method(Method::Weyl).unwrap(), pair()] {
        let cross = w(&system, &State::cross(0, 2));
        let (re, im) = cross.split_at(9);
        let level = w(&system, &State::stationary(1));
        // 2i |2><0| + (3 + i) |1><1|.
        let expected = (0..9).map(|k| &level[k] * 3 - &im[k] * 2);
        let expected: Vec<Number> =
            expected.chain((0..9).map(|k| &re[k] * 2 + &level[k])).collect();
        let operator = State::operator(&given("0, 0, 0; 0, 3 + i, 0; 2i, 0, 0"));
        assert_same(&w(&system, &operator), &expected);

        let scaled: Vec<Number> = level.iter().map(|x| x * -5).collect();
        assert_same(&w(&system, &State::operator(&given("0, 0, 0; 0, -5, 0; 0, 0, 0"))), &scaled);
        assert_same(&w(&system, &State::operator(&formula("0"))), &vec![Number::from(0); 9]);
    }
}

#[test]
fn an_operator_is_not_normalised() {
    let w = su2(4).wigner(&State::operator(&formula("n")), DIGITS).unwrap();
    assert!(w.imag().is_none());
    assert_same(std::slice::from_ref(w.sum()), &[10.into()]);

    // Tr(J+ q) = Tr(Jx²) = 10 and Tr(J+ p) = -i Tr(Jy²).
    let raising = State::operator(&formula("Jx + i*Jy"));
    let z = su2(4).moments(&raising, DIGITS).unwrap();
    let parts = [&z.entries()[(0, 1)], &z.imag().unwrap()[(1, 0)]].map(Number::clone);
    assert_same(&parts, &[10.into(), (-10).into()]);
    assert!(su2(4).probabilities(&raising, Axis::Position, Precision::Double).is_err());
}

#[test]
fn an_operator_evolves_as_a_state_does() {
    let turned = |text| State::operator(&formula(text)).evolved_under(&formula("Jy"), real("pi/2"));
    assert_same_state(&su2(7), &turned("Jz"), &State::operator(&formula("Jx")));
    assert_same_state(&su2(7), &turned("Jx + i*Jy"), &State::operator(&formula("i*Jy - Jz")));
}

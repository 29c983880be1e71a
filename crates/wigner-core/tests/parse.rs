//! The syntax of numbers.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rug::{Integer, Rational};
use wigner_core::{Complex, CoreError, Entry, Notation, Real};

fn fraction(numerator: i64, denominator: i64) -> Real {
    Rational::from((numerator, denominator)).into()
}

#[track_caller]
fn assert_all_mean(value: impl Into<Complex>, spellings: &[&str]) {
    let value = value.into();
    for text in spellings {
        assert_eq!(text.parse().as_ref(), Ok(&value), "{text}");
    }
}

#[track_caller]
fn assert_all_refused(cause: &str, spellings: &[&str]) {
    for text in spellings {
        let message = text.parse::<Complex>().expect_err(text).to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn decimals_and_fractions_are_exact() {
    assert_all_mean(fraction(1, 10), &["0.1", ".1", "+0.10", " 1e-1 ", "1.E-01", "1d-1", "10^-1"]);
    assert_all_mean(fraction(-3, 2000), &["-1.5*^-3", "−1.5e−3", "-1.5`20.*^-3", "-1.5×10^-3"]);
    assert_all_mean(fraction(1, 3), &["1/3", "1//3", "2 / 6", "1 - 2/3", "3**-1"]);
    assert_all_mean(fraction(1, 2), &["0.5`", "0.5`15.95", "0.5``20"]);
    assert_all_mean(0, &["0", "-0.", "0e99999", "0j"]);
    assert_all_mean(Integer::from(Integer::u_pow_u(10, 100_000)), &["1e100000", "10^100000"]);
}

#[test]
fn complex_numbers_read_as_each_program_writes_them() {
    let z = Complex::new(fraction(1, 2), fraction(-1, 4));
    assert_all_mean(z.clone(), &["0.5-0.25j", "(5e-01+-2.5e-01j)", "0.5 -0.25j", "0.5 - 0.25i"]);
    assert_all_mean(z.clone(), &["0.5 - 0.25im", "1//2 - 1//4*im", "0.5 - 0.25*I", "0.5 - 0.25 I"]);
    assert_all_mean(z, &["1/2 - I/4", "-0.25i + 0.5", "(2 - i)/4", "5/(8 + 4i)"]);
    assert_all_mean(Complex::new(0, 1), &["i", "I", "+j", "1.j", "-1/i", "E^(I Pi/2)", "i^5"]);
}

#[test]
fn roots_and_multiples_of_pi_have_one_form() {
    let root = fraction(1, 2).sqrt().unwrap();
    assert_all_mean(root, &["sqrt(2)/2", "1/Sqrt[2]", "√2/2", "2^(-1/2)", "sqrt(0.5)"]);
    assert_all_mean(fraction(3, 4) * Real::pi(), &["3pi/4", "3*pi/4", "3 Pi/4", "0.75π", "3/4*pi"]);
}

#[test]
fn operators_bind_as_in_mathematics() {
    assert_all_mean(-4, &["-2^2", "2 - 2*3", "1 - 2 - 3", "-16/2/2", "2*-2"]);
    assert_all_mean(512, &["2^3^2"]);
}

#[test]
fn what_could_mean_two_things_is_refused() {
    assert_all_refused("fraction bar", &["1/2i", "1/2 I", "1/2pi", "1/2sqrt(2)"]);
    assert_all_refused("exponent or not", &["e^2i"]);
    assert_all_refused("under the root", &["√2pi"]);
    assert_all_refused("two numbers", &["1 2", "1.2.3", "0.5(3)", "i 2"]);
    assert_all_refused("one number or two", &["0.5 -0.25", "1+2j -3j"]);
    assert_all_refused("comma", &["0,5"]);
}

#[test]
fn what_is_no_number_is_refused_with_the_cause() {
    assert_all_refused("NaN is", &["nan", "NaN", "(1+nanj)", "Indeterminate"]);
    assert_all_refused("infinity is", &["inf", "-Infinity", "∞", "1+Inf*im"]);
    assert_all_refused("divides by zero", &["1/0", "0^-1", "1/(pi - pi)", "1/sin(pi)"]);
    assert_all_refused("negative", &["sqrt(-1)", "sqrt(3 - pi)"]);
    assert_all_refused("brackets", &["(1", "1)", "sqrt[2)", "sqrt 2"]);
    assert_all_refused("cannot read", &["", ".", "-", "--1", "1e", "1e+", "0x10", "2^0.3", "5%"]);
    assert!("1 + i".parse::<Real>().unwrap_err().to_string().contains("imaginary part"));
    assert_eq!("1+0j".parse(), Ok(Real::from(1)));
}

#[test]
fn limits_are_enforced() {
    assert_all_refused("exponent is beyond", &["1e999999999", "1e-100001", "9^9^9^9"]);
    assert_all_refused("argument of", &["exp(exp(exp(9)))", "cos(1e99999)", "exp(1e99i)"]);
    assert_all_refused("digits", &["(9^99999)^99999", &["1e99999"; 9].join("*")]);
    assert_all_refused("longer", &[&"1".repeat(200_001)]);
    assert_all_refused("nested", &[&"(".repeat(9999), &"√".repeat(9999), &"1^".repeat(9999)]);
    assert_all_refused(
        "operations",
        &[&["1"; 9999].join("+"), &["(pi+i)"; 40].join("*"), "pi^999"],
    );
}

#[test]
fn the_deepest_formulas_allowed_can_be_evaluated() {
    let chain: Real = format!("pi{}", "-1".repeat(500)).parse().unwrap();
    assert_eq!(chain.to_f64(), std::f64::consts::PI - 500.0);
    let tower: Real = format!("{}1{}", "cos(".repeat(64), ")".repeat(64)).parse().unwrap();
    assert!((tower.to_f64() - 0.739_085_133_2).abs() < 1e-9);
}

#[test]
fn lone_numerals_tell_how_they_were_written() {
    let numerals = |text: &str| {
        text.parse::<Entry>().unwrap().notations().map(|notation| match notation {
            Notation::Decimal { digits, trailing_zeros, last_place, scientific, .. } => {
                Some((digits, trailing_zeros, last_place, scientific))
            }
            _ => None,
        })
    };
    assert_eq!(numerals("-0.0250"), [Some((3, 1, -4, false)), None]);
    assert_eq!(numerals("(0.00+-1.5e-3j)"), [Some((0, 0, -2, false)), Some((2, 0, -4, true))]);
    assert_eq!(numerals("1/3 - I*0.25"), [None, Some((2, 0, -2, false))]);
    assert_eq!(numerals("0.5 + 0.25"), [None, None]);
}

fn reals() -> impl Strategy<Value = Real> {
    let leaves =
        prop_oneof![(-9..9i64, 1..9i64).prop_map(|(a, b)| fraction(a, b)), Just(Real::pi())];
    leaves.prop_recursive(4, 16, 2, |operand| {
        (0..8, operand.clone(), operand).prop_map(|(operation, x, y)| match operation {
            0 => x + y,
            1 => x - y,
            2 => x * y,
            3 => x.recip().unwrap_or(y),
            4 => x.sqrt().unwrap_or(y),
            5 => x.cos(),
            6 => x.sin(),
            _ => x.sin().exp(),
        })
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn printed_formulas_read_back(re in reals(), im in reals()) {
        let z = Complex::new(re, im);
        let difference = z.to_string().parse::<Complex>()? - z;
        prop_assert!(difference.norm().enclose(512).upper().log2() < -200.0);
    }

    #[test]
    fn printed_doubles_read_back(x in prop::num::f64::NORMAL) {
        prop_assert_eq!(format!("{x:e}").parse::<Real>()?.to_f64(), x);
        prop_assert_eq!(format!("{x:.1100}").parse::<Real>()?, Real::try_from(x)?);
    }

    #[test]
    fn any_text_gives_a_finite_number_or_a_syntax_error(
        text in r"([0-9]{1,5}|[-+*/^.()e`i √−]|pi|sqrt\(|exp\(|cos\(|\PC){0,12}",
    ) {
        match text.parse::<Complex>() {
            Ok(z) => prop_assert!(z.norm().enclose(256).upper().is_finite()),
            Err(error) => prop_assert!(matches!(error, CoreError::Syntax { .. }), "{}", error),
        }
    }
}

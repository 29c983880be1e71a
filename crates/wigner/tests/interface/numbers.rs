//! Arithmetic on results.

use std::cmp::Ordering;
use std::f64::consts::LN_2;

use wigner::{Axis, Number, Oscillator, Precision, Real, Spin};

/// Zero, with a bound around it.
fn nearly_zero() -> Number {
    Number::from(2).sqrt().pow(2) - 2
}

#[test]
fn operators_take_values_references_and_plain_numbers() {
    let x = Number::from(3) / 4.into();
    let mut sum = x.clone() + &x;
    sum += 1;
    sum -= &x;
    sum *= 2_usize;
    sum /= 0.5;
    let terms = [&x * 2, -&x, 1 - &x, 0.25 * x.clone(), sum];
    assert_eq!(terms.each_ref().map(Number::to_string), ["3/2", "-3/4", "1/4", "3/16", "7"]);
    assert_eq!(terms.iter().sum::<Number>(), Number::from(8.1875));
}

#[test]
fn numbers_are_ordered_only_where_their_bounds_prove_it() {
    let root = Number::from(2).sqrt();
    assert!(Number::from(1.414) < root && root < Number::from(1.415));
    assert_eq!(root.pow(2).partial_cmp(&Number::from(2)), None);
    let signs = [-&root, Number::from(0), root, nearly_zero()].map(|x| x.sign());
    assert_eq!(signs, [Some(Ordering::Less), Some(Ordering::Equal), Some(Ordering::Greater), None]);
}

#[test]
fn the_logarithm_undoes_the_exponential() {
    assert_eq!(Number::from(2).ln().to_f64(), Ok(LN_2));
    let again = Number::from(-700).exp().ln();
    assert!(again.contains(&(-700).into()) && again.error_bound() < 1e-70);
}

#[test]
fn what_may_be_undefined_has_no_bound() {
    for x in [nearly_zero().sqrt(), nearly_zero().ln(), Number::from(0).ln(), f64::NAN.into()] {
        assert!(x.error_bound().is_infinite() && x.to_f64().is_err());
    }
    let root = nearly_zero().abs().sqrt();
    assert!(root.contains(&0.into()) && root.error_bound() < 1e-30);
    assert_eq!(Number::from(0).sqrt().to_f64(), Ok(0.0));
}

#[test]
fn scientific_notation_is_that_of_a_double() {
    for x in [1234.5678, -0.00012345678, 1.2345678] {
        assert_eq!(format!("{:>12.3e}", Number::from(x)), format!("{x:>12.3e}"));
    }
    assert_eq!(format!("{:e}", Number::from(1500)), "1.5e3");
}

#[test]
fn neighbouring_nodes_never_print_alike() {
    let real = |text: &str| text.parse::<Real>().unwrap();
    // Its positive eigenvalues are α + 1 and α + 2.
    let system = Oscillator::u2_alpha(Spin::from_twice(3), real("1e40")).unwrap();
    for precision in [Precision::Digits(5), Precision::Double] {
        let nodes = system.spectrum(Axis::Position, precision).unwrap();
        let printed: Vec<_> = nodes[2..].iter().map(|node| real(&node.to_string())).collect();
        assert_eq!(printed, ["1e40 + 1", "1e40 + 2"].map(real));
    }
}

//! Results as doubles, as text and in one's own stored data.

use serde::{Deserialize, Serialize};
use wigner::{Axis, CoreError, Matrix, Number, Precision, State, Wigner, states};

use crate::su2;

#[test]
fn doubles_are_the_entries_or_an_error() {
    let w = |precision| su2(40).wigner(&State::stationary(2), precision).unwrap();
    let exact = w(Precision::Exact).to_f64().unwrap();
    for precision in [Precision::Double, Precision::Bits(200)] {
        let mut pairs = w(precision).to_f64().unwrap().into_iter().zip(&exact);
        assert!(pairs.all(|(x, y)| (x / y - 1.0).abs() < 1e-15));
    }
    assert!(matches!(w(Precision::Bits(53)).to_f64(), Err(CoreError::NoDigit { .. })));
}

#[test]
fn true_zeros_convert() {
    // The real part of this cross function vanishes on the diagonals of the grid.
    for precision in [Precision::Digits(1), Precision::Double, Precision::Bits(200)] {
        let w = su2(6).wigner(&State::cross(2, 0), precision).unwrap();
        assert_eq!(w.to_f64().unwrap()[(1, 1)], 0.0);
    }
}

#[test]
fn a_matrix_goes_by_rows_and_by_columns() {
    let matrix = Matrix::from_rows(vec![vec![1, 2, 3], vec![4, 5, 6]]).unwrap();
    assert_eq!((matrix.shape(), matrix.column(1).copied().collect()), ((2, 3), vec![2, 5]));
    assert_eq!((&matrix).into_iter().sum::<i32>(), 21);
    assert_eq!(matrix.into_iter().collect::<Vec<_>>(), [1, 2, 3, 4, 5, 6]);
}

#[test]
fn extremes_and_means_are_those_of_the_entries() {
    let w = su2(9).wigner(&states::coherent(1, 2), Precision::Digits(30)).unwrap();
    assert!(!w.entries().iter().any(|x| *x < w[w.argmin()] || *x > w[w.argmax()]));
    let [p, q] = [Axis::Momentum, Axis::Position].map(|axis| w.mean(axis).to_f64().unwrap());
    let radius = 4.5 * 1_f64.sin();
    assert!((p - radius * 2_f64.sin()).hypot(q - radius * 2_f64.cos()) < 1e-14);
}

#[test]
fn a_large_function_prints_briefly() {
    let w = su2(40).wigner(&State::stationary(0), Precision::Double).unwrap();
    let text = format!("{w:.3}");
    let words =
        |line: usize| text.lines().nth(line).unwrap().split_whitespace().collect::<Vec<_>>();
    assert_eq!((text.lines().count(), words(4)), (8, vec!["..."; 8]));
    assert_eq!(words(7)[7], format!("{:.3}", w[(40, 40)]));
    assert_eq!(format!("{w:#}").lines().count(), 42);
    assert!(format!("{w:?}").len() < 100);
    let cross = su2(1).wigner(&State::cross(0, 1), Precision::Double).unwrap();
    assert_eq!(cross.to_string().lines().nth(3), Some("imaginary part:"));
}

#[test]
fn results_and_precisions_fit_in_ones_own_struct() {
    #[derive(Serialize, Deserialize)]
    struct Study {
        levels: Vec<Precision>,
        results: Vec<Wigner>,
    }

    let levels = vec![Precision::Exact, Precision::Digits(30)];
    let states = [State::stationary(1), State::cross(3, 0)];
    let results =
        states.iter().zip(&levels).map(|(state, level)| su2(4).wigner(state, *level).unwrap());
    let study = Study { results: results.collect(), levels };
    let text = serde_json::to_string(&study).unwrap();
    assert!(text.starts_with(r#"{"levels":["exact",{"digits":30}]"#));

    let read: Study = serde_json::from_str(&text).unwrap();
    assert_eq!((&read.levels, &read.results[0]), (&study.levels, &study.results[0]));
    approx::assert_abs_diff_eq!(read.results[1], study.results[1], epsilon = 1e-29);
    assert!(read.results[1].imag().unwrap().sum().abs() < Number::from(1e-29));
    assert!(serde_json::from_str::<Study>(&text.replacen(r#""-2","#, "", 1)).is_err());
}

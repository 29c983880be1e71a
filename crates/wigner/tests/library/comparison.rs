//! Comparisons that hold a result to its bounds, and its bounds to a size.

use wigner::{Complex, Matrix, Number, Precision, Real, Table, Wigner};

/// The precision of most tests.
pub(crate) const DIGITS: Precision = Precision::Digits(40);

pub(crate) fn number(x: &Real) -> Number {
    match x.as_rational() {
        Some(x) => x.clone().into(),
        None => Number::bounded(x.enclose(300), Precision::Digits(60)),
    }
}

pub(crate) fn overlap(x: &Number, y: &Number) -> bool {
    (x - y).contains(&0.into())
}

/// The bounds overlap, and are below 1e-25 of the larger of the value and one.
#[track_caller]
pub(crate) fn assert_same(x: &Number, y: &Number) {
    assert!(overlap(x, y), "{x} is not {y}");
    let scale = x.to_float(53).abs() + 1;
    assert!((x - y).error_bound() <= scale * 1e-25, "{x} and {y} are too coarse");
}

#[track_caller]
pub(crate) fn assert_all_same<'a>(
    x: impl IntoIterator<Item = &'a Number>,
    y: impl IntoIterator<Item = &'a Number>,
) {
    let (x, y): (Vec<_>, Vec<_>) = (x.into_iter().collect(), y.into_iter().collect());
    assert_eq!(x.len(), y.len());
    for (x, y) in x.into_iter().zip(y) {
        assert_same(x, y);
    }
}

/// Every number in a result.
pub(crate) fn contents(w: &Wigner) -> Vec<&Number> {
    let parts = [w].into_iter().chain(w.imag());
    let values = parts.flat_map(|w| {
        let marginals = [wigner::Axis::Momentum, wigner::Axis::Position].map(|x| w.marginal(x));
        w.entries().iter().chain(marginals.into_iter().flatten()).chain([w.sum()])
    });
    values.chain(w.p()).chain(w.q()).collect()
}

#[track_caller]
pub(crate) fn assert_same_function(x: &Wigner, y: &Wigner) {
    assert_all_same(contents(x), contents(y));
}

/// The real and the imaginary part of an entry.
pub(crate) fn entry(table: &Table, place: (usize, usize)) -> [Number; 2] {
    [table.entries()[place].clone(), table.imag().map_or(0.into(), |im| im[place].clone())]
}

pub(crate) fn parts(z: &Complex) -> [Number; 2] {
    [number(z.re()), number(z.im())]
}

#[track_caller]
pub(crate) fn assert_table(table: &Table, expected: &Matrix<Complex>) {
    assert_eq!(table.entries().rows(), expected.rows());
    for place in places(expected.rows()) {
        assert_all_same(&entry(table, place), &parts(&expected[place]));
    }
}

pub(crate) fn places(size: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..size).flat_map(move |k| (0..size).map(move |l| (k, l)))
}

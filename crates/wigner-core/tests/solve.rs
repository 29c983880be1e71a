//! The solve against its definition: moments are formed from a known W in exact rationals.

use std::ops::ControlFlow;

use approx::{assert_abs_diff_eq, assert_relative_eq, assert_relative_ne};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rug::Rational;
use rug::ops::Pow;
use wigner_core::{
    Axis, Complex, CoreError, Grid, Matrix, Number, Options, Precision, Real, Wigner, solve,
};

#[derive(Debug, Clone)]
struct Case {
    p: Vec<Rational>,
    q: Vec<Rational>,
    w: Matrix<Rational>,
}

impl Case {
    fn moments(&self) -> Matrix<Rational> {
        let (rows, columns) = (self.p.len(), self.q.len());
        let along_q = Matrix::from_fn(rows, columns, |k, b| {
            self.w.row(k).zip(&self.q).map(|(w, q)| q.clone().pow(b as u32) * w).sum::<Rational>()
        });
        Matrix::from_fn(rows, columns, |a, b| {
            (0..rows).map(|k| self.p[k].clone().pow(a as u32) * &along_q[(k, b)]).sum()
        })
    }

    fn solve(&self, options: impl Into<Options>) -> Result<Wigner, CoreError> {
        let z = self.moments().map(|z| Complex::from(z.clone()));
        solve(&Grid::new(self.p.clone())?, &Grid::new(self.q.clone())?, &z, options)
    }

    /// Smoothing as it is defined: each cell hands out its quarters.
    fn smoothed(&self, passes: u32) -> Self {
        let (rows, columns) = (self.p.len(), self.q.len());
        let mut w: Vec<Vec<Rational>> =
            (0..rows).map(|k| self.w.row(k).cloned().collect()).collect();
        for (dk, dl) in (0..passes).flat_map(|_| [(1, 0), (0, 1)]) {
            let before = w.clone();
            for (k, l) in (0..rows).flat_map(|k| (0..columns).map(move |l| (k, l))) {
                for (m, n) in [(k + dk, l + dl), (k.wrapping_sub(dk), l.wrapping_sub(dl))] {
                    if m < rows && n < columns {
                        w[m][n] += before[k][l].clone() / 4;
                        w[k][l] -= before[k][l].clone() / 4;
                    }
                }
            }
        }
        Self { w: Matrix::from_rows(w).unwrap(), ..self.clone() }
    }

    fn assert_encloses(&self, result: &Wigner) {
        assert!(result.entries().iter().zip(self.w.iter()).all(|(got, w)| got.contains(w)));
        for (k, got) in result.marginal(Axis::Momentum).iter().enumerate() {
            assert!(got.contains(&self.w.row(k).sum()));
        }
        for (l, got) in result.marginal(Axis::Position).iter().enumerate() {
            assert!(got.contains(&(0..self.p.len()).map(|k| &self.w[(k, l)]).sum()));
        }
        assert!(result.sum().contains(&self.w.iter().sum()));
        assert!(result.negativity().contains(&self.w.iter().map(|w| w.clone().abs() - w).sum()));
        assert!(result.p().iter().zip(&self.p).all(|(got, p)| got.contains(p)));
    }
}

/// Integer, fractional or widely spread nodes, symmetric or not, with or without zero.
fn nodes() -> impl Strategy<Value = Vec<Rational>> {
    let fractions = prop::collection::vec((-40..40, 1..30), 1..11);
    (fractions, 0..3, any::<bool>()).prop_map(|(fractions, kind, symmetric)| {
        let node = |(top, bottom): (i32, i32)| match kind {
            0 => Rational::from(top),
            1 => Rational::from((top, bottom)),
            _ => Rational::from((3, 7)).pow(top) * (bottom - 15),
        };
        let mut nodes: Vec<Rational> = fractions.into_iter().map(node).collect();
        if symmetric {
            nodes.extend(nodes.clone().into_iter().map(|x| -x));
        }
        nodes.sort();
        nodes.dedup();
        nodes
    })
}

fn case() -> impl Strategy<Value = Case> {
    let weights = prop::collection::vec((-3..4, 1..9), 400);
    (nodes(), nodes(), weights, any::<bool>()).prop_map(|(p, q, weights, mirrored)| {
        let fold = |i: usize, size: usize| if mirrored { i.min(size - 1 - i) } else { i };
        let w = Matrix::from_fn(p.len(), q.len(), |k, l| {
            Rational::from(weights[20 * fold(k, p.len()) + fold(l, q.len())])
        });
        Case { p, q, w }
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 48, rng_seed: RngSeed::Fixed(1310), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn exact_solve_recovers_the_weights(case in case(), passes in 0..3u32) {
        let result = case.solve(Options::new(Precision::Exact).smooth(passes)).unwrap();
        case.smoothed(passes).assert_encloses(&result);
        prop_assert!(result.entries().iter().all(|entry| entry.error_bound() == 0));
    }

    #[test]
    fn bounds_hold_at_any_working_precision(case in case(), bits in 2..400u32, passes in 0..3u32) {
        let result = case.solve(Options::new(Precision::Bits(bits)).smooth(passes)).unwrap();
        case.smoothed(passes).assert_encloses(&result);
    }

    #[test]
    fn the_search_keeps_the_contract(case in case(), digits in 1..60u32) {
        let result = case.solve(Precision::Digits(digits)).unwrap();
        case.assert_encloses(&result);
        let floor = Rational::from((1, 8)).pow(case.p.len().max(case.q.len()) as u32);
        for (got, w) in result.entries().iter().zip(case.w.iter()) {
            let allowed = w.clone().abs().max(floor.clone()) * Rational::from((1, 10)).pow(digits);
            prop_assert!(got.error_bound() < allowed);
            prop_assert_eq!(got.to_string() == "0", w.is_zero());
        }
        prop_assert!(result.proved_digits() >= Some(digits));
    }

    #[test]
    fn the_inverse_vandermonde_matrix_inverts(nodes in nodes()) {
        let grid = Grid::new(nodes.clone()).unwrap();
        let exact = grid.inverse_vandermonde(Precision::Exact).unwrap();
        let exact = exact.entries().map(|entry| entry.to_rational().unwrap());
        for (k, x) in nodes.iter().enumerate() {
            for l in 0..nodes.len() {
                let terms = (0..nodes.len()).map(|a| x.clone().pow(a as u32) * &exact[(a, l)]);
                prop_assert_eq!(terms.sum::<Rational>(), u32::from(k == l));
            }
        }
        let bounded = grid.inverse_vandermonde(Precision::Double).unwrap();
        prop_assert!(bounded.entries().iter().zip(exact.iter()).all(|(got, x)| got.contains(x)));
    }
}

fn example() -> Case {
    let w = Matrix::from_fn(3, 2, |k, l| Rational::from((k as i32 - 2 * l as i32, 7)));
    Case { p: vec![(-1).into(), 0.into(), 3.into()], q: vec![(1, 2).into(), 2.into()], w }
}

#[test]
fn complex_moments_give_a_complex_function() {
    let case = example();
    let z = case.moments().map(|z| Complex::new(z.clone(), z.clone() * -2));
    let (p, q) = (Grid::new(case.p.clone()).unwrap(), Grid::new(case.q.clone()).unwrap());
    for precision in [Precision::Exact, Precision::Double] {
        let result = solve(&p, &q, &z, precision).unwrap();
        case.assert_encloses(&result);
        let imaginary = Case { w: case.w.map(|w| w.clone() * -2), ..case.clone() };
        imaginary.assert_encloses(result.imag().unwrap());
    }
}

#[test]
fn irrational_nodes_are_evaluated_at_working_precision() {
    // All the weight sits at (p, q) = (pi, sqrt(2)).
    let root = Real::from(2).sqrt().unwrap();
    let p = Grid::new([Real::pi(), 3.into(), root.clone()]).unwrap();
    let q = Grid::new([-&root, 0.into(), root.clone()]).unwrap();
    let z = Matrix::from_fn(3, 3, |a, b| (Real::pi().pow(a as u32) * root.pow(b as u32)).into());
    let result = solve(&p, &q, &z, Precision::Digits(200)).unwrap();
    for (index, entry) in result.entries().iter().enumerate() {
        assert!(entry.contains(&u32::from(index == 8).into()) && entry.error_bound() < 1e-200);
    }
    assert!(matches!(solve(&p, &q, &z, Precision::Exact), Err(CoreError::NotExact { .. })));
}

#[test]
fn averages_reproduce_the_moments() {
    let case = example();
    for precision in [Precision::Exact, Precision::Double] {
        let average = case.solve(precision).unwrap().average(|p, q| &p.pow(2) * q);
        assert!(average.contains(&case.moments()[(2, 1)]) && average.error_bound() < 1e-15);
    }
}

#[test]
fn approx_compares_results() {
    let [exact, double] =
        [Precision::Exact, Precision::Double].map(|p| example().solve(p).unwrap());
    assert_abs_diff_eq!(exact, double);
    assert_relative_eq!(exact.entries(), double.entries(), epsilon = 1e-20);
    let tiny = |n: i32| Number::from(Rational::from(10).pow(-400) * n);
    assert_relative_ne!(tiny(1), tiny(2));
}

#[test]
fn bad_requests_are_errors() {
    let message = |options: Options| example().solve(options).unwrap_err().to_string();
    assert_eq!(
        message(Precision::Digits(0).into()),
        "0 digits is out of range: ask for 1 to 10000000"
    );
    assert!(message(Precision::Bits(1).into()).contains("1 bits is out of range"));
    assert!(message(Options::default().memory_limit(100)).ends_with("the limit is 100.0 B"));
    let stop = Options::default().on_progress(|_| ControlFlow::Break(()));
    assert_eq!(example().solve(stop), Err(CoreError::Cancelled));

    let repeated = Grid::new([1, 2, 1]).unwrap_err();
    assert_eq!(repeated.to_string(), "the nodes of a grid must be distinct, but 1 appears twice");
    let grid = Grid::new([1, 2]).unwrap();
    let mismatch = solve(&grid, &grid, &Matrix::from_fn(2, 3, |_, _| 1.into()), Precision::Double);
    assert!(matches!(mismatch, Err(CoreError::Shape { .. })));
}

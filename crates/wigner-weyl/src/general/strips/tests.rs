//! The recurrence on strips against the same in MPFR.

use wigner_balls::{Ball, ComplexBall, Magnitude};
use wigner_core::{Complex, Matrix, Options, Real};
use wigner_operators::internal::{Enclosed, Sparse};

use super::StripEngine;
use crate::general::Engine;

/// How the entries of a random operator are made from two random integers and their place.
type Shape = fn(usize, usize, i32, i32) -> String;

const DENSE: Shape = |_, _, x, y| format!("({x} + {y}i) / 1024");
const DECIMAL: Shape = |_, _, x, y| format!("{x}e-4 + {y}e-7i");
const GRADED: Shape = |m, n, x, y| format!("({x}e-{} + {y}i*sqrt(2)) * 1e{}", 9 * m, 7 * n);
const REAL_BAND: Shape =
    |m, n, x, _| if m < n + 9 && (m + n) % 2 == 1 { format!("{x}/7") } else { "0".into() };
const IMAGINARY_BAND: Shape =
    |m, n, _, y| if m < n + 9 && (m + n) % 2 == 1 { format!("{y}i") } else { "0".into() };

/// A fixed sequence of integers of up to four digits.
fn integers(seed: u64) -> impl FnMut() -> i32 {
    let mut state = seed;
    move || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 40) as i32 % 20_000 - 10_000
    }
}

fn hermitian(size: usize, shape: Shape, next: &mut impl FnMut() -> i32) -> Matrix<Complex> {
    let row = |m| (0..=m).map(|n| shape(m, n, next(), next()).parse().unwrap()).collect();
    let lower: Vec<Vec<Complex>> = (0..size).map(row).collect();
    Matrix::from_fn(size, size, |m, n| match m.cmp(&n) {
        std::cmp::Ordering::Greater => lower[m][n].clone(),
        std::cmp::Ordering::Equal => lower[m][n].re().clone().into(),
        std::cmp::Ordering::Less => lower[n][m].conj(),
    })
}

/// One state of each kind, not normalised.
fn states(rho: &Matrix<Complex>, bits: u32) -> [Enclosed; 4] {
    let weight = |text: &str| text.parse::<Real>().unwrap().enclose(bits);
    let last = rho.rows() - 1;
    [
        Enclosed::Diagonal(vec![(1, weight("1/3")), (4, weight("1e-300")), (last, weight("1"))]),
        Enclosed::Cross { bra: 2, ket: last, value: ComplexBall::from(weight("1")) },
        Enclosed::Ket(rho.column(0).map(|c| c.enclose(bits)).collect()),
        Enclosed::Density(rho.map(|x| x.enclose(bits))),
    ]
}

#[test]
fn strips_enclose_the_moments_about_as_tightly_as_mpfr_and_keep_its_zeros() {
    // The last number is how many bits wider a radius may be: more if entries are irrational.
    let cases = [
        (12, [DENSE, DECIMAL], 200, 8),
        (12, [DENSE, DENSE], 2, 8),
        (13, [GRADED, REAL_BAND], 130, 24),
        (21, [IMAGINARY_BAND, REAL_BAND], 64, 8),
    ];
    for (size, shapes, bits, slack) in cases {
        let next = &mut integers(size as u64);
        let operators = shapes.map(|shape| Sparse::new(&hermitian(size, shape, next)));
        let rho = hermitian(size, DECIMAL, next);
        let engine = |bits| {
            Engine::new(operators.each_ref(), vec![Ball::rounded(2, 1); size], [size - 1; 2], bits)
        };
        let (plain, fine) = (engine(bits), engine(bits + 300));
        let fast = StripEngine::new(operators.each_ref(), bits).unwrap();

        for (state, fine_state) in states(&rho, bits).iter().zip(&states(&rho, bits + 300)) {
            let options = &Options::default();
            let [fast, plain, fine] = [
                fast.moments(state, options),
                plain.moments(state, options),
                fine.moments(fine_state, options),
            ]
            .map(|z| z.unwrap().iter().flatten().cloned().collect::<Vec<Ball>>());
            assert_eq!(fast.len(), plain.len());
            for ((fast, plain), fine) in fast.iter().zip(&plain).zip(&fine) {
                assert_eq!((fast - fine).lower(), Magnitude::ZERO, "{size}: {fast:?} and {fine:?}");
                assert!(
                    fast.radius() <= plain.radius().shifted(slack),
                    "{size}: {fast:?} and {plain:?}"
                );
                assert_eq!(fast.is_zero(), plain.is_zero());
            }
        }
    }
}

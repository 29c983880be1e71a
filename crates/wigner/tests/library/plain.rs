//! The definitions, taken literally in exact arithmetic.

use wigner::rug::Rational;
use wigner::{Complex, Matrix, Real};

pub(crate) fn product(x: &Matrix<Complex>, y: &Matrix<Complex>) -> Matrix<Complex> {
    Matrix::from_fn(x.rows(), y.columns(), |m, n| {
        (0..y.rows()).fold(0.into(), |sum, k| sum + &x[(m, k)] * &y[(k, n)])
    })
}

pub(crate) fn trace(x: &Matrix<Complex>) -> Complex {
    (0..x.rows()).fold(0.into(), |sum, n| &sum + &x[(n, n)])
}

/// The mean of all words with `a` letters p and `b` letters q.
pub(crate) fn weyl_ordered([p, q]: &[Matrix<Complex>; 2], a: usize, b: usize) -> Matrix<Complex> {
    let size = p.rows();
    let identity = Matrix::from_fn(size, size, |m, n| i32::from(m == n).into());
    let words = (0..1u32 << (a + b)).filter(|word| word.count_ones() as usize == a).map(|word| {
        let letters = (0..a + b).map(|place| if word >> place & 1 == 1 { p } else { q });
        letters.fold(identity.clone(), |word, letter| product(&word, letter))
    });
    let words: Vec<Matrix<Complex>> = words.collect();
    let share = Complex::from(Rational::from((1, words.len())));
    Matrix::from_fn(size, size, |m, n| {
        words.iter().fold(0.into(), |sum, word| sum + &word[(m, n)] * &share)
    })
}

/// `Tr(ρ G(a,b)) / Tr(ρ)`.
pub(crate) fn moments(pair: &[Matrix<Complex>; 2], rho: &Matrix<Complex>) -> Matrix<Complex> {
    let unit = Complex::from(trace(rho).re().recip().unwrap());
    Matrix::from_fn(rho.rows(), rho.rows(), |a, b| {
        &trace(&product(rho, &weyl_ordered(pair, a, b))) * &unit
    })
}

/// `[p, q]` of a chain.
pub(crate) fn chain(couplings: &[Real]) -> [Matrix<Complex>; 2] {
    let size = couplings.len() + 1;
    [Complex::new(0, 1), Complex::new(1, 0)].map(|phase| {
        Matrix::from_fn(size, size, |m, n| match m.abs_diff(n) {
            1 if m > n => &phase * &couplings[n].clone().into(),
            1 => &phase.conj() * &couplings[m].clone().into(),
            _ => 0.into(),
        })
    })
}

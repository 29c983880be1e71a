//! States to test with, and plain operations on kets. Index `n = j + m` ascends.

use num_complex::Complex64;
use proptest::prelude::RngExt;
use proptest::test_runner::{RngAlgorithm, TestRng};
use wigner_weyl::internal::{RoundedState, RoundedVector};

pub(crate) type Ket = Vec<Complex64>;

pub(crate) fn seeded() -> TestRng {
    TestRng::deterministic_rng(RngAlgorithm::ChaCha)
}

pub(crate) fn random_ket(dimension: usize, random: &mut TestRng) -> Ket {
    let mut part = || random.random_range(-1.0..1.0);
    normalised((0..dimension).map(|_| Complex64::new(part(), part())).collect())
}

pub(crate) fn normalised(ket: Ket) -> Ket {
    let length = overlap(&ket, &ket).re.sqrt();
    ket.iter().map(|x| x / length).collect()
}

pub(crate) fn level(dimension: usize, n: usize) -> Ket {
    (0..dimension).map(|m| f64::from(m == n).into()).collect()
}

/// The coherent state along (θ, φ).
pub(crate) fn coherent(dimension: usize, theta: f64, phi: f64) -> Ket {
    about_z(&about_y(&level(dimension, dimension - 1), theta), phi)
}

pub(crate) fn overlap(bra: &[Complex64], ket: &[Complex64]) -> Complex64 {
    bra.iter().zip(ket).map(|(x, y)| x.conj() * y).sum()
}

/// `exp(-i angle Jz) |ket>`.
pub(crate) fn about_z(ket: &[Complex64], angle: f64) -> Ket {
    let j = (ket.len() - 1) as f64 / 2.0;
    ket.iter().enumerate().map(|(n, x)| x * Complex64::cis(-angle * (n as f64 - j))).collect()
}

/// `exp(-i angle Jy) |ket>`, by Taylor's series in steps whose exponent has a norm of at most 4.
pub(crate) fn about_y(ket: &[Complex64], angle: f64) -> Ket {
    let size = ket.len();
    let steps = (angle.abs() * size as f64 / 8.0).ceil();
    let link = |n: usize| ((n * (size - n)) as f64).sqrt() * angle / steps / 2.0;
    let links: Vec<f64> = (1..size).map(link).collect();
    let mut sum = ket.to_vec();
    for _ in 0..steps as usize {
        let mut term = sum.clone();
        for order in 1..34 {
            let (mut next, reciprocal) = (vec![Complex64::ZERO; size], 1.0 / f64::from(order));
            for (n, link) in links.iter().enumerate() {
                next[n] += term[n + 1] * (link * reciprocal);
                next[n + 1] -= term[n] * (link * reciprocal);
            }
            sum.iter_mut().zip(&next).for_each(|(sum, next)| *sum += next);
            term = next;
        }
    }
    sum
}

pub(crate) fn pure(ket: &Ket) -> RoundedState {
    RoundedState { terms: vec![[sparse(ket), sparse(ket)]], is_complex: false }
}

/// `Σ weight |ket><bra|` as it stands.
pub(crate) fn products(terms: &[(f64, &Ket, &Ket)], is_complex: bool) -> RoundedState {
    let term = |&(weight, ket, bra): &(f64, &Ket, &Ket)| {
        [sparse(&ket.iter().map(|x| x * weight).collect()), sparse(bra)]
    };
    RoundedState { terms: terms.iter().map(term).collect(), is_complex }
}

/// `Σ weight |ket><bra|` multiplied out, with a term for each column of the matrix.
pub(crate) fn matrix(terms: &[(f64, &Ket, &Ket)], is_complex: bool) -> RoundedState {
    let size = terms[0].1.len();
    let entry = |m: usize, n: usize| terms.iter().map(|(w, x, y)| x[m] * y[n].conj() * w).sum();
    let column = |n| [sparse(&(0..size).map(|m| entry(m, n)).collect()), sparse(&level(size, n))];
    RoundedState { terms: (0..size).map(column).collect(), is_complex }
}

fn sparse(ket: &Ket) -> RoundedVector {
    let entries = ket.iter().enumerate().filter(|(_, x)| **x != Complex64::ZERO);
    entries.map(|(n, x)| (n, [x.re, x.im])).collect()
}

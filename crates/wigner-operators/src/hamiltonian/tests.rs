//! The bounds without their guard bits, against Taylor series in balls of 600 bits.

use rug::Rational;
use wigner_balls::{Ball, ComplexBall, Magnitude};
use wigner_core::internal::Tracker;
use wigner_core::{Complex, Matrix, Options, Real, Stage};

use super::givens::length;
use super::{Columns, Factor, Hamiltonian};
use crate::sparse::{Row, Sparse};

const FINE: u32 = 600;
const COARSE: [u32; 4] = [20, 33, 48, 64];

/// Sevenths from -9/7 to 9/7 that follow no pattern.
fn scatter(seed: usize) -> Real {
    Rational::from(((seed * seed * 2_654_435_761 % 1009 % 19) as i32 - 9, 7)).into()
}

/// Real and complex bands of every width, some of which fall into blocks or repeat a level.
fn hamiltonians() -> impl Iterator<Item = Hamiltonian> {
    (0..24).map(|case: usize| {
        let (size, width) = (2 + case % 11, [1, 2, 3, 12][case % 4]);
        let entry = |m: usize, n: usize| {
            let seed = 1000 * case + 31 * m + n;
            let im = if case.is_multiple_of(3) { scatter(seed + 500) } else { 0.into() };
            match case % 8 {
                _ if m.abs_diff(n) > width => 0.into(),
                5 if (m + n) % 2 == 1 => 0.into(),
                7 => Complex::from(scatter(case + m) * scatter(case + n)),
                _ => Complex::new(scatter(seed), im),
            }
        };
        let matrix = Matrix::from_fn(size, size, |m, n| entry(m, n) + entry(n, m).conj());
        Hamiltonian::new(Sparse::new(&matrix)).unwrap()
    })
}

fn times(rows: &[Row<ComplexBall>], vector: &[ComplexBall]) -> Vec<ComplexBall> {
    rows.iter().map(|row| row.iter().map(|(j, entry)| entry * &vector[*j]).sum()).collect()
}

/// `exp(factor H) vector`. With `|factor H| < 30`, the terms left out are below 2⁻¹⁵⁰.
fn taylor(h: &Hamiltonian, factor: &Complex, vector: Vec<ComplexBall>) -> Vec<ComplexBall> {
    let (rows, factor) = (h.matrix.enclose(FINE), factor.enclose(FINE));
    let (mut sum, mut term) = (vector.clone(), vector);
    for k in 1..170 {
        let ratio = factor.scaled(&(&Ball::rounded(FINE, 1) / &Ball::rounded(FINE, k)));
        term = times(&rows, &term).iter().map(|x| x * &ratio).collect();
        sum = sum.iter().zip(&term).map(|(x, y)| x + y).collect();
    }
    sum
}

fn basis_state(n: usize, size: usize) -> Vec<ComplexBall> {
    (0..size).map(|m| Ball::rounded(FINE, u32::from(m == n)).into()).collect()
}

#[track_caller]
fn assert_holds(coarse: &ComplexBall, fine: &ComplexBall) {
    let difference = coarse - fine;
    assert!(difference.re.lower().is_zero() && difference.im.lower().is_zero());
}

/// At the highest precision, a bound must also be worth something.
#[track_caller]
fn assert_useful(error: Magnitude, bits: u32) {
    assert!(bits < 64 || error < Magnitude::two_to(-25), "{error:?}");
}

#[test]
fn evolution_by_either_route() {
    let (options, time) = (&Options::default(), Factor::new(Rational::from((2, 3)).into()));
    let tracker = &Tracker::new(options, Stage::State, 1);
    for h in hamiltonians() {
        let size = h.dimension();
        let truth = taylor(&h, &Complex::new(0, -&time.value), basis_state(1, size));
        for (bits, earlier) in COARSE.into_iter().flat_map(|bits| [(bits, 0), (bits, 100)]) {
            let mut ket = Columns::new(&[vec![(1, Ball::rounded(2, 1).into())]], size, bits);
            h.evolve_at(&mut ket, (&time, earlier), bits, tracker, options).unwrap();
            ket.vector(FINE).iter().zip(&truth).for_each(|(x, y)| assert_holds(x, y));
            assert_useful(ket.error, bits);

            let error = std::mem::replace(&mut ket.error, Magnitude::ZERO);
            let distances = ket.vector(FINE).into_iter().zip(&truth).map(|(x, y)| &x - y);
            assert!(length(distances.flat_map(|x| [x.re.lower(), x.im.lower()])) <= error);
        }
    }
}

#[test]
fn thermal_states() {
    let options = &Options::default();
    let tracker = &Tracker::new(options, Stage::State, 1);
    for (h, beta) in hamiltonians().zip([1, -1, 0].into_iter().cycle()) {
        let size = h.dimension();
        let columns: Vec<_> =
            (0..size).map(|n| taylor(&h, &(-beta).into(), basis_state(n, size))).collect();
        let trace: Ball = (0..size).map(|n| columns[n][n].re.clone()).sum();
        for bits in COARSE {
            let kets = h.thermal_at(&Factor::new(beta.into()), bits, options).unwrap();
            let rho = kets.outer(&kets, true, FINE, tracker).unwrap();
            for (m, n) in (0..size).flat_map(|m| (0..size).map(move |n| (m, n))) {
                assert_holds(&rho[(m, n)].scaled(&trace), &columns[n][m]);
            }
            assert_useful(kets.error, bits);
        }
    }
}

#[test]
fn eigenstates_and_energies() {
    let (options, mut repeated) = (&Options::default(), 0);
    let tracker = &Tracker::new(options, Stage::State, 1);
    for h in hamiltonians() {
        let energies = h.energies_at(FINE, options).unwrap();
        for bits in COARSE {
            for (coarse, fine) in h.energies_at(bits, options).unwrap().iter().zip(&energies) {
                assert!((coarse - fine).lower().is_zero());
                assert_useful(coarse.radius(), bits);
            }
        }
        for (index, energy) in energies.iter().enumerate() {
            let is_repeated =
                energies.iter().filter(|x| (*x - energy).lower().is_zero()).count() > 1;
            assert_eq!(h.level(index, options).is_err(), is_repeated);
            repeated += usize::from(is_repeated);
            if is_repeated {
                continue;
            }
            let fine = h.eigenvector_at(index, FINE, options).unwrap();
            let vector = fine.vector(FINE);
            assert!(fine.error < Magnitude::two_to(-500));
            for (image, x) in times(&h.matrix.enclose(FINE), &vector).iter().zip(&vector) {
                assert_holds(image, &x.scaled(energy));
            }
            // Projectors, which have no phase to agree on.
            let truth = fine.outer(&fine, true, FINE, tracker).unwrap();
            for bits in [48, 64, 80] {
                let ket = h.eigenvector_at(index, bits, options).unwrap();
                let rho = ket.outer(&ket, true, FINE, tracker).unwrap();
                rho.iter().zip(&truth).for_each(|(x, y)| assert_holds(x, y));
            }
        }
    }
    assert!(repeated > 0);
}

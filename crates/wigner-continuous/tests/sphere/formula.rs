//! The fast form against the kernel formula. It must be far better than its contract.

use std::f64::consts::{PI, TAU};

use num_complex::Complex64;
use wigner_continuous::internal::{SphereGrid, SphereKind, SphereSampler};

use crate::kernel::Kernel;
use crate::states::{Ket, level, matrix, products, pure, random_ket, seeded};
use crate::{KINDS, arrays, distance, sample, sampler};

/// Checks `Σ weight |ket><bra|`, both as it stands and multiplied out.
fn check(sampler: &SphereSampler, kernel: &Kernel, terms: &[(f64, &Ket, &Ket)]) {
    let is_complex = terms.iter().any(|(_, ket, bra)| ket != bra);
    let at = |theta, phi| terms.iter().map(|(w, x, y)| kernel.at(x, y, theta, phi) * w).sum();
    let row = |&theta: &f64| sampler.phi().iter().map(|&phi| at(theta, phi)).collect();
    let expected: Vec<Vec<Complex64>> = sampler.theta().iter().map(row).collect();
    for state in [products(terms, is_complex), matrix(terms, is_complex)] {
        let f = sample(sampler, &state);
        assert_eq!(f.imag.is_some(), is_complex);
        let re = distance(&f.real.values, |k, l| expected[k][l].re);
        let im = f.imag.map_or(0.0, |imag| distance(&imag.values, |k, l| expected[k][l].im));
        assert!(re + im < 1e-3 * f.error_bound, "{sampler:?}: {re:e}, {im:e}");
    }
}

#[test]
fn every_kind_of_state_on_every_kind_of_grid() {
    let mut random = seeded();
    let wild = arrays(&[2.0, -0.4, 0.0, 7.5, PI, 4.0, 2.0, 1e-9], &[5.0, -31.0, 0.0, 0.3]);
    let grids = [SphereGrid::Points(2), SphereGrid::Points(3), SphereGrid::Points(6), wild];
    for dimension in [1, 2, 3, 4, 7, 12, 21] {
        let [a, b, c] = [(); 3].map(|()| random_ket(dimension, &mut random));
        let [low, high] = [dimension / 3, dimension - 1].map(|n| level(dimension, n));
        let mut upper = a.clone();
        upper[..dimension / 2].fill(Complex64::ZERO);
        for kind in KINDS {
            let kernel = Kernel::new(dimension, kind);
            for grid in &grids {
                let check = |terms: &[_]| check(&sampler(dimension, kind, grid), &kernel, terms);
                check(&[(1.0, &a, &a)]);
                check(&[(1.0, &upper, &upper)]);
                check(&[(1.0, &low, &low)]);
                check(&[(0.25, &b, &b), (0.75, &c, &c)]);
                check(&[(1.0, &low, &high)]);
                check(&[(3.0, &upper, &b), (-2.0, &c, &upper), (1.0, &high, &a)]);
            }
        }
    }
}

#[test]
fn a_few_points_above_j_600() {
    let theta = [0.0, 1e-8, 2e-3, 0.37, PI / 2.0, 2.9];
    let mut random = seeded();
    for (dimension, kind) in [(1202, SphereKind::Wigner), (1251, SphereKind::Husimi)] {
        let (ket, kernel) = (random_ket(dimension, &mut random), Kernel::new(dimension, kind));
        let sampler = sampler(dimension, kind, &arrays(&theta, &[1.1]));
        let expected = theta.map(|theta| kernel.at(&ket, &ket, theta, 1.1).re);
        for state in [pure(&ket), products(&[(0.5, &ket, &ket); 2], false)] {
            let f = sample(&sampler, &state);
            let distance = distance(&f.real.values, |k, _| expected[k]);
            assert!(distance < 1e-3 * f.error_bound, "{kind:?}: {distance:e}");
        }
    }
}

#[test]
fn the_regular_grid_agrees_with_its_own_nodes_as_arrays() {
    let ket = random_ket(300, &mut seeded());
    for (kind, points) in KINDS.into_iter().flat_map(|kind| [(kind, 24), (kind, 159)]) {
        let regular = sampler(300, kind, &SphereGrid::Points(points));
        let listed = sampler(300, kind, &arrays(regular.theta(), regular.phi()));
        let [f, g] = [regular, listed].map(|sampler| sample(&sampler, &pure(&ket)));
        assert!(distance(&f.real.values, |k, l| g.real.values[(k, l)]) < 1e-4 * f.error_bound);
    }
}

/// The first values of both recurrences are far below the least double here.
#[test]
fn one_far_diagonal_at_j_5000_keeps_its_norm() {
    let (dimension, order) = (10001, 3700);
    let theta: Vec<f64> = (0..10001).map(|k| PI * (f64::from(k) + 0.5) / 10001.0).collect();
    let sampler = sampler(dimension, SphereKind::Wigner, &arrays(&theta, &[0.0]));
    let [ket, bra] = [2000 + order, 2000].map(|n| level(dimension, n));
    let f = sample(&sampler, &products(&[(1.0, &ket, &bra)], true));
    let square = |(k, theta): (usize, &f64)| f.real.values[(k, 0)].powi(2) * theta.sin();
    let integral = theta.iter().enumerate().map(square).sum::<f64>() * TAU * PI / 10001.0;
    let ratio = integral / (dimension as f64 / (4.0 * PI));
    assert!((ratio - 1.0).abs() < 1e-8, "{ratio}");
}

#[test]
fn husimis_function_of_a_ket_keeps_its_digits_far_from_the_peak() {
    let sampler = sampler(10001, SphereKind::Husimi, &arrays(&[0.0, 0.01, 0.5], &[2.0]));
    let f = sample(&sampler, &pure(&level(10001, 10000)));
    for (k, theta) in sampler.theta().iter().enumerate() {
        let expected = 10001.0 / (4.0 * PI) * (theta / 2.0).cos().powi(20000);
        assert!((f.real.values[(k, 0)] / expected - 1.0).abs() < 1e-10, "{expected:e}");
    }
}

#[test]
fn a_huge_angle_is_reduced_exactly() {
    let (huge, state) = (1e300_f64, pure(&random_ket(200, &mut seeded())));
    let reduced = huge.sin().atan2(huge.cos());
    for kind in KINDS {
        let f = sample(&sampler(200, kind, &arrays(&[reduced, huge], &[reduced, huge])), &state);
        assert!(distance(&f.real.values, |_, _| f.real.values[(0, 0)]) < 1e-4 * f.error_bound);
    }
}

//! What the functions must obey, whatever the method.

use std::f64::consts::{FRAC_PI_2, PI};

use num_complex::Complex64;
use wigner_continuous::internal::{SphereGrid, SphereKind, SpherePart, SphereSampler};

use crate::states::{
    about_y, about_z, coherent, level, normalised, overlap, products, pure, random_ket, seeded,
};
use crate::{KINDS, arrays, distance, integral, sample, sampler};

fn direction(theta: f64, phi: f64) -> [f64; 3] {
    [theta.sin() * phi.cos(), theta.sin() * phi.sin(), theta.cos()]
}

fn negativity(sampler: &SphereSampler, f: &SpherePart) -> f64 {
    integral(sampler, |k, l| f.values[(k, l)].abs() - f.values[(k, l)])
}

#[test]
fn the_overlap_of_two_wigner_functions_is_that_of_their_states() {
    let mut random = seeded();
    for dimension in [2, 9, 40, 151] {
        let kets = [(); 2].map(|()| random_ket(dimension, &mut random));
        let sampler = sampler(dimension, SphereKind::Wigner, &SphereGrid::Default);
        let [f, g] = kets.each_ref().map(|ket| sample(&sampler, &pure(ket)).real.values);
        let expected = dimension as f64 / (4.0 * PI) * overlap(&kets[0], &kets[1]).norm_sqr();
        assert!((integral(&sampler, |k, l| f[(k, l)] * g[(k, l)]) - expected).abs() < 1e-11);
    }
}

#[test]
fn the_integral_and_the_mean_direction_are_the_trace_and_the_spin() {
    let mut random = seeded();
    for (kind, dimension) in KINDS.into_iter().flat_map(|kind| [(kind, 8), (kind, 31)]) {
        let [ket, bra] = [(); 2].map(|()| random_ket(dimension, &mut random));
        let sampler = sampler(dimension, kind, &SphereGrid::Points(dimension + 1));
        let f = sample(&sampler, &products(&[(5.0, &ket, &bra)], true));
        let (j, trace) = ((dimension - 1) as f64 / 2.0, overlap(&bra, &ket) * 5.0);
        let length = if kind == SphereKind::Wigner { (j * (j + 1.0)).sqrt() } else { j + 1.0 };
        for (part, trace) in [(f.real, trace.re), (f.imag.unwrap(), trace.im)] {
            assert!((part.trace - trace).abs() < 1e-13);
            assert!((integral(&sampler, |k, l| part.values[(k, l)]) - trace).abs() < 1e-12);
            for (axis, spin) in part.spin.into_iter().enumerate() {
                let n = |k: usize, l: usize| direction(sampler.theta()[k], sampler.phi()[l])[axis];
                let mean = integral(&sampler, |k, l| part.values[(k, l)] * n(k, l));
                assert!((length * mean - spin).abs() < 1e-11, "{kind:?}, axis {axis}");
            }
        }
    }
}

#[test]
fn every_pure_qubit_has_the_same_negativity() {
    let sampler = sampler(2, SphereKind::Wigner, &SphereGrid::Default);
    let f = sample(&sampler, &pure(&random_ket(2, &mut seeded())));
    assert!((negativity(&sampler, &f.real) - (2.0 / 3f64.sqrt() - 1.0)).abs() < 1e-5);
}

#[test]
fn a_coherent_state_has_the_least_wehrl_entropy_and_points_along_its_angles() {
    let sampler = sampler(26, SphereKind::Husimi, &SphereGrid::Default);
    let f = sample(&sampler, &pure(&coherent(26, 0.7, 2.0))).real;
    assert!(f.values.iter().all(|&value| value >= 0.0));
    let density = |f: f64| if f > 0.0 { -f * (4.0 * PI * f / 26.0).ln() } else { 0.0 };
    assert!((integral(&sampler, |k, l| density(f.values[(k, l)])) - 25.0 / 26.0).abs() < 1e-11);
    assert!(f.spin.iter().zip(direction(0.7, 2.0)).all(|(x, n)| (x - 12.5 * n).abs() < 1e-11));
}

#[test]
fn a_rotated_state_gives_the_rotated_picture() {
    let (ket, tilt, turn) = (random_ket(90, &mut seeded()), 0.8, 2.1);
    let rotated = pure(&about_z(&about_y(&ket, tilt), turn));
    for kind in KINDS {
        let grid = sampler(90, kind, &SphereGrid::Points(5));
        let f = sample(&grid, &rotated);
        let before = |k: usize, l: usize| {
            let [x, y, z] = direction(grid.theta()[k], grid.phi()[l] - turn);
            let (x, z) = (x * tilt.cos() - z * tilt.sin(), z * tilt.cos() + x * tilt.sin());
            let point = arrays(&[x.hypot(y).atan2(z)], &[y.atan2(x)]);
            sample(&sampler(90, kind, &point), &pure(&ket)).real.values[(0, 0)]
        };
        assert!(distance(&f.real.values, before) < 1e-4 * f.error_bound);
    }
}

#[test]
fn the_cat_has_its_fringes_and_the_mixture_none() {
    let [east, west] = [0.0, PI].map(|phi| coherent(41, FRAC_PI_2, phi));
    let twist = |(x, m): (&Complex64, i32)| x * Complex64::cis(-FRAC_PI_2 * f64::from(m * m));
    let cat = pure(&east.iter().zip(-20..).map(twist).collect());
    let mixture = products(&[(0.5, &east, &east), (0.5, &west, &west)], false);
    // The great circle half way between the two lobes carries 2j fringes.
    let circle: Vec<f64> = (0..=400).map(|k| 0.001 + PI * f64::from(k) / 200.0).collect();
    let between = sampler(41, SphereKind::Wigner, &arrays(&circle, &[FRAC_PI_2]));
    let fringes = sample(&between, &cat).real.values.to_vec();
    assert_eq!(fringes.array_windows().filter(|[a, b]| a * b < 0.0).count(), 80);
    assert!(distance(&sample(&between, &mixture).real.values, |_, _| 0.0) < 1e-9);

    // The kernel formula gives 2.1284 on a much finer grid. |f| has corners, so sums converge slowly.
    let whole = sampler(41, SphereKind::Wigner, &SphereGrid::Points(801));
    assert!((negativity(&whole, &sample(&whole, &cat).real) - 2.1284).abs() < 1e-3);
    assert!(negativity(&whole, &sample(&whole, &mixture).real) < 1e-9);
}

#[test]
fn the_bandwidth_is_that_of_the_state() {
    let bandwidth = |kind, state: &_| sample(&sampler(201, kind, &SphereGrid::Points(2)), state);
    let highest = |kind, state: &_| {
        let found = bandwidth(kind, state).bandwidth;
        (found.degree, found.order)
    };
    let levels: Vec<_> = (0..201).map(|n| level(201, n)).collect();
    let mixed: Vec<_> = levels.iter().map(|ket| (1.0 / 201.0, ket, ket)).collect();
    let poles = normalised(levels[0].iter().zip(&levels[200]).map(|(x, y)| x + y).collect());
    assert_eq!(highest(SphereKind::Wigner, &products(&mixed, false)), (0, 0));
    assert_eq!(highest(SphereKind::Wigner, &pure(&levels[100])), (200, 0));
    assert_eq!(highest(SphereKind::Wigner, &pure(&poles)), (200, 200));
    // A coherent state has the share exp(-k²/d) of its power above k, and Husimi's function the
    // square of that. It falls to 10⁻⁸ at k = 61 and at k = 43.
    for (kind, expected) in KINDS.into_iter().zip([61, 43]) {
        let state = pure(&coherent(201, 1.0, 1.0));
        let found = bandwidth(kind, &state).bandwidth;
        assert!(found.degree.abs_diff(expected) <= 2 && found.order < found.degree, "{found:?}");
        let [coarse, fine] = [1, 0].map(|less| SphereGrid::Points(found.points() - less));
        let [coarse, fine] = [coarse, fine].map(|grid| sampler(201, kind, &grid));
        assert!(fine.resolves(found) && !coarse.resolves(found));
        let f = sample(&fine, &state).real.values;
        assert!((integral(&fine, |k, l| f[(k, l)]) - 1.0).abs() < 1e-6);
    }
}

//! Grids, bounds, refusals, progress and threads.

use std::f64::consts::{PI, TAU};
use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};

use wigner::{ContinuousError, CoreError, Options, Precision};
use wigner_continuous::internal::SphereKind::Wigner;
use wigner_continuous::internal::{SphereGrid, SphereSampler};

use crate::states::{level, matrix, products, pure, random_ket, seeded};
use crate::{KINDS, arrays, distance, integral, sample, sampler};

#[test]
fn the_default_grid_has_4j_plus_one_points_and_at_least_181() {
    for (dimension, points) in [(1, 181), (91, 181), (92, 183), (2001, 4001)] {
        let sampler = sampler(dimension, Wigner, &SphereGrid::Default);
        let (theta, phi) = (sampler.theta(), sampler.phi());
        assert_eq!((theta.len(), phi.len()), (points, 2 * points - 2));
        assert_eq!([theta[0], theta[points - 1], phi[0], phi[points - 1]], [0.0, PI, 0.0, PI]);
    }
}

#[test]
fn arrays_have_the_weights_of_their_cells_or_none() {
    let spaced = |count: u32, step: f64| (0..count).rev().map(|k| f64::from(k) * step).collect();
    let area = |theta: Vec<f64>, phi: Vec<f64>| {
        let sampler = sampler(3, Wigner, &arrays(&theta, &phi));
        sampler.weights().map(|_| integral(&sampler, |_, _| 1.0))
    };
    for (found, expected) in [
        (area(spaced(11, PI / 10.0), spaced(11, TAU / 10.0)), 4.0 * PI),
        (area(spaced(10, PI / 10.0), spaced(10, TAU / 10.0)), 4.0 * PI),
        (area(spaced(6, 0.1), spaced(3, 0.5)), 1.0 - 0.5f64.cos()),
    ] {
        assert!((found.unwrap() - expected).abs() < 1e-13);
    }
    assert_eq!(area(vec![1.0], spaced(5, 1.0)), None);
    assert_eq!(area(spaced(5, 1.0), spaced(5, 1.0)), None);
    assert_eq!(area(spaced(4, 1.0), spaced(8, 1.0)), None);
}

#[test]
fn the_values_and_the_bound_scale_with_an_operator() {
    let mut random = seeded();
    let [ket, bra] = [(); 2].map(|()| random_ket(9, &mut random));
    for kind in KINDS {
        let sampler = sampler(9, kind, &SphereGrid::Points(7));
        assert_eq!(sample(&sampler, &pure(&ket)).error_bound, 1e-8 * 9.0 / TAU);
        let unit = sample(&sampler, &products(&[(1.0, &ket, &bra)], true));
        for norm in [0.0, 1e-250, 1e-3, 7.0, 1e140] {
            let f = sample(&sampler, &matrix(&[(norm, &ket, &bra)], true));
            let expected = norm.max(1e-280) * 1e-8 * 9.0 / TAU;
            assert!((f.error_bound / expected - 1.0).abs() < 1e-12, "{norm:e}");
            let distance = distance(&f.real.values, |k, l| norm * unit.real.values[(k, l)]);
            assert!(distance < 1e-5 * f.error_bound, "{norm:e}");
        }
    }
}

#[test]
fn bad_requests_name_their_cause() {
    let (plain, small) = (Options::default, SphereGrid::Points(3));
    let new = |dimension, grid: &SphereGrid, options: Options| {
        SphereSampler::new(dimension, Wigner, grid, &options).unwrap_err().to_string()
    };
    let of = |state, options| sampler(3, Wigner, &small).sample(&state, &options).unwrap_err();
    let times = |factor| products(&[(factor, &level(3, 0), &level(3, 1))], true);
    for (message, cause) in [
        (new(0, &small, plain()), "at least one level"),
        (new(3, &SphereGrid::Points(1), plain()), "at least 2 points"),
        (new(3, &SphereGrid::Points(usize::MAX), plain()), "of memory"),
        (new(usize::MAX, &small, plain()), "of memory"),
        (new(3, &arrays(&[], &[0.0]), plain()), "theta must have at least one angle"),
        (new(3, &arrays(&[0.0], &[0.0, f64::NAN]), plain()), "phi[1] is NaN"),
        (new(3, &small, Precision::Exact.into()), "no choice of precision"),
        (of(times(1.0), plain().smooth(1)).to_string(), "no smoothing"),
        (of(times(1.0), plain().memory_limit(10)).to_string(), "of memory"),
        (of(times(f64::INFINITY), plain()).to_string(), "at most 1e150"),
        (of(pure(&level(5, 4)), plain()).to_string(), "level 4, but the dimension is 3"),
    ] {
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn progress_reaches_one_and_can_be_cancelled_at_any_step() {
    let ket = random_ket(6, &mut seeded());
    for kind in KINDS {
        for state in [pure(&ket), products(&[(1.0, &ket, &level(6, 2))], true)] {
            let run = |limit: usize| {
                let seen = Arc::new(Mutex::new(Vec::new()));
                let log = seen.clone();
                let options = Options::default().on_progress(move |progress| {
                    let mut log = log.lock().unwrap();
                    log.push(progress.fraction());
                    if log.len() < limit {
                        ControlFlow::Continue(())
                    } else {
                        ControlFlow::Break(())
                    }
                });
                let result = sampler(6, kind, &SphereGrid::Points(20)).sample(&state, &options);
                (result.err(), seen.lock().unwrap().clone())
            };
            let (error, fractions) = run(usize::MAX);
            assert_eq!(error, None);
            assert_eq!(fractions.iter().filter(|&&fraction| fraction == 1.0).count(), 1);
            for limit in 1..=fractions.len() {
                assert_eq!(run(limit).0, Some(ContinuousError::Core(CoreError::Cancelled)));
            }
        }
    }
}

#[test]
fn threads_change_no_bit() {
    let mut random = seeded();
    let [ket, bra] = [(); 2].map(|()| random_ket(150, &mut random));
    let states = [pure(&ket), matrix(&[(1.0, &ket, &bra)], true)];
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let grids = [SphereGrid::Points(70), arrays(&[0.3, 2.0], &[1.0, 4.0])];
        let all = |kind| grids.each_ref().map(|grid| sampler(150, kind, grid));
        pool.install(|| KINDS.map(all).map(|x| x.map(|x| states.each_ref().map(|y| sample(&x, y)))))
    };
    assert!(on(1) == on(5));
}

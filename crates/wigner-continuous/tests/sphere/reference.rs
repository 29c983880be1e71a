//! Values that were computed without this code, and are good to 10⁻¹².

use serde_json::Value;
use wigner::{Complex, Options, Oscillator, Spin, State, System};
use wigner_continuous::internal::{SphereGrid, SphereKind};
use wigner_weyl::internal::RoundedState;

use crate::{arrays, distance, sample, sampler};

fn check(text: &str, kind: SphereKind) {
    let file: Value = serde_json::from_str(text).unwrap();
    let list = |name: &str| serde_json::from_value::<Vec<f64>>(file[name].clone()).unwrap();
    let (theta, phi) = (list("theta"), list("phi"));
    let ket = ["1", "2i", "-1+i", "0", "3", "1-2i"].map(|x| x.parse::<Complex>().unwrap());
    let system = System::from(Oscillator::su2(Spin::from_twice(5)).unwrap());
    let state = RoundedState::new(&system, &State::ket(ket).unwrap(), &Options::default()).unwrap();
    for grid in [SphereGrid::Points(6), arrays(&theta, &phi)] {
        let sampler = sampler(6, kind, &grid);
        for (found, stored) in [(sampler.theta(), &theta), (sampler.phi(), &phi)] {
            assert_eq!(found.len(), stored.len());
            assert!(found.iter().zip(stored).all(|(x, y)| (x - y).abs() < 1e-14));
        }
        let f = sample(&sampler, &state);
        assert!(f.imag.is_none());
        let distance = distance(&f.real.values, |k, l| file["w"][k][l].as_f64().unwrap());
        assert!(distance < 1e-12, "{distance:e}");
    }
}

#[test]
fn wigners_function_of_a_ket() {
    check(include_str!("reference/sphere-dim6.json"), SphereKind::Wigner);
}

#[test]
fn husimis_function_of_a_ket() {
    check(include_str!("reference/husimi-dim6.json"), SphereKind::Husimi);
}

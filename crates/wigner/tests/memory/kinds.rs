//! Many kinds of work, each large enough to take a megabyte or so.

use std::sync::Arc;

use wigner::Precision::{Digits, Double, Exact};
use wigner::{
    Axis, Complex, Error, Grid, Matrix, Method, Model, Operator, Options, Real, Sampler, Sampling,
    Spin, State, System, states,
};
use wigner_continuous::internal::SphereKind::{Husimi, Wigner};
use wigner_continuous::internal::{Canonical, Extent, Quick, SphereGrid, SphereSampler};
use wigner_operators::internal::RoundedState;
use wigner_qudits::internal::Wootters;

use crate::work::{Build, List, Work};

type Recipe = dyn Fn() -> State + Send + Sync;

/// The inputs are made here, and not counted.
pub(crate) fn all() -> Vec<Work> {
    let mut list = List::new();
    for add in [
        oscillators,
        exact_results,
        pairs,
        solves,
        hamiltonians,
        continuous,
        quick,
        sphere,
        canonical,
        wootters,
    ] {
        add(&mut list);
    }
    list.works
}

fn oscillators(list: &mut List) {
    for (name, dimension, precision) in
        [("su2", 180..220, Double), ("suq2", 60..70, Double), ("truncated", 50..60, Digits(500))]
    {
        let size = list.size(dimension);
        list.wigner(name, &model(name, size), State::stationary(size / 3), precision);
    }
    let size = list.size(60..70);
    let (ket, rho) = (State::ket(list.amplitudes(size)), State::density(&list.dense(size)));
    for (name, state) in [
        ("thermal", states::thermal(real("1/5"))),
        ("coherent", states::coherent(1, 1)),
        ("cross term", State::cross(3, 7)),
        ("ket", ket.unwrap().evolved(1)),
        ("density", rho.unwrap()),
    ] {
        list.wigner(name, &model("su2", size), state.clone(), Double);
        list.moments(name, &model("su2", size), state, Digits(200));
    }
    let size = list.size(36..42);
    for state in [State::stationary(3), states::cat(1, 1), State::cross(2, 5)] {
        list.wigner("by the recurrence", &by_weyl(model("su2", size)), state, Digits(100));
    }
    let (system, state) = (model("su2", 2 * size), states::coherent(1, 0));
    list.on("smoothed", &system, Double, move |x, options| x.wigner(&state, options.smooth(9)));
    for precision in [Double, Exact] {
        let level = State::stationary(5);
        list.on("one entry", &model("su2", 10 * size), precision, move |x, options| {
            x.wigner_at(&level, 1, 2, options)
        });
    }
    list.on("G", &system, Digits(100), |x, options| x.operator(5, 4, options));
    list.on("G of high order", &model("su2", 3), Double, |x, o| x.operator(150, 150, o));
    list.on("spectrum", &model("truncated", 60), Digits(3000), |x, o| {
        x.spectrum(Axis::Position, o)
    });
    list.on("wavefunctions", &system, Double, |x, o| x.wavefunctions(Axis::Momentum, o));
    let state = State::density(&list.dense(size)).unwrap();
    list.on("probabilities", &model("su2", size), Digits(300), move |x, options| {
        x.probabilities(&state, Axis::Position, options)
    });
}

fn exact_results(list: &mut List) {
    let long = || State::mixture([(0, real("1")), (1, real("1e-10000"))]).unwrap();
    let size = list.size(24..30);
    for (name, system, state) in [
        ("level", model("su2", list.size(140..160)), State::stationary(9)),
        ("level on an uneven grid", model("suq2", size + 10), State::stationary(9)),
        ("long weights", model("su2", size), long()),
        ("long weights by the recurrence", by_weyl(model("su2", size / 2)), long()),
        ("level by the recurrence", by_weyl(model("su2", 2 * size)), State::stationary(9)),
        ("cross term", model("su2", 2 * size), State::cross(2, 2 * size - 3)),
    ] {
        list.wigner(name, &system, state.clone(), Exact);
        list.moments(name, &system, state, Exact);
    }
    let couplings: Vec<Real> = (0..12).map(|k| real(&format!("{} + 1e-300", k + 1))).collect();
    let chain: Build = Arc::new(move |_| Ok(System::from_couplings(couplings.clone())?));
    let ket = State::ket(list.amplitudes(13)).unwrap();
    list.moments("long couplings", &chain, ket, Exact);
    list.on("G of long couplings", &chain, Exact, |x, options| x.operator(12, 12, options));

    let (q, p) = (diagonal(size, |n| (n * n).into()), exchanges(size));
    let ket = State::ket(list.amplitudes(size).iter().map(|x| x + &real("1e-300").into()));
    list.wigner("rational pair", &pair(q, p), ket.unwrap(), Exact);
    let unlike =
        Matrix::from_fn(8, 8, |m, n| real(&format!("1/(10^20 + {})", m * n + m + n)).into());
    let (system, rho) = (pair(unlike, list.dense(8)), State::density(&list.dense(8)).unwrap());
    list.moments("unlike denominators", &system, rho, Exact);
    list.on("G of unlike denominators", &system, Exact, |x, o| x.operator(9, 9, o));
}

fn pairs(list: &mut List) {
    let size = list.size(18..22);
    let dense = pair(list.dense(size), list.dense(size));
    let ket = State::ket(list.amplitudes(size)).unwrap();
    list.wigner("dense pair", &dense, ket, Digits(300));
    list.on("dense wavefunctions", &dense, Digits(300), |x, o| x.wavefunctions(Axis::Position, o));
    list.on("dense spectrum", &dense, Digits(2000), |x, o| x.spectrum(Axis::Position, o));

    // One entry off the three diagonals makes the reduction of a sparse matrix dense.
    let size = list.size(50..60);
    let linked = |level: fn(usize) -> usize| {
        Matrix::from_fn(size, size, |m, n| match m + n {
            _ if m == n => level(n).into(),
            2 => 1.into(),
            _ => Complex::from(0),
        })
    };
    let sparse = pair(linked(|n| 3 * n), exchanges(size));
    list.wigner("sparse pair", &sparse, State::stationary(1), Double);
    list.on("sparse spectrum", &sparse, Digits(500), |x, o| x.spectrum(Axis::Position, o));
    let degenerate = pair(linked(|n| 3 * n.min(40)), exchanges(size));
    list.on("degenerate pair", &degenerate, Double, |_, _| Ok::<_, Error>(()));
    list.works.last_mut().unwrap().may_fail = true;
    let long = diagonal(12, |n| real(&format!("{} + {n}e-3000", n / 2)));
    list.wigner("close eigenvalues", &pair(long, exchanges(12)), State::stationary(1), Double);
}

fn solves(list: &mut List) {
    let size = list.size(40..50);
    let z = list.dense(size);
    let long = Matrix::from_fn(12, 12, |a, b| real(&format!("1/(10^40 + {})", 12 * a + b)).into());
    for (z, precision) in [(z.clone(), Digits(100)), (z, Exact), (long, Exact)] {
        list.add("solve", precision, move |options| {
            let grid = Grid::new((0..z.rows()).map(|k| k * k))?;
            Ok(wigner::solve(&grid, &grid, &z, options).map(drop)?)
        });
    }
    for precision in [Digits(200), Exact] {
        list.add("inverse Vandermonde matrix", precision, move |options| {
            Ok(Grid::new((0..2 * size).map(|k| k * k))?.inverse_vandermonde(options).map(drop)?)
        });
    }
}

fn hamiltonians(list: &mut List) {
    let size = list.size(40..50);
    let (su2, start) = (model("su2", size), states::coherent(1, 0));
    let (lipkin, dense) = (formula("Jz - 2*Jx^2/j"), list.dense(size / 2));
    let rho = State::density(&list.dense(size)).unwrap();
    // An operator keeps its eigenvectors, so each run makes it anew.
    let cases: [(&str, Box<Recipe>); 6] = [
        ("eigenstate", Box::new(move || State::eigenstate(&lipkin(), 1))),
        ("thermal state", Box::new(move || State::thermal(&lipkin(), 1))),
        ("twisted state", Box::new(move || start.evolved_under(&formula("Jx^2")(), 0.05))),
        ("evolved density", Box::new(move || rho.evolved_under(&lipkin(), 3))),
        ("operator", Box::new(|| State::operator(&formula("(Jx + i*Jy + Jz)^9")()))),
        (
            "long time",
            Box::new(move || State::stationary(0).evolved_under(&lipkin(), real("1e90"))),
        ),
    ];
    for (name, state) in cases {
        list.on(name, &su2, Digits(100), move |x, options| x.wigner(&state(), options));
    }
    list.on("energies", &su2, Digits(2000), move |x, options| x.energies(&lipkin(), options));
    list.on("dense Hamiltonian", &model("su2", size / 2), Digits(500), move |x, options| {
        x.wigner(&State::thermal(&Operator::from_matrix(&dense)?, 0.01), options)
    });
}

fn continuous(list: &mut List) {
    let size = list.size(60..70);
    let rho = State::density(&list.dense(size)).unwrap();
    let (dense, ket) = (pair(list.dense(12), list.dense(12)), State::ket(list.amplitudes(12)));
    let fine = || Sampling::default().points(400);
    for (name, system, state, sampling) in [
        ("density", model("su2", size), rho, Sampling::default()),
        ("cross term on a fine grid", model("su2", 9), State::cross(1, 4), fine()),
        ("thermal state", model("su2", size), State::thermal(&formula("Jx^2")(), 1), fine()),
        ("dense pair", dense, ket.unwrap(), Sampling::default()),
    ] {
        list.on(&format!("continuous, {name}"), &system, Double, move |x, options| {
            Sampler::new(x, &sampling, options.clone())?.sample(&state, options)
        });
    }
}

fn quick(list: &mut List) {
    for (name, size, window, state) in [
        ("level", list.size(900..1000), None, State::stationary(3)),
        ("thermal state", list.size(500..600), None, states::thermal(2)),
        ("wide window", list.size(1400..1500), Some(1e3), State::stationary(0)),
    ] {
        list.on(&format!("quick W, {name}"), &model("su2", size), Double, move |x, options| {
            Quick::new(x, window, &options)?.values(&state, &options)
        });
    }
}

fn sphere(list: &mut List) {
    let vector = |size: usize| (0..size).map(|n| (n, [(n as f64).powi(2).sin(), 0.5])).collect();
    let ket = |size| RoundedState { terms: vec![[vector(size), vector(size)]], is_complex: false };
    let columns = (0..200).map(|n| [vector(200), vec![(n, [1.0, 0.0])]]).collect();
    let angles = |count: u32| (0..count).map(f64::from).collect();
    let arrays = |rows, columns| SphereGrid::Arrays { theta: angles(rows), phi: angles(columns) };
    let operator = RoundedState { terms: columns, is_complex: true };
    for (name, dimension, kind, grid, state) in [
        ("ket", 200, Wigner, SphereGrid::Default, ket(200)),
        ("Husimi", 200, Husimi, SphereGrid::Default, ket(200)),
        ("operator", 200, Wigner, SphereGrid::Points(300), operator),
        ("few points", 1000, Wigner, SphereGrid::Points(20), ket(1000)),
        ("one meridian", 40, Wigner, arrays(20000, 1), ket(40)),
        ("one ring", 40, Wigner, arrays(1, 20000), ket(40)),
    ] {
        list.add(&format!("sphere, {name}"), Double, move |options| {
            SphereSampler::new(dimension, kind, &grid, &options)?.sample(&state, &options)?;
            Ok(())
        });
    }
}

/// A ket, a density matrix and a complex cross term, in doubles.
fn rounded_states(list: &mut List, size: usize) -> [(&'static str, RoundedState); 3] {
    let (ket, rho) = (State::ket(list.amplitudes(size)), State::density(&list.dense(size)));
    let options = Options::default();
    let system = model("truncated", size)(&options).unwrap();
    [("ket", ket.unwrap()), ("density", rho.unwrap()), ("cross term", State::cross(2, size - 1))]
        .map(|(name, state)| (name, RoundedState::new(&system, &state, &options).unwrap()))
}

fn canonical(list: &mut List) {
    for (size, points) in [(list.size(130..150), 50), (list.size(20..30), 700)] {
        for (name, state) in rounded_states(list, size) {
            list.add(&format!("canonical, {name} on {points} points"), Double, move |options| {
                let sampling = Sampling::default().points(points);
                let canonical = Canonical::new(Extent::of(&state)?, &sampling, &options)?;
                Ok(canonical.values(&state, &options).map(drop)?)
            });
        }
    }
}

fn wootters(list: &mut List) {
    for (name, state) in rounded_states(list, 270) {
        list.add(&format!("Wootters, {name}"), Double, move |options| {
            let wootters = Wootters::new(270, Some(&[3, 2, 45]), &options)?;
            Ok(wootters.values(&state, &options).map(drop)?)
        });
    }
}

fn formula(text: &'static str) -> impl Fn() -> Operator + Copy {
    move || text.parse().unwrap()
}

fn real(text: &str) -> Real {
    text.parse().unwrap()
}

fn model(name: &'static str, dimension: usize) -> Build {
    Arc::new(move |_| {
        let model = Model::named(name)?;
        let spin = Spin::from_twice(dimension as u32 - 1);
        Ok(model.oscillator(spin, model.parameter().map(|_| real("2/3")))?.into())
    })
}

fn by_weyl(system: Build) -> Build {
    Arc::new(move |options| Ok(system(options)?.with_method(Method::Weyl)?))
}

fn pair(q: Matrix<Complex>, p: Matrix<Complex>) -> Build {
    Arc::new(move |options| Ok(System::from_operators_with(&q, &p, options.clone())?))
}

fn diagonal(size: usize, entry: impl Fn(usize) -> Real + Sync) -> Matrix<Complex> {
    Matrix::from_fn(size, size, |m, n| if m == n { entry(n).into() } else { 0.into() })
}

/// Exchanges the levels `n` and `size - 1 - n`, with weights that make distinct whole eigenvalues.
fn exchanges(size: usize) -> Matrix<Complex> {
    Matrix::from_fn(size, size, |m, n| if m + n + 1 == size { m.abs_diff(n) } else { 0 }.into())
}

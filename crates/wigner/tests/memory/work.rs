//! A list of computations that can be run under any limit, and the seeded inputs for it.

use std::ops::Range;
use std::sync::Arc;

use proptest::prelude::RngExt;
use proptest::test_runner::{RngAlgorithm, TestRng};
use wigner::{Complex, Error, Matrix, Options, Precision, State, System};

type Run = dyn Fn(Options) -> Result<(), Error> + Send + Sync;
/// Makes a system anew, so that no run finds the spectra of the one before.
pub(crate) type Build = Arc<dyn Fn(&Options) -> Result<System, Error> + Send + Sync>;

pub(crate) struct Work {
    pub(crate) name: String,
    /// Whether its input is bad, so that it ends in another error than a lack of memory.
    pub(crate) may_fail: bool,
    precision: Precision,
    run: Box<Run>,
}

impl Work {
    pub(crate) fn run(&self, limit: u64) -> Result<(), Error> {
        (self.run)(Options::new(self.precision).memory_limit(limit))
    }
}

pub(crate) struct List {
    pub(crate) works: Vec<Work>,
    random: TestRng,
}

impl List {
    pub(crate) fn new() -> Self {
        Self { works: Vec::new(), random: TestRng::deterministic_rng(RngAlgorithm::ChaCha) }
    }

    pub(crate) fn wigner(
        &mut self,
        name: &str,
        system: &Build,
        state: State,
        precision: Precision,
    ) {
        self.on(&format!("W, {name}"), system, precision, move |x, options| {
            x.wigner(&state, options)
        });
    }

    pub(crate) fn moments(
        &mut self,
        name: &str,
        system: &Build,
        state: State,
        precision: Precision,
    ) {
        self.on(&format!("Z, {name}"), system, precision, move |x, options| {
            x.moments(&state, options)
        });
    }

    pub(crate) fn on<T, E: Into<Error>>(
        &mut self,
        name: &str,
        system: &Build,
        precision: Precision,
        task: impl Fn(&System, Options) -> Result<T, E> + Send + Sync + 'static,
    ) {
        let system = system.clone();
        self.add(name, precision, move |options| {
            task(&system(&options)?, options).map(drop).map_err(Into::into)
        });
    }

    pub(crate) fn add(
        &mut self,
        name: &str,
        precision: Precision,
        run: impl Fn(Options) -> Result<(), Error> + Send + Sync + 'static,
    ) {
        let name = format!("{name} ({precision})");
        self.works.push(Work { name, may_fail: false, precision, run: Box::new(run) });
    }

    pub(crate) fn size(&mut self, range: Range<usize>) -> usize {
        self.random.random_range(range)
    }

    pub(crate) fn amplitudes(&mut self, count: usize) -> Vec<Complex> {
        let mut part = || self.random.random_range(1..100);
        (0..count).map(|_| Complex::new(part(), part())).collect()
    }

    /// A Hermitian matrix with a positive trace.
    pub(crate) fn dense(&mut self, size: usize) -> Matrix<Complex> {
        let x = self.amplitudes(size * size);
        Matrix::from_fn(size, size, |m, n| &x[m * size + n] + &x[n * size + m].conj())
    }
}

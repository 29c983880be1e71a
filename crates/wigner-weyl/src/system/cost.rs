//! What a computation is expected to take. A poor guess costs time, and never a digit.

use wigner_balls::Ball;
use wigner_core::internal::{Problem, Search};
use wigner_core::{CoreError, Options};
use wigner_operators::internal::{Fitted, Observables};

use super::loss::{self, GROUND_LOSS};
use super::{Method, System};

#[derive(Clone, Copy, Debug)]
pub(super) struct Cost {
    dimension: usize,
    /// The bits that will be lost.
    pub(super) loss: f64,
    /// The tables of `dimension²` numbers held at once; none for radial moments.
    tables: f64,
    /// The bytes that do not grow with the precision.
    fixed: f64,
    /// Whether only one entry of W is wanted.
    is_entry: bool,
}

impl Cost {
    /// No Wigner function of this dimension takes much less.
    pub(super) fn least(dimension: usize) -> Self {
        Self { loss: GROUND_LOSS * dimension as f64, ..Self::tables(dimension, 0.0, 0.0) }
    }

    /// The cost of a few `tables` of numbers that lose about `per_level` bits for each level.
    pub(super) fn tables(dimension: usize, tables: f64, per_level: f64) -> Self {
        Self {
            dimension,
            loss: per_level * dimension as f64 + 16.0,
            tables,
            fixed: 0.0,
            is_entry: false,
        }
    }

    /// The cost of the Wigner function of `state`.
    pub(super) fn wigner(system: &System, state: &Fitted) -> Self {
        let tables = match (system.method, state.weights()) {
            (Method::Rotation, Some(_)) => 0.0,
            (Method::Rotation, None) => 6.0,
            _ => 8.0,
        };
        let imag = if state.is_complex() { 2.0 } else { 0.0 };
        Self::tables(
            system.dimension(),
            tables + imag + operator_tables(system) + state.kept_tables(),
            loss::per_level(system, state),
        )
    }

    /// The cost of the moments of `state`.
    pub(super) fn moments(system: &System, state: &Fitted) -> Self {
        let is_radial = system.method == Method::Rotation && state.weights().is_some();
        let tables = if is_radial { 2.0 } else { 8.0 };
        Self::tables(
            system.dimension(),
            tables + operator_tables(system) + state.kept_tables(),
            0.0,
        )
    }

    /// The cost of `G(a,b)`.
    pub(super) fn operator(system: &System, [a, b]: [usize; 2]) -> Self {
        let dimension = system.dimension();
        let tables = 4.0 + 4.0 * (a + 1) as f64 / dimension as f64 + operator_tables(system);
        // Each pair of lower orders has a bound and a place for a result.
        Self { fixed: 48.0 * ((a + 1) * (b + 1)) as f64, ..Self::tables(dimension, tables, 0.0) }
    }

    /// The same for one entry of the Wigner function.
    pub(super) fn of_entry(self) -> Self {
        Self { is_entry: true, ..self }
    }

    /// The peak memory at a working precision.
    pub(super) fn bytes(self, bits: f64) -> f64 {
        let tables = self.tables * (self.dimension as f64).powi(2) * Ball::bytes(bits);
        let radial = if self.is_entry { Problem::entry_bytes } else { Problem::radial_bytes };
        tables.max(radial(self.dimension, bits)) + self.fixed
    }

    /// Hands `work` the search for a working precision, unless its first run would not fit.
    pub(super) fn search<T, E: From<CoreError>>(
        self,
        options: &Options,
        work: impl FnOnce(&Search<'_>) -> Result<T, E>,
    ) -> Result<T, E> {
        let bytes = &|bits| self.bytes(bits);
        let search = Search { options, dimension: self.dimension, loss: self.loss, bytes };
        search.admit()?;
        work(&search)
    }
}

/// The tables that the matrices of a pair fill at the working precision: four real numbers for each
/// entry, as balls and for a while as multipliers too, and the reductions that refine their spectra
/// at the same time.
fn operator_tables(system: &System) -> f64 {
    match &system.observables {
        Observables::Pair(pair) if system.method == Method::Weyl => {
            4.0 + 6.0 * pair.entry_count() as f64 / (system.dimension() as f64).powi(2)
        }
        _ => 0.0,
    }
}

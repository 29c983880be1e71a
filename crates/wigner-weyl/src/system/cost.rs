//! What a computation is expected to take. A poor guess costs time, and never a digit.

use wigner_balls::Ball;
use wigner_core::internal::{Problem, Search};
use wigner_core::{CoreError, Options};

use super::loss::{self, LEAST_LOSS};
use super::{Method, System};
use crate::State;

#[derive(Clone, Copy, Debug)]
pub(super) struct Cost {
    dimension: usize,
    /// The bits that will be lost.
    pub(super) loss: f64,
    /// The tables of `dimension²` numbers held at once; none for radial moments.
    tables: f64,
    /// Whether only one entry of W is wanted.
    is_entry: bool,
}

impl Cost {
    /// No Wigner function of this dimension takes less.
    pub(super) fn least(dimension: usize) -> Self {
        Self { dimension, loss: LEAST_LOSS * dimension as f64, tables: 0.0, is_entry: false }
    }

    /// That of a few `tables` of numbers that lose about `per_level` bits for each level.
    pub(super) fn tables(dimension: usize, tables: f64, per_level: f64) -> Self {
        Self { dimension, loss: per_level * dimension as f64 + 16.0, tables, is_entry: false }
    }

    /// That of the Wigner function of `state`.
    pub(super) fn wigner(system: &System, state: &State) -> Self {
        let tables = match (system.method, state.weights()) {
            (Method::Rotation, Some(_)) => 0.0,
            (Method::Rotation, None) => 5.0,
            _ => 8.0,
        };
        let imag = if state.is_complex() { 1.0 } else { 0.0 };
        Self::tables(system.dimension(), tables + imag, loss::per_level(system, state))
    }

    /// The same for one entry of the Wigner function.
    pub(super) fn of_entry(self) -> Self {
        Self { is_entry: true, ..self }
    }

    /// The peak memory at a working precision.
    pub(super) fn bytes(self, bits: f64) -> f64 {
        let tables = self.tables * (self.dimension as f64).powi(2) * Ball::bytes(bits);
        let radial = if self.is_entry { Problem::entry_bytes } else { Problem::radial_bytes };
        tables.max(radial(self.dimension, bits))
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

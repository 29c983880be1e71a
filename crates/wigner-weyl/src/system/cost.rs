//! What a computation is expected to take. A poor guess costs time, and never a digit.

use wigner_core::internal::{Problem, Search, number_bytes};
use wigner_core::{CoreError, Options};

use super::{Method, System};
use crate::State;

#[derive(Clone, Copy, Debug)]
pub(super) struct Cost {
    dimension: usize,
    /// The bits that will be lost.
    pub(super) loss: f64,
    /// The tables of `dimension²` numbers held at once; none for radial moments.
    tables: f64,
}

impl Cost {
    /// No Wigner function of this dimension takes less.
    pub(super) fn least(dimension: usize) -> Self {
        Self { dimension, loss: 2.0 * dimension as f64, tables: 0.0 }
    }

    /// That of a few `tables` of numbers that lose about `per_level` bits for each level.
    pub(super) fn tables(dimension: usize, tables: f64, per_level: f64) -> Self {
        Self { dimension, loss: per_level * dimension as f64 + 16.0, tables }
    }

    /// That of the Wigner function of `state`.
    pub(super) fn wigner(system: &System, state: &State) -> Self {
        let dimension = system.dimension();
        let parts = if state.is_cross() { 2.0 } else { 1.0 };
        match (system.method, state.weights()) {
            (Method::Rotation, Some(weights)) if weights.len() == 1 => {
                Self::tables(dimension, 0.0, 2.0)
            }
            (Method::Rotation, Some(_)) => Self::tables(dimension, 0.0, 3.5),
            (Method::Rotation, None) => Self::tables(dimension, 4.0 + parts, 5.0),
            (_, _) => Self::tables(dimension, 7.0 + parts, 4.0),
        }
    }

    /// The peak memory at a working precision.
    pub(super) fn bytes(self, bits: f64) -> f64 {
        let tables = self.tables * (self.dimension as f64).powi(2) * number_bytes(bits);
        tables.max(Problem::radial_bytes(self.dimension, bits))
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

//! What a computation is expected to take. A poor guess costs time, and never a digit.

use wigner_balls::Ball;
use wigner_core::internal::{Problem, Search};
use wigner_core::{CoreError, Options};

use super::{Method, Operators, System};
use crate::State;

/// The bits that the solve loses for each level, on an even grid and in a stationary state.
const LEAST_LOSS: f64 = 1.92;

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
        Self { dimension, loss: LEAST_LOSS * dimension as f64, tables: 0.0 }
    }

    /// That of a few `tables` of numbers that lose about `per_level` bits for each level.
    pub(super) fn tables(dimension: usize, tables: f64, per_level: f64) -> Self {
        Self { dimension, loss: per_level * dimension as f64 + 16.0, tables }
    }

    /// That of the Wigner function of `state`.
    pub(super) fn wigner(system: &System, state: &State) -> Self {
        let dimension = system.dimension();
        // The losses are measured ones, with a margin.
        let (tables, per_level) = match (system.method, state.weights()) {
            (Method::Rotation, Some(weights)) if weights.len() == 1 => (0.0, LEAST_LOSS),
            (Method::Rotation, Some(_)) => (0.0, 2.3),
            (Method::Rotation, None) => (5.0, 4.2),
            (_, Some(_)) => (8.0, 3.7),
            (_, None) => (8.0, 4.2),
        };
        let operators = match &*system.operators {
            // Computed nodes tend to be uneven, which costs more than a closed form's do.
            Operators::Chain(chain) => {
                if chain.has_closed_form() {
                    0.0
                } else {
                    0.6
                }
            }
            // Row sums exceed the norm of a dense matrix.
            Operators::Pair(pair) => {
                let entries =
                    pair.iter().map(|(x, _)| x.operator().entries().count()).sum::<usize>();
                0.7 * (entries as f64 / (2 * dimension) as f64).log2().max(0.0)
            }
        };
        // A cross function of even offset vanishes on a diagonal, and zeros must reach the floor.
        let (imag, zeros) = match state.cross_offset() {
            Some(offset) => (1.0, if offset % 2 == 0 { 3.3 } else { 0.0 }),
            None => (0.0, 0.0),
        };
        Self::tables(dimension, tables + imag, per_level + operators + zeros)
    }

    /// The peak memory at a working precision.
    pub(super) fn bytes(self, bits: f64) -> f64 {
        let tables = self.tables * (self.dimension as f64).powi(2) * Ball::bytes(bits);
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

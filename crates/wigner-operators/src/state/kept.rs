//! The vectors that a state was formed as, which are kept for the states that evolve from it.

use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::hamiltonian::{Arithmetic, Columns};
use crate::observables::Identity;
use crate::panels::Panels;

/// The vectors are kept at this many precisions. A search seldom tries more.
const CAPACITY: usize = 3;

/// `ρ = Σ |ket><bra|`.
#[derive(Clone)]
pub(crate) struct Vectors {
    pub(crate) kets: Columns,
    /// `None` if they are the kets.
    pub(crate) bras: Option<Columns>,
}

impl Vectors {
    pub(crate) fn sides(&mut self) -> impl Iterator<Item = &mut Columns> {
        [&mut self.kets].into_iter().chain(&mut self.bras)
    }
}

/// The vectors of one state.
#[derive(Default)]
pub(crate) struct Kept {
    /// By system and precision.
    pub(crate) in_balls: Shelf<(Identity, u32), Vectors>,
    /// By system, the arithmetic of the eigenbases, and tolerance.
    pub(crate) in_doubles: Shelf<(Identity, Arithmetic, f64), Panels>,
}

/// The latest few values, by key.
pub(crate) struct Shelf<K, V>(Mutex<Vec<(K, V)>>);

impl<K, V> Default for Shelf<K, V> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<K: PartialEq, V: Clone> Shelf<K, V> {
    pub(crate) fn get(&self, key: &K) -> Option<V> {
        self.lock().iter().find(|(kept, _)| kept == key).map(|(_, vectors)| vectors.clone())
    }

    pub(crate) fn keep(&self, key: K, vectors: V) {
        let mut kept = self.lock();
        kept.insert(0, (key, vectors));
        kept.truncate(CAPACITY);
    }

    pub(crate) fn forget(&self, key: &K) {
        self.lock().retain(|(kept, _)| kept != key);
    }

    fn lock(&self) -> MutexGuard<'_, Vec<(K, V)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

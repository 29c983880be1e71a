//! The vectors that a state was formed as, which are kept for the states that evolve from it.

use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::hamiltonian::Columns;
use crate::observables::Identity;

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

/// A system and a working precision.
type Key = (Identity, u32);

/// The vectors of one state, by system and precision.
#[derive(Default)]
pub(crate) struct Kept(Mutex<Vec<(Key, Vectors)>>);

impl Kept {
    pub(crate) fn get(&self, key: &Key) -> Option<Vectors> {
        self.lock().iter().find(|(kept, _)| kept == key).map(|(_, vectors)| vectors.clone())
    }

    pub(crate) fn keep(&self, key: Key, vectors: Vectors) {
        let mut kept = self.lock();
        kept.insert(0, (key, vectors));
        kept.truncate(CAPACITY);
    }

    pub(crate) fn forget(&self, key: &Key) {
        self.lock().retain(|(kept, _)| kept != key);
    }

    fn lock(&self) -> MutexGuard<'_, Vec<(Key, Vectors)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

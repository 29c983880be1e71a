//! Work that several calls share.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// How many values a memo keeps.
const CAPACITY: usize = 8;

/// The latest few values of a pure function, so results never depend on what was asked before.
#[derive(Debug)]
pub struct Memo<K, V>(Mutex<VecDeque<(K, Arc<V>)>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<K: PartialEq, V> Memo<K, V> {
    /// The value for `key`, from `compute` if it is not kept.
    ///
    /// No lock is held meanwhile: a rayon worker inside `compute` may pick up another caller's job.
    pub fn get<E>(&self, key: K, compute: impl FnOnce() -> Result<V, E>) -> Result<Arc<V>, E> {
        if let Some((_, value)) = self.lock().iter().find(|(kept, _)| *kept == key) {
            return Ok(value.clone());
        }
        let value = Arc::new(compute()?);
        let mut kept = self.lock();
        kept.push_front((key, value.clone()));
        kept.truncate(CAPACITY);
        Ok(value)
    }

    fn lock(&self) -> MutexGuard<'_, VecDeque<(K, Arc<V>)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

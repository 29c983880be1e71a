//! What a caller can choose about a computation.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;

use crate::{Precision, Progress};

type Observer = dyn Fn(&Progress) -> ControlFlow<()> + Send + Sync;

/// A [`Precision`] with further choices. Functions that take options also take a bare precision.
///
/// Work runs on the current [rayon] pool, and results do not depend on its size.
///
/// ```
/// use wigner::{Options, Precision};
/// use std::ops::ControlFlow;
/// use std::time::{Duration, Instant};
///
/// let deadline = Instant::now() + Duration::from_secs(60);
/// let options = Options::new(Precision::Digits(30)).smooth(5).on_progress(move |progress| {
///     eprintln!("{}: {:.0}%", progress.stage(), 100.0 * progress.fraction());
///     if Instant::now() < deadline { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
/// });
/// ```
#[derive(Clone, Default)]
pub struct Options {
    pub(crate) precision: Precision,
    pub(crate) smoothing: u32,
    pub(crate) memory_limit: Option<u64>,
    pub(crate) observer: Option<Arc<Observer>>,
}

impl Options {
    /// This precision, no smoothing, the machine's memory and no observer.
    pub fn new(precision: Precision) -> Self {
        Self { precision, ..Self::default() }
    }

    /// The same choices at another precision.
    #[must_use]
    pub fn with_precision(self, precision: Precision) -> Self {
        Self { precision, ..self }
    }

    /// Smooths a Wigner function `passes` times, inside the precision contract.
    ///
    /// One pass moves a quarter of each cell to each of its two neighbours, along p and then along
    /// q. A share that would leave the grid stays in its cell, so the sum is kept.
    #[must_use]
    pub fn smooth(self, passes: u32) -> Self {
        Self { smoothing: passes, ..self }
    }

    /// Refuses work that is estimated to need more than `bytes`.
    ///
    /// The default is what the process has left, at the time, of the machine's memory and of the
    /// limits on it and its control group. GMP aborts the process when an allocation fails, so
    /// raise it with care.
    #[must_use]
    pub fn memory_limit(self, bytes: u64) -> Self {
        Self { memory_limit: Some(bytes), ..self }
    }

    /// Calls `observer` often during the work, from any thread. If it breaks, the computation ends
    /// with [`CoreError::Cancelled`](crate::CoreError::Cancelled).
    #[must_use]
    pub fn on_progress(
        self,
        observer: impl Fn(&Progress) -> ControlFlow<()> + Send + Sync + 'static,
    ) -> Self {
        Self { observer: Some(Arc::new(observer)), ..self }
    }

    /// The precision asked for.
    pub fn precision(&self) -> Precision {
        self.precision
    }

    /// The passes of [smoothing](Self::smooth) asked for.
    pub fn smoothing(&self) -> u32 {
        self.smoothing
    }
}

impl From<Precision> for Options {
    fn from(precision: Precision) -> Self {
        Self::new(precision)
    }
}

impl From<&Options> for Options {
    fn from(options: &Options) -> Self {
        options.clone()
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("precision", &self.precision)
            .field("smoothing", &self.smoothing)
            .field("memory_limit", &self.memory_limit)
            .finish_non_exhaustive()
    }
}

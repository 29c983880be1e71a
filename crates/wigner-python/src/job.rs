//! Running the library without the interpreter's lock, while Ctrl-C and progress reports still work.
//!
//! Every job has a thread pool of its own, which ends with it. rayon's global pool would hang in a
//! forked child, whose copy of it has no threads. So no call that may use rayon is made outside a
//! job, and [`quietly`] is there for the small ones.

use std::any::Any;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use pyo3::exceptions::{PyMemoryError, PyRuntimeError};
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use wigner::internal::{await_heap, threads_that_fit};
use wigner::rug::float::{FreeCache, free_cache};
use wigner::{Options, Precision, Progress};

use crate::failure::{Failure, Result};

/// How often the calling thread looks for signals and reports progress.
const POLL: Duration = Duration::from_millis(50);
/// How long an interrupted call waits for its work to stop. After that the work stops on its own.
const GRACE: Duration = Duration::from_millis(400);
/// That of a main thread, where the library's limits on recursion were set.
const STACK_BYTES: usize = 8 << 20;

/// Fewer entries than this are converted on one thread.
const MANY_ENTRIES: usize = 100_000;

/// The choices for one computation.
#[pyclass(frozen, module = "finite_wigner._native")]
pub(crate) struct Job {
    options: Options,
    /// Zero leaves the choice to rayon.
    threads: usize,
    /// Called with the name of a stage and the share of it that is done.
    progress: Option<Py<PyAny>>,
}

#[pymethods]
impl Job {
    #[new]
    fn new(
        level: &str,
        count: u32,
        smoothing: u32,
        threads: usize,
        memory_limit: Option<u64>,
        progress: Option<Py<PyAny>>,
    ) -> Result<Self> {
        let precision = match level {
            "double" => Precision::Double,
            "digits" => Precision::Digits(count),
            "bits" => Precision::Bits(count),
            "exact" => Precision::Exact,
            _ => return Err(Failure::bad_value(format!("there is no precision {level}"))),
        };
        let options = Options::new(precision).smooth(smoothing);
        let options = memory_limit.into_iter().fold(options, Options::memory_limit);
        Ok(Self { options, threads, progress })
    }
}

impl Job {
    /// A job for a conversion of so many `entries`. It has all cores if that is worth their start.
    pub(crate) fn for_size(entries: usize) -> Self {
        let threads = usize::from(entries < MANY_ENTRIES);
        Self { options: Options::default(), threads, progress: None }
    }

    /// The result of `work`, or the exception of a signal handler or of the progress function.
    ///
    /// Python handles signals only on its main thread, so the caller polls while the pool works.
    pub(crate) fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&Options) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let (watch, outcome) = (Arc::new(Watch::default()), Arc::new(Outcome::new()));
        let options = self.options.clone().on_progress({
            let watch = watch.clone();
            move |progress| watch.observe(progress)
        });
        let pool = pool(self.threads)?;
        pool.spawn({
            let outcome = outcome.clone();
            move || {
                let result =
                    catch_unwind(AssertUnwindSafe(|| check_heap().and_then(|()| work(&options))));
                outcome.put(result.unwrap_or_else(|panic| Err(internal_error(&*panic))));
            }
        });
        loop {
            let result = py.detach(|| outcome.take(POLL));
            if let Err(error) = py.check_signals().and_then(|()| self.report(py, &watch)) {
                watch.is_cancelled.store(true, Ordering::Relaxed);
                if result.is_none() {
                    py.detach(|| outcome.take(GRACE));
                }
                return Err(error.into());
            }
            if let Some(result) = result {
                return result;
            }
        }
    }

    fn report(&self, py: Python<'_>, watch: &Watch) -> PyResult<()> {
        let latest = lock(&watch.latest).take();
        if let Some((report, progress)) = self.progress.as_ref().zip(latest) {
            report.call1(py, (progress.stage().to_string(), progress.fraction()))?;
        }
        Ok(())
    }
}

/// Runs a conversion or another small piece of `work` as a job on one thread.
pub(crate) fn quietly<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<T> {
    Job::for_size(0).run(py, |_| work())
}

/// Fails unless so many `bytes` are left, for a conversion that has no options.
pub(crate) fn check_memory(bytes: f64) -> Result<()> {
    Ok(Options::default().check_memory(bytes)?)
}

fn pool(threads: usize) -> PyResult<ThreadPool> {
    let threads = threads_that_fit(threads, STACK_BYTES)
        .map_err(|error| PyMemoryError::new_err(format!("cannot start threads: {error}")))?;
    let builder = ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES);
    // MPFR keeps constants for each thread, and does not free them when one ends.
    let pool = builder.exit_handler(|_| free_cache(FreeCache::Local)).build();
    pool.map_err(|error| {
        let causes = "the process may have reached a limit on its threads or its memory";
        PyRuntimeError::new_err(format!("cannot start a thread: {error}; {causes}"))
    })
}

/// Fails unless this thread has a heap, without which no estimate of memory holds.
fn check_heap() -> Result<()> {
    let cause = "the limit on the process's address space leaves no memory for a thread's heap";
    let failure = || PyMemoryError::new_err(format!("cannot start threads: {cause}")).into();
    await_heap().then_some(()).ok_or_else(failure)
}

/// What passes between the workers and the caller while a job runs.
#[derive(Default)]
struct Watch {
    /// The progress that has not been reported yet.
    latest: Mutex<Option<Progress>>,
    is_cancelled: AtomicBool,
}

impl Watch {
    fn observe(&self, progress: &Progress) -> ControlFlow<()> {
        // A worker need not wait for another that has the same news.
        if let Ok(mut latest) = self.latest.try_lock() {
            *latest = Some(progress.clone());
        }
        match self.is_cancelled.load(Ordering::Relaxed) {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    }
}

/// A value that one thread leaves for another.
struct Outcome<T>(Mutex<Option<T>>, Condvar);

impl<T> Outcome<T> {
    fn new() -> Self {
        Self(Mutex::new(None), Condvar::new())
    }

    fn put(&self, value: T) {
        *lock(&self.0) = Some(value);
        self.1.notify_one();
    }

    fn take(&self, patience: Duration) -> Option<T> {
        let waited = self.1.wait_timeout_while(lock(&self.0), patience, |value| value.is_none());
        waited.unwrap_or_else(PoisonError::into_inner).0.take()
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A panic as an ordinary exception. pyo3's own would pass through `except Exception`.
fn internal_error(panic: &(dyn Any + Send)) -> Failure {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message");
    PyRuntimeError::new_err(format!("internal error, which is a bug in finite-wigner: {text}"))
        .into()
}

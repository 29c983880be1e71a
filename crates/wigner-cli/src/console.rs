//! Everything that goes to standard error: messages, the progress bar and the clock.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::ops::ControlFlow;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use wigner::internal::Listener;
use wigner::{Options, Precision, Progress, Remark};

use crate::arguments::Common;
use crate::failure::flag;

/// Shorter work shows no progress bar.
const PATIENCE: Duration = Duration::from_secs(1);
const BAR_STEPS: u64 = 1000;

pub(crate) struct Console {
    common: Common,
    started: Instant,
    computing: Mutex<Option<Duration>>,
    listener: Mutex<Listener>,
    /// The progress, which the observer in each `Options` from this console updates.
    display: Arc<Mutex<ProgressDisplay>>,
}

/// What is being computed, and its bar once that is shown.
#[derive(Default)]
struct ProgressDisplay {
    label: String,
    bar: Option<ProgressBar>,
}

impl Console {
    pub(crate) fn new(common: &Common) -> Self {
        let (computing, listener, display) = Default::default();
        Self { common: *common, started: Instant::now(), computing, listener, display }
    }

    /// A result may not be what the user wants. Even `--quiet` shows this.
    pub(crate) fn warn(&self, message: impl Display) {
        say(format_args!("warning: {message}"));
    }

    pub(crate) fn note(&self, message: impl Display) {
        if !self.common.quiet {
            say(format_args!("note: {message}"));
        }
    }

    /// Passes on a remark of the library, unless one like it has been passed on already.
    pub(crate) fn remark(&self, remark: &Remark) {
        if lock(&self.listener).is_news(remark) {
            let text = remark.sentence().worded(flag);
            if remark.is_warning() { self.warn(text) } else { self.note(text) }
        }
    }

    pub(crate) fn detail(&self, message: impl Display) {
        if self.common.verbose {
            say(message);
        }
    }

    /// The options of the command line at a precision. On a terminal they drive a progress bar, so
    /// work with them belongs inside [`timed`](Self::timed).
    pub(crate) fn options(&self, precision: Precision) -> Options {
        let options = Options::new(precision);
        let options = self.common.memory_limit.into_iter().fold(options, Options::memory_limit);
        if self.common.quiet || !io::stderr().is_terminal() {
            return options;
        }
        let (display, started) = (self.display.clone(), self.started);
        options.on_progress(move |progress: &Progress| {
            // If another thread is updating the bar, this one skips its turn and does not wait.
            if let Some(mut display) =
                display.try_lock().ok().filter(|_| started.elapsed() > PATIENCE)
            {
                display.show(progress);
            }
            ControlFlow::Continue(())
        })
    }

    pub(crate) fn memory_limit(&self) -> Option<u64> {
        self.common.memory_limit
    }

    /// Names the work that the next progress bar stands for.
    pub(crate) fn begin(&self, label: &str) {
        lock(&self.display).label = label.into();
    }

    /// Runs `work` on the clock. Its progress bar is gone when it returns.
    pub(crate) fn timed<T>(&self, work: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let result = work();
        *lock(&self.computing).get_or_insert_default() += start.elapsed();
        lock(&self.display).bar.take().inspect(ProgressBar::finish_and_clear);
        result
    }

    /// Runs `work` on the clock under a `label`, with the options at a `precision`.
    pub(crate) fn watched<T>(
        &self,
        label: &str,
        precision: Precision,
        work: impl FnOnce(&Options) -> T,
    ) -> T {
        self.begin(label);
        self.timed(|| work(&self.options(precision)))
    }

    pub(crate) fn report_time(&self) {
        if let Some(time) = *lock(&self.computing) {
            self.detail(format_args!("computed in {:.3} s", time.as_secs_f64()));
        }
    }
}

impl ProgressDisplay {
    fn show(&mut self, progress: &Progress) {
        let bar = self.bar.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("{prefix}: {msg:9} {wide_bar} {percent:>3}%");
            let style = style.unwrap_or_else(|_| ProgressStyle::default_bar());
            ProgressBar::new(BAR_STEPS).with_style(style).with_prefix(self.label.clone())
        });
        let position = (progress.fraction() * BAR_STEPS as f64) as u64;
        if position != bar.position() {
            bar.set_position(position);
            bar.set_message(progress.stage().to_string());
        }
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(crate) fn fail(message: &str, status: u8) -> u8 {
    say(format_args!("error: {message}"));
    status
}

/// Unlike `eprintln!`, it does not panic if standard error is closed.
fn say(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

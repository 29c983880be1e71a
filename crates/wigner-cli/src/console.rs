//! Everything that goes to standard error: messages, the progress bar and the clock.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::ops::ControlFlow;
use std::process::ExitCode;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use wigner::{Options, Precision, Progress, Remark};

use crate::arguments::Common;

/// Shorter work shows no progress bar.
const PATIENCE: Duration = Duration::from_secs(1);
const BAR_STEPS: u64 = 1000;

pub(crate) struct Console {
    common: Common,
    started: Instant,
    computing: Mutex<Option<Duration>>,
}

impl Console {
    pub(crate) fn new(common: &Common) -> Self {
        Self { common: *common, started: Instant::now(), computing: Mutex::default() }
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

    pub(crate) fn remark(&self, remark: &Remark) {
        if remark.is_warning() { self.warn(remark) } else { self.note(remark) }
    }

    pub(crate) fn detail(&self, message: impl Display) {
        if self.common.verbose {
            say(message);
        }
    }

    /// The options of the command line at a precision, without an observer.
    pub(crate) fn options(&self, precision: Precision) -> Options {
        let options = Options::new(precision);
        self.common.memory_limit.into_iter().fold(options, Options::memory_limit)
    }

    /// Runs `work` on the clock.
    fn timed<T>(&self, work: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let result = work();
        *self.computing.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert_default() +=
            start.elapsed();
        result
    }

    /// Runs `work` on the clock, with options that drive a progress bar. That is gone when it returns.
    pub(crate) fn watched<T>(
        &self,
        label: &str,
        precision: Precision,
        work: impl FnOnce(Options) -> T,
    ) -> T {
        let (options, work) = (self.options(precision), |options| self.timed(|| work(options)));
        if !self.shows_progress() {
            return work(options);
        }
        let bar: Arc<OnceLock<ProgressBar>> = Arc::default();
        let (shared, started, label) = (bar.clone(), self.started, label.to_owned());
        let result = work(options.on_progress(move |progress: &Progress| {
            if started.elapsed() > PATIENCE {
                show(shared.get_or_init(|| progress_bar(&label)), progress);
            }
            ControlFlow::Continue(())
        }));
        bar.get().inspect(|bar| bar.finish_and_clear());
        result
    }

    /// Waits on the clock for one state of a series, of which the fraction `done` came before.
    pub(crate) fn awaited<T>(&self, label: &str, done: f64, wait: impl FnOnce() -> T) -> T {
        let is_shown = self.started.elapsed() > PATIENCE && self.shows_progress();
        let bar = is_shown.then(|| progress_bar(label).with_message("series"));
        bar.as_ref().inspect(|bar| bar.set_position((done * BAR_STEPS as f64) as u64));
        let result = self.timed(wait);
        bar.inspect(ProgressBar::finish_and_clear);
        result
    }

    fn shows_progress(&self) -> bool {
        !self.common.quiet && io::stderr().is_terminal()
    }

    pub(crate) fn report_time(&self) {
        if let Some(time) = *self.computing.lock().unwrap_or_else(PoisonError::into_inner) {
            self.detail(format_args!("computed in {:.3} s", time.as_secs_f64()));
        }
    }
}

fn progress_bar(label: &str) -> ProgressBar {
    let style = ProgressStyle::with_template("{prefix}: {msg:9} {wide_bar} {percent:>3}%");
    let style = style.unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(BAR_STEPS).with_style(style).with_prefix(label.to_owned())
}

fn show(bar: &ProgressBar, progress: &Progress) {
    let position = (progress.fraction() * BAR_STEPS as f64) as u64;
    if position != bar.position() {
        bar.set_position(position);
        bar.set_message(progress.stage().to_string());
    }
}

pub(crate) fn fail(message: &str, status: u8) -> ExitCode {
    say(format_args!("error: {message}"));
    ExitCode::from(status)
}

/// Unlike `eprintln!`, it does not panic if standard error is closed.
fn say(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

//! Running the library for the user: on the clock, and with a word on what the digits are worth.

use wigner::{Options, Precision, Table, WeylError, Wigner};

use crate::arguments::Task;
use crate::console::Console;
use crate::failure::Failure;
use crate::sensitivity;
use crate::setup::{Files, Setup, Subject};

/// A result under the precision contract.
pub(crate) trait Proved {
    /// The working bits and the digits proved, unless the result is exact.
    fn accuracy(&self) -> Option<(u32, u32)>;
}

impl Proved for Wigner {
    fn accuracy(&self) -> Option<(u32, u32)> {
        self.working_bits().zip(self.proved_digits())
    }
}

impl Proved for Table {
    fn accuracy(&self) -> Option<(u32, u32)> {
        self.working_bits().zip(self.proved_digits())
    }
}

/// The result of `work`, unless a fixed working precision left no digit of it.
pub(crate) fn compute<T: Proved>(
    console: &Console,
    label: &str,
    precision: Precision,
    work: impl Fn(Options) -> Result<T, WeylError>,
) -> Result<T, Failure> {
    let run = |precision| console.watched(label, console.options(precision), &work);
    let result = console.timed(|| run(precision))?;
    match (precision, result.accuracy()) {
        (Precision::Bits(_), Some((bits, 0))) => {
            let enough = run(Precision::Digits(1))?.accuracy().map_or(bits, |(bits, _)| bits);
            return Err(Failure::bad(format!(
                "{label}: no digit survived at {bits} bits; about {enough} bits are needed, and \
                 --digits finds the bits by itself"
            )));
        }
        (Precision::Bits(_), Some((bits, digits))) => {
            console.note(format_args!(
                "{label}: {digits} digits of every entry survived at {bits} bits"
            ));
        }
        _ => {}
    }
    let bits = result.accuracy().map_or("exact integers".into(), |(bits, _)| bits.to_string());
    console.detail(format_args!("{label}: working bits: {bits}"));
    Ok(result)
}

/// The Wigner functions of one command.
pub(crate) struct Functions<'a> {
    task: &'a Task,
    console: &'a Console,
    pub(crate) setup: Setup,
    files: Files,
    /// The setup with its files' numbers moved by their rounding, until that has earned a warning.
    disturbed: std::cell::Cell<Option<Setup>>,
}

impl<'a> Functions<'a> {
    pub(crate) fn new(task: &'a Task, console: &'a Console) -> Result<Self, Failure> {
        let (setup, files) = Setup::load(&task.system, &task.state, console)?;
        let is_rounded = !files.rounded().is_empty();
        let disturbed =
            is_rounded.then(|| Setup::new(&task.system, &task.state, &files.disturbed()).ok());
        Ok(Self { task, console, setup, files, disturbed: disturbed.flatten().into() })
    }

    /// W for each state that `subjects` picks from a setup, computed as it is asked for.
    pub(crate) fn each(
        &self,
        subjects: impl for<'s> Fn(&'s Setup) -> Box<dyn Iterator<Item = Subject> + 's>,
    ) -> impl Iterator<Item = Result<(Subject, Wigner), Failure>> {
        subjects(&self.setup).enumerate().map(move |(index, subject)| {
            let w =
                compute(self.console, subject.label(), self.task.precision.level(), |options| {
                    self.setup.system.wigner(&subject.state, options.smooth(self.task.smooth))
                })?;
            let unless_warned = self.disturbed.take().filter(|setup| {
                subjects(setup)
                    .nth(index)
                    .is_none_or(|twin| !self.warn_of_rounding(&w, setup, &twin))
            });
            self.disturbed.set(unless_warned);
            Ok((subject, w))
        })
    }

    /// Warns if `w` is far from the W of its disturbed `twin`, and says whether it did.
    fn warn_of_rounding(&self, w: &Wigner, setup: &Setup, twin: &Subject) -> bool {
        let options = self.console.options(Precision::Digits(4)).smooth(self.task.smooth);
        let run = |options| setup.system.wigner(&twin.state, options);
        let moved = self.console.watched("effect of rounding", options, run).ok();
        let warning =
            moved.and_then(|moved| sensitivity::warning(w, &moved, &self.files.rounded()));
        warning.inspect(|warning| self.console.warn(warning)).is_some()
    }
}

//! Running the library for the user: on the clock, and with a word on what the digits are worth.

use std::cell::Cell;
use std::collections::VecDeque;

use wigner::{
    Described, Description, Error, Options, Precision, Real, Sampler, Sampling, Sensitivity, State,
    System, Table, WeylError, Wigner, WignerEntry,
};

use crate::arguments::{ContinuousArguments, Task};
use crate::console::Console;
use crate::failure::Failure;
use crate::output::{Body, Item};
use crate::pending::Pending;
use crate::setup::States;

/// States are computed side by side if none is estimated to need more memory than this.
const SMALL_BYTES: u64 = 64_000_000;

/// A result under the precision contract.
pub(crate) trait Proved {
    /// The working bits, unless the result is exact.
    fn bits(&self) -> Option<u32>;
    /// The digits proved, likewise. This reads every entry.
    fn digits(&self) -> Option<u32>;

    fn accuracy(&self) -> Option<(u32, u32)> {
        self.bits().zip(self.digits())
    }
}

macro_rules! proved {
    ($($result:ty),*) => {$(
        impl Proved for $result {
            fn bits(&self) -> Option<u32> {
                self.working_bits()
            }

            fn digits(&self) -> Option<u32> {
                self.proved_digits()
            }
        }
    )*};
}
proved!(Wigner, WignerEntry, Table);

/// The result of `work`, unless a fixed working precision left no digit of it.
pub(crate) fn compute<T: Proved>(
    console: &Console,
    label: &str,
    precision: Precision,
    work: impl Fn(Options) -> Result<T, WeylError>,
) -> Result<T, Failure> {
    let run = |precision| console.watched(label, precision, &work);
    let result = run(precision)?;
    if let Precision::Bits(_) = precision
        && let Some((bits, digits)) = result.accuracy()
    {
        if digits == 0 {
            let enough = run(Precision::Digits(1))?.bits().unwrap_or(bits);
            return Err(Failure::bad(format!(
                "{label}: no digit survived at {bits} bits; about {enough} bits are needed, and \
                 --digits finds the bits by itself"
            )));
        }
        console
            .note(format_args!("{label}: {digits} digits of every entry survived at {bits} bits"));
    }
    let bits = result.bits().map_or("exact integers".into(), |bits| bits.to_string());
    console.detail(format_args!("{label}: working bits: {bits}"));
    Ok(result)
}

/// Computes the distributions of one command, and checks what rounded input does to each.
pub(crate) struct Functions<'a> {
    task: &'a Task,
    console: &'a Console,
    system: &'a Described<System>,
    /// What the states share, if the continuous distribution is wanted.
    sampler: Option<Sampler>,
    checks: Checks<'a>,
}

impl<'a> Functions<'a> {
    pub(crate) fn new(
        task: &'a Task,
        system: &'a Described<System>,
        console: &'a Console,
    ) -> Result<Self, Failure> {
        let ContinuousArguments { is_chosen, width, points } = task.continuous;
        let sampling = width.into_iter().fold(Sampling::default(), |x, [p, q]| x.widths(p, q));
        let sampling = task.window.into_iter().fold(sampling, Sampling::window);
        let sampling = points.into_iter().fold(sampling, Sampling::points);
        let prepare = |options| Sampler::new(system, &sampling, &options);
        let sampler = is_chosen.then(|| console.watched("spectra", Precision::Double, prepare));
        let sampler = sampler.transpose().map_err(Error::from)?;
        sampler.as_ref().and_then(Sampler::note).inspect(|note| console.note(note));
        Ok(Self { task, console, system, sampler, checks: Checks::new(console) })
    }

    /// Hands `consume` the W, or the continuous distribution, of each state in turn.
    ///
    /// One small W cannot keep the threads busy, and nor can writing it. So the threads that are
    /// free compute the next states meanwhile. The first state goes alone, and leaves the work that
    /// all share.
    pub(crate) fn of_each<T>(
        &self,
        states: &States,
        consume: impl FnOnce(&mut dyn Iterator<Item = Result<Item, Failure>>) -> T,
    ) -> T {
        let Self { task, console, system, .. } = *self;
        let precision = task.precision.level();
        let if_small = &|state: &State, options: Options| {
            system.wigner(state, options.smooth(task.smooth).memory_limit(SMALL_BYTES)).ok()
        };
        let (mut later, mut room) = (states.iter(), self.room().min(states.count() - 1));
        let mut ahead: VecDeque<(_, Option<Pending<Wigner>>)> = VecDeque::new();
        rayon::in_place_scope_fifo(|scope| {
            consume(&mut (0..states.count()).map_while(|index| {
                let (state, pending) = ahead.pop_front().or_else(|| Some((later.next()?, None)))?;
                let done = index as f64 / states.count() as f64;
                let known = match pending {
                    Some(w) => console.awaited(state.label(), done, || w.wait()),
                    None if room == 0 => None,
                    None => console.watched(state.label(), precision, |x| if_small(&state, x)),
                };
                if known.is_none() {
                    // It is not small, or is left to fail again. From here on each state goes alone.
                    room = 0;
                    ahead.iter_mut().for_each(|(_, w)| drop(w.take().map(Pending::wait)));
                }
                let item = self.of(&state, known);
                for state in later.by_ref().take(room.saturating_sub(ahead.len())) {
                    let own = State::clone(&state);
                    let w =
                        Pending::start(scope, move || if_small(&own, console.options(precision)));
                    ahead.push_back((state, Some(w)));
                }
                Some(item)
            }))
        })
    }

    /// How many small states may be computed ahead: one for each thread, as far as the memory limit
    /// allows beside the one that is being written.
    fn room(&self) -> usize {
        let options = self.console.options(Precision::Double);
        let fits =
            |count: &usize| options.check_memory((count + 1) as f64 * SMALL_BYTES as f64).is_ok();
        let threads = if self.sampler.is_none() { rayon::current_num_threads() } else { 0 };
        (2..=threads).rfind(fits).unwrap_or(0)
    }

    /// The distribution of one state, whose W may be `known` already.
    fn of(&self, state: &Described<State>, known: Option<Wigner>) -> Result<Item, Failure> {
        let Self { task, console, system, .. } = self;
        if let Some(sampler) = &self.sampler {
            let sample = |options| sampler.sample(state, &options).map_err(Error::from);
            let body =
                Body::Continuous(console.watched(state.label(), Precision::Double, sample)?);
            let state =
                self.checks.describe(state, |options| system.sensitivity_of_state(state, options));
            return Ok(Item { state, body });
        }
        let known = Cell::new(known);
        let w = compute(console, state.label(), task.precision.level(), |options| {
            known.take().map_or_else(|| system.wigner(state, options.smooth(task.smooth)), Ok)
        })?;
        let state = self.checks.describe(state, |options| system.sensitivity(state, &w, options));
        Ok(Item { state, body: Body::Wigner(w) })
    }

    /// The entry of W that is nearest to a point.
    pub(crate) fn at(&self, state: &Described<State>, [p, q]: &[Real; 2]) -> Result<Item, Failure> {
        let Self { task, console, system, .. } = self;
        let entry = compute(console, state.label(), task.precision.level(), |options| {
            system.wigner_at(state, p, q, options.smooth(task.smooth))
        })?;
        let state =
            self.checks.describe(state, |options| system.sensitivity_at(state, &entry, options));
        Ok(Item { state, body: entry.into() })
    }
}

/// Tells the user what rounded input does to the results of one command.
pub(crate) struct Checks<'a> {
    console: &'a Console,
    /// Whether the gravest remark so far was a warning. A series gets one of each kind.
    warned: Cell<Option<bool>>,
}

impl<'a> Checks<'a> {
    pub(crate) fn new(console: &'a Console) -> Self {
        Self { console, warned: Cell::new(None) }
    }

    /// The description of the state, with what `check` finds out about its rounding.
    pub(crate) fn describe(
        &self,
        state: &Described<State>,
        check: impl FnOnce(Options) -> Result<Option<Sensitivity>, Error>,
    ) -> Description {
        let mut description = state.description().clone();
        match self.console.watched("effect of rounding", Precision::Double, check) {
            Ok(None) => {}
            Ok(Some(sensitivity)) => {
                description.extend(sensitivity.fields());
                if let Some(remark) =
                    sensitivity.remark().filter(|x| Some(x.is_warning()) > self.warned.get())
                {
                    self.console.remark(&remark);
                    self.warned.set(Some(remark.is_warning()));
                }
            }
            Err(error) => self.console.warn(format_args!(
                "the effect of rounding in the input could not be checked: {error}"
            )),
        }
        description
    }
}

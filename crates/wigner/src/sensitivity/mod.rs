//! What the rounding of its inputs does to a Wigner function.
//!
//! W is computed again from disturbed inputs. It is quadratic in a ket, so noise of size `e` moves
//! it by about `A e + B e²`, and a few sizes of noise locate the one that moves it by 1%. All sizes
//! here are decimal logarithms, since they can be far outside the range of a double.

mod comparison;

use std::cell::LazyCell;
use std::f64::consts::LOG10_2;

use comparison::{Compared, coarse_bits, distance, is_fine_enough};
use wigner_balls::Magnitude;

use crate::described::{Disturbance, Source, StateChange, brief};
use crate::input::{SOLVER_ERROR, SOLVER_FLOOR, ten_to};
use crate::origin::{ALLOWED_ERROR, INPUT_ERROR};
use crate::{
    Described, Error, Matrix, Options, Precision, Real, Remark, RemarkKind, State, System, Wigner,
    WignerEntry,
};

/// An input may move W by this share of its largest entry: 1%.
const TOLERATED: f64 = -2.0;
/// The noise that is tried first. Where W is well conditioned no other is needed.
const FIRST_NOISE: f64 = -6.0;
/// A change within this of the tolerated one locates the error that is allowed.
const CLOSE: f64 = 0.6;
/// How far below its error the need of a state with a cut tail is measured, and not extrapolated.
const FOLLOWED_DIGITS: f64 = 4.0;

/// How accurate the rounded input of a Wigner function is, and how accurate it has to be.
///
/// Errors are absolute, relative to the norm of a state or to the largest entry of an operator.
/// They are estimates, right to a digit or two, and no proved bounds.
#[derive(Clone, Debug)]
pub struct Sensitivity {
    /// The inputs that the figures are about: the state, or else the operators.
    sources: Vec<Source>,
    error: f64,
    allowed: f64,
    /// What a warning adds about eigenvalues that may be meant to be equal.
    doubt: Option<String>,
    /// What needs the accuracy: W, or the state itself.
    subject: &'static str,
    /// Whether the state may come from a solver, whose error would then show in W.
    fears_solver: bool,
}

impl Sensitivity {
    /// The decimal places to which the input is good: 16 for a state computed in doubles.
    pub fn digits_given(&self) -> f64 {
        -self.error
    }

    /// The decimal places to which it has to be good, for W to be right to 1% of its largest entry.
    pub fn digits_needed(&self) -> f64 {
        -self.allowed
    }

    /// A warning if the input cannot be accurate enough. A note if a state would have to be better
    /// than the 1e-5 that is typical of an ODE solver, and its real error was not stated.
    pub fn remark(&self) -> Option<Remark> {
        let names: Vec<&str> = self.sources.iter().map(|source| source.name.as_str()).collect();
        let [error, allowed] = [self.error, self.allowed].map(|size| brief(ten_to(size)));
        let need = format!(
            "{}: {} needs these numbers to be good to about {allowed}",
            names.join(", "),
            self.subject
        );
        if self.error > self.allowed {
            let doubt = self.doubt.as_deref().unwrap_or_default();
            return Some(Remark::warning(
                RemarkKind::Rounding,
                format!(
                    "{need}, and they are good to {error} at best, so it may be far from the one that was meant{doubt}"
                ),
            ));
        }
        self.fears_solver.then(|| {
            let typical = brief(ten_to(SOLVER_ERROR));
            Remark::note(RemarkKind::Rounding, format!("{need}. They have the digits for that, but a state from an ODE solver is typically good to only {typical}"))
        })
    }

    /// The fields that a [`Description`](crate::Description) of the state gains: `input-error`, and
    /// `input-error-allowed`.
    pub fn fields(&self) -> impl Iterator<Item = (String, String)> + use<> {
        let fields = [(INPUT_ERROR, self.error), (ALLOWED_ERROR, self.allowed)];
        fields.into_iter().map(|(name, size)| (name.to_owned(), brief(ten_to(size))))
    }

    fn new(sources: Vec<Source>, allowed: f64, doubt: Option<String>) -> Self {
        Self {
            error: worst_error(&sources),
            sources,
            allowed: allowed.min(-1.0),
            doubt,
            subject: "W",
            fears_solver: false,
        }
    }
}

impl Described<System> {
    /// How accurate the rounded inputs of this system and of `state` have to be for their Wigner
    /// function `w`; `None` if all are exact. The `options` limit and watch the work.
    ///
    /// This computes W once more at a lower precision, or several times if the input is too
    /// coarse for it.
    ///
    /// ```
    /// use wigner::{Complex, Described, Entry, Input, Matrix, Model, Precision};
    ///
    /// let amplitude = |n| Entry::binary(Complex::try_from(0.1_f64.powi(n as i32)).unwrap(), 53);
    /// let state = Described::ket(&Input::new("psi", &Matrix::from_fn(121, 1, |n, _| amplitude(n))))?;
    /// let system = Described::model(Model::named("su2")?, 60.into(), None)?;
    /// let w = system.wigner(&state, Precision::Double)?;
    ///
    /// let sensitivity = system.sensitivity(&state, &w, Precision::Double)?.unwrap();
    /// assert!(sensitivity.digits_needed() > sensitivity.digits_given());
    /// assert!(sensitivity.remark().unwrap().is_warning());
    /// # Ok::<(), wigner::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the work does not fit in memory or is cancelled, or the disturbed inputs have no W.
    pub fn sensitivity(
        &self,
        state: &Described<State>,
        w: &Wigner,
        options: impl Into<Options>,
    ) -> Result<Option<Sensitivity>, Error> {
        let options = options.into().smooth(w.smoothing());
        // This reads every entry, and most inputs are not rounded.
        let bits = LazyCell::new(|| coarse_bits(w));
        self.measure(state, w, options, |system, state, options| {
            let coarse =
                |bits| system.wigner(state, options.clone().with_precision(Precision::Bits(bits)));
            let coarse = bits.map(coarse).transpose()?.filter(is_fine_enough);
            Ok(coarse.map_or_else(|| system.wigner(state, options), Ok)?)
        })
    }

    /// The same for one `entry` of W, which has to be right to 1% of its own size.
    ///
    /// # Errors
    /// As for [`sensitivity`](Self::sensitivity).
    pub fn sensitivity_at(
        &self,
        state: &Described<State>,
        entry: &WignerEntry,
        options: impl Into<Options>,
    ) -> Result<Option<Sensitivity>, Error> {
        let [p, q] = [entry.p(), entry.q()]
            .map(|node| Real::from(node.to_float(256).to_rational().unwrap_or_default()));
        self.measure(
            state,
            entry,
            options.into().smooth(entry.smoothing()),
            |system, state, options| Ok(system.wigner_at(state, &p, &q, options)?),
        )
    }

    /// The same for the `values` of W in doubles, which `compute` finds for a disturbed state.
    pub(crate) fn sensitivity_of_doubles(
        &self,
        state: &Described<State>,
        values: &Matrix<f64>,
        options: &Options,
        compute: impl Fn(&State) -> Result<Matrix<f64>, Error>,
    ) -> Result<Option<Sensitivity>, Error> {
        self.measure(state, values, options.clone(), |_, state, _| compute(state))
    }

    /// How accurate a rounded Hamiltonian has to be for the `state` itself to be right to 1%; `None`
    /// if it is accurate enough. That fails for an eigenstate of a narrow gap, or after a long time.
    ///
    /// [`sensitivity`](Self::sensitivity) includes this check. It is the only one that moments and
    /// the continuous distribution need.
    ///
    /// # Errors
    /// If the Hamiltonian does not fit the system, or the work does not fit in memory or is cancelled.
    pub fn sensitivity_of_state(
        &self,
        state: &Described<State>,
        options: impl Into<Options>,
    ) -> Result<Option<Sensitivity>, Error> {
        let (displacement, doubt) = state.displacement(self, &options.into())?;
        let excess = displacement.log2() * LOG10_2 - TOLERATED;
        Ok((excess > 0.0).then(|| {
            let sources = if state.sources.iter().any(|x| !x.is_state) {
                &state.sources
            } else {
                &self.sources
            };
            let sources: Vec<Source> = sources.iter().filter(|x| !x.is_state).cloned().collect();
            let allowed = worst_error(&sources) - excess;
            Sensitivity { subject: "the state", ..Sensitivity::new(sources, allowed, doubt) }
        }))
    }

    /// The sensitivity of the result `w`, which `compute` finds again from disturbed inputs.
    fn measure<W: Compared>(
        &self,
        state: &Described<State>,
        w: &W,
        options: Options,
        compute: impl Fn(&System, &State, &Options) -> Result<W, Error>,
    ) -> Result<Option<Sensitivity>, Error> {
        if let Some(sensitivity) = self.sensitivity_of_state(state, &options)? {
            return Ok(Some(sensitivity));
        }
        let sources = self.sources.iter().chain(&state.sources).cloned();
        let (states, operators): (Vec<Source>, Vec<Source>) =
            sources.partition(|source| source.is_state);
        if states.is_empty() && operators.is_empty() {
            return Ok(None);
        }
        // Enough digits to measure the change of a well-conditioned W.
        let options = options.with_precision(Precision::Digits(8));
        let run = |state_change, moves_operators| {
            let disturbance = Disturbance { state: state_change, moves_operators };
            let system = self.disturbed(disturbance, &options)?;
            compute(&system, &state.disturbed(disturbance, &options)?, &options)
        };
        let change = |noise: f64, moves_operators| {
            Ok::<_, Error>(distance(
                w,
                Some(&run(StateChange::AddNoise(ten_to(noise)), moves_operators)?),
            ))
        };
        // Below the floor of the precision contract, an entry counts as zero.
        let floor = -3.0 * LOG10_2 * self.dimension() as f64;
        let tolerated = distance(w, None).max(floor) + TOLERATED;

        let noise = worst_error(&states).max(FIRST_NOISE);
        let first = if states.is_empty() { None } else { Some(change(noise, true)?) };
        if !operators.is_empty() && first.is_none_or(|change| change > tolerated) {
            let moved = run(StateChange::None, true)?;
            // A change too small to measure counts as the least that can be.
            let excess = distance(w, Some(&moved)).max(tolerated - 6.0) - tolerated;
            if excess > 0.0 || first.is_none() {
                let allowed = worst_error(&operators) - excess;
                return Ok(Some(Sensitivity::new(operators, allowed, w.doubt(&moved))));
            }
        }
        let Some(first) = first else { return Ok(None) };
        let allowed = |tolerated| {
            let (start, measure) = ((noise, first), |noise| change(noise, false));
            if states.iter().any(|source| source.is_cut_off) {
                followed_noise(start, [tolerated, worst_error(&states)], measure)
            } else {
                allowed_noise(start, tolerated, measure)
            }
        };
        let mut found = allowed(tolerated)?;
        if worst_error(&states) > found {
            // The largest entry may itself be an effect of the noise, and the true one far smaller.
            // A state that is all noise has no such W, and is warned of as it stands.
            let cleared = match run(StateChange::RemoveNoise, false) {
                Err(Error::Weyl(_)) => tolerated,
                cleared => distance(&cleared?, None) + TOLERATED,
            };
            if cleared < tolerated - CLOSE {
                found = allowed(cleared)?;
            }
        }
        let is_in_doubt = states.iter().any(|source| !source.is_stated)
            && (worst_error(&states)..SOLVER_ERROR).contains(&found);
        let fears_solver = is_in_doubt
            && (found < SOLVER_FLOOR
                || distance(w, Some(&run(StateChange::AddSolverNoise, false)?))
                    > tolerated - CLOSE);
        Ok(Some(Sensitivity { fears_solver, ..Sensitivity::new(states, found, None) }))
    }
}

fn worst_error(sources: &[Source]) -> f64 {
    sources.iter().map(|source| source.error).fold(Magnitude::ZERO, Magnitude::max).log2() * LOG10_2
}

/// [`allowed_noise`] where the change may fall more slowly than the noise, so that it has to be
/// followed down. That ends a few digits below the `error` that the input has.
fn followed_noise(
    (mut noise, change): (f64, f64),
    [tolerated, error]: [f64; 2],
    measure: impl Fn(f64) -> Result<f64, Error>,
) -> Result<f64, Error> {
    let mut excess = change - tolerated;
    while excess > 0.0 && noise > error - FOLLOWED_DIGITS {
        noise -= excess.max(1.0);
        excess = measure(noise)? - tolerated;
    }
    Ok(noise - excess)
}

/// The noise that causes the `tolerated` change, given the `change` at one `noise` and a way to
/// measure it at another.
fn allowed_noise(
    (noise, change): (f64, f64),
    tolerated: f64,
    measure: impl Fn(f64) -> Result<f64, Error>,
) -> Result<f64, Error> {
    let excess = change - tolerated;
    if excess <= CLOSE {
        // Halfway between the answers for a linear and for a quadratic change.
        return Ok(noise - 0.75 * excess);
    }
    // Here the quadratic term is tolerable, so any excess that is left is linear.
    let less = noise - excess / 2.0;
    Ok(less - (measure(less)? - tolerated).max(0.0))
}

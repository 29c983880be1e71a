//! Forming a state in doubles, where an estimate of the error allows it.

use num_complex::Complex64;
use wigner_core::internal::{Tracker, parallel};
use wigner_core::{Complex, Options, Stage};

use super::formed::{Evolution, Formed, Origin};
use super::phase::Phase;
use super::{Fitted, Form};
use crate::fractions::dividing_by;
use crate::hamiltonian::{Arithmetic, Factor, Halt, oscillation};
use crate::panels::{Panels, RoundedVector};
use crate::state::Explicit;

/// The shares of the tolerance: for an eigenstate, for a thermal state and all evolutions together,
/// and for each of the two times that negligible parts are left out.
pub(super) const EIGENSTATE_SHARE: f64 = 0.25;
const EVOLUTION_SHARE: f64 = 0.7;
const LEFT_OUT_SHARE: f64 = 0.02;
/// An estimate of the error of an oscillator's own evolution.
const OSCILLATION_ERROR: f64 = 3.0 * f64::EPSILON;

type Terms = Vec<[RoundedVector; 2]>;
/// Rounds a state that Hamiltonians do not evolve, by way of balls if need be.
type Round<'a> = &'a dyn Fn(&Fitted) -> Result<Terms, Halt>;

impl Fitted {
    /// Pairs `[ket, bra]` with `ρ = Σ |ket><bra|`, to the `tolerance` in trace norm. It halts where
    /// balls are needed or are as fast. `in_balls` rounds the state before the first evolution.
    pub(crate) fn in_doubles(
        &self,
        (dimension, tolerance): (usize, f64),
        in_balls: Round<'_>,
        options: &Options,
    ) -> Result<Terms, Halt> {
        let time = self.time.clone().map(Factor::new);
        let phases = || time.as_ref().map(|time| oscillation(dimension, time)).transpose();
        let formed = match &self.form {
            Form::Explicit(state) if state.rank().is_some() => return Err(Halt::Inaccurate),
            Form::Explicit(state) => return columns(state, dimension, phases()?, options),
            Form::Formed(formed) => formed,
        };
        let round = |origin: &Self| {
            let in_doubles = match origin.form {
                Form::Explicit(_) => origin.in_doubles((dimension, tolerance), in_balls, options),
                Form::Formed(_) => Err(Halt::Inaccurate),
            };
            or_else(in_doubles, || in_balls(origin))
        };
        let mut vectors = formed.panels(tolerance, &round, options)?;
        phases()?.inspect(|phases| vectors.turn(phases));
        Ok(vectors.into_terms(LEFT_OUT_SHARE * tolerance, options)?)
    }
}

impl Formed {
    fn panels(&self, tolerance: f64, round: Round<'_>, options: &Options) -> Result<Panels, Halt> {
        let arithmetic = self.arithmetic(EVOLUTION_SHARE * tolerance).ok_or(Halt::Inaccurate)?;
        let kept_bytes: f64 = self.hamiltonians().iter().map(|x| x.kept_bytes()).sum();
        let first = || match &self.origin {
            Origin::Thermal { hamiltonian, beta, .. } => {
                hamiltonian.rounded_thermal((beta, arithmetic), LEFT_OUT_SHARE * tolerance, options)
            }
            Origin::Eigenstate { hamiltonian, level, .. } => or_else(
                hamiltonian.rounded_eigenstate(*level, EIGENSTATE_SHARE * tolerance, options),
                || self.rounded_origin(round, 0.0, kept_bytes, options),
            ),
            Origin::Explicit { .. } => {
                self.rounded_origin(round, LEFT_OUT_SHARE * tolerance, kept_bytes, options)
            }
        };
        let key = (self.system.clone(), arithmetic, tolerance);
        self.resumed(
            |kept| &kept.in_doubles,
            key,
            first,
            |vectors, evolutions| {
                let tracker =
                    Tracker::new(options, Stage::State, vectors.panel_count() * evolutions.len());
                for Evolution { wait, hamiltonian, time, .. } in evolutions {
                    if let Some(wait) = wait {
                        vectors.turn(&oscillation(self.dimension, wait)?);
                    }
                    hamiltonian.rounded_evolve(vectors, (time, arithmetic), &tracker, options)?;
                }
                Ok(())
            },
        )
    }

    /// The arithmetic for the eigenbases that keeps the error within the `tolerance`, unless the
    /// whole state is better formed in balls.
    pub(super) fn arithmetic(&self, tolerance: f64) -> Option<Arithmetic> {
        let is_enough = |arithmetic| {
            let of_origin = match &self.origin {
                Origin::Thermal { hamiltonian, beta, .. } => {
                    hamiltonian.rounded_error(beta, arithmetic)
                }
                _ => 0.0,
            };
            let of_step = |Evolution { wait, hamiltonian, time, .. }: &Evolution| {
                hamiltonian.rounded_error(time, arithmetic)
                    + wait.as_ref().map_or(0.0, |_| OSCILLATION_ERROR)
            };
            2.0 * (of_origin + self.evolutions.iter().map(of_step).sum::<f64>()) <= tolerance
        };
        if is_enough(Arithmetic::Doubles) {
            return Some(Arithmetic::Doubles);
        }
        // A few steps of one ket in balls need no matrix of eigenvectors, and cost less than it.
        let is_worth_it = !self.has_rank_one() || 4 * self.evolutions.len() > self.dimension;
        (is_worth_it && is_enough(Arithmetic::Balls)).then_some(Arithmetic::Balls)
    }

    /// The origin as `round` gives it, if it fits in memory beside the `kept_bytes`.
    fn rounded_origin(
        &self,
        round: Round<'_>,
        left_out: f64,
        kept_bytes: f64,
        options: &Options,
    ) -> Result<Panels, Halt> {
        let (form, time) = match &self.origin {
            Origin::Explicit { state, time } => (Form::Explicit(state.clone()), time.clone()),
            _ => (Form::Formed(self.without_evolutions()), None),
        };
        let terms = round(&Fitted { form, time, phase: Phase::one() })?;
        options.check_memory(kept_bytes + Panels::bytes(terms.len(), self.dimension))?;
        Ok(Panels::of_terms(terms, self.dimension, left_out))
    }
}

/// The `first` result, or if that would be inaccurate, the `second`.
fn or_else<T>(first: Result<T, Halt>, second: impl FnOnce() -> Result<T, Halt>) -> Result<T, Halt> {
    if let Err(Halt::Inaccurate) = first { second() } else { first }
}

/// Each column of a matrix of fractions with its basis state, after it is normalised and each level
/// has got its phase. An array of doubles takes this way, on which no number is allocated.
fn columns(
    state: &Explicit,
    dimension: usize,
    phases: Option<Vec<Complex64>>,
    options: &Options,
) -> Result<Terms, Halt> {
    let trace = state.trace(256);
    if trace.radius().shifted(64) >= trace.lower() {
        return Err(Halt::Inaccurate);
    }
    let part = dividing_by(&trace);
    let entry = |m: usize, n: usize, x: &Complex| {
        let x = Complex64::new(part(x.re())?, part(x.im())?);
        let x = phases.as_ref().filter(|_| m != n).map_or(x, |turn| x * turn[m] * turn[n].conj());
        x.is_finite().then_some((m, [x.re, x.im]))
    };
    let kets: Option<Vec<RoundedVector>> = match state {
        Explicit::Density(rho) => {
            options.check_memory(48.0 * (dimension as f64).powi(2))?;
            let column = |n| {
                let entries = rho.column(n).enumerate().filter(|(_, x)| !x.is_zero());
                entries.map(|(m, x)| entry(m, n, x)).collect::<Option<_>>()
            };
            parallel::map(0..dimension, column).into_iter().collect()
        }
        Explicit::Matrix { entries, .. } => {
            options.check_memory(48.0 * entries.entries().count() as f64)?;
            let mut kets = vec![Vec::new(); dimension];
            let mut entries = entries.entries();
            entries.try_for_each(|(m, n, x)| entry(m, n, x).map(|x| kets[n].push(x))).map(|()| kets)
        }
        _ => None,
    };
    let kets = kets.ok_or(Halt::Inaccurate)?.into_iter().enumerate();
    Ok(kets.map(|(n, ket)| [ket, vec![(n, [1.0, 0.0])]]).collect())
}

//! A state in one system, and what the engines ask of it there.

use std::collections::BTreeMap;

use wigner_core::{Options, Real};

use super::formed::Formed;
use super::{Form, State};
use crate::{System, WeylError};

impl State {
    /// The state in a system, if it fits. It is then no family, operator or recipe any more.
    pub(crate) fn fit(&self, system: &System, options: &Options) -> Result<Self, WeylError> {
        self.check_clock(system)?;
        let dimension = system.dimension();
        let fitted = |form| Ok(Self { form, dimension: Some(dimension), time: self.time.clone() });
        let level = match &self.form {
            Form::Family(member) => return fitted(member(dimension)?.fit(system, options)?.form),
            Form::Recipe(_) => return fitted(Formed::fit(self, system, options)?),
            Form::Operator(operator) => {
                let matrix = operator.matrix(system, options)?;
                let hermitian = matrix.hermitian().ok();
                let is_hermitian = hermitian.is_some();
                let entries = hermitian.unwrap_or(matrix).into();
                return fitted(Form::Matrix { entries, is_hermitian });
            }
            Form::Diagonal(weights) => weights.keys().copied().max().unwrap_or(0),
            Form::Cross { bra, ket } => *bra.max(ket),
            Form::Ket(_) | Form::Density(_) | Form::Matrix { .. } | Form::Formed(_) => 0,
        };
        if let Some(state) = self.dimension.filter(|&state| state != dimension) {
            return Err(WeylError::StateSize { state, system: dimension });
        }
        Self::check_level(level, dimension)?;
        fitted(self.form.clone())
    }

    /// Fails if it has [evolved](Self::evolved) as in an oscillator, and the system is none.
    pub(super) fn check_clock(&self, system: &System) -> Result<(), WeylError> {
        match (&self.time, system.chain()) {
            (Some(_), None) => Err(WeylError::NoHamiltonian),
            _ => Ok(()),
        }
    }

    /// Fails unless a system of this dimension has the basis state.
    pub(crate) fn check_level(level: usize, dimension: usize) -> Result<(), WeylError> {
        if level < dimension { Ok(()) } else { Err(WeylError::Level { level, dimension }) }
    }

    /// The weights, not normalised, if the state is a mixture of basis states.
    pub(crate) fn weights(&self) -> Option<&BTreeMap<usize, Real>> {
        match &self.form {
            Form::Diagonal(weights) => Some(weights),
            _ => None,
        }
    }

    /// How far apart the two levels of a cross term are.
    pub(crate) fn cross_offset(&self) -> Option<usize> {
        let Form::Cross { bra, ket } = self.form else { return None };
        Some(bra.abs_diff(ket))
    }

    /// Whether it is not Hermitian, so that its results have an imaginary part.
    pub(crate) fn is_complex(&self) -> bool {
        match &self.form {
            Form::Cross { .. } => true,
            Form::Matrix { is_hermitian, .. } => !is_hermitian,
            Form::Formed(formed) => formed.start.as_ref().is_some_and(Self::is_complex),
            _ => false,
        }
    }

    /// The tables of `dimension²` numbers that forming it leaves in memory.
    pub(crate) fn kept_tables(&self) -> f64 {
        if let Form::Formed(formed) = &self.form { formed.kept_tables() } else { 0.0 }
    }

    /// The number of its terms `|ket><bra|`, unless it is a full matrix.
    pub(super) fn rank(&self) -> Option<usize> {
        match &self.form {
            Form::Diagonal(weights) => Some(weights.len()),
            Form::Cross { .. } | Form::Ket(_) => Some(1),
            _ => None,
        }
    }
}

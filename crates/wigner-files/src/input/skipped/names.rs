//! What the names of columns say about their numbers.

use super::words::words;
use crate::input::{Content, Shape, Wanted};

/// What the name of a column says that it holds.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::input) enum Role {
    /// The number of a row.
    Index,
    /// The number of a basis vector.
    Level,
    Real,
    Imaginary,
    Value,
    Probability,
    Phase,
    Time,
    Unknown,
}

impl Role {
    pub(in crate::input) fn of(name: &str) -> Self {
        let name = name.to_lowercase();
        let has = |names: &str| words(&name).any(|word| names.split(' ').any(|x| x == word));
        let (is_real, is_imaginary) = (has("re real realpart"), has("im imag imaginary"));
        match name.as_str() {
            "" | "index" | "idx" | "i" | "row" | "unnamed: 0" => Self::Index,
            "n" | "k" | "m" | "level" => Self::Level,
            "value" | "amplitude" | "psi" | "ket" | "b" | "coupling" => Self::Value,
            "p" | "p_n" | "pn" | "p(n)" | "abs2" => Self::Probability,
            "t" | "time" | "times" | "tlist" => Self::Time,
            _ if is_real && !is_imaginary => Self::Real,
            _ if is_imaginary && !is_real => Self::Imaginary,
            _ if has("amplitude amplitudes state") => Self::Unknown,
            _ if has("prob probs probability probabilities population populations occupation")
                || name.ends_with("|^2")
                || name.ends_with("|²") =>
            {
                Self::Probability
            }
            _ if words(&name)
                .next()
                .is_some_and(|word| matches!(word, "phase" | "arg" | "angle")) =>
            {
                Self::Phase
            }
            _ => Self::Unknown,
        }
    }

    pub(in crate::input) fn is_index(self) -> bool {
        matches!(self, Self::Index | Self::Level)
    }

    /// Whether there are `names`, and each has a meaning.
    pub(in crate::input) fn all_known(names: &[&str]) -> bool {
        let is_known = |name: &&str| Self::of(name) != Self::Unknown && !name.contains([' ', ',']);
        !names.is_empty() && names.iter().all(is_known)
    }

    /// Whether `names` say that the numbers are times, probabilities or phases, and so no entries.
    /// Such a line is taken as a header even if it could be a mere title.
    pub(in crate::input) fn deny_entries(names: &[&str]) -> bool {
        let [first, last] = [names.first(), names.last()].map(|name| name.map(|x| Self::of(x)));
        first == Some(Self::Time) || matches!(last, Some(Self::Probability | Self::Phase))
    }
}

/// Whether a column of this `name` holds times, probabilities, phases or imaginary parts.
pub fn names_another_quantity(name: &str) -> bool {
    matches!(Role::of(name), Role::Time | Role::Probability | Role::Phase | Role::Imaginary)
}

/// Refuses columns whose `roles` show that they are not the entries themselves.
pub(in crate::input) fn refuse_other_quantities(
    roles: &[Role],
    rows: usize,
    wanted: Wanted,
) -> Result<(), String> {
    let is_ket = wanted.shape == Shape::Vector && wanted.content != Content::System;
    let is_own_part = wanted.content == Content::ImaginaryPart && !roles.contains(&Role::Real);
    Err(match roles {
        [Role::Probability] if is_ket => format!(
            "these are probabilities, and a ket holds amplitudes; for a mixture of levels with \
             these weights, use {}",
            wanted.terms.mixture
        ),
        [_, Role::Phase] | [Role::Phase, _] | [Role::Phase] if is_ket => format!(
            "its {rows} x {} numbers are in polar form, as amplitude and phase; write each entry \
             as in 0.8*exp(1.57*i), or save the real and imaginary parts",
            roles.len()
        ),
        [Role::Time, ..] if is_ket => "one of its columns holds times; delete that column".into(),
        _ if roles.contains(&Role::Imaginary) && !is_own_part => {
            "only a vector may have its parts in columns, one `re` and one `im`; write each entry \
             as in 0.5-0.25j"
                .into()
        }
        _ => return Ok(()),
    })
}

//! The functions, a module each. A module has the function's [`Kind`], and its constructor.

mod blur;
pub(crate) mod canonical;
pub(crate) mod continuous;
pub(crate) mod definition;
mod measurement;
mod off_grid;
mod quick;
pub(crate) mod sphere;
pub(crate) mod tables;
pub(crate) mod wigner;
mod wootters;

use crate::evaluation::kind::Kind;

/// Every kind of result.
pub(crate) static KINDS: [&Kind; 14] = [
    &wigner::W,
    &wigner::ENTRY,
    &continuous::CONTINUOUS,
    &sphere::SPHERE,
    &sphere::HUSIMI,
    &quick::QUICK,
    &quick::QUICK_ENTRY,
    &canonical::CANONICAL,
    &wootters::WOOTTERS,
    &tables::MOMENTS,
    &tables::OPERATOR,
    &tables::POSITION_WAVEFUNCTIONS,
    &tables::MOMENTUM_WAVEFUNCTIONS,
    &tables::ENERGIES,
];

/// The kind of result that has this `name`.
pub fn kind_named(name: &str) -> Option<&'static Kind> {
    KINDS.into_iter().find(|kind| kind.name == name)
}

//! One file for each model. Formulas take an index, `n = N = 2j`, and the parameter.

pub(crate) mod sl21;
pub(crate) mod su2;
pub(crate) mod su2_alpha;
pub(crate) mod su2_p;
pub(crate) mod suq2;
pub(crate) mod truncated;
pub(crate) mod u2_alpha;

use crate::{Model, ModelError};

static ALL: [Model; 7] = [
    su2::MODEL,
    u2_alpha::MODEL,
    su2_alpha::MODEL,
    sl21::MODEL,
    su2_p::MODEL,
    suq2::MODEL,
    truncated::MODEL,
];

impl Model {
    /// Every model.
    pub fn all() -> &'static [Self] {
        &ALL
    }

    /// The model of this name.
    ///
    /// # Errors
    /// If there is none.
    pub fn named(name: &str) -> Result<&'static Self, ModelError> {
        let model = Self::all().iter().find(|model| model.name == name);
        model.ok_or_else(|| ModelError::UnknownModel {
            name: name.chars().take(40).collect(),
            choices: ALL.each_ref().map(Self::name).join(", "),
        })
    }
}

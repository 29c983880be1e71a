//! One file for each model. Formulas take an index, `n = N = 2j`, and the parameter.

pub(crate) mod sl21;
pub(crate) mod su2;
pub(crate) mod su2_alpha;
pub(crate) mod su2_p;
pub(crate) mod suq2;
pub(crate) mod truncated;
pub(crate) mod u2_alpha;

use crate::Model;

pub(crate) static ALL: [Model; 7] = [
    su2::MODEL,
    u2_alpha::MODEL,
    su2_alpha::MODEL,
    sl21::MODEL,
    su2_p::MODEL,
    suq2::MODEL,
    truncated::MODEL,
];

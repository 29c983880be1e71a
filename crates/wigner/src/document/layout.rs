//! The fields of format 1.

use serde::{Deserialize, Serialize};
use wigner_core::internal::{Printed, StoredPart};

use super::Description;
use crate::{Matrix, Precision, Wigner};

/// Format 1.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(into = "u64", try_from = "u64")]
pub(super) struct Version;

impl From<Version> for u64 {
    fn from(_: Version) -> Self {
        1
    }
}

impl TryFrom<u64> for Version {
    type Error = String;

    fn try_from(number: u64) -> Result<Self, String> {
        (number == 1)
            .then_some(Self)
            .ok_or(format!("this release reads format 1, not format {number}"))
    }
}

/// A precision, apart from the public type so that a change there cannot change the format.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Level {
    Double,
    Digits(u32),
    Bits(u32),
    /// Numbers without bounds are exact, so a file that names no precision is too.
    #[default]
    Exact,
    /// The continuous distribution has a contract of its own. A reader that knows only W stops at
    /// this name, and so cannot mistake one for the other.
    Continuous,
}

impl From<Precision> for Level {
    fn from(precision: Precision) -> Self {
        match precision {
            Precision::Digits(digits) => Self::Digits(digits),
            Precision::Bits(bits) => Self::Bits(bits),
            Precision::Exact => Self::Exact,
            _ => Self::Double,
        }
    }
}

impl Level {
    /// The precision of W, if that is what is stored.
    pub(super) fn precision(self) -> Option<Precision> {
        match self {
            Self::Double => Some(Precision::Double),
            Self::Digits(digits) => Some(Precision::Digits(digits)),
            Self::Bits(bits) => Some(Precision::Bits(bits)),
            Self::Exact => Some(Precision::Exact),
            Self::Continuous => None,
        }
    }
}

/// One result. Bounds are left out where the numbers are exact.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Record {
    #[serde(default)]
    pub(super) state: Description,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) working_bits: Option<u32>,
    /// The one bound of a continuous distribution.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) error_bound: Option<String>,
    pub(super) w: Matrix<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) w_bounds: Option<Matrix<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) sums: Option<Sums>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) w_imag: Option<Matrix<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) w_imag_bounds: Option<Matrix<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) sums_imag: Option<Sums>,
}

/// They are stored because the entries cancel: their printed digits do not give the sums back.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Sums {
    pub(super) marginal_p: List,
    pub(super) marginal_q: List,
    pub(super) total: List,
    /// For other programs. Reading finds it again from the entries, which do not cancel in it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) negativity: Option<List>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct List {
    pub(super) values: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) bounds: Option<Vec<String>>,
}

impl From<Printed<Vec<String>>> for List {
    fn from(Printed { values, bounds }: Printed<Vec<String>>) -> Self {
        Self { values, bounds }
    }
}

impl From<&List> for Printed<Vec<String>> {
    fn from(list: &List) -> Self {
        Self { values: list.values.clone(), bounds: list.bounds.clone() }
    }
}

/// The fields that one part of a record has: its entries, their bounds and its sums.
pub(super) type PartFields = (Matrix<String>, Option<Matrix<String>>, Option<Sums>);

impl Record {
    /// The record of a `real` and perhaps an `imag`inary part.
    pub(super) fn new(
        state: Description,
        working_bits: Option<u32>,
        real: PartFields,
        imag: Option<PartFields>,
    ) -> Self {
        let (w, w_bounds, sums) = real;
        let (w_imag, w_imag_bounds, sums_imag) =
            imag.map_or((None, None, None), |(w, bounds, sums)| (Some(w), bounds, sums));
        Self {
            state,
            working_bits,
            error_bound: None,
            w,
            w_bounds,
            sums,
            w_imag,
            w_imag_bounds,
            sums_imag,
        }
    }

    /// The fields for `part`, which is the text of `w`.
    pub(super) fn fields(part: StoredPart, w: &Wigner) -> PartFields {
        let sums = part.sums.map(|sums| {
            let [marginal_p, marginal_q, total] = sums.map(List::from);
            Sums {
                marginal_p,
                marginal_q,
                total,
                negativity: Some(Printed::list(&[w.negativity()]).into()),
            }
        });
        (part.w.values, part.w.bounds, sums)
    }

    /// The real part, and the imaginary one if there is one.
    pub(super) fn parts(&self) -> (StoredPart, Option<StoredPart>) {
        let part = |values: &Matrix<String>,
                    bounds: &Option<Matrix<String>>,
                    sums: &Option<Sums>| StoredPart {
            w: Printed { values: values.clone(), bounds: bounds.clone() },
            sums: sums
                .as_ref()
                .map(|sums| [&sums.marginal_p, &sums.marginal_q, &sums.total].map(Printed::from)),
        };
        let imag = self.w_imag.as_ref().map(|w| part(w, &self.w_imag_bounds, &self.sums_imag));
        (part(&self.w, &self.w_bounds, &self.sums), imag)
    }
}

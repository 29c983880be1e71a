//! The stored forms of numbers, precisions and the format's version.

use serde::{Deserialize, Serialize};

use super::misfit;
use crate::{Error, Matrix, Number, Precision};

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

impl From<Level> for Precision {
    fn from(level: Level) -> Self {
        match level {
            Level::Double => Self::Double,
            Level::Digits(digits) => Self::Digits(digits),
            Level::Bits(bits) => Self::Bits(bits),
            Level::Exact => Self::Exact,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct List {
    pub(super) values: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) bounds: Option<Vec<String>>,
}

impl List {
    pub(super) fn new(numbers: &[Number]) -> Self {
        let (values, bounds) = numbers.iter().map(Number::printed).unzip();
        Self { values, bounds: (!numbers.iter().all(Number::is_fraction)).then_some(bounds) }
    }

    pub(super) fn read(&self, length: usize) -> Result<Vec<Number>, Error> {
        if let Some(list) = self.bounds.iter().chain([&self.values]).find(|x| x.len() != length) {
            return Err(misfit(format!("a list has {} numbers in place of {length}", list.len())));
        }
        let bound = |index: usize| self.bounds.as_ref().map(|bounds| bounds[index].as_str());
        let numbers = self.values.iter().enumerate();
        numbers.map(|(index, text)| Ok(Number::from_printed(text, bound(index))?)).collect()
    }
}

/// The texts, and the bounds unless all entries are fractions.
pub(super) fn print_matrix(numbers: &Matrix<Number>) -> (Matrix<String>, Option<Matrix<String>>) {
    let (texts, bounds) = numbers.map(Number::printed).unzip();
    (texts, (!numbers.iter().all(Number::is_fraction)).then_some(bounds))
}

pub(super) fn read_matrix(
    texts: &Matrix<String>,
    bounds: Option<&Matrix<String>>,
    [rows, columns]: [usize; 2],
) -> Result<Matrix<Number>, Error> {
    let mut sizes = bounds.into_iter().chain([texts]).map(|x| (x.rows(), x.columns()));
    if let Some((height, width)) = sizes.find(|&size| size != (rows, columns)) {
        return Err(misfit(format!(
            "a result is {height} x {width}, but the grid is {rows} x {columns}"
        )));
    }
    Ok(Matrix::try_from_fn(rows, columns, |k, l| {
        Number::from_printed(&texts[(k, l)], bounds.map(|bounds| bounds[(k, l)].as_str()))
    })?)
}

//! A matrix of texts in a file.

use std::borrow::Cow;

use serde::ser::SerializeSeq;
use serde::{Deserialize, Serialize, Serializer};

use crate::evaluation::numbers::Entries;
use crate::evaluation::rows::Rows;
use crate::evaluation::text::exact;
use crate::{Evaluation, Matrix, Number};

/// Gives the text of a proved number, and a bound on the error of that text.
pub(super) type Print = fn(&Number) -> (String, String);

/// The entries of one part, or their bounds.
#[derive(Clone, Debug, Deserialize)]
#[serde(from = "Matrix<String>")]
pub(super) enum Cells {
    Texts(Matrix<String>),
    /// Those of a real result, which become text as they are written.
    Pending(Box<Evaluation>, Member),
}

/// One of the two texts of a proved number.
#[derive(Clone, Copy, Debug)]
pub(super) enum Member {
    Value(Print),
    Bound(Print),
}

impl Member {
    fn of(self, number: &Number) -> String {
        match self {
            Self::Value(print) => print(number).0,
            Self::Bound(print) => print(number).1,
        }
    }
}

impl Cells {
    /// The entries of a real result, and their bounds if each has its own.
    pub(super) fn of(result: &Evaluation, print: Print) -> (Self, Option<Self>) {
        let entries = result.first().entries();
        let has_bounds = matches!(entries, Entries::Proved(numbers)
            if numbers.distinct().any(|(number, _)| !number.is_fraction()));
        let (values, bounds) = match entries.printable_at_once() {
            Some(numbers) => {
                let (values, bounds) = numbers.map(print).unzip();
                (Self::Texts(values), Self::Texts(bounds))
            }
            None => [Member::Value(print), Member::Bound(print)]
                .map(|member| Self::Pending(result.clone().into(), member))
                .into(),
        };
        (values, has_bounds.then_some(bounds))
    }

    pub(super) fn texts(&self) -> Cow<'_, Matrix<String>> {
        match self {
            Self::Texts(texts) => Cow::Borrowed(texts),
            Self::Pending(result, member) => Cow::Owned(match result.first().entries() {
                Entries::Proved(numbers) => numbers.map(|number| member.of(number)),
                Entries::Doubles(values, _) => values.map(exact),
            }),
        }
    }
}

impl From<Matrix<String>> for Cells {
    fn from(texts: Matrix<String>) -> Self {
        Self::Texts(texts)
    }
}

impl PartialEq for Cells {
    fn eq(&self, other: &Self) -> bool {
        self.texts() == other.texts()
    }
}

impl Serialize for Cells {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self::Pending(result, member) = self else { return self.texts().serialize(serializer) };
        let entries = result.first().entries();
        let (count, _) = entries.shape();
        let mut rows = Rows::new(entries, |number| member.of(number), exact);
        let mut list = serializer.serialize_seq(Some(count))?;
        (0..count).try_for_each(|k| list.serialize_element(&Vec::from_iter(rows.row(k))))?;
        list.end()
    }
}

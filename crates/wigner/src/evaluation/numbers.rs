//! Lists and matrices of a result, which are proved numbers or doubles, as text and as doubles.

use std::borrow::Cow;

use super::text::{brief, exact, within};
use crate::{CoreError, Matrix, Number, Options};

/// The nodes of an axis, or some sums.
#[derive(Clone, Debug)]
pub enum List<'a> {
    /// Numbers that carry their own bounds.
    Proved(Cow<'a, [Number]>),
    /// Plain doubles.
    Doubles(Cow<'a, [f64]>),
}

/// A real matrix.
#[derive(Clone, Copy, Debug)]
pub enum Entries<'a> {
    /// Numbers that carry their own bounds.
    Proved(&'a Matrix<Number>),
    /// Doubles, and the bound that they share.
    Doubles(&'a Matrix<f64>, f64),
}

impl List<'_> {
    /// The texts for people. A proved decimal has at most so many significant `digits`, unless two
    /// neighbours would then look alike.
    pub fn texts(&self, digits: Option<usize>) -> Vec<String> {
        match (self, digits) {
            (Self::Proved(numbers), None) => numbers.iter().map(Number::to_string).collect(),
            (Self::Proved(numbers), Some(digits)) => {
                let forms = numbers.iter().map(|x| [x.to_string(), format!("{x:.digits$}")]);
                let texts: Vec<String> =
                    forms.filter_map(|forms| forms.into_iter().min_by_key(String::len)).collect();
                if texts.array_windows().any(|[x, y]| x == y) { self.texts(None) } else { texts }
            }
            (Self::Doubles(numbers), _) => numbers.iter().copied().map(brief).collect(),
        }
    }

    /// The texts for programs.
    pub fn printed(&self) -> Vec<String> {
        match self {
            Self::Proved(_) => self.texts(None),
            Self::Doubles(numbers) => numbers.iter().map(exact).collect(),
        }
    }

    /// The nearest doubles. A number beyond their range is an error.
    pub fn to_f64(&self) -> Result<Vec<f64>, CoreError> {
        match self {
            Self::Proved(numbers) => numbers.iter().map(Number::to_f64).collect(),
            Self::Doubles(numbers) => Ok(numbers.to_vec()),
        }
    }

    /// The nearest doubles. A number beyond their range is infinite.
    pub fn saturated(&self) -> Vec<f64> {
        match self {
            Self::Proved(numbers) => numbers.iter().map(|x| x.to_float(53).to_f64()).collect(),
            Self::Doubles(numbers) => numbers.to_vec(),
        }
    }
}

impl<'a> Entries<'a> {
    /// The numbers of rows and of columns.
    pub fn shape(self) -> (usize, usize) {
        match self {
            Self::Proved(matrix) => matrix.shape(),
            Self::Doubles(matrix, _) => matrix.shape(),
        }
    }

    /// One entry for people, with at most so many significant `digits` if it is a proved decimal.
    pub fn text(self, place: (usize, usize), digits: Option<usize>) -> String {
        match (self, digits) {
            (Self::Proved(matrix), None) => matrix[place].to_string(),
            (Self::Proved(matrix), Some(digits)) => format!("{:.digits$}", matrix[place]),
            (Self::Doubles(matrix, bound), _) => within(matrix[place], bound),
        }
    }

    /// Fails unless there is memory for a map of the matrix to values of so many `bytes`.
    pub fn check_room(self, bytes: usize) -> Result<(), CoreError> {
        let count = match self {
            Self::Proved(matrix) => matrix.distinct().count(),
            Self::Doubles(matrix, _) => matrix.distinct().count(),
        };
        Options::default().check_memory(count as f64 * bytes as f64)
    }

    /// The entries as doubles, as [`Matrix::to_f64`] gives them.
    pub fn to_f64(self) -> Result<Cow<'a, Matrix<f64>>, CoreError> {
        match self {
            Self::Proved(matrix) => {
                self.check_room(size_of::<f64>())?;
                matrix.to_f64().map(Cow::Owned)
            }
            Self::Doubles(matrix, _) => Ok(Cow::Borrowed(matrix)),
        }
    }

    /// Applies `f` to each entry as a picture sees it: a mantissa from 1/2 to 1 in size, and a binary
    /// exponent. Both are zero if the bound leaves the sign open, since a picture would magnify that
    /// noise to full scale.
    pub fn visible<T: Send>(self, f: impl Fn(f64, i32) -> T + Sync) -> Matrix<T> {
        match self {
            Self::Proved(matrix) => matrix.map(|number| {
                let (mantissa, exponent) = number.sign_and_size();
                f(mantissa, exponent)
            }),
            Self::Doubles(matrix, bound) => matrix.map(|&x| {
                let (mantissa, exponent) = libm::frexp(if x.abs() > bound { x } else { 0.0 });
                f(mantissa, exponent)
            }),
        }
    }
}

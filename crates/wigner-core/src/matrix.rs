//! Matrices that store each distinct entry once.

use std::ops::Index;

use crate::CoreError;
use crate::parallel;

/// Which entries of a matrix are equal by construction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Symmetry {
    None,
    /// Unchanged when the rows, or the columns, are reversed.
    Mirrored,
    /// Mirrored, and equal to its transpose.
    Square,
}

impl Symmetry {
    /// The number of distinct entries in a matrix of this size.
    pub(crate) fn count(self, rows: usize, columns: usize) -> usize {
        match self {
            Self::None => rows * columns,
            Self::Mirrored => rows.div_ceil(2) * columns.div_ceil(2),
            Self::Square => rows.div_ceil(2) * (rows.div_ceil(2) + 1) / 2,
        }
    }
}

/// A matrix, indexed by `(row, column)`.
///
/// A result with reflection symmetry stores each distinct entry once, and [`map`](Self::map) keeps
/// that saving: formatting the matrix of a stationary state takes an eighth of the work.
///
/// ```
/// use wigner::Matrix;
///
/// let matrix = Matrix::from_rows(vec![vec![1, 2], vec![3, 4]])?;
/// assert_eq!(matrix.map(|x| 10 * x)[(1, 0)], 30);
/// # Ok::<(), wigner::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Matrix<T> {
    rows: usize,
    columns: usize,
    symmetry: Symmetry,
    /// The rows, or with symmetry the rows of the quadrant of high indices, up to the diagonal.
    stored: Vec<Vec<T>>,
}

impl<T> Matrix<T> {
    /// The matrix with these rows.
    ///
    /// # Errors
    /// If there is no entry, or the rows differ in length.
    pub fn from_rows(rows: Vec<Vec<T>>) -> Result<Self, CoreError> {
        let columns = rows.first().map_or(0, Vec::len);
        if let Some(row) = rows.iter().position(|row| row.len() != columns) {
            let reason =
                format!("row {row} has {} entries, but row 0 has {columns}", rows[row].len());
            return Err(CoreError::Shape { reason });
        }
        if columns == 0 {
            return Err(CoreError::Shape { reason: "a matrix needs at least one entry".into() });
        }
        Ok(Self { rows: rows.len(), columns, symmetry: Symmetry::None, stored: rows })
    }

    /// The matrix with entries `entry(row, column)`, evaluated in parallel.
    pub fn from_fn(rows: usize, columns: usize, entry: impl Fn(usize, usize) -> T + Sync) -> Self
    where
        T: Send,
    {
        Self::with_symmetry(rows, columns, Symmetry::None, entry)
    }

    /// A square matrix that is equal to its transpose and its mirror images, and stores an eighth.
    #[doc(hidden)]
    pub fn from_octant(size: usize, entry: impl Fn(usize, usize) -> T + Sync) -> Self
    where
        T: Send,
    {
        Self::with_symmetry(size, size, Symmetry::Square, entry)
    }

    /// Calls `entry` once for each distinct entry, at `row >= rows / 2` and `column >= columns / 2`
    /// if mirrored, and at `column <= row` too if square.
    pub(crate) fn with_symmetry(
        rows: usize,
        columns: usize,
        symmetry: Symmetry,
        entry: impl Fn(usize, usize) -> T + Sync,
    ) -> Self
    where
        T: Send,
    {
        let (top, left) = if symmetry == Symmetry::None { (0, 0) } else { (rows / 2, columns / 2) };
        let stored = parallel::map(top..rows, |row| {
            let right = if symmetry == Symmetry::Square { row + 1 } else { columns };
            (left..right).map(|column| entry(row, column)).collect()
        });
        Self { rows, columns, symmetry, stored }
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// `(rows, columns)`.
    pub fn shape(&self) -> (usize, usize) {
        (self.rows, self.columns)
    }

    /// The entry at `(row, column)`, or `None` out of range.
    pub fn get(&self, row: usize, column: usize) -> Option<&T> {
        (row < self.rows && column < self.columns).then(|| &self[(row, column)])
    }

    /// The entries of one row, left to right.
    ///
    /// # Panics
    /// If there is no such row.
    pub fn row(&self, row: usize) -> impl ExactSizeIterator<Item = &T> {
        (0..self.columns).map(move |column| &self[(row, column)])
    }

    /// The entries of one column, top to bottom.
    ///
    /// # Panics
    /// If there is no such column.
    pub fn column(&self, column: usize) -> impl ExactSizeIterator<Item = &T> {
        (0..self.rows).map(move |row| &self[(row, column)])
    }

    /// All entries, row by row, as other libraries take them. For `nalgebra`, write
    /// `DMatrix::from_row_slice(matrix.rows(), matrix.columns(), &matrix.to_vec())`.
    ///
    /// ```
    /// use wigner::{Oscillator, Precision, State};
    ///
    /// let w = Oscillator::su2(1.into())?.wigner(&State::stationary(0), Precision::Double)?.to_f64()?;
    /// let array = ndarray::Array2::from_shape_vec(w.shape(), w.to_vec())?;
    /// assert_eq!(array[(0, 1)], 1.0 / 6.0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_vec(&self) -> Vec<T>
    where
        T: Clone,
    {
        self.iter().cloned().collect()
    }

    /// All entries, row by row.
    pub fn iter(&self) -> impl Iterator<Item = &T> {
        (0..self.rows).flat_map(|row| self.row(row))
    }

    /// Applies `f` once to each stored entry, in parallel.
    pub fn map<U: Send>(&self, f: impl Fn(&T) -> U + Sync) -> Matrix<U>
    where
        T: Sync,
    {
        self.holding(parallel::map(&self.stored, |row| row.iter().map(&f).collect()))
    }

    /// Like [`map`](Self::map), for a function that can fail.
    ///
    /// # Errors
    /// The first error of `f`, in the order of storage.
    pub fn try_map<U: Send, E: Send>(
        &self,
        f: impl Fn(&T) -> Result<U, E> + Sync,
    ) -> Result<Matrix<U>, E>
    where
        T: Sync,
    {
        Ok(self.holding(parallel::try_map(&self.stored, |row| {
            // Collecting results would let the row grow to twice its size.
            let mut mapped = Vec::with_capacity(row.len());
            row.iter().try_for_each(|entry| f(entry).map(|value| mapped.push(value)))?;
            Ok(mapped)
        })?))
    }

    /// [`from_fn`](Self::from_fn) for a function that can fail.
    #[doc(hidden)]
    pub fn try_from_fn<E: Send>(
        rows: usize,
        columns: usize,
        entry: impl Fn(usize, usize) -> Result<T, E> + Sync,
    ) -> Result<Self, E>
    where
        T: Send,
    {
        Matrix::from_fn(rows, columns, entry).all_ok()
    }

    /// Like [`map`](Self::map), reusing the entries.
    #[doc(hidden)]
    pub fn into_map<U: Send>(mut self, f: impl Fn(T) -> U + Sync) -> Matrix<U>
    where
        T: Send,
    {
        let rows = std::mem::take(&mut self.stored);
        self.holding(parallel::map(rows, |row| row.into_iter().map(&f).collect()))
    }

    pub(crate) fn symmetry(&self) -> Symmetry {
        self.symmetry
    }

    /// Each stored entry, with the number of places where it stands.
    #[doc(hidden)]
    pub fn distinct(&self) -> impl Iterator<Item = (&T, u32)> {
        let mirrored = self.symmetry != Symmetry::None;
        let images = move |index, size: usize| 1 + u32::from(mirrored && index >= size % 2);
        self.stored.iter().enumerate().flat_map(move |(k, row)| {
            row.iter().enumerate().map(move |(l, entry)| {
                let transposes = 1 + u32::from(self.symmetry == Symmetry::Square && k != l);
                (entry, images(k, self.rows) * images(l, self.columns) * transposes)
            })
        })
    }

    fn holding<U>(&self, stored: Vec<Vec<U>>) -> Matrix<U> {
        Matrix { rows: self.rows, columns: self.columns, symmetry: self.symmetry, stored }
    }
}

impl<T, E> Matrix<Result<T, E>> {
    /// The matrix of values, or the first error.
    pub(crate) fn all_ok(mut self) -> Result<Matrix<T>, E> {
        let rows =
            std::mem::take(&mut self.stored).into_iter().map(|row| row.into_iter().collect());
        Ok(self.holding(rows.collect::<Result<_, E>>()?))
    }
}

impl<A, B> Matrix<(A, B)> {
    /// The matrices of the first and of the second members.
    #[doc(hidden)]
    pub fn unzip(mut self) -> (Matrix<A>, Matrix<B>) {
        let rows = std::mem::take(&mut self.stored).into_iter().map(|row| row.into_iter().unzip());
        let (first, second) = rows.unzip();
        (self.holding(first), self.holding(second))
    }
}

impl<T> Index<(usize, usize)> for Matrix<T> {
    type Output = T;

    /// # Panics
    /// If the index is out of range; [`Matrix::get`] does not.
    #[inline(always)]
    fn index(&self, (row, column): (usize, usize)) -> &T {
        let (rows, columns) = (self.rows, self.columns);
        if row >= rows || column >= columns {
            out_of_range(row, column, rows, columns);
        }
        let outward = |index: usize, size: usize| index.max(size - 1 - index) - size / 2;
        let (k, l) = (outward(row, rows), outward(column, columns));
        match self.symmetry {
            Symmetry::None => &self.stored[row][column],
            Symmetry::Mirrored => &self.stored[k][l],
            Symmetry::Square => &self.stored[k.max(l)][k.min(l)],
        }
    }
}

#[cold]
fn out_of_range(row: usize, column: usize, rows: usize, columns: usize) -> ! {
    panic!("no ({row}, {column}) in {rows} x {columns}")
}

impl<T: PartialEq> PartialEq for Matrix<T> {
    fn eq(&self, other: &Self) -> bool {
        (self.rows, self.columns) == (other.rows, other.columns) && self.iter().eq(other.iter())
    }
}

/// All entries, row by row.
impl<'a, T> IntoIterator for &'a Matrix<T> {
    type Item = &'a T;
    type IntoIter = Box<dyn Iterator<Item = &'a T> + 'a>;

    fn into_iter(self) -> Self::IntoIter {
        Box::new(self.iter())
    }
}

/// All entries, row by row. Those that symmetry stores once are cloned.
impl<T: Clone> IntoIterator for Matrix<T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.to_vec().into_iter()
    }
}

/// A list of rows.
impl<T: serde::Serialize> serde::Serialize for Matrix<T> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq((0..self.rows).map(|row| self.row(row).collect::<Vec<_>>()))
    }
}

impl<'de, T: serde::Deserialize<'de>> serde::Deserialize<'de> for Matrix<T> {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_rows(Vec::deserialize(deserializer)?).map_err(serde::de::Error::custom)
    }
}

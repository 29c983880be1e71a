//! Exact sparse matrices.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use rug::Rational;
use wigner_balls::ComplexBall;
use wigner_core::internal::parallel;
use wigner_core::{Complex, Matrix, Number, Precision, Real};

/// The entries of one row that are not zero, each with its column.
pub type Row<T> = Vec<(usize, T)>;

/// The entry of a `row` in a `column`, unless it is zero.
pub(crate) fn find<T>(row: &Row<T>, column: usize) -> Option<&T> {
    row.binary_search_by_key(&column, |(j, _)| *j).ok().map(|at| &row[at].1)
}

/// A square matrix of exact entries.
#[derive(Clone, Debug)]
pub struct Sparse {
    /// The rows, each in the order of its columns.
    pub rows: Vec<Row<Complex>>,
}

impl Sparse {
    /// The entries of a square `matrix` that are not zero.
    pub fn new(matrix: &Matrix<Complex>) -> Self {
        let row = |i| matrix.row(i).cloned().enumerate().filter(|(_, x)| !x.is_zero()).collect();
        Self { rows: (0..matrix.rows()).map(row).collect() }
    }

    /// The matrix with `links(k) = [<k+1|x|k>, <k|x|k+1>]` beside a zero diagonal.
    pub(crate) fn chain(dimension: usize, links: impl Fn(usize) -> [Complex; 2]) -> Self {
        let mut rows = vec![Row::new(); dimension];
        for k in 0..dimension - 1 {
            let [up, down] = links(k);
            rows[k].push((k + 1, down));
            rows[k + 1].push((k, up));
        }
        Self { rows }
    }

    /// The number of rows.
    pub fn dimension(&self) -> usize {
        self.rows.len()
    }

    /// The entries that are not zero, as `(row, column, entry)`.
    pub fn entries(&self) -> impl Iterator<Item = (usize, usize, &Complex)> {
        let rows = self.rows.iter().enumerate();
        rows.flat_map(|(i, row)| row.iter().map(move |(j, entry)| (i, *j, entry)))
    }

    pub(crate) fn get(&self, row: usize, column: usize) -> Complex {
        find(&self.rows[row], column).map_or(0.into(), Complex::clone)
    }

    /// Its Hermitian part, or else the row and column of an entry that is not the conjugate of its
    /// mirror image. Formulas of different form count as equal if their difference
    /// [vanishes](Real::vanishes), and any that cannot be compared as different.
    pub(crate) fn hermitian(&self) -> Result<Self, (usize, usize)> {
        let differ = |x: &Real, y: &Real| !(x - y).vanishes();
        let half = Complex::from(Rational::from((1, 2)));
        let mut rows = vec![BTreeMap::new(); self.dimension()];
        for (i, j, entry) in self.entries() {
            let mirrored = self.get(j, i).conj();
            let mean = match *entry == mirrored {
                true => mirrored,
                _ if differ(entry.re(), mirrored.re()) || differ(entry.im(), mirrored.im()) => {
                    return Err((i, j));
                }
                _ if i == j => entry.re().clone().into(),
                _ => &(entry + &mirrored) * &half,
            };
            if !mean.is_zero() {
                rows[j].entry(i).or_insert_with(|| mean.conj());
                rows[i].entry(j).or_insert(mean);
            }
        }
        Ok(Self { rows: rows.into_iter().map(|row| row.into_iter().collect()).collect() })
    }

    /// The smallest groups of sites that no entry of a Hermitian matrix joins, each ascending.
    pub(crate) fn blocks(&self) -> Vec<Vec<usize>> {
        let mut is_taken = vec![false; self.dimension()];
        let mut take = |site: usize| !std::mem::replace(&mut is_taken[site], true);
        let block = |first: usize| {
            let (mut block, mut visited) = (take(first).then(|| vec![first])?, 0);
            while let Some(&site) = block.get(visited) {
                block.extend(self.rows[site].iter().map(|(j, _)| *j).filter(|&j| take(j)));
                visited += 1;
            }
            block.sort_unstable();
            Some(block)
        };
        (0..self.dimension()).filter_map(block).collect()
    }

    /// Whether it is tridiagonal with no zero beside the diagonal, so that no eigenvalue repeats.
    pub(crate) fn is_unbroken_chain(&self) -> bool {
        let is_link = |x: &Complex| {
            [x.re(), x.im()].iter().any(|part| part.sign().is_some_and(Ordering::is_ne))
        };
        self.entries().all(|(i, j, _)| i.abs_diff(j) <= 1)
            && self.entries().filter(|&(i, j, x)| i < j && is_link(x)).count() + 1
                == self.dimension()
    }

    pub(crate) fn is_real(&self) -> bool {
        self.entries().all(|(_, _, entry)| entry.im().is_zero())
    }

    /// The real and the imaginary part of each entry.
    pub(crate) fn parts(&self) -> impl Iterator<Item = &Real> {
        self.entries().flat_map(|(_, _, entry)| [entry.re(), entry.im()])
    }

    /// The real and imaginary parts that are not zero, if all are fractions.
    pub fn fractions(&self) -> Option<Vec<&Rational>> {
        self.parts().filter(|part| !part.is_zero()).map(Real::as_rational).collect()
    }

    /// The rows, in balls of `bits` bits.
    pub fn enclose(&self, bits: u32) -> Vec<Row<ComplexBall>> {
        let row = |row: &Row<Complex>| row.iter().map(|(j, x)| (*j, x.enclose(bits))).collect();
        parallel::map(&self.rows, row)
    }

    /// The real matrix that acts on `[re x_0, im x_0, re x_1, ...]`, with entries `convert`ed.
    pub fn real_form<T: Send>(&self, convert: impl Fn(&Real) -> T + Sync) -> Vec<Row<T>> {
        let row = |index: usize| {
            let entries = self.rows[index / 2].iter().flat_map(|(j, x)| match index % 2 {
                0 => [(2 * j, x.re().clone()), (2 * j + 1, -x.im())],
                _ => [(2 * j, x.im().clone()), (2 * j + 1, x.re().clone())],
            });
            entries.filter(|(_, x)| !x.is_zero()).map(|(j, x)| (j, convert(&x))).collect()
        };
        parallel::map(0..2 * self.dimension(), row)
    }
}

/// A number for a message: enough digits to show a difference that counts, and no more.
pub(crate) fn short(value: &Complex) -> String {
    let part = |x: &Real| Number::bounded(x.resolve(64), Precision::Digits(15)).brief();
    match (part(value.re()), part(value.im())) {
        (re, im) if im == "0" => re,
        (re, im) if im.starts_with('-') => format!("{re}{im}i"),
        (re, im) => format!("{re}+{im}i"),
    }
}

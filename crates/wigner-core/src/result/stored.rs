//! A Wigner function as text, which is how serde stores it.
//!
//! No field is left out or flattened, so that formats without field names work too.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::parts::Parts;
use super::wigner::{Distribution, Header};
use crate::{Axis, CoreError, Matrix, Number, Precision, Wigner};

/// The texts of some numbers, and a bound on the error of each text unless all are fractions.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[allow(missing_docs)]
pub struct Printed<T> {
    pub values: T,
    pub bounds: Option<T>,
}

/// The real or the imaginary part.
#[derive(Serialize, Deserialize)]
pub struct StoredPart {
    /// The entries.
    pub w: Printed<Matrix<String>>,
    /// The marginals of p and q, and the total. Without them the entries are added up, which may
    /// cancel beyond their printed digits.
    pub sums: Option<[Printed<Vec<String>>; 3]>,
}

/// The fields of a [`Wigner`].
#[derive(Serialize, Deserialize)]
#[allow(missing_docs)]
pub struct Stored {
    pub precision: Precision,
    pub smoothing: u32,
    pub working_bits: Option<u32>,
    pub p: Printed<Vec<String>>,
    pub q: Printed<Vec<String>>,
    pub real: StoredPart,
    pub imag: Option<StoredPart>,
}

impl Printed<Vec<String>> {
    /// The texts of `numbers`.
    pub fn list(numbers: &[Number]) -> Self {
        let (values, bounds) = numbers.iter().map(Number::printed).unzip();
        Self { values, bounds: (!numbers.iter().all(Number::is_fraction)).then_some(bounds) }
    }

    /// The numbers, which must be `length` many.
    pub fn read(&self, length: usize) -> Result<Vec<Number>, CoreError> {
        if let Some(list) = self.bounds.iter().chain([&self.values]).find(|x| x.len() != length) {
            return Err(misfit(format!("a list has {} numbers in place of {length}", list.len())));
        }
        let bound = |index: usize| self.bounds.as_ref().map(|bounds| bounds[index].as_str());
        let numbers = self.values.iter().enumerate();
        numbers.map(|(index, text)| Number::from_printed(text, bound(index))).collect()
    }

    fn read_grid(&self) -> Result<Vec<Number>, CoreError> {
        let nodes = self.read(self.values.len())?;
        if nodes.array_windows().any(|[x, y]| x > y) {
            return Err(misfit("a grid is not in ascending order".into()));
        }
        Ok(nodes)
    }
}

impl StoredPart {
    fn new(w: &Wigner) -> Self {
        let (values, bounds) = w.entries().map(Number::printed).unzip();
        let is_exact = w.entries().distinct().all(|(entry, _)| entry.is_fraction());
        let sums =
            [w.marginal(Axis::Momentum), w.marginal(Axis::Position), std::slice::from_ref(w.sum())];
        Self {
            w: Printed { values, bounds: (!is_exact).then_some(bounds) },
            sums: Some(sums.map(Printed::list)),
        }
    }

    fn read(&self, rows: usize, columns: usize) -> Result<Distribution<Number>, CoreError> {
        let Printed { values, bounds } = &self.w;
        let mut shapes = bounds.iter().chain([values]).map(Matrix::shape);
        if let Some((height, width)) = shapes.find(|&shape| shape != (rows, columns)) {
            return Err(misfit(format!(
                "a result is {height} x {width}, but the grid is {rows} x {columns}"
            )));
        }
        let entries = Matrix::try_from_fn(rows, columns, |k, l| {
            Number::from_printed(&values[(k, l)], bounds.as_ref().map(|x| x[(k, l)].as_str()))
        })?;
        let (momentum, position, sum) = match &self.sums {
            Some([p, q, total]) => (p.read(rows)?, q.read(columns)?, total.read(1)?.swap_remove(0)),
            None => (
                (0..rows).map(|k| entries.row(k).sum()).collect(),
                (0..columns).map(|l| entries.column(l).sum()).collect(),
                entries.iter().sum(),
            ),
        };
        Ok(Distribution { entries, momentum, position, sum })
    }
}

impl From<&Wigner> for Stored {
    fn from(w: &Wigner) -> Self {
        Self {
            precision: w.precision(),
            smoothing: w.smoothing(),
            working_bits: w.working_bits(),
            p: Printed::list(w.p()),
            q: Printed::list(w.q()),
            real: StoredPart::new(w),
            imag: w.imag().map(StoredPart::new),
        }
    }
}

impl Stored {
    /// The function, unless a number cannot be read or the sizes do not match.
    pub fn read(self) -> Result<Wigner, CoreError> {
        let Self { precision, smoothing, working_bits, p, q, real, imag } = self;
        let (p, q) = (p.read_grid()?, q.read_grid()?);
        let parts = Parts { re: real, im: imag }.try_map(|part| part.read(p.len(), q.len()))?;
        Ok(Wigner::assemble(Header { p, q, precision, working_bits, smoothing }, parts))
    }
}

fn misfit(reason: String) -> CoreError {
    CoreError::Shape { reason }
}

impl Serialize for Wigner {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Stored::from(self).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Wigner {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Stored::deserialize(deserializer)?.read().map_err(serde::de::Error::custom)
    }
}

//! Arrays from a file or another program, and how accurate their numbers are.

mod disturbance;
mod rounding;
mod solver;
mod tail;

use std::sync::Arc;

use wigner_balls::{Ball, Magnitude};
use wigner_operators::internal::{Tolerance, fraction_size, shared_hermitian_part};

use crate::{Complex, Entry, Error, Matrix, Options, Real};
use rounding::Rounding;
pub(crate) use rounding::ten_to;
pub(crate) use solver::{SOLVER_ERROR, SOLVER_FLOOR};

/// A state with more rows than this, or more different decimals, was not typed by a person.
const TYPED_AT_MOST: usize = 8;
/// Arithmetic in single precision leaves an asymmetry of up to this power of two of the largest entry.
const SINGLE_NOISE_EXPONENT: i64 = -19;

/// The memory that a copy takes for each short entry, with its rounding, and for each row.
const ENTRY_BYTES: f64 = 250.0;
const ROW_BYTES: f64 = 150.0;
/// A state or an operator is made by way of two copies, and some lists that are shorter.
const COPIES: f64 = 2.5;

/// A vector or a matrix from a file or another program, with an estimate of how rounded it is.
///
/// The values are taken exactly as they stand. The estimate decides when a matrix counts as
/// Hermitian, and lets [`Described::sensitivity`](crate::Described::sensitivity) say what the
/// rounding does to W.
///
/// ```
/// use wigner::{Described, Entry, Input, Matrix};
///
/// let entries = Matrix::from_rows(vec![vec!["0.70711"], vec!["0.70711i"]])?;
/// let input = Input::new("psi.txt", &entries.try_map(|text| text.parse::<Entry>())?);
/// assert_eq!(Described::ket(&input)?.description()["input-error"], "5e-6");
/// # Ok::<(), wigner::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Input {
    name: String,
    /// Clones share them, and so does a state that is made from them.
    values: Arc<Matrix<Complex>>,
    rounding: Rounding,
    /// The absolute error that the user gave, in place of the estimate.
    stated_error: Option<Magnitude>,
    is_reversed: bool,
    /// About the memory that a copy takes.
    bytes: f64,
}

impl Input {
    /// The array of these `entries`, which labels and messages call `name`. A vector is one row or
    /// one column.
    pub fn new(name: impl Into<String>, entries: &Matrix<Entry>) -> Self {
        Self::from_entries(name, entries.map(Entry::clone))
    }

    /// [`new`](Self::new), without a copy of the numbers.
    pub fn from_entries(name: impl Into<String>, entries: Matrix<Entry>) -> Self {
        let sizes = entries.iter().map(|entry| ENTRY_BYTES + f64::from(entry.length()) / 2.0);
        let bytes = sizes.sum::<f64>() + ROW_BYTES * entries.rows() as f64;
        let (rounding, values) =
            (Rounding::of(&entries), entries.into_map(Entry::into_value).into());
        Self { name: name.into(), values, rounding, stated_error: None, is_reversed: false, bytes }
    }

    /// The same array, with each number known to be good to `error`, absolutely. Zero makes it exact.
    ///
    /// # Errors
    /// If `error` is negative or not finite.
    pub fn with_error(self, error: f64) -> Result<Self, Error> {
        if !(error >= 0.0 && error.is_finite()) {
            return Err(self.refusal(format!("its error must be zero or positive, but is {error}")));
        }
        Ok(Self { stated_error: Some(Magnitude::new(error, 0)), ..self })
    }

    /// The array in the reversed basis, for one that starts at `m = +j` as QuTiP's spins do.
    #[must_use]
    pub fn reversed(self) -> Self {
        fn reverse<T: Clone + Send + Sync>(matrix: &Matrix<T>) -> Matrix<T> {
            let (rows, columns) = (matrix.rows(), matrix.columns());
            Matrix::from_fn(rows, columns, |m, n| matrix[(rows - 1 - m, columns - 1 - n)].clone())
        }
        let rounding = Rounding { entries: reverse(&self.rounding.entries), ..self.rounding };
        Self {
            values: reverse(&self.values).into(),
            rounding,
            is_reversed: !self.is_reversed,
            ..self
        }
    }

    /// What labels and messages call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The exact values.
    pub fn values(&self) -> &Matrix<Complex> {
        &self.values
    }

    pub(crate) fn shared_values(&self) -> Arc<Matrix<Complex>> {
        self.values.clone()
    }

    /// Fails unless there is memory for the copies that make a state or an operator of it.
    #[doc(hidden)]
    pub fn check_room(&self, options: &Options) -> Result<(), Error> {
        Ok(options.check_memory(COPIES * self.bytes)?)
    }

    /// The same for two arrays that make a system together.
    pub(crate) fn check_room_for_pair([q, p]: [&Self; 2], options: &Options) -> Result<(), Error> {
        Ok(options.check_memory(COPIES * (q.bytes + p.bytes))?)
    }

    pub(crate) fn is_reversed(&self) -> bool {
        self.is_reversed
    }

    pub(crate) fn has_stated_error(&self) -> bool {
        self.stated_error.is_some()
    }

    pub(crate) fn refusal(&self, reason: String) -> Error {
        Error::Input { name: self.name.clone(), reason }
    }

    /// The entries, if they are one row or one column.
    pub(crate) fn vector(&self) -> Result<impl Iterator<Item = &Complex>, Error> {
        match (self.values.rows(), self.values.columns()) {
            (1, _) | (_, 1) => Ok(self.values.iter()),
            (rows, columns) => {
                Err(self.refusal(format!("it is {rows} x {columns}, and no vector")))
            }
        }
    }

    /// The Hermitian part, if rounding explains the rest. What is averaged away counts as rounding
    /// from then on, so that its effect on W is checked too.
    pub(crate) fn hermitian(&self, what: &'static str) -> Result<Self, Error> {
        self.hermitian_within(what, self.rounding.entries.clone())
    }

    /// The same, if each part of each entry may be off by as much as the `entries` say.
    fn hermitian_within(
        &self,
        what: &'static str,
        mut entries: Matrix<[Magnitude; 2]>,
    ) -> Result<Self, Error> {
        self.check_room(&Options::default())?;
        if let Some(error) = self.stated_error.or(self.few_places_error()) {
            entries = entries.map(|parts| parts.map(|part| part.max(error)));
        }
        let noise = match self.rounding.type_bits {
            Some(..=f32::MANTISSA_DIGITS) => Magnitude::two_to(SINGLE_NOISE_EXPONENT),
            Some(_) => Tolerance::default().noise,
            None => Magnitude::ZERO,
        };
        let values = shared_hermitian_part(
            &self.values,
            what,
            &Tolerance { noise, rounding: Some(&entries) },
        )?;
        let entries = Matrix::from_fn(values.rows(), values.rows(), |m, n| {
            let (new, old) = (&values[(m, n)], &self.values[(m, n)]);
            let [own, mirrored] = [(m, n), (n, m)].map(|place| self.rounding.entries[place]);
            [(0, new.re(), old.re()), (1, new.im(), old.im())]
                .map(|(part, x, y)| own[part].max(mirrored[part]).max(distance(x, y)))
        });
        let (name, rounding) = (self.name.clone(), Rounding { entries, ..self.rounding });
        Ok(Self { name, values, rounding, ..*self })
    }

    /// The largest error of an operator's entry, relative to the largest entry; `None` if it is exact.
    pub(crate) fn operator_error(&self) -> Option<Magnitude> {
        let error = self.stated_error.unwrap_or_else(|| self.largest_rounding());
        (!error.is_zero()).then(|| error.over(largest(self.sizes())))
    }

    /// How far the errors of its entries can move an eigenvalue: their largest sum in a row.
    pub(crate) fn norm_error(&self) -> Magnitude {
        let error = |[re, im]: &[Magnitude; 2]| self.stated_error.unwrap_or(*re + *im);
        largest((0..self.values.rows()).map(|m| self.rounding.entries.row(m).map(error).sum()))
    }

    /// The absolute error of each of a state's numbers, relative to its [`scale`](Self::scale);
    /// `None` if it is exact.
    ///
    /// A program that computes a state leaves an error of this kind, however small a component is.
    pub(crate) fn state_error(&self) -> Option<Magnitude> {
        let error = self.stated_error.map_or_else(
            || self.saving_error().over(self.scale()).max(self.unit_roundoff()),
            |error| error.over(self.scale()),
        );
        (!error.is_zero()).then_some(error)
    }

    /// The most that saving a state moved one of its numbers.
    fn saving_error(&self) -> Magnitude {
        self.largest_rounding().max(self.few_places_error().unwrap_or(Magnitude::ZERO))
    }

    /// The relative error of one operation in the type that the numbers went through.
    fn unit_roundoff(&self) -> Magnitude {
        self.rounding.type_bits.map_or(Magnitude::ZERO, |bits| Magnitude::two_to(-i64::from(bits)))
    }

    /// The rounding of an array of short decimals, if there are too many for a person to have typed,
    /// or if it is a long state that they just fail to normalise.
    fn few_places_error(&self) -> Option<Magnitude> {
        let few = self.rounding.few_places?;
        let dimension = self.values.rows().max(self.values.columns());
        let miss = (self.scale().to_f64() - 1.0).abs();
        let noise = (1e3 * self.unit_roundoff().to_f64()).max(1e-12);
        let just_misses = noise < miss && miss <= dimension as f64 * few.error.to_f64();
        (few.variety > TYPED_AT_MOST || (dimension > TYPED_AT_MOST && just_misses))
            .then_some(few.error)
    }

    /// What normalising a state divides it by: the norm of a ket, or the trace of a density matrix.
    /// For any other matrix the largest entry stands in, if that is more.
    pub(crate) fn scale(&self) -> Magnitude {
        let size = self.values.rows();
        if size != self.values.columns() {
            return self.sizes().map(|x| x * x).sum::<Magnitude>().sqrt();
        }
        let trace: Ball = (0..size).map(|n| self.values[(n, n)].re().resolve(48)).sum();
        trace.upper().max(largest(self.sizes()))
    }

    /// The size of each real and each imaginary part.
    fn sizes(&self) -> impl Iterator<Item = Magnitude> {
        self.values.iter().flat_map(|x| [x.re(), x.im()]).map(size)
    }

    fn largest_rounding(&self) -> Magnitude {
        largest(self.rounding.entries.iter().flatten().copied())
    }
}

fn size(x: &Real) -> Magnitude {
    fraction_size(x).unwrap_or_else(|| x.resolve(48).upper())
}

/// About `|x - y|`. It is zero unless the two are shown to differ.
fn distance(x: &Real, y: &Real) -> Magnitude {
    if x == y {
        return Magnitude::ZERO;
    }
    let difference = x - y;
    fraction_size(&difference).unwrap_or_else(|| difference.enclose(64).lower())
}

fn largest(sizes: impl Iterator<Item = Magnitude>) -> Magnitude {
    sizes.fold(Magnitude::ZERO, Magnitude::max)
}

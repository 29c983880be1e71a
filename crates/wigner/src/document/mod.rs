//! Results as they are stored: the one reader and the one writer of JSON.

mod cells;
mod layout;
mod read;
mod write;

use std::convert::identity;
use std::io::{self, Write};

use serde::{Deserialize, Serialize};

use crate::evaluation::part::Part;
use crate::function::continuous::{CONTINUOUS, means, widths};
use crate::function::wigner::W;
use crate::origin::{Description, Origin};
use crate::{Continuous, Error, Evaluation, Number, Wigner};
use layout::{Layout, Named, Record};

/// Results of one function on one grid, in the form that [serde] stores: format 1 of `wigner compute`.
///
/// Every entry is a string, and its bound covers the distance from that text to the true value. So
/// what is read back is proved too, and is stored again with the same digits.
///
/// ```
/// use wigner::{Description, Document, Oscillator, Precision, State};
///
/// let w = Oscillator::su2(1.into())?.wigner(&State::stationary(0), Precision::Exact)?;
/// let mut document = Document::new(Description::new(), &w);
/// document.push([("n".into(), "0".into())].into(), &w)?;
///
/// let stored: Document = serde_json::from_str(&serde_json::to_string(&document)?)?;
/// let (state, read) = stored.results().next().unwrap()?;
/// assert_eq!((state["n"].as_str(), read), ("0", w));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Document(Layout);

impl Document {
    /// A document with no result yet, for results with the system, function and grid of `like`.
    pub fn like(like: &Evaluation) -> Self {
        Self(Layout::new(like, Number::printed))
    }

    /// Adds a result of any function, with its state and its remarks.
    ///
    /// # Errors
    /// If its system, function, grid, precision or smoothing is not the document's.
    pub fn add(&mut self, result: &Evaluation) -> Result<(), Error> {
        if !result.system().is_empty() && *result.system() != self.0.system {
            return Err(Error::misfit("the results in a document share one system"));
        }
        if !self.0.admits(result) {
            return Err(Error::misfit(
                "the results in a document share one function, grid, precision and smoothing",
            ));
        }
        self.0.results.push(Record::new(result, Number::printed));
        Ok(())
    }

    /// Each result, whatever its function. An item is an error if one of its numbers cannot be read
    /// or its sizes do not match.
    pub fn evaluations(&self) -> impl ExactSizeIterator<Item = Result<Evaluation, Error>> {
        self.0.results.iter().map(|record| self.0.read(record, identity))
    }

    /// What the system is.
    pub fn system(&self) -> &Description {
        &self.0.system
    }

    /// Removes the results, and gives each in its stored form. They come last in a document, so a
    /// writer can send an empty one up to its closing brackets, and then each result as it is ready.
    pub fn drain(&mut self) -> impl Iterator<Item = impl Serialize> {
        self.0.results.drain(..).map(|record| Named(self.0.kind.array, record))
    }
}

/// The short forms for W.
impl Document {
    /// A document with no result yet, for results with the grid, precision and smoothing of `like`.
    pub fn new(system: Description, like: &Wigner) -> Self {
        Self::like(&described(like.clone(), system, Description::new()))
    }

    /// Adds the result for a state.
    ///
    /// # Errors
    /// If its grid, precision or smoothing is not the document's.
    pub fn push(&mut self, state: Description, w: &Wigner) -> Result<(), Error> {
        self.add(&described(w.clone(), Description::new(), state))
    }

    /// Each state with its Wigner function. An item is an error if one of its numbers cannot be
    /// read or its sizes do not match.
    pub fn results(&self) -> impl ExactSizeIterator<Item = Result<(&Description, Wigner), Error>> {
        self.0.results.iter().map(|record| {
            let precision = self.0.precision.precision().filter(|_| self.0.kind.axes == W.axes);
            let precision = precision.ok_or_else(|| self.holds_no("W"))?;
            let parts =
                record.parts().try_map(|x| self.0.wigner(x, precision, record.working_bits));
            Ok((&record.state, Wigner::from_parts(parts?)))
        })
    }

    fn holds_no(&self, wanted: &str) -> Error {
        Error::misfit(format!("it holds the function `{}`, and not {wanted}", self.0.kind.name))
    }
}

/// The short forms for the continuous distribution.
impl Document {
    /// A document with no result yet, for continuous distributions with the grid and widths of `like`.
    pub fn new_continuous(system: Description, like: &Continuous) -> Self {
        Self::like(&described(like.clone(), system, Description::new()))
    }

    /// Adds the continuous distribution of a state.
    ///
    /// # Errors
    /// If the document holds W, or has another grid or other widths.
    pub fn push_continuous(&mut self, state: Description, c: &Continuous) -> Result<(), Error> {
        self.add(&described(c.clone(), Description::new(), state))
    }

    /// Whether it holds continuous distributions, and not W.
    pub fn is_continuous(&self) -> bool {
        *self.0.kind == CONTINUOUS
    }

    /// Each state with its continuous distribution. An item is an error if the document holds W, one
    /// of its numbers cannot be read or its sizes do not match.
    pub fn continuous_results(
        &self,
    ) -> impl ExactSizeIterator<Item = Result<(&Description, Continuous), Error>> {
        self.0.results.iter().map(|record| {
            if !self.is_continuous() {
                return Err(self.holds_no("the continuous distribution"));
            }
            let c = self.0.read(record, identity)?;
            let ([(_, p), (_, q)], bound) = (c.axes(), c.error_bound().unwrap_or_default());
            let (values, imag) = (c.to_f64()?, c.imag().map(|imag| imag.to_f64()).transpose()?);
            let bare = Continuous::from_parts(p, q, values, imag, widths(c.parameters()), bound)?;
            Ok((&record.state, bare.with_means(means(&c))))
        })
    }
}

#[doc(hidden)]
impl Document {
    /// The memory that it takes to read this JSON, and all its results.
    pub fn reading_bytes(text: &str) -> f64 {
        // Each text becomes a string. A proved one is copied too, and becomes a number on the heap.
        let (copies, each) =
            if text.contains(r#""error_bound""#) { (1.0, 96.0) } else { (3.0, 256.0) };
        let items = text.bytes().filter(|byte| b",[".contains(byte)).count();
        copies * text.len() as f64 + each * items as f64
    }

    /// The document in this JSON.
    pub fn from_json(text: &str) -> Result<Self, Error> {
        serde_json::from_str(text).map_err(|error| Error::misfit(error.to_string()))
    }

    /// Writes the JSON of `first` and of the `rest`, each on a line of its own as soon as it is there.
    pub fn write_json<E: From<Error> + From<io::Error>>(
        out: &mut dyn Write,
        first: Evaluation,
        rest: impl Iterator<Item = Result<Evaluation, Error>>,
    ) -> Result<(), E> {
        const END: &str = "]}";
        let mut document = Self::like(&first);
        let empty = serde_json::to_string(&document).map_err(io::Error::from)?;
        out.write_all(empty.strip_suffix(END).expect("the results come last").as_bytes())?;
        for (index, result) in [Ok(first)].into_iter().chain(rest).enumerate() {
            document.add(&result?)?;
            // serde writes a few bytes at a time, and each call of `out` is indirect.
            let mut out = io::BufWriter::new(&mut *out);
            out.write_all(if index > 0 { b",\n" } else { b"\n" })?;
            for record in document.drain() {
                serde_json::to_writer(&mut out, &record).map_err(io::Error::from)?;
            }
            out.flush()?;
        }
        Ok(writeln!(out, "\n{END}")?)
    }

    /// The JSON of one result with guard digits, so that its [copy](Self::read_copy) rounds to the
    /// same doubles and the same text.
    pub fn write_copy(result: &Evaluation) -> String {
        let mut layout = Layout::new(result, Number::with_guard_digits);
        layout.results.push(Record::new(result, Number::with_guard_digits));
        serde_json::to_string(&layout).expect("all its keys are strings")
    }

    /// The inverse of [`write_copy`](Self::write_copy).
    pub fn read_copy(text: &str) -> Result<Evaluation, Error> {
        let Self(layout) = Self::from_json(text)?;
        let record = layout.results.first().ok_or_else(|| Error::misfit("it holds no result"))?;
        layout.read(record, Part::without_guard_digits)
    }
}

fn described(values: impl Into<Evaluation>, system: Description, state: Description) -> Evaluation {
    values.into().described(Origin { system, state }, Vec::new())
}

//! Results as they are stored.

mod continuous;
mod layout;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use wigner_core::internal::{Printed, Stored};

use crate::{CoreError, Error, Number, Wigner};
use layout::{Level, Record, Version};

/// Names and values that say what a system or a state is. A line for people is under `label`.
pub type Description = BTreeMap<String, String>;

/// Wigner functions on one grid, in the form that [serde] stores: format 1 of `wigner compute`.
///
/// Every entry is a string, and its bound covers the distance from that text to the true value. So
/// what is read back is proved too. A document may hold
/// [continuous distributions](Self::new_continuous) instead.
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
pub struct Document {
    format: Version,
    #[serde(default)]
    system: Description,
    #[serde(default)]
    precision: Level,
    #[serde(default)]
    smoothing: u32,
    /// Those of a continuous distribution, in p and in q.
    #[serde(skip_serializing_if = "Option::is_none")]
    widths: Option<[String; 2]>,
    p: Vec<String>,
    q: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    p_bounds: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    q_bounds: Option<Vec<String>>,
    /// Last, so that a writer can stream it.
    results: Vec<Record>,
}

impl Document {
    /// A document with no result yet, for results with the grid, precision and smoothing of `like`.
    pub fn new(system: Description, like: &Wigner) -> Self {
        let [p, q] = [like.p(), like.q()].map(Printed::list);
        Self {
            format: Version,
            system,
            precision: like.precision().into(),
            smoothing: like.smoothing(),
            widths: None,
            p: p.values,
            q: q.values,
            p_bounds: p.bounds,
            q_bounds: q.bounds,
            results: Vec::new(),
        }
    }

    /// Adds the result for a state.
    ///
    /// # Errors
    /// If its grid, precision or smoothing is not the document's.
    pub fn push(&mut self, state: Description, w: &Wigner) -> Result<(), Error> {
        let stored = Stored::from(w);
        let agree = |grid: Printed<Vec<String>>, nodes: &[Number]| {
            let is_same =
                |(x, y): (&Number, &Number)| x.partial_cmp(y).is_none_or(std::cmp::Ordering::is_eq);
            grid.read(nodes.len()).is_ok_and(|own| own.iter().zip(nodes).all(is_same))
        };
        let [p, q] = self.grids();
        if (self.precision.precision(), self.smoothing) != (Some(w.precision()), w.smoothing())
            || !(agree(p, w.p()) && agree(q, w.q()))
        {
            return Err(misfit(
                "the results in a document share one grid, precision and smoothing",
            ));
        }
        let imag = stored.imag.zip(w.imag()).map(|(part, w)| Record::fields(part, w));
        self.results.push(Record::new(
            state,
            w.working_bits(),
            Record::fields(stored.real, w),
            imag,
        ));
        Ok(())
    }

    /// What the system is.
    pub fn system(&self) -> &Description {
        &self.system
    }

    /// Each state with its Wigner function. An item is an error if one of its numbers cannot be
    /// read or its sizes do not match.
    pub fn results(&self) -> impl ExactSizeIterator<Item = Result<(&Description, Wigner), Error>> {
        self.results.iter().map(|record| {
            let precision = self.precision.precision();
            let precision = precision
                .ok_or_else(|| misfit("it holds the continuous distribution, and not W"))?;
            let ([p, q], (real, imag)) = (self.grids(), record.parts());
            let (smoothing, working_bits) = (self.smoothing, record.working_bits);
            match (Stored { precision, smoothing, working_bits, p, q, real, imag }).read() {
                Ok(w) => Ok((&record.state, w)),
                Err(error @ CoreError::Shape { .. }) => Err(misfit(error.to_string())),
                Err(error) => Err(error.into()),
            }
        })
    }

    /// Removes the results, and gives each in its stored form. They come last in a document, so a
    /// writer can send an empty one up to its closing brackets, and then each result as it is ready.
    pub fn drain(&mut self) -> impl Iterator<Item = impl Serialize> {
        self.results.drain(..)
    }

    fn grids(&self) -> [Printed<Vec<String>>; 2] {
        [(&self.p, &self.p_bounds), (&self.q, &self.q_bounds)]
            .map(|(values, bounds)| Printed { values: values.clone(), bounds: bounds.clone() })
    }
}

fn misfit(reason: impl Into<String>) -> Error {
    Error::Document { reason: reason.into() }
}

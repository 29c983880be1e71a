//! Results as they are stored.

mod printed;

use std::collections::BTreeMap;

use printed::{Level, List, Version, print_matrix, read_matrix};
use serde::{Deserialize, Serialize};
use wigner_core::internal::{Distribution, Header, Parts};

use crate::{Axis, Error, Matrix, Number, Precision, Wigner};

/// Names and values that say what a system or a state is. The command line puts a line for people
/// under `label`.
pub type Description = BTreeMap<String, String>;

/// Wigner functions on one grid, in the form that [serde] stores: format 1 of `wigner compute`.
///
/// Every entry is a string, and its bound covers the distance from that text to the true value. So
/// what is read back is proved too.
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
    p: Vec<String>,
    q: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    p_bounds: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    q_bounds: Option<Vec<String>>,
    /// Last, so that a writer can stream it.
    results: Vec<Record>,
}

/// Bounds are left out where the numbers are exact.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Record {
    #[serde(default)]
    state: Description,
    #[serde(skip_serializing_if = "Option::is_none")]
    working_bits: Option<u32>,
    w: Matrix<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    w_bounds: Option<Matrix<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    sums: Option<Sums>,
    #[serde(skip_serializing_if = "Option::is_none")]
    w_imag: Option<Matrix<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    w_imag_bounds: Option<Matrix<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    sums_imag: Option<Sums>,
}

/// They are stored because the entries cancel: their printed digits do not give the sums back.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Sums {
    marginal_p: List,
    marginal_q: List,
    total: List,
}

impl Document {
    /// A document with no result yet, for results with the grid, precision and smoothing of `like`.
    pub fn new(system: Description, like: &Wigner) -> Self {
        let [p, q] = [like.p(), like.q()].map(List::new);
        Self {
            format: Version,
            system,
            precision: like.precision().into(),
            smoothing: like.smoothing(),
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
        let header = self.header(None)?;
        let agree = |x: &[Number], y: &[Number]| {
            x.len() == y.len() && x.iter().zip(y).all(|(x, y)| (x - y).contains(&0.into()))
        };
        if (header.precision, header.smoothing) != (w.precision(), w.smoothing())
            || !(agree(&header.p, w.p()) && agree(&header.q, w.q()))
        {
            return Err(misfit(
                "the results in a document share one grid, precision and smoothing",
            ));
        }
        let (imag, working_bits) = (w.imag(), w.working_bits());
        let (sums, sums_imag) = (Some(Sums::new(w)), imag.map(Sums::new));
        let (w, w_bounds) = print_matrix(w.entries());
        let (w_imag, w_imag_bounds) = imag.map(|imag| print_matrix(imag.entries())).unzip();
        let w_imag_bounds = w_imag_bounds.flatten();
        self.results.push(Record {
            state,
            working_bits,
            w,
            w_bounds,
            sums,
            w_imag,
            w_imag_bounds,
            sums_imag,
        });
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
            let re = self.distribution(&record.w, &record.w_bounds, &record.sums)?;
            let im = record.w_imag.as_ref();
            let im = im.map(|w| self.distribution(w, &record.w_imag_bounds, &record.sums_imag));
            let parts = Parts { re, im: im.transpose()? };
            Ok((&record.state, Wigner::assemble(self.header(record.working_bits)?, parts)))
        })
    }

    /// Removes the results, for a writer that streams them.
    #[doc(hidden)]
    pub fn drain(&mut self) -> impl Iterator<Item = impl Serialize> {
        self.results.drain(..)
    }

    fn header(&self, working_bits: Option<u32>) -> Result<Header, Error> {
        let grid = |values: &Vec<String>, bounds: &Option<Vec<String>>| {
            let nodes =
                List { values: values.clone(), bounds: bounds.clone() }.read(values.len())?;
            let ascends =
                nodes.is_sorted_by(|x, y| (y - x).ball(64).sign().is_none_or(|sign| sign.is_ge()));
            if ascends { Ok(nodes) } else { Err(misfit("a grid is not in ascending order")) }
        };
        let (p, q) = (grid(&self.p, &self.p_bounds)?, grid(&self.q, &self.q_bounds)?);
        Ok(Header {
            p,
            q,
            precision: Precision::from(self.precision),
            working_bits,
            smoothing: self.smoothing,
        })
    }

    fn distribution(
        &self,
        w: &Matrix<String>,
        bounds: &Option<Matrix<String>>,
        sums: &Option<Sums>,
    ) -> Result<Distribution<Number>, Error> {
        let (rows, columns) = (self.p.len(), self.q.len());
        let entries = read_matrix(w, bounds.as_ref(), [rows, columns])?;
        let (momentum, position, sum) = match sums {
            Some(Sums { marginal_p, marginal_q, total }) => {
                (marginal_p.read(rows)?, marginal_q.read(columns)?, total.read(1)?.swap_remove(0))
            }
            None => (
                (0..rows).map(|k| entries.row(k).cloned().sum()).collect(),
                (0..columns).map(|l| (0..rows).map(|k| entries[(k, l)].clone()).sum()).collect(),
                entries.iter().cloned().sum(),
            ),
        };
        Ok(Distribution { entries, momentum, position, sum })
    }
}

impl Sums {
    fn new(w: &Wigner) -> Self {
        Self {
            marginal_p: List::new(w.marginal(Axis::Momentum)),
            marginal_q: List::new(w.marginal(Axis::Position)),
            total: List::new(std::slice::from_ref(w.sum())),
        }
    }
}

fn misfit(reason: impl Into<String>) -> Error {
    Error::Document { reason: reason.into() }
}

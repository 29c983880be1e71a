//! Continuous distributions as they are stored. Each double is the shortest text that gives it back.

use super::layout::{Level, List, PartFields, Record, Sums, Version};
use super::{Description, Document, misfit};
use crate::{Axis, Continuous, Error};

impl Document {
    /// A document with no result yet, for continuous distributions with the grid and widths of `like`.
    pub fn new_continuous(system: Description, like: &Continuous) -> Self {
        Self {
            format: Version,
            system,
            precision: Level::Continuous,
            smoothing: 0,
            widths: Some(like.widths().each_ref().map(text)),
            p: like.p().iter().map(text).collect(),
            q: like.q().iter().map(text).collect(),
            p_bounds: None,
            q_bounds: None,
            results: Vec::new(),
        }
    }

    /// Adds the continuous distribution of a state.
    ///
    /// # Errors
    /// If the document holds W, or has another grid or other widths.
    pub fn push_continuous(&mut self, state: Description, c: &Continuous) -> Result<(), Error> {
        if !self
            .grid()
            .is_ok_and(|([p, q], widths)| (&*p, &*q, widths) == (c.p(), c.q(), c.widths()))
        {
            return Err(misfit("the results in a document share one kind, grid and width"));
        }
        let record = Record::new(state, None, fields(c), c.imag().map(fields));
        self.results.push(Record { error_bound: Some(text(&c.error_bound())), ..record });
        Ok(())
    }

    /// Whether it holds continuous distributions, and not W.
    pub fn is_continuous(&self) -> bool {
        self.precision == Level::Continuous
    }

    /// Each state with its continuous distribution. An item is an error if the document holds W, one
    /// of its numbers cannot be read or its sizes do not match.
    pub fn continuous_results(
        &self,
    ) -> impl ExactSizeIterator<Item = Result<(&Description, Continuous), Error>> {
        self.results.iter().map(|record| {
            let ([p, q], widths) = self.grid()?;
            let bound =
                record.error_bound.as_ref().ok_or_else(|| misfit("it has no error_bound"))?;
            let values = record.w.try_map(|text| read(text))?;
            let imag = record.w_imag.as_ref().map(|w| w.try_map(|text| read(text))).transpose()?;
            Ok((&record.state, Continuous::from_parts(p, q, values, imag, widths, read(bound)?)?))
        })
    }

    /// p, q and the widths.
    fn grid(&self) -> Result<([Vec<f64>; 2], [f64; 2]), Error> {
        let Some([s_p, s_q]) = self.widths.as_ref().filter(|_| self.is_continuous()) else {
            return Err(misfit("it holds no continuous distribution with its widths"));
        };
        let list = |texts: &[String]| texts.iter().map(|text| read(text)).collect::<Result<_, _>>();
        Ok(([list(&self.p)?, list(&self.q)?], [read(s_p)?, read(s_q)?]))
    }
}

/// The real part of `c`, and its integrals over the grid.
fn fields(c: &Continuous) -> PartFields {
    let list = |values: &[f64]| List { values: values.iter().map(text).collect(), bounds: None };
    let sums = Sums {
        marginal_p: list(&c.marginal(Axis::Momentum)),
        marginal_q: list(&c.marginal(Axis::Position)),
        total: list(&[c.integral()]),
        negativity: Some(list(&[c.negativity()])),
    };
    (c.values().map(text), None, Some(sums))
}

fn text(value: &f64) -> String {
    format!("{value:?}")
}

fn read(text: &str) -> Result<f64, Error> {
    let value = text.parse().ok().filter(|value: &f64| value.is_finite());
    value.ok_or_else(|| misfit(format!("`{text:.40}` is not a finite double")))
}

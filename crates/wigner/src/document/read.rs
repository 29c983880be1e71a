//! From the fields of a file to results.

use wigner_core::internal::{Parts, Printed, Stored, StoredPart};

use super::cells::Cells;
use super::layout::{Layout, Lists, Note, Record, Sums, Texts};
use crate::evaluation::kind::Parameters;
use crate::evaluation::part::{Part, Proved};
use crate::function::wigner::W;
use crate::origin::Origin;
use crate::{CoreError, Error, Evaluation, Number, Precision, Remark, Wigner};

/// The entries of one part, with their bounds and their sums.
type PartFields<'a> = (&'a Cells, &'a Option<Cells>, &'a Option<Sums>);

impl Layout {
    /// The result that `record` holds. Each proved part passes through `restore` once it is read.
    pub(super) fn read(
        &self,
        record: &Record,
        restore: fn(Part) -> Part,
    ) -> Result<Evaluation, Error> {
        let result = match self.precision.precision() {
            None => self.doubles(record)?,
            Some(_) if self.kind.doubles.is_some() => {
                return Err(Error::misfit("its precision is not that of its function"));
            }
            Some(precision) => {
                let parts = record.parts().try_map(|fields| {
                    let w = self.wigner(fields, precision, record.working_bits)?;
                    Ok::<_, Error>(restore(if *self.kind == W {
                        Part::Wigner(w)
                    } else {
                        table(&w)
                    }))
                });
                Evaluation::new(self.kind, Parameters::new(), parts?)
            }
        };
        let origin = Origin { system: self.system.clone(), state: record.state.clone() };
        Ok(result.described(origin, record.notes.iter().map(Note::remark).collect()))
    }

    /// One proved part as a function on the two axes, whatever those stand for.
    pub(super) fn wigner(
        &self,
        (cells, bounds, sums): PartFields<'_>,
        precision: Precision,
        working_bits: Option<u32>,
    ) -> Result<Wigner, Error> {
        let texts = |cells: &Cells| cells.texts().into_owned();
        let w = Printed { values: texts(cells), bounds: bounds.as_ref().map(texts) };
        let real = StoredPart { w, sums: sums.as_ref().map(|x| self.sums(x)).transpose()? };
        let ([p, q], smoothing) = (self.axes.clone().map(Printed::from), self.smoothing);
        let negativity = sums.as_ref().and_then(|sums| sums.negativity.clone());
        let read = || {
            let w = Stored { precision, smoothing, working_bits, p, q, real, imag: None }.read()?;
            let negativity = negativity.map(|texts| Printed::from(texts).read(1)).transpose()?;
            Ok(w.with_negativity(negativity.and_then(|mut list| list.pop())))
        };
        read().map_err(|error| match error {
            CoreError::Shape { .. } => Error::misfit(error.to_string()),
            error => error.into(),
        })
    }

    /// Whether `result` has the function, the precision and the grid of the file.
    pub(super) fn admits(&self, result: &Evaluation) -> bool {
        let other = Self::new(result, Number::printed);
        let may_be_equal =
            |(x, y): (&Number, &Number)| x.partial_cmp(y).is_none_or(std::cmp::Ordering::is_eq);
        let agree = |(own, other): (&Texts, &Texts)| {
            let read = |texts: &Texts| Printed::from(texts.clone()).read(own.values.len());
            own == other
                || read(own)
                    .is_ok_and(|x| read(other).is_ok_and(|y| x.iter().zip(&y).all(may_be_equal)))
        };
        (self.kind, self.precision, self.smoothing)
            == (other.kind, other.precision, other.smoothing)
            && lists(&self.parameters).is_ok_and(|own| own == *result.parameters())
            && self.axes.iter().zip(&other.axes).all(agree)
    }

    /// The two marginals and the total.
    fn sums(&self, sums: &Sums) -> Result<[Printed<Vec<String>>; 3], Error> {
        let [rows, columns] = self.kind.axes.map(|axis| {
            let name = format!("marginal_{axis}");
            sums.marginals
                .get(&name)
                .cloned()
                .ok_or_else(|| Error::misfit(format!("it has no {name}")))
        });
        Ok([rows?, columns?, sums.total.clone()].map(Printed::from))
    }

    fn doubles(&self, record: &Record) -> Result<Evaluation, Error> {
        let bound =
            record.error_bound.as_ref().ok_or_else(|| Error::misfit("it has no error_bound"));
        let nodes = [doubles(&self.axes[0].values)?, doubles(&self.axes[1].values)?];
        let im = record.w_imag.as_ref().map(|cells| (cells, &record.of_state_imag));
        let values =
            Parts { re: (&record.w, &record.of_state), im }.try_map(|(cells, known)| {
                let known = known.as_ref().map(lists).transpose()?.unwrap_or_default();
                Ok::<_, Error>((cells.texts().try_map(|text| double(text))?, known))
            })?;
        Evaluation::of_doubles(self.kind, lists(&self.parameters)?, nodes, values, double(bound?)?)
    }
}

impl Record {
    pub(super) fn parts(&self) -> Parts<PartFields<'_>> {
        let im = self.w_imag.as_ref().map(|w| (w, &self.w_imag_bounds, &self.sums_imag));
        Parts { re: (&self.w, &self.w_bounds, &self.sums), im }
    }
}

impl Note {
    fn remark(&self) -> Remark {
        let make = if self.warning { Remark::warning } else { Remark::note };
        make(self.kind, self.text.clone())
    }
}

impl From<Texts> for Printed<Vec<String>> {
    fn from(Texts { values, bounds }: Texts) -> Self {
        Self { values, bounds }
    }
}

/// The numbers of `w` as a plain matrix, without the sums that reading added up.
fn table(w: &Wigner) -> Part {
    Part::Table(Proved {
        nodes: [w.p().to_vec(), w.q().to_vec()],
        entries: w.entries().clone(),
        precision: w.precision(),
        smoothing: w.smoothing(),
        working_bits: w.working_bits(),
        proved_digits: None,
    })
}

fn lists(texts: &Lists) -> Result<Parameters, Error> {
    texts.iter().map(|(name, texts)| Ok((name.clone(), doubles(texts)?))).collect()
}

fn doubles(texts: &[String]) -> Result<Vec<f64>, Error> {
    texts.iter().map(|text| double(text)).collect()
}

fn double(text: &str) -> Result<f64, Error> {
    let value = text.parse().ok().filter(|value: &f64| value.is_finite());
    value.ok_or_else(|| Error::misfit(format!("`{text:.40}` is not a finite double")))
}

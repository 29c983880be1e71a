//! From results to the fields of a file. Each double is the shortest text that gives it back.

use std::collections::BTreeMap;

use super::cells::{Cells, Print};
use super::layout::{Layout, Level, Lists, Note, Record, Sums, Texts};
use crate::evaluation::numbers::List;
use crate::evaluation::part::Sum;
use crate::evaluation::text::exact;
use crate::{Evaluation, Number};

impl Layout {
    /// A file with no result yet, for results with the system, function and grid of `like`.
    pub(super) fn new(like: &Evaluation, print: Print) -> Self {
        Self {
            kind: like.kind(),
            is_named: true,
            system: like.system().clone(),
            precision: Level::of(like),
            smoothing: like.first().smoothing(),
            parameters: lists(like.parameters()),
            axes: like.first().nodes().map(|nodes| Texts::new(&nodes, print)),
            results: Vec::new(),
        }
    }
}

impl Record {
    pub(super) fn new(result: &Evaluation, print: Print) -> Self {
        let part = |index| {
            let part = result.part(index);
            let sums = Sums::new(&part, print);
            let (cells, bounds) = Cells::of(&part, print);
            (cells, bounds, sums)
        };
        let (w, w_bounds, sums) = part(0);
        let imag = result.is_complex().then(|| part(1));
        let (w_imag, w_imag_bounds, sums_imag) =
            imag.map_or((None, None, None), |(w, bounds, sums)| (Some(w), bounds, sums));
        let known = result.parts().map(|part| Some(lists(&part.known())).filter(|x| !x.is_empty()));
        let notes = result.remarks().iter().map(|remark| Note {
            kind: remark.kind(),
            warning: remark.is_warning(),
            text: remark.to_string(),
        });
        Self {
            state: result.state().clone(),
            notes: notes.collect(),
            working_bits: result.first().working_bits(),
            error_bound: result.error_bound().as_ref().map(exact),
            w,
            w_bounds,
            sums,
            w_imag,
            w_imag_bounds,
            sums_imag,
            of_state: known.re,
            of_state_imag: known.im.flatten(),
        }
    }
}

fn lists(doubles: &BTreeMap<String, Vec<f64>>) -> Lists {
    doubles.iter().map(|(name, list)| (name.clone(), list.iter().map(exact).collect())).collect()
}

impl Sums {
    /// The sums of a real result, if it is a function.
    fn new(result: &Evaluation, print: Print) -> Option<Self> {
        let sum = |sum| Some(Texts::new(&result.first().sum(sum)?, print));
        let marginals = result
            .kind()
            .axes
            .into_iter()
            .enumerate()
            .map(|(axis, name)| Some((format!("marginal_{name}"), sum(Sum::Marginal(axis))?)));
        let marginals = marginals.collect::<Option<_>>()?;
        Some(Self { marginals, total: sum(Sum::Total)?, negativity: sum(Sum::Negativity) })
    }
}

impl Texts {
    fn new(list: &List<'_>, print: Print) -> Self {
        let List::Proved(numbers) = list else {
            return Self { values: list.printed(), bounds: None };
        };
        let (values, bounds) = numbers.iter().map(print).unzip();
        Self { values, bounds: (!numbers.iter().all(Number::is_fraction)).then_some(bounds) }
    }
}

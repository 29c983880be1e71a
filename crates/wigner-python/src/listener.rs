//! The library's remarks, in Python's words.

use pyo3::prelude::*;
use wigner::Remark;

use crate::evaluation::Evaluation;
use crate::failure::{Result, keyword};
use crate::state::State;

/// A sentence, the name of its kind, and whether it is a warning.
type News = Vec<(String, String, bool)>;

/// The name under which the kind of a remark is stored.
pub(crate) fn kind_name(remark: &Remark) -> String {
    serde_json::json!(remark.kind()).as_str().unwrap_or_default().into()
}

/// Picks the remarks of one call that are worth passing on.
#[pyclass(module = "finite_wigner._native")]
pub(crate) struct Listener(wigner::internal::Listener);

impl Listener {
    fn news(&mut self, remarks: &[Remark]) -> News {
        let news = remarks.iter().filter(|remark| self.0.is_news(remark));
        news.map(|x| (x.sentence().worded(keyword), kind_name(x), x.is_warning())).collect()
    }
}

#[pymethods]
impl Listener {
    #[new]
    fn new() -> Self {
        Self(Default::default())
    }

    fn of_state(&mut self, state: &State) -> News {
        self.news(state.0.remarks())
    }

    fn of_result(&mut self, result: &Evaluation) -> News {
        self.news(result.0.remarks())
    }

    fn of_picture(&mut self, py: Python<'_>, result: &Evaluation) -> Result<News> {
        Ok(self.news(&result.with(py, |result| Ok(result.picture_remarks()))?))
    }
}

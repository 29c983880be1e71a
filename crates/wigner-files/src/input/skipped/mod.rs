//! The one rule for all readers: what is passed over is shown to be harmless, or refused.
//!
//! A reader hands all that it does not turn into entries to a method of [`Report`]. The method either
//! returns an error that names the layout, or records what was skipped and what it says of the basis.

pub(super) mod index;
pub(super) mod names;
pub(super) mod words;

use std::fmt;

use index::{BasisOrder, Numbering};
use wigner::Entry;
use words::{Declaration, declaration, names_a_part};

use super::terms::Terms;

/// Lists and quotations in messages are cut at these lengths.
const MOST_ITEMS: usize = 20;
const MOST_CHARACTERS: usize = 60;

/// How a file was read, and what it says beside its numbers.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Report {
    notes: Vec<String>,
    /// The order of the basis, if the file shows it.
    pub order: Option<BasisOrder>,
    /// The line that declares a basis whose order is not known, so that the user has to give it.
    pub unknown_basis: Option<String>,
    /// Whether the first entry is a `0` that could as well be the header that pandas writes.
    pub may_have_header: bool,
    /// How many rows of numbers the file says that it has.
    declared_rows: Option<usize>,
}

/// Blank lines or comments between two rows of numbers.
pub(super) struct Gap<'a> {
    /// How many rows of numbers stand above it.
    pub(super) row: usize,
    pub(super) comments: Vec<&'a str>,
}

impl Report {
    /// Records one fact about the reading, which `Display` lists.
    pub(super) fn note(&mut self, fact: impl Into<String>) {
        let fact = fact.into();
        if self.notes.last() != Some(&fact) {
            self.notes.push(fact);
        }
    }

    /// The position among `names` of the array to read. If there are several, the user has to have
    /// `asked` for one.
    pub(super) fn choose_array(
        &mut self,
        names: &[&str],
        asked: Option<&str>,
    ) -> Result<usize, String> {
        let list = || list(names.iter().map(|name| quote(name)), ", ");
        let chosen: Vec<usize> =
            (0..names.len()).filter(|&k| asked.is_none_or(|name| name == names[k])).collect();
        match (&chosen[..], asked) {
            _ if names.is_empty() => Err("it holds no arrays".into()),
            (&[position], _) => {
                self.note(format!("array {} of {}", quote(names[position]), list()));
                Ok(position)
            }
            ([], Some(name)) => Err(format!("it has no array {}, only {}", quote(name), list())),
            (_, Some(name)) => Err(format!("it has several arrays named {}", quote(name))),
            (_, None) => Err(format!("it holds {}; choose one with FILE:NAME", list())),
        }
    }

    /// Refuses a title or a header that may hold an entry, and otherwise judges it like a comment.
    pub(super) fn skip_heading(&mut self, line: &str) -> Result<(), String> {
        let (name, value) = line.split_once('=').unwrap_or_default();
        if matches!(name.trim(), "psi" | "ket" | "rho" | "ans") && value.parse::<Entry>().is_ok() {
            return Err("this line may hold the first entry; delete the name or the line".into());
        }
        self.skip_words("heading", line)
    }

    /// A comment is harmless unless it declares what the numbers are.
    pub(super) fn skip_words(&mut self, kind: &str, line: &str) -> Result<(), String> {
        match declaration(line) {
            Some(Declaration::Refused(cause)) => return Err(cause.into()),
            Some(Declaration::Order(order)) => self.set_order(order)?,
            Some(Declaration::UnknownBasis) => self.unknown_basis = Some(quote(line)),
            Some(Declaration::Rows(rows)) => self.declared_rows = Some(rows),
            None => {}
        }
        if self.notes.len() < MOST_ITEMS / 2 {
            self.note(format!("skipped the {kind} {}", quote(line)));
        } else {
            self.note("skipped more words");
        }
        Ok(())
    }

    /// Refuses the `gaps` in a table of so many `rows` if they may separate several arrays.
    /// `is_one_block` says that the shape or an index has shown the rows to belong together. An error
    /// comes with the number of the row to blame.
    pub(super) fn skip_gaps(
        &mut self,
        gaps: &[Gap],
        rows: usize,
        is_one_block: bool,
        terms: &Terms,
    ) -> Result<(), (usize, String)> {
        let starts_variable = |gap: &&Gap| gap.comments.iter().any(|c| c.starts_with(" type: "));
        if let Some(gap) = gaps.iter().find(starts_variable) {
            let cause = "a second variable of Octave starts here; save with -v7, and choose one \
                         with FILE:NAME";
            return Err((gap.row, cause.into()));
        }
        if let Some(declared) = self.declared_rows.filter(|&declared| declared != rows) {
            return Err((rows - 1, format!("the file declares {declared} rows, but has {rows}")));
        }
        let Some(first) = gaps.first() else { return Ok(()) };
        if let Some(gap) = gaps.iter().find(|gap| gap.comments.iter().any(|c| names_a_part(c))) {
            let advice = terms.advice_on_parts();
            return Err((
                gap.row,
                format!("real and imaginary parts stand in separate blocks; {advice}"),
            ));
        }
        let blocks = |gaps: Vec<&Gap>| {
            let ends: Vec<usize> = gaps.iter().map(|gap| gap.row).chain([rows]).collect();
            let starts = [0].into_iter().chain(ends.clone());
            ends.iter().zip(starts).map(|(end, start)| end - start).collect::<Vec<_>>()
        };
        let all = blocks(gaps.iter().collect());
        let commented = blocks(gaps.iter().filter(|gap| !gap.comments.is_empty()).collect());
        let are_alike = all.iter().all(|&length| length > 1 && length == all[0]);
        if !is_one_block && (are_alike || commented.iter().filter(|&&n| n > 1).count() > 1) {
            let cause = "a new block starts here, which may be an imaginary part or another state; \
                         if all is one vector, delete the blank lines and comments within it";
            return Err((first.row, cause.into()));
        }
        self.note("skipped lines between the rows");
        Ok(())
    }

    /// The labels of the basis vectors are harmless if they show none to be missing or out of
    /// order. The m of a spin may run either way, which gives the order.
    pub(super) fn skip_labels(&mut self, labels: &[&str]) -> Result<(), String> {
        if let Some(order) = index::order_of_labels(labels)? {
            self.set_order(order)?;
        }
        let ends = [labels[0], labels[labels.len() - 1]].map(quote);
        self.note(format!("skipped the labels {} to {}", ends[0], ends[1]));
        Ok(())
    }

    /// Comments such as `m=1` or `|2>`, one beside each of the `rows`, are labels.
    pub(super) fn skip_remarks(&mut self, remarks: &[&str], rows: usize) -> Result<(), String> {
        let is_label = |remark: &&str| {
            let remark = remark.replace(' ', "");
            remark.starts_with("n=") || remark.starts_with("m=") || remark.ends_with(['>', '⟩'])
        };
        let are_labels = rows > 1 && remarks.len() == rows && remarks.iter().all(is_label);
        if are_labels { self.skip_labels(remarks) } else { Ok(()) }
    }

    /// A further column beside the `entries` of a vector is harmless if it is constant, follows from
    /// the entries, holds words or passes as labels. If another column numbers the basis, which
    /// `is_indexed` says, then any column that cannot be a second index is harmless too.
    pub(super) fn skip_column(
        &mut self,
        name: &str,
        cells: &[&str],
        entries: &[&Entry],
        is_indexed: bool,
    ) -> Result<(), String> {
        let values: Option<Vec<f64>> = cells.iter().map(|cell| index::to_f64(cell)).collect();
        let numbering = Numbering::of(cells);
        let is_harmless = match &values {
            _ if cells.iter().all(|cell| *cell == cells[0]) => true,
            _ if matches!(numbering, Numbering::Counting | Numbering::Spin(_)) => false,
            Some(values) => {
                let may_be_index = values.iter().all(|value| (2.0 * value).fract() == 0.0);
                follows_from(values, entries) || (is_indexed && !may_be_index)
            }
            None => is_indexed || numbering == Numbering::Words,
        };
        if !is_harmless {
            return self.skip_labels(cells).map_err(|cause| {
                format!("the column {} is not understood; delete it, or else {cause}", quote(name))
            });
        }
        self.note(format!("skipped the column {}", quote(name)));
        Ok(())
    }

    fn set_order(&mut self, order: BasisOrder) -> Result<(), String> {
        if self.order.replace(order).is_some_and(|before| before != order) {
            return Err("the file gives its basis in both ascending and descending order".into());
        }
        Ok(())
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&list(self.notes.iter().cloned(), "; "))
    }
}

/// Whether `values` are the moduli of the `entries`, their squares or their phases, to two places.
fn follows_from(values: &[f64], entries: &[&Entry]) -> bool {
    let formulas: [fn(f64, f64) -> f64; 4] = [
        |re, im| re.hypot(im),
        |re, im| re * re + im * im,
        |re, im| im.atan2(re),
        |re, im| im.atan2(re).to_degrees(),
    ];
    formulas.iter().any(|formula| {
        values.iter().zip(entries).all(|(value, entry)| {
            let expected = formula(entry.value().re().to_f64(), entry.value().im().to_f64());
            (value - expected).abs() <= 0.01 * expected.abs().max(1.0)
        })
    })
}

/// The `text` in backticks for a message, shortened and without control characters.
fn quote(text: &str) -> String {
    let mut characters = text.trim().chars().map(|c| if c.is_control() { ' ' } else { c });
    let start: String = characters.by_ref().take(MOST_CHARACTERS).collect();
    format!("`{start}{}`", characters.next().map_or("", |_| "..."))
}

/// The first `items` for a message, and how many more there are.
fn list(mut items: impl Iterator<Item = String>, separator: &str) -> String {
    let shown = items.by_ref().take(MOST_ITEMS).collect::<Vec<_>>().join(separator);
    match items.count() {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}

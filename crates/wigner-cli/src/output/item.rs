//! One result, as the writers of all formats see it.

use std::slice;

use compact_str::{CompactString, ToCompactString};
use wigner::{
    Continuous, CoreError, Description, Matrix, Number, Precision, Table, Wigner, WignerEntry,
};

use crate::setup::label;

/// One matrix, and the state that it belongs to.
pub(crate) struct Item {
    pub(crate) state: Description,
    pub(crate) body: Body,
}

#[allow(clippy::large_enum_variant, reason = "one exists at a time")]
pub(crate) enum Body {
    Wigner(Wigner),
    Continuous(Continuous),
    /// One entry of W, with its real and any imaginary part as matrices.
    Entry(WignerEntry, Vec<Matrix<Number>>),
    /// Z, G or the wavefunctions.
    Table {
        table: Table,
        axes: [Vec<Number>; 2],
        precision: Precision,
    },
    /// Numbers in one column.
    List {
        values: Matrix<Number>,
        axes: [Vec<Number>; 2],
        precision: Precision,
    },
}

/// The real or the imaginary part of an item.
#[derive(Clone, Copy)]
pub(super) enum Part<'a> {
    Proved(&'a Matrix<Number>),
    /// Doubles, and the bound that they share.
    Sampled(&'a Matrix<f64>, f64),
}

/// What the rows or the columns stand for.
#[derive(Clone, Copy)]
pub(super) enum Nodes<'a> {
    Proved(&'a [Number]),
    Sampled(&'a [f64]),
}

impl From<WignerEntry> for Body {
    fn from(entry: WignerEntry) -> Self {
        let parts = [entry.value()].into_iter().chain(entry.imag());
        let parts = parts.map(|x| Matrix::from_fn(1, 1, |_, _| x.clone())).collect();
        Self::Entry(entry, parts)
    }
}

impl Item {
    /// The real part, and the imaginary one if there is one.
    pub(super) fn parts(&self) -> Vec<Part<'_>> {
        fn proved<'a>(re: &'a Matrix<Number>, im: Option<&'a Matrix<Number>>) -> Vec<Part<'a>> {
            [re].into_iter().chain(im).map(Part::Proved).collect()
        }
        match &self.body {
            Body::Wigner(w) => proved(w.entries(), w.imag().map(Wigner::entries)),
            Body::Entry(_, parts) => proved(&parts[0], parts.get(1)),
            Body::Table { table, .. } => proved(table.entries(), table.imag()),
            Body::List { values, .. } => proved(values, None),
            Body::Continuous(c) => {
                let parts = [c].into_iter().chain(c.imag());
                parts.map(|part| Part::Sampled(part.values(), c.error_bound())).collect()
            }
        }
    }

    pub(super) fn axes(&self) -> [Nodes<'_>; 2] {
        match &self.body {
            Body::Wigner(w) => [w.p(), w.q()].map(Nodes::Proved),
            Body::Continuous(c) => [c.p(), c.q()].map(Nodes::Sampled),
            Body::Entry(entry, _) => [entry.p(), entry.q()].map(slice::from_ref).map(Nodes::Proved),
            Body::Table { axes, .. } | Body::List { axes, .. } => {
                [&axes[0][..], &axes[1]].map(Nodes::Proved)
            }
        }
    }

    /// The continuous distribution has none: its contract is its own.
    pub(super) fn precision(&self) -> Option<Precision> {
        match &self.body {
            Body::Wigner(w) => Some(w.precision()),
            Body::Entry(entry, _) => Some(entry.precision()),
            Body::Table { precision, .. } | Body::List { precision, .. } => Some(*precision),
            Body::Continuous(_) => None,
        }
    }

    pub(super) fn smoothing(&self) -> u32 {
        match &self.body {
            Body::Wigner(w) => w.smoothing(),
            Body::Entry(entry, _) => entry.smoothing(),
            _ => 0,
        }
    }

    /// The state, with any smoothing, or with the widths of a continuous distribution.
    pub(super) fn title(&self) -> String {
        let state = label(&self.state);
        match (&self.body, self.smoothing()) {
            (Body::Continuous(c), _) => {
                let [p, q] = c.widths().map(brief);
                format!("{state}, continuous, widths {p} in p and {q} in q")
            }
            (_, 0) => state.to_owned(),
            (_, 1) => format!("{state}, smoothed, 1 pass"),
            (_, passes) => format!("{state}, smoothed, {passes} passes"),
        }
    }

    /// What the digits are worth.
    pub(super) fn accuracy(&self) -> String {
        match &self.body {
            Body::Continuous(c) => format!("error below {}", upper_bound(c.error_bound())),
            _ => self.precision().unwrap_or_default().to_string(),
        }
    }
}

impl Part<'_> {
    /// One entry for people, with at most so many significant `digits` if it is a proved decimal.
    pub(super) fn text(self, place: (usize, usize), digits: Option<usize>) -> String {
        match (self, digits) {
            (Self::Proved(matrix), None) => matrix[place].to_string(),
            (Self::Proved(matrix), Some(digits)) => format!("{:.digits$}", matrix[place]),
            (Self::Sampled(matrix, bound), _) => within(matrix[place], bound),
        }
    }

    /// All entries for people.
    pub(super) fn texts(self) -> Matrix<CompactString> {
        match self {
            Self::Proved(matrix) => matrix.map(Number::to_compact_string),
            Self::Sampled(matrix, bound) => matrix.map(|x| within(*x, bound).into()),
        }
    }

    /// All entries for programs, each with a bound on the error of its text.
    pub(super) fn printed(self) -> Matrix<(String, String)> {
        match self {
            Self::Proved(matrix) => matrix.map(Number::printed),
            Self::Sampled(matrix, bound) => {
                let bound = upper_bound(bound);
                matrix.map(|x| (format!("{x:?}"), bound.clone()))
            }
        }
    }

    pub(super) fn doubles(self) -> Result<Matrix<f64>, CoreError> {
        match self {
            Self::Proved(matrix) => matrix.try_map(Number::to_f64),
            Self::Sampled(matrix, _) => Ok(matrix.clone()),
        }
    }
}

impl Nodes<'_> {
    pub(super) fn len(self) -> usize {
        match self {
            Self::Proved(nodes) => nodes.len(),
            Self::Sampled(nodes) => nodes.len(),
        }
    }

    /// For people, with at most so many significant `digits` in a proved decimal.
    pub(super) fn texts(self, digits: Option<usize>) -> Vec<String> {
        match (self, digits) {
            (Self::Proved(nodes), None) => nodes.iter().map(Number::to_string).collect(),
            (Self::Proved(nodes), Some(digits)) => {
                let short = |x: &Number| [x.to_string(), format!("{x:.digits$}")];
                let texts = nodes.iter().map(short);
                let texts: Vec<String> =
                    texts.filter_map(|texts| texts.into_iter().min_by_key(String::len)).collect();
                if texts.array_windows().any(|[x, y]| x == y) { self.texts(None) } else { texts }
            }
            (Self::Sampled(nodes), _) => nodes.iter().copied().map(brief).collect(),
        }
    }

    /// For programs.
    pub(super) fn printed(self) -> Vec<String> {
        match self {
            Self::Proved(_) => self.texts(None),
            Self::Sampled(nodes) => nodes.iter().map(|x| format!("{x:?}")).collect(),
        }
    }

    pub(super) fn doubles(self) -> Result<Vec<f64>, CoreError> {
        match self {
            Self::Proved(nodes) => nodes.iter().map(Number::to_f64).collect(),
            Self::Sampled(nodes) => Ok(nodes.to_vec()),
        }
    }
}

/// A double to ten digits, without zeros at its end.
pub(crate) fn brief(x: f64) -> String {
    let rounded: f64 = format!("{x:.9e}").parse().unwrap_or(x);
    format!("{:?}", rounded + 0.0).trim_end_matches(".0").to_owned()
}

/// A bound to two digits, rounded up.
fn upper_bound(bound: f64) -> String {
    format!("{:.1e}", bound + 0.05 * 10_f64.powf(bound.log10().floor()))
}

/// A double down to the first decimal place below `bound`, so that its rounding hardly counts.
pub(super) fn within(x: f64, bound: f64) -> String {
    let last = bound.log10().floor() - 1.0;
    match (x.abs().log10().floor() - last, -last) {
        (digits, _) if digits < 0.0 || x == 0.0 => "0".into(),
        (_, places @ 0.0..=14.0) => format!("{x:.*}", places as usize),
        (digits, _) => format!("{x:.*e}", digits.min(16.0) as usize),
    }
}

//! The fields of format 1.

use std::collections::BTreeMap;

use serde::ser::SerializeMap;
use serde::{Deserialize, Serialize, Serializer};
use serde_json::Value;

use super::cells::Cells;
use crate::evaluation::kind::Kind;
use crate::function::{KINDS, kind_named, wigner};
use crate::origin::Description;
use crate::{Evaluation, Precision, RemarkKind};

/// A precision, apart from the public type so that a change there cannot change the format.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Level {
    Double,
    Digits(u32),
    Bits(u32),
    /// Numbers without bounds are exact, so a file that names no precision is too.
    #[default]
    Exact,
    /// The continuous distribution has a contract of its own. A reader that knows only W stops at
    /// this name, and so cannot mistake one for the other.
    Continuous,
    /// Any other function in doubles. A reader that does not look at `function` stops at this name.
    Absolute,
}

impl Level {
    pub(super) fn of(result: &Evaluation) -> Self {
        match result.first().precision() {
            Some(Precision::Digits(digits)) => Self::Digits(digits),
            Some(Precision::Bits(bits)) => Self::Bits(bits),
            Some(Precision::Exact) => Self::Exact,
            Some(_) => Self::Double,
            None if result.function() == "continuous" => Self::Continuous,
            None => Self::Absolute,
        }
    }

    /// The precision of proved numbers, if those are what is stored.
    pub(super) fn precision(self) -> Option<Precision> {
        match self {
            Self::Double => Some(Precision::Double),
            Self::Digits(digits) => Some(Precision::Digits(digits)),
            Self::Bits(bits) => Some(Precision::Bits(bits)),
            Self::Exact => Some(Precision::Exact),
            Self::Continuous | Self::Absolute => None,
        }
    }
}

/// Lists of doubles, by name.
pub(super) type Lists = BTreeMap<String, Vec<String>>;

/// A whole file. The names of its axes and its matrices depend on its kind.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(try_from = "Fields")]
pub(super) struct Layout {
    pub(super) kind: &'static Kind,
    /// Whether the file names its function. One that does not is stored again as it was.
    pub(super) is_named: bool,
    pub(super) system: Description,
    pub(super) precision: Level,
    pub(super) smoothing: u32,
    /// One list for each of the kind's parameters.
    pub(super) parameters: Lists,
    pub(super) axes: [Texts; 2],
    pub(super) results: Vec<Record>,
}

/// A file as it is read, before its kind is known.
#[derive(Deserialize)]
#[serde(expecting = "struct Document")]
struct Fields {
    #[serde(rename = "format", deserialize_with = "format_one")]
    _format: (),
    function: Option<String>,
    #[serde(default)]
    system: Description,
    #[serde(default)]
    precision: Level,
    #[serde(default)]
    smoothing: u32,
    results: Vec<Record>,
    #[serde(flatten)]
    others: BTreeMap<String, Value>,
}

fn format_one<'de, D: serde::Deserializer<'de>>(field: D) -> Result<(), D::Error> {
    match u64::deserialize(field)? {
        1 => Ok(()),
        other => Err(serde::de::Error::custom(format!(
            "this release reads format 1, not format {other}"
        ))),
    }
}

impl Fields {
    /// The kind that the file names. One that names none shows it by its axes and its precision.
    fn kind(&self) -> Result<&'static Kind, String> {
        if let Some(name) = &self.function {
            return kind_named(name).ok_or(format!("this release knows no function `{name:.40}`"));
        }
        let fits = |kind: &&Kind| {
            kind.doubles.is_some() == self.precision.precision().is_none()
                && kind.axes.iter().all(|&axis| self.others.contains_key(axis))
        };
        let kind = KINDS.into_iter().find(fits).unwrap_or(&wigner::W);
        // A whole W is stored with its sums even in dimension one, so a 1 x 1 matrix without
        // sums is a single entry.
        let is_entry = |first: &Record| first.sums.is_none() && first.w.texts().shape() == (1, 1);
        let has_entries = *kind == wigner::W
            && self.system.contains_key("dimension")
            && self.results.first().is_some_and(is_entry);
        Ok(if has_entries { &wigner::ENTRY } else { kind })
    }

    fn list(&self, name: &str) -> Result<Option<Vec<String>>, String> {
        let list = self.others.get(name).map(Deserialize::deserialize).transpose();
        Ok(list.map_err(|error| format!("{name}: {error}"))?.flatten())
    }

    fn required_list(&self, name: &str) -> Result<Vec<String>, String> {
        self.list(name)?.ok_or(format!("missing field `{name}`"))
    }
}

impl TryFrom<Fields> for Layout {
    type Error = String;

    fn try_from(fields: Fields) -> Result<Self, String> {
        let (kind, is_named) = (fields.kind()?, fields.function.is_some());
        let names = kind.doubles.iter().flat_map(|rules| rules.parameters);
        let parameters = names.map(|&name| Ok((name.into(), fields.required_list(name)?)));
        let parameters = parameters.collect::<Result<_, String>>()?;
        let [rows, columns] = kind.axes.map(|name| {
            let bounds = fields.list(&format!("{name}_bounds"))?;
            Ok::<_, String>(Texts { values: fields.required_list(name)?, bounds })
        });
        let Fields { system, precision, smoothing, results, .. } = fields;
        let axes = [rows?, columns?];
        Ok(Self { kind, is_named, system, precision, smoothing, parameters, axes, results })
    }
}

impl Serialize for Layout {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_map(None)?;
        fields.serialize_entry("format", &1)?;
        optional(&mut fields, "function", &self.is_named.then_some(self.kind.name))?;
        fields.serialize_entry("system", &self.system)?;
        fields.serialize_entry("precision", &self.precision)?;
        if self.kind.array == wigner::W.array {
            fields.serialize_entry("smoothing", &self.smoothing)?;
        }
        self.parameters.iter().try_for_each(|(name, list)| fields.serialize_entry(name, list))?;
        let axes = || self.kind.axes.into_iter().zip(&self.axes);
        axes().try_for_each(|(name, axis)| fields.serialize_entry(name, &axis.values))?;
        for (name, axis) in axes() {
            optional(&mut fields, &format!("{name}_bounds"), &axis.bounds)?;
        }
        // The results come last, so that a writer can stream them.
        let results: Vec<_> = self.results.iter().map(|x| Named(self.kind.array, x)).collect();
        fields.serialize_entry("results", &results)?;
        fields.end()
    }
}

/// One result. Bounds are left out where the numbers are exact.
#[derive(Clone, Debug, PartialEq, Deserialize)]
pub(super) struct Record {
    #[serde(default)]
    pub(super) state: Description,
    #[serde(default)]
    pub(super) notes: Vec<Note>,
    pub(super) working_bits: Option<u32>,
    /// The one bound of a function in doubles.
    pub(super) error_bound: Option<String>,
    #[serde(alias = "z", alias = "g", alias = "phi", alias = "psi", alias = "e")]
    pub(super) w: Cells,
    #[serde(alias = "z_bounds", alias = "g_bounds", alias = "e_bounds")]
    #[serde(alias = "phi_bounds", alias = "psi_bounds")]
    pub(super) w_bounds: Option<Cells>,
    pub(super) sums: Option<Sums>,
    #[serde(alias = "z_imag", alias = "g_imag", alias = "phi_imag", alias = "psi_imag")]
    pub(super) w_imag: Option<Cells>,
    #[serde(alias = "z_imag_bounds", alias = "g_imag_bounds")]
    #[serde(alias = "phi_imag_bounds", alias = "psi_imag_bounds")]
    pub(super) w_imag_bounds: Option<Cells>,
    pub(super) sums_imag: Option<Sums>,
    /// The figures of a function in doubles that come from the state, and those of its imaginary part.
    pub(super) of_state: Option<Lists>,
    pub(super) of_state_imag: Option<Lists>,
}

/// A record, with the name of its matrix.
pub(super) struct Named<R>(pub(super) &'static str, pub(super) R);

impl<R: std::borrow::Borrow<Record>> Serialize for Named<R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (name, record) = (self.0, self.1.borrow());
        let mut fields = serializer.serialize_map(None)?;
        fields.serialize_entry("state", &record.state)?;
        optional(&mut fields, "notes", &Some(&record.notes).filter(|notes| !notes.is_empty()))?;
        optional(&mut fields, "working_bits", &record.working_bits)?;
        optional(&mut fields, "error_bound", &record.error_bound)?;
        fields.serialize_entry(name, &record.w)?;
        optional(&mut fields, &format!("{name}_bounds"), &record.w_bounds)?;
        optional(&mut fields, "sums", &record.sums)?;
        optional(&mut fields, &format!("{name}_imag"), &record.w_imag)?;
        optional(&mut fields, &format!("{name}_imag_bounds"), &record.w_imag_bounds)?;
        optional(&mut fields, "sums_imag", &record.sums_imag)?;
        optional(&mut fields, "of_state", &record.of_state)?;
        optional(&mut fields, "of_state_imag", &record.of_state_imag)?;
        fields.end()
    }
}

fn optional<M: SerializeMap>(
    fields: &mut M,
    name: &str,
    value: &Option<impl Serialize>,
) -> Result<(), M::Error> {
    value.iter().try_for_each(|value| fields.serialize_entry(name, value))
}

/// A remark.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Note {
    pub(super) kind: RemarkKind,
    pub(super) warning: bool,
    pub(super) text: String,
}

/// The sums of one part. Those of W are read back, because its printed entries cancel too much to
/// give them. Those of a function in doubles are only for other programs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Sums {
    /// Under `marginal_` and the name of each axis.
    #[serde(flatten)]
    pub(super) marginals: BTreeMap<String, Texts>,
    pub(super) total: Texts,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) negativity: Option<Texts>,
}

/// A list of numbers.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Texts {
    pub(super) values: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) bounds: Option<Vec<String>>,
}

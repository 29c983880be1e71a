//! Format 1, streamed: a Wigner function as a [`Document`], and other matrices after its pattern.

use std::io::{self, Write};

use serde::ser::{SerializeMap, Serializer};
use serde_json::json;
use wigner::{Document, Number, Precision};

use super::{Body, Layout, Sheet, Sheets};
use crate::failure::Failure;

/// How a document without results ends.
const END: &str = "]}";

pub(super) fn write(
    out: &mut impl Write,
    layout: &Layout<'_>,
    first: Sheet,
    rest: impl Sheets,
) -> Result<(), Failure> {
    let mut document = match &first.body {
        Body::Wigner(w) => Some(Document::new(layout.system.clone(), w)),
        Body::Table { .. } => None,
    };
    let empty =
        document.as_ref().map_or_else(|| table_heading(layout, &first), serde_json::to_string);
    let empty = empty.map_err(io::Error::from)?;
    out.write_all(empty.strip_suffix(END).expect("the results come last").as_bytes())?;

    for (index, sheet) in [Ok(first)].into_iter().chain(rest).enumerate() {
        let sheet = sheet?;
        out.write_all(if index > 0 { b",\n" } else { b"\n" })?;
        let written = match (&mut document, sheet) {
            (Some(document), Sheet { state, body: Body::Wigner(w) }) => {
                document.push(state, &w)?;
                drop(w);
                document.drain().try_for_each(|record| serde_json::to_writer(&mut *out, &record))
            }
            (_, sheet) => write_table(out, layout.name, &sheet),
        };
        written.map_err(io::Error::from)?;
        out.flush()?;
    }
    Ok(writeln!(out, "\n{END}")?)
}

fn table_heading(layout: &Layout<'_>, sheet: &Sheet) -> serde_json::Result<String> {
    let mut text = Vec::new();
    let mut serializer = serde_json::Serializer::new(&mut text);
    let mut fields = serializer.serialize_map(None)?;
    fields.serialize_entry("format", &1)?;
    fields.serialize_entry("system", layout.system)?;
    fields.serialize_entry("precision", &sheet.precision())?;
    for (name, axis) in layout.axes.iter().zip(sheet.axes()) {
        fields.serialize_entry(name, &axis.iter().map(Number::to_string).collect::<Vec<_>>())?;
    }
    fields.serialize_entry("results", &json!([]))?;
    fields.end()?;
    Ok(String::from_utf8_lossy(&text).into_owned())
}

fn write_table(out: &mut impl Write, name: &str, sheet: &Sheet) -> serde_json::Result<()> {
    let mut serializer = serde_json::Serializer::new(out);
    let mut fields = serializer.serialize_map(None)?;
    fields.serialize_entry("state", &sheet.state)?;
    let (re, im) = sheet.parts();
    for (part, suffix) in [re].into_iter().chain(im).zip(["", "_imag"]) {
        let printed = part.map(Number::printed);
        let (texts, bounds) = (printed.map(|x| x.0.clone()), printed.map(|x| x.1.clone()));
        fields.serialize_entry(&format!("{name}{suffix}"), &texts)?;
        if sheet.precision() != Precision::Exact {
            fields.serialize_entry(&format!("{name}{suffix}_bounds"), &bounds)?;
        }
    }
    fields.end()
}

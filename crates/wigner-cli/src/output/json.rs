//! Format 1, streamed: a distribution as a [`Document`], and other matrices after its pattern.

use std::io::{self, Write};

use serde::ser::{SerializeMap, Serializer};
use serde_json::json;
use wigner::{Document, Precision};

use super::item::Nodes;
use super::{Body, Item, Items, Layout};
use crate::failure::Failure;

/// How a document without results ends.
const END: &str = "]}";

pub(super) fn write(
    out: &mut impl Write,
    layout: &Layout<'_>,
    first: Item,
    rest: impl Items,
) -> Result<(), Failure> {
    let mut document = match &first.body {
        Body::Wigner(w) => Some(Document::new(layout.system.clone(), w)),
        Body::Continuous(c) => Some(Document::new_continuous(layout.system.clone(), c)),
        _ => None,
    };
    let empty =
        document.as_ref().map_or_else(|| table_heading(layout, &first), serde_json::to_string);
    let empty = empty.map_err(io::Error::from)?;
    out.write_all(empty.strip_suffix(END).expect("the results come last").as_bytes())?;

    for (index, item) in [Ok(first)].into_iter().chain(rest).enumerate() {
        let item = item?;
        out.write_all(if index > 0 { b",\n" } else { b"\n" })?;
        match (&mut document, item) {
            (Some(document), Item { state, body: Body::Wigner(w) }) => document.push(state, &w)?,
            (Some(document), Item { state, body: Body::Continuous(c) }) => {
                document.push_continuous(state, &c)?;
            }
            (_, item) => write_table(out, layout.name, &item).map_err(io::Error::from)?,
        }
        for record in document.iter_mut().flat_map(Document::drain) {
            serde_json::to_writer(&mut *out, &record).map_err(io::Error::from)?;
        }
        out.flush()?;
    }
    Ok(writeln!(out, "\n{END}")?)
}

fn table_heading(layout: &Layout<'_>, item: &Item) -> serde_json::Result<String> {
    let mut text = Vec::new();
    let mut serializer = serde_json::Serializer::new(&mut text);
    let mut fields = serializer.serialize_map(None)?;
    fields.serialize_entry("format", &1)?;
    fields.serialize_entry("system", layout.system)?;
    fields.serialize_entry("precision", &item.precision())?;
    if let Body::Entry(entry, _) = &item.body {
        fields.serialize_entry("smoothing", &entry.smoothing())?;
    }
    for (name, axis) in layout.axes.iter().zip(item.axes()) {
        fields.serialize_entry(name, &axis.printed())?;
        if let Nodes::Proved(nodes) = axis {
            let bounds: Vec<String> = nodes.iter().map(|node| node.printed().1).collect();
            if bounds.iter().any(|bound| bound != "0") {
                fields.serialize_entry(&format!("{name}_bounds"), &bounds)?;
            }
        }
    }
    fields.serialize_entry("results", &json!([]))?;
    fields.end()?;
    Ok(String::from_utf8_lossy(&text).into_owned())
}

fn write_table(out: &mut impl Write, name: &str, item: &Item) -> serde_json::Result<()> {
    let mut serializer = serde_json::Serializer::new(out);
    let mut fields = serializer.serialize_map(None)?;
    fields.serialize_entry("state", &item.state)?;
    if let Body::Entry(entry, _) = &item.body
        && let Some(bits) = entry.working_bits()
    {
        fields.serialize_entry("working_bits", &bits)?;
    }
    for (part, suffix) in item.parts().into_iter().zip(["", "_imag"]) {
        let printed = part.printed();
        let (texts, bounds) = (printed.map(|x| x.0.clone()), printed.map(|x| x.1.clone()));
        fields.serialize_entry(&format!("{name}{suffix}"), &texts)?;
        if item.precision() != Some(Precision::Exact) {
            fields.serialize_entry(&format!("{name}{suffix}_bounds"), &bounds)?;
        }
    }
    fields.end()
}

//! A few figures of each distribution, for people.

use std::io::{self, Write};

use wigner::{Axis, Continuous, Wigner};

use super::item::within;
use super::{Body, Item, Items, Layout, brief};
use crate::computation::Proved;
use crate::failure::Failure;
use crate::setup::label;

/// Names and values.
type Lines = Vec<(&'static str, String)>;

pub(super) fn write(
    out: &mut impl Write,
    layout: &Layout<'_>,
    items: impl Items,
) -> Result<(), Failure> {
    for (index, item) in items.enumerate() {
        let item = item?;
        let parts: Vec<Lines> = match &item.body {
            Body::Wigner(w) => [w].into_iter().chain(w.imag()).map(of_wigner).collect(),
            Body::Continuous(c) => [c].into_iter().chain(c.imag()).map(of_continuous).collect(),
            _ => item.parts().iter().map(|part| vec![("W", part.text((0, 0), None))]).collect(),
        };
        let prefixes = if parts.len() > 1 { ["Re ", "Im "] } else { [""; 2] };
        let sections =
            [(heading(layout, &item), "")].into_iter().chain(parts.into_iter().zip(prefixes));
        let lines = sections.flat_map(|(lines, prefix)| {
            lines.into_iter().map(move |(name, value)| [format!("{prefix}{name}"), value])
        });
        out.write_all(if index > 0 { b"\n" } else { b"" })?;
        write_columns(out, &lines.collect::<Vec<_>>())?;
        out.flush()?;
    }
    Ok(())
}

fn heading(layout: &Layout<'_>, item: &Item) -> Lines {
    let proved = match &item.body {
        Body::Wigner(w) => w.accuracy(),
        Body::Entry(entry, _) => entry.accuracy(),
        _ => None,
    };
    let mut precision = item.accuracy();
    if let Some((bits, digits)) = proved {
        precision += &format!("; {digits} digits proved at {bits} working bits");
    }
    let input = layout.input_error(item).map(|error| {
        precision += ", for the rounded input as it stands";
        let need = item.state.get("input-error-allowed").map(|allowed| {
            format!("; for W to be right to 1% it has to be good to about {allowed}")
        });
        ("input", format!("good to {error} at best{}", need.unwrap_or_default()))
    });
    let [p, q] = item.axes().map(|axis| match &axis.texts(None)[..] {
        [node] if matches!(item.body, Body::Entry(..)) => node.clone(),
        nodes => format!("{} nodes from {} to {}", nodes.len(), nodes[0], nodes[nodes.len() - 1]),
    });
    let subject = [("system", label(layout.system).to_owned()), ("state", item.title())];
    let lines = subject.into_iter().chain([("precision", precision)]).chain(input);
    lines.chain([("p", p), ("q", q)]).collect()
}

fn of_wigner(w: &Wigner) -> Lines {
    let entry =
        |(k, l): (usize, usize)| format!("{} at p = {}, q = {}", w[(k, l)], w.p()[k], w.q()[l]);
    vec![
        ("sum", w.sum().to_string()),
        ("negativity", w.negativity().to_string()),
        ("minimum", entry(w.argmin())),
        ("maximum", entry(w.argmax())),
        ("centre", entry((w.p().len() / 2, w.q().len() / 2))),
        ("<p>", w.mean(Axis::Momentum).to_string()),
        ("<q>", w.mean(Axis::Position).to_string()),
    ]
}

/// Its sums are over the grid alone, and so are given to few digits.
fn of_continuous(c: &Continuous) -> Lines {
    let entry = |(k, l): (usize, usize)| {
        let value = within(c.values()[(k, l)], c.error_bound());
        format!("{value} at p = {}, q = {}", brief(c.p()[k]), brief(c.q()[l]))
    };
    // The contract's bound on a value, times the area of one blurred point.
    let [s_p, s_q] = c.widths();
    let unit = c.error_bound() * std::f64::consts::TAU * s_p * s_q;
    let sum = |value, scale: f64| format!("{} on this grid", within(value, 1e5 * unit * scale));
    vec![
        ("integral", sum(c.integral(), 1.0)),
        ("negativity", sum(c.negativity(), 1.0)),
        ("minimum", entry(c.argmin())),
        ("maximum", entry(c.argmax())),
        ("centre", entry((c.p().len() / 2, c.q().len() / 2))),
        ("<p>", sum(c.mean(Axis::Momentum), s_p)),
        ("<q>", sum(c.mean(Axis::Position), s_q)),
    ]
}

/// Rows of text, aligned on the left.
pub(crate) fn write_columns<const N: usize>(
    out: &mut impl Write,
    rows: &[[String; N]],
) -> io::Result<()> {
    let width =
        |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    for row in rows {
        for (column, cell) in row[..N - 1].iter().enumerate() {
            write!(out, "{cell:0$}  ", width(column))?;
        }
        writeln!(out, "{}", row[N - 1])?;
    }
    Ok(())
}

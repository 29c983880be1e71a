//! A few figures of each Wigner function, for people.

use std::io::{self, Write};

use wigner::{Axis, Number, Wigner};

use super::{Body, Layout, Sheets};
use crate::failure::Failure;
use crate::setup::label;

pub(super) fn write(
    out: &mut impl Write,
    layout: &Layout<'_>,
    sheets: impl Sheets,
) -> Result<(), Failure> {
    for (index, sheet) in sheets.enumerate() {
        let sheet = sheet?;
        let Body::Wigner(w) = &sheet.body else {
            unreachable!("other commands refuse this format")
        };
        let precision = match w.working_bits().zip(w.proved_digits()) {
            Some((bits, digits)) => {
                format!("{}; {digits} digits proved at {bits} working bits", w.precision())
            }
            None => w.precision().to_string(),
        };
        let range = |nodes: &[Number]| {
            format!("{} nodes from {} to {}", nodes.len(), nodes[0], nodes[nodes.len() - 1])
        };
        let heading = [
            ("system", label(layout.system).to_owned()),
            ("state", sheet.title()),
            ("precision", precision),
            ("p", range(w.p())),
            ("q", range(w.q())),
        ];
        let mut lines = heading.map(|(name, value)| [name.to_owned(), value]).to_vec();
        match w.imag() {
            None => lines.extend(figures(w, "")),
            Some(imag) => lines.extend(figures(w, "Re ").chain(figures(imag, "Im "))),
        }
        out.write_all(if index > 0 { b"\n" } else { b"" })?;
        write_columns(out, &lines)?;
        out.flush()?;
    }
    Ok(())
}

fn figures(w: &Wigner, part: &str) -> impl Iterator<Item = [String; 2]> {
    let (rows, columns) = (w.p().len(), w.q().len());
    let values = w.entries().map(|entry| entry.to_float(64));
    // Short floats settle nearly every comparison. Entries that cannot be told apart are equal.
    let is_less = |x: (usize, usize), y: (usize, usize)| {
        values[x] < values[y] || {
            let difference = (values[x] == values[y]).then(|| &w[x] - &w[y]);
            difference.is_some_and(|d| !d.contains(&0.into()) && d.to_float(2).is_sign_negative())
        }
    };
    let (mut lowest, mut highest) = ((0, 0), (0, 0));
    for place in (0..rows).flat_map(|k| (0..columns).map(move |l| (k, l))) {
        lowest = if is_less(lowest, place) { lowest } else { place };
        highest = if is_less(place, highest) { highest } else { place };
    }
    let entry =
        |(k, l): (usize, usize)| format!("{} at p = {}, q = {}", w[(k, l)], w.p()[k], w.q()[l]);
    let mean = |axis, nodes: &[Number]| {
        w.marginal(axis).iter().zip(nodes).map(|(w, x)| w * x).sum::<Number>()
    };
    let figures = [
        ("sum", w.sum().to_string()),
        ("negativity", w.negativity().to_string()),
        ("minimum", entry(lowest)),
        ("maximum", entry(highest)),
        ("centre", entry((rows / 2, columns / 2))),
        ("<p>", mean(Axis::Momentum, w.p()).to_string()),
        ("<q>", mean(Axis::Position, w.q()).to_string()),
    ];
    figures.into_iter().map(move |(name, value)| [format!("{part}{name}"), value])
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

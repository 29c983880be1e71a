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
    let entry =
        |(k, l): (usize, usize)| format!("{} at p = {}, q = {}", w[(k, l)], w.p()[k], w.q()[l]);
    let figures = [
        ("sum", w.sum().to_string()),
        ("negativity", w.negativity().to_string()),
        ("minimum", entry(w.argmin())),
        ("maximum", entry(w.argmax())),
        ("centre", entry((rows / 2, columns / 2))),
        ("<p>", w.mean(Axis::Momentum).to_string()),
        ("<q>", w.mean(Axis::Position).to_string()),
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

//! Matrices for LaTeX, which need no package and stand in text or in a formula.

use std::io::Write;

use compact_str::CompactString;
use wigner::internal::{Remedy, Sentence};
use wigner::{Error, Evaluation, Matrix};

use super::error::OutputError;
use super::stream::Stream;

/// TeX cannot measure more than 16383 pt, which is so many digits of 5 pt.
const WIDEST: usize = 3200;
/// A matrix with more rows or characters exceeds the memory of TeX's usual builds.
const MOST_ROWS: usize = 110;
const MOST_CHARACTERS: usize = 300_000;

pub(super) fn write(out: &mut impl Write, stream: Stream<'_>) -> Result<(), OutputError> {
    for (index, result) in stream.all().enumerate() {
        let result = result?;
        let (rows, columns) = result.first().entries().shape();
        let Some(parts) = texts_that_fit(&result) else {
            let text = format!("{rows} x {columns} entries of this length are too many for TeX");
            let ending = "; ask for fewer {}, or for another format";
            return Err(Error::request(Sentence::advising(text, Remedy::Digits, ending)).into());
        };

        writeln!(out, "{}% {}", if index > 0 { "\n" } else { "" }, result.heading(""))?;
        let axes = result.kind().axes.into_iter().zip(result.first().nodes());
        for (lines, (name, axis)) in ["rows", "columns"].iter().zip(axes) {
            writeln!(out, "% {lines}: {name} = {}", axis.texts(None).join(", "))?;
        }
        writeln!(out, r"\ensuremath{{\left(\begin{{array}}{{*{{{columns}}}{{c}}}}")?;
        for k in 0..rows {
            let cells = (0..columns).map(|l| match parts.get(1) {
                Some(imag) => complex(&parts[0][(k, l)], &imag[(k, l)]),
                None => real(&parts[0][(k, l)]),
            });
            let end = if k + 1 < rows { r" \\[2pt]" } else { "" };
            writeln!(out, "  {}{end}", cells.collect::<Vec<_>>().join(" & "))?;
        }
        writeln!(out, r"\end{{array}}\right)}}")?;
        out.flush()?;
    }
    Ok(())
}

/// The texts of each part, unless they are too many for TeX.
fn texts_that_fit(result: &Evaluation) -> Option<Vec<Matrix<CompactString>>> {
    let (rows, columns) = result.first().entries().shape();
    let parts = result.parts();
    if rows * parts.iter().count() > MOST_ROWS || columns > WIDEST {
        return None;
    }
    let mut characters = 0;
    let parts = parts.iter().map(|part| {
        let mut texts = result.for_people(part).texts();
        let rows = (0..rows).map(|k| {
            let row: Vec<_> = texts.row(k).cloned().collect();
            characters += row.iter().map(CompactString::len).sum::<usize>();
            (characters <= MOST_CHARACTERS).then_some(row)
        });
        Matrix::from_rows(rows.collect::<Option<_>>()?).ok()
    });
    parts.collect::<Option<Vec<_>>>().filter(|parts| width(parts) <= WIDEST)
}

/// The width of the whole matrix, in digits.
fn width(parts: &[Matrix<CompactString>]) -> usize {
    // A fraction is as wide as its longer half, and gaps, signs and exponents add a few digits.
    let width = |text: &CompactString| text.split('/').map(str::len).max().unwrap_or(0) + 6;
    let columns = parts.iter().flat_map(|part| (0..part.columns()).map(|l| part.column(l)));
    columns.filter_map(|column| column.map(width).max()).sum()
}

/// A number as the table prints it, such as `-1/24`, `1.5e-273` or `0 ± 2e3`.
fn real(text: &str) -> String {
    if let Some(size) = text.strip_prefix('-') {
        format!("-{}", real(size))
    } else if let Some((centre, bound)) = text.split_once(" ± ") {
        format!(r"({centre} \pm {})", real(bound))
    } else if let Some((numerator, denominator)) = text.split_once('/') {
        format!(r"\frac{{{numerator}}}{{{denominator}}}")
    } else if let Some((digits, exponent)) = text.split_once('e') {
        format!(r"{digits} \times 10^{{{exponent}}}")
    } else {
        text.to_owned()
    }
}

fn complex(re: &str, im: &str) -> String {
    match (re, im.strip_prefix('-')) {
        _ if im == "0" => real(re),
        ("0", _) => format!(r"{}\,i", real(im)),
        (_, Some(size)) => format!(r"{} - {}\,i", real(re), real(size)),
        (_, None) => format!(r"{} + {}\,i", real(re), real(im)),
    }
}

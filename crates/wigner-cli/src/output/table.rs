//! Aligned columns, for people.

use std::io::{self, Write};

use compact_str::CompactString;
use rayon::prelude::*;
use wigner::Matrix;

use super::screen::Screen;
use super::{Items, Layout};
use crate::failure::Failure;

/// The spaces between two columns.
pub(super) const GAP: usize = 2;

/// Writes every entry, or on a `screen` as many as fit.
pub(super) fn write(
    out: &mut impl Write,
    layout: &Layout<'_>,
    screen: Option<Screen>,
    items: impl Items,
) -> Result<(), Failure> {
    let corner = &layout.axes.join(" \\ ");
    for (index, item) in items.enumerate() {
        let item = item?;
        let parts = item.parts();
        let names = if parts.len() > 1 { [", real part", ", imaginary part"] } else { [""; 2] };
        for (number, (part, name)) in parts.into_iter().zip(names).enumerate() {
            let gap = if index + number > 0 { "\n" } else { "" };
            writeln!(out, "{gap}# {}", layout.heading(&item, name))?;
            match screen.and_then(|screen| screen.excerpt(&item, part, corner)) {
                Some(excerpt) => {
                    write_matrix(out, corner, &excerpt.axes, &excerpt.cells)?;
                    writeln!(out, "# {}; for all, give -o FILE or --format table", excerpt.extent)?;
                }
                None => {
                    let axes = item.axes().map(|axis| axis.texts(None));
                    write_matrix(out, corner, &axes, &part.texts())?;
                }
            }
        }
        out.flush()?;
    }
    Ok(())
}

fn write_matrix(
    out: &mut impl Write,
    corner: &str,
    [rows, columns]: &[Vec<String>; 2],
    cells: &Matrix<CompactString>,
) -> io::Result<()> {
    let widths = columns.par_iter().enumerate().map(|(column, head)| {
        cells.column(column).map(CompactString::len).fold(head.len(), usize::max) + GAP
    });
    let widths: Vec<usize> = widths.collect();
    let margin = rows.iter().map(String::len).fold(corner.len(), usize::max);
    let mut line = vec![b'\n'; margin + widths.iter().sum::<usize>() + 1];
    align(&mut line, (corner, margin), columns.iter().map(String::as_str).zip(&widths));
    out.write_all(&line)?;
    for (row, head) in rows.iter().enumerate() {
        align(&mut line, (head, margin), cells.row(row).map(CompactString::as_str).zip(&widths));
        out.write_all(&line)?;
    }
    Ok(())
}

/// Fills `line`, but for its last byte, with texts that are right-aligned in their widths.
fn align<'a>(
    line: &mut [u8],
    (head, margin): (&str, usize),
    cells: impl Iterator<Item = (&'a str, &'a usize)>,
) {
    let (last, mut end) = (line.len() - 1, margin);
    line[..last].fill(b' ');
    line[margin - head.len()..margin].copy_from_slice(head.as_bytes());
    for (cell, width) in cells {
        end += width;
        line[end - cell.len()..end].copy_from_slice(cell.as_bytes());
    }
}

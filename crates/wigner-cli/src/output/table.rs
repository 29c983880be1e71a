//! Aligned columns, for people.

use std::io::{self, Write};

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
    cells: &Matrix<String>,
) -> io::Result<()> {
    let mut widths: Vec<usize> = columns.iter().map(String::len).collect();
    for row in 0..rows.len() {
        widths
            .iter_mut()
            .zip(cells.row(row))
            .for_each(|(width, cell)| *width = cell.len().max(*width));
    }
    let margin = rows.iter().map(String::len).fold(corner.len(), usize::max);
    let spaces = vec![b' '; widths.iter().copied().fold(margin, usize::max) + GAP];
    let mut write_line = |head: &str, cells: &mut dyn Iterator<Item = &String>| {
        out.write_all(&spaces[..margin - head.len()])?;
        out.write_all(head.as_bytes())?;
        for (cell, width) in cells.zip(&widths) {
            out.write_all(&spaces[..width + GAP - cell.len()])?;
            out.write_all(cell.as_bytes())?;
        }
        out.write_all(b"\n")
    };
    write_line(corner, &mut columns.iter())?;
    rows.iter().enumerate().try_for_each(|(row, head)| write_line(head, &mut cells.row(row)))
}

//! Aligned columns, for people.

use std::io::{self, Write};

use wigner::{Matrix, Number};

use super::{Layout, Sheets};
use crate::failure::Failure;
use crate::setup::label;

pub(super) fn write(
    out: &mut impl Write,
    layout: &Layout<'_>,
    sheets: impl Sheets,
) -> Result<(), Failure> {
    for (index, sheet) in sheets.enumerate() {
        let sheet = sheet?;
        let (re, im) = sheet.parts();
        let parts = [(re, if im.is_some() { ", real part" } else { "" })].into_iter();
        for (number, (matrix, part)) in
            parts.chain(im.map(|im| (im, ", imaginary part"))).enumerate()
        {
            let (gap, name) =
                (if index + number > 0 { "\n" } else { "" }, layout.name.to_uppercase());
            let title = format!(
                "{name}: {}; {}{part}; {}",
                label(layout.system),
                sheet.title(),
                sheet.precision()
            );
            writeln!(out, "{gap}# {}", title.replace(char::is_control, " "))?;
            write_matrix(out, &layout.axes.join(" \\ "), sheet.axes(), matrix)?;
        }
        out.flush()?;
    }
    Ok(())
}

fn write_matrix(
    out: &mut impl Write,
    corner: &str,
    axes: [&[Number]; 2],
    matrix: &Matrix<Number>,
) -> io::Result<()> {
    let [rows, columns] = axes.map(|axis| axis.iter().map(Number::to_string).collect::<Vec<_>>());
    let cells = matrix.map(Number::to_string);
    let mut widths: Vec<usize> = columns.iter().map(String::len).collect();
    for row in 0..rows.len() {
        widths
            .iter_mut()
            .zip(cells.row(row))
            .for_each(|(width, cell)| *width = cell.len().max(*width));
    }
    let margin = rows.iter().map(String::len).fold(corner.len(), usize::max);
    let spaces = vec![b' '; widths.iter().copied().fold(margin, usize::max) + 2];
    let mut write_line = |head: &str, cells: &mut dyn Iterator<Item = &String>| {
        out.write_all(&spaces[..margin - head.len()])?;
        out.write_all(head.as_bytes())?;
        for (cell, width) in cells.zip(&widths) {
            out.write_all(&spaces[..width + 2 - cell.len()])?;
            out.write_all(cell.as_bytes())?;
        }
        out.write_all(b"\n")
    };
    write_line(corner, &mut columns.iter())?;
    rows.iter().enumerate().try_for_each(|(row, head)| write_line(head, &mut cells.row(row)))
}

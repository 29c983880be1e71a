//! Aligned columns, for people.

use std::io::{self, Write};

use compact_str::CompactString;

use super::error::OutputError;
use super::screen::{GAP, Screen};
use super::stream::Stream;

/// Looks at the texts of one row.
type Visit<'a> = &'a mut dyn FnMut(&mut dyn Iterator<Item = &CompactString>);

/// Writes every entry, or on a `screen` as many as fit.
pub(super) fn write(
    out: &mut impl Write,
    stream: Stream<'_>,
    screen: Option<Screen>,
) -> Result<(), OutputError> {
    let corner = &stream.first.kind().axes.join(" \\ ");
    for (index, result) in stream.all().enumerate() {
        let result = result?;
        let names = if result.is_complex() { [", real part", ", imaginary part"] } else { [""; 2] };
        for (number, (part, name)) in result.parts().iter().zip(names).enumerate() {
            let gap = if index + number > 0 { "\n" } else { "" };
            writeln!(out, "{gap}# {}", result.heading(name))?;
            match screen
                .zip(screen.and_then(|x| x.excerpt(&result, result.for_people(part), corner)))
            {
                Some((screen, excerpt)) => {
                    let row = |k, visit: Visit<'_>| visit(&mut excerpt.cells.row(k));
                    let longest =
                        |l| excerpt.cells.column(l).map(CompactString::len).max().unwrap_or(0);
                    let lengths = (0..excerpt.cells.columns()).map(longest).collect();
                    write_matrix(out, corner, &excerpt.axes, lengths, row)?;
                    writeln!(out, "# {}; {}", excerpt.extent, screen.for_all)?;
                }
                None => {
                    let axes = part.nodes().map(|nodes| nodes.texts(None));
                    let mut texts = result.for_people(part).texts();
                    write_matrix(out, corner, &axes, texts.widths(), |k, visit| {
                        visit(&mut texts.row(k))
                    })?;
                }
            }
        }
        out.flush()?;
    }
    Ok(())
}

/// `lengths` holds the length of the longest text in each column.
fn write_matrix(
    out: &mut impl Write,
    corner: &str,
    [rows, columns]: &[Vec<String>; 2],
    lengths: Vec<usize>,
    mut visit_row: impl FnMut(usize, Visit<'_>),
) -> io::Result<()> {
    let widths = columns.iter().zip(lengths).map(|(head, length)| length.max(head.len()) + GAP);
    let widths: Vec<usize> = widths.collect();
    let margin = rows.iter().map(String::len).fold(corner.len(), usize::max);
    let mut line = vec![b'\n'; margin + widths.iter().sum::<usize>() + 1];
    align(
        &mut line,
        (corner, margin),
        columns.iter().map(String::as_str).zip(widths.iter().copied()),
    );
    out.write_all(&line)?;
    for (row, head) in rows.iter().enumerate() {
        visit_row(row, &mut |cells| {
            align(
                &mut line,
                (head, margin),
                cells.map(CompactString::as_str).zip(widths.iter().copied()),
            )
        });
        out.write_all(&line)?;
    }
    Ok(())
}

/// Fills `line`, but for its last byte, with texts that are right-aligned in their widths.
fn align<'a>(
    line: &mut [u8],
    (head, margin): (&str, usize),
    cells: impl Iterator<Item = (&'a str, usize)>,
) {
    let (last, mut end) = (line.len() - 1, margin);
    line[..last].fill(b' ');
    line[margin - head.len()..margin].copy_from_slice(head.as_bytes());
    for (cell, width) in cells {
        end += width;
        line[end - cell.len()..end].copy_from_slice(cell.as_bytes());
    }
}

//! A few figures of each distribution, for people.

use std::io::{self, Write};

use wigner::Error;
use wigner::internal::Geometry;

use super::error::OutputError;
use super::stream::Stream;

pub(super) fn write(out: &mut impl Write, stream: Stream<'_>) -> Result<(), OutputError> {
    let first = &stream.first;
    if first.kind().geometry == Geometry::Matrix && first.first().entries().shape() != (1, 1) {
        return Err(Error::misfit("only a function of a state has a summary").into());
    }
    for (index, result) in stream.all().enumerate() {
        let lines: Vec<[String; 2]> = result?.summary().into_iter().map(Into::into).collect();
        out.write_all(if index > 0 { b"\n" } else { b"" })?;
        write_columns(out, &lines)?;
        out.flush()?;
    }
    Ok(())
}

/// Writes rows of text, aligned on the left.
pub fn write_columns<const N: usize>(out: &mut impl Write, rows: &[[String; N]]) -> io::Result<()> {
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

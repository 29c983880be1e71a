//! One labelled row for each cell.

use std::io::{self, Write};

use super::item::{Nodes, Part};
use super::{Item, Items, Layout};
use crate::failure::Failure;

pub(super) fn write(
    out: &mut impl Write,
    layout: &Layout<'_>,
    first: Item,
    rest: impl Items,
) -> Result<(), Failure> {
    let mut out = csv::Writer::from_writer(out);
    let suffixes = ["", "_bound", "_imag", "_imag_bound"].into_iter().take(2 * first.parts().len());
    let heading = ["state"].into_iter().chain(layout.axes).map(str::to_owned);
    out.write_record(heading.chain(suffixes.map(|suffix| format!("{}{suffix}", layout.name))))
        .map_err(io_error)?;

    for item in [Ok(first)].into_iter().chain(rest) {
        let item = item?;
        // A title begins with a word of ours, so no spreadsheet takes a file name for a formula.
        let (title, [rows, columns]) = (item.title(), item.axes().map(Nodes::printed));
        let parts: Vec<_> = item.parts().into_iter().map(Part::printed).collect();
        for (k, row) in rows.iter().enumerate() {
            for (l, column) in columns.iter().enumerate() {
                let values =
                    parts.iter().map(|part| &part[(k, l)]).flat_map(|(text, bound)| [text, bound]);
                out.write_record([&title, row, column].into_iter().chain(values))
                    .map_err(io_error)?;
            }
        }
        out.flush()?;
    }
    Ok(())
}

/// The error inside, whose kind tells a closed pipe from a full disk.
fn io_error(error: csv::Error) -> io::Error {
    match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        other => io::Error::other(format!("{other:?}")),
    }
}

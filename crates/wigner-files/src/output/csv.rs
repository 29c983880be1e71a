//! One labelled row for each cell.

use std::io::{self, Write};

use super::error::OutputError;
use super::stream::Stream;

pub(super) fn write(out: &mut impl Write, stream: Stream<'_>) -> Result<(), OutputError> {
    let mut out = csv::Writer::from_writer(out);
    let (kind, parts) = (stream.first.kind(), stream.first.parts().iter().count());
    let suffixes = ["", "_bound", "_imag", "_imag_bound"].into_iter().take(2 * parts);
    let heading = ["state"].into_iter().chain(kind.axes).map(str::to_owned);
    out.write_record(heading.chain(suffixes.map(|suffix| format!("{}{suffix}", kind.array))))
        .map_err(io_error)?;

    for result in stream.all() {
        let result = result?;
        // A title begins with a word of ours, so no spreadsheet takes a file name for a formula.
        let title = result.title();
        let [rows, columns] = result.first().nodes().map(|nodes| nodes.printed());
        let mut parts: Vec<_> =
            result.parts().iter().map(|part| part.entries().printed()).collect();
        for (k, row) in rows.iter().enumerate() {
            let mut cells: Vec<_> = parts.iter_mut().map(|part| part.row(k)).collect();
            for column in &columns {
                let values = cells.iter_mut().flat_map(Iterator::next);
                let values = values.flat_map(|(text, bound)| [text, bound]);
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

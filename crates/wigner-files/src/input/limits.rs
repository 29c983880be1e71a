//! How large a file may be. Each limit is checked before the memory is taken.

use std::io::Read;

use wigner::Options;

/// The most entries in a file: enough for a matrix of dimension 2200.
const MAX_ENTRIES: usize = 5_000_000;
const MAX_MEBIBYTES: u64 = 512;

/// Refuses a number of entries beyond the limit or the machine.
pub(super) fn check_entries(count: usize) -> Result<(), String> {
    /// An entry is held as it was read, as an input, and perhaps once more in the reverse order.
    const BYTES_PER_ENTRY: f64 = 1000.0;
    check_count(count)?;
    check_memory(count as f64 * BYTES_PER_ENTRY)
}

/// Refuses a number of entries beyond the limit.
pub(super) fn check_count(count: usize) -> Result<(), String> {
    if count > MAX_ENTRIES {
        return Err(format!("it has more than the limit of {MAX_ENTRIES} entries"));
    }
    Ok(())
}

/// Refuses a `text` that would take too much memory once it is cut into cells. The separators give
/// the estimate: each cell, row or comment ends at one, and an entry like `0.5 - 0.25 I,` has a few.
pub(super) fn check_text(text: &str) -> Result<(), String> {
    const SEPARATORS_PER_ENTRY: usize = 5;
    const CELL_BYTES: f64 = 96.0;
    const ROW_BYTES: f64 = 192.0;
    let is_separator = |[before, byte]: &&[u8; 2]| {
        b",;\t\n\r".contains(byte) || (*byte == b' ' && !b" ,;\n".contains(before))
    };
    let separators = text.as_bytes().array_windows().filter(is_separator).count();
    check_count(separators / SEPARATORS_PER_ENTRY)?;
    let lines = text.bytes().filter(|byte| b"\n\r[{".contains(byte)).count();
    // The text is copied once without its comments.
    check_memory(text.len() as f64 + CELL_BYTES * separators as f64 + ROW_BYTES * lines as f64)
}

/// Refuses a number of bytes beyond the limit or the machine.
pub(super) fn check_bytes(count: u64) -> Result<(), String> {
    if count > MAX_MEBIBYTES << 20 {
        return Err(format!("it is larger than the limit of {MAX_MEBIBYTES} MiB"));
    }
    check_memory(count as f64)
}

pub(super) fn check_memory(bytes: f64) -> Result<(), String> {
    Options::default().check_memory(bytes).map_err(|error| error.to_string())
}

/// All that a decompressing `stream` yields, which has to be the `announced` number of bytes.
pub(super) fn unpack(stream: impl Read, announced: u64) -> Result<Vec<u8>, String> {
    check_bytes(announced).map_err(|cause| format!("once unpacked, {cause}"))?;
    // Asking for one byte more reaches the checksum at the end, or shows that there is too much.
    let mut bytes = Vec::with_capacity(announced as usize + 1);
    match stream.take(announced + 1).read_to_end(&mut bytes) {
        Ok(length) if length as u64 == announced => Ok(bytes),
        Ok(_) => Err("it is damaged: the array is not of the size that it announces".into()),
        Err(error) => Err(format!("it is damaged: {error}")),
    }
}

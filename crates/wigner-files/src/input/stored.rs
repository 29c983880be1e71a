//! The JSON that `wigner compute` wrote.

use std::path::Path;

use wigner::{Document, Options};

use super::source::{decode, read_bytes};
use super::{InputError, Terms};

/// The bytes of memory that each byte of the file takes, as text, strings and numbers together.
pub const EXPANSION: f64 = 8.0;

/// Reads a stored result. The file may be as large as the memory limit of `options` allows, since
/// the writer has no other limit either.
pub fn read_document(
    path: &Path,
    options: &Options,
    terms: &Terms,
) -> Result<Document, InputError> {
    let fits = |bytes| {
        options
            .check_memory(EXPANSION * bytes as f64)
            .map_err(|error| format!("{error}; {} overrides it", terms.memory_limit))
    };
    let binary = |_| InputError::new(path, terms.needs_json);
    let (text, is_lossy) = decode(path, &read_bytes(path, fits)?).map_err(binary)?;
    if is_lossy {
        return Err(InputError::new(path, "it is not valid UTF-8 or UTF-16; save it as UTF-8"));
    }
    Document::from_json(&text).map_err(|error| {
        InputError::new(path, format!("not a result of `wigner compute`: {error}"))
    })
}

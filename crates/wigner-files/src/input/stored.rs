//! The JSON that `wigner compute` wrote.

use std::path::Path;

use wigner::{Document, Options};

use super::source::{decode, read_bytes};
use super::{InputError, Terms};

/// Reads a stored result. The file may be as large as the memory limit of `options` allows, since
/// the writer has no other limit either.
pub fn read_document(
    path: &Path,
    options: &Options,
    terms: &Terms,
) -> Result<Document, InputError> {
    let fits = |bytes| {
        let advised = |error| format!("{error}; {} overrides it", terms.memory_limit);
        options.check_memory(bytes).map_err(advised)
    };
    // The file is held twice, as bytes and as text.
    let bytes = read_bytes(path, |length| fits(2.0 * length as f64))?;
    let binary = |_| InputError::new(path, terms.needs_json);
    let (text, is_lossy) = decode(path, &bytes).map_err(binary)?;
    drop(bytes);
    if is_lossy {
        return Err(InputError::new(path, "it is not valid UTF-8 or UTF-16; save it as UTF-8"));
    }
    fits(Document::reading_bytes(&text)).map_err(|cause| InputError::new(path, cause))?;
    Document::from_json(&text).map_err(|error| {
        InputError::new(path, format!("not a result of `wigner compute`: {error}"))
    })
}

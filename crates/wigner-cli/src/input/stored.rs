//! The JSON that `wigner compute` wrote.

use std::path::Path;

use wigner::{Document, Options};

use super::InputError;
use super::source::{decode, read_admitted};

/// The memory that each byte of a file takes as text, as strings and as numbers.
const EXPANSION: f64 = 8.0;

/// Only memory limits the size, since nothing else limited what was written.
pub(crate) fn read_document(path: &Path, options: &Options) -> Result<Document, InputError> {
    let fits = |bytes| {
        options
            .check_memory(EXPANSION * bytes as f64)
            .map_err(|error| format!("{error}; --memory-limit overrides it"))
    };
    let binary =
        |_| InputError::new(path, "--from needs the JSON of `wigner compute -o FILE.json`");
    let (text, is_lossy) = decode(path, &read_admitted(path, fits)?).map_err(binary)?;
    if is_lossy {
        return Err(InputError::new(path, "it is not valid UTF-8 or UTF-16; save it as UTF-8"));
    }
    serde_json::from_str(&text).map_err(|error| {
        InputError::new(path, format!("not a result of `wigner compute`: {error}"))
    })
}

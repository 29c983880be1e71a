//! From a path to bytes, and from bytes to text.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

use super::InputError;

const MAX_MEBIBYTES: u64 = 512;
const CHUNK_BYTES: u64 = 1 << 24;

/// The first bytes of formats that are easily passed by mistake, and what to do about each.
const OTHER_FORMATS: [(&[u8], &str); 7] = [
    (b"PK\x03\x04", "it is a zip archive, such as npz or xlsx; save one array as npy or CSV"),
    (b"\x1f\x8b", "it is compressed; unpack it first"),
    (b"\x80", "it looks like a pickle, which is never read; save the array with numpy.save"),
    (b"MATLAB 5.0 MAT", "it is a MAT-file; save the array with writematrix"),
    (b"MATLAB 7.3 MAT", "it is a MAT-file; save the array with writematrix"),
    (b"\x89HDF", "it is an HDF5 file; save the array as npy or CSV"),
    (b"%%MatrixMarket", "it is a Matrix Market file; save the full array as npy or CSV"),
];

/// What messages and labels call a file.
pub(crate) fn name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
}

/// The contents of a file of numbers, or of standard input if `path` is `-`.
pub(super) fn read_bytes(path: &Path) -> Result<Vec<u8>, InputError> {
    read_admitted(path, |bytes| {
        let is_small = bytes <= MAX_MEBIBYTES << 20;
        is_small.then_some(()).ok_or(format!("it is larger than the limit of {MAX_MEBIBYTES} MiB"))
    })
}

/// The contents, unless `admit` refuses their length. A pipe has none to ask for, so it is checked
/// as it is read.
pub(super) fn read_admitted(
    path: &Path,
    admit: impl Fn(u64) -> Result<(), String>,
) -> Result<Vec<u8>, InputError> {
    let admit = |length| admit(length).map_err(io::Error::other);
    let read = || {
        let mut source: Box<dyn Read> = if path == Path::new("-") {
            Box::new(io::stdin().lock())
        } else {
            let file = File::open(path)?;
            admit(file.metadata()?.len())?;
            Box::new(file)
        };
        let mut bytes = Vec::new();
        while source.by_ref().take(CHUNK_BYTES).read_to_end(&mut bytes)? > 0 {
            admit(bytes.len() as u64)?;
        }
        Ok(bytes)
    };
    read().map_err(|error: io::Error| InputError::new(path, error))
}

/// The text in `bytes`, which are UTF-8 or UTF-16, without its byte-order mark.
///
/// Bytes of a legacy code page become U+FFFD: harmless in a header, and an error in a number. The
/// flag says whether there were any.
pub(super) fn decode(path: &Path, bytes: &[u8]) -> Result<(String, bool), InputError> {
    if let Some((_, cause)) = OTHER_FORMATS.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        return Err(InputError::new(path, cause));
    }
    // A byte-order mark overrides this guess.
    let encoding: &Encoding = match bytes {
        [1..=127, 0, ..] => UTF_16LE,
        [0, 1..=127, ..] => UTF_16BE,
        _ => encoding_rs::UTF_8,
    };
    let (text, _, is_lossy) = encoding.decode(bytes);
    if text.contains('\0') {
        return Err(InputError::new(path, "it is neither npy nor text in UTF-8 or UTF-16"));
    }
    Ok((text.into_owned(), is_lossy))
}

//! From a path to bytes, and from bytes to text.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

use super::InputError;

const MAX_MEBIBYTES: u64 = 512;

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

/// The contents of a file, or of standard input if `path` is `-`.
pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>, InputError> {
    let limit = MAX_MEBIBYTES << 20;
    let bytes = if path == Path::new("-") {
        read_within(io::stdin().lock(), limit)
    } else {
        File::open(path).and_then(|file| {
            if file.metadata()?.len() > limit { Ok(None) } else { read_within(file, limit) }
        })
    };
    bytes.map_err(|error| InputError::new(path, error))?.ok_or_else(|| {
        InputError::new(path, format!("it is larger than the limit of {MAX_MEBIBYTES} MiB"))
    })
}

/// Everything in `source`, unless that exceeds `limit` bytes. A pipe has no length to ask for.
fn read_within(source: impl Read, limit: u64) -> io::Result<Option<Vec<u8>>> {
    let mut bytes = Vec::new();
    let length = source.take(limit + 1).read_to_end(&mut bytes)?;
    Ok((length as u64 <= limit).then_some(bytes))
}

/// The text in `bytes`, which are UTF-8 or UTF-16, without its byte-order mark.
///
/// Bytes of a legacy code page become U+FFFD: harmless in a title, and an error in a number.
pub(crate) fn decode(path: &Path, bytes: &[u8]) -> Result<String, InputError> {
    if let Some((_, cause)) = OTHER_FORMATS.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        return Err(InputError::new(path, cause));
    }
    // A byte-order mark overrides this guess.
    let encoding: &Encoding = match bytes {
        [1..=127, 0, ..] => UTF_16LE,
        [0, 1..=127, ..] => UTF_16BE,
        _ => encoding_rs::UTF_8,
    };
    let (text, ..) = encoding.decode(bytes);
    if text.contains('\0') {
        return Err(InputError::new(path, "it is neither npy nor text in UTF-8 or UTF-16"));
    }
    Ok(text.into_owned())
}

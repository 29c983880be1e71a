//! From a path to bytes, and from bytes to text.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

use super::error::InputError;
use super::limits::check_memory;

const CHUNK_BYTES: u64 = 1 << 24;

/// The first bytes of formats that are easily passed by mistake, and what to do about each.
const OTHER_FORMATS: [(&[u8], &str); 7] = [
    (b"\x1f\x8b", "it is compressed; unpack it first"),
    (b"\x80", "it looks like a pickle, which is never read; save the array with numpy.save"),
    (b"MATLAB 7.3 MAT", "it is a MAT-file of version 7.3, which is HDF5; save it with -v7"),
    (b"MATLAB 5.0 MAT", "it is a MAT-file whose header is damaged or cut short"),
    (b"Octave-1-", "it is in Octave's own binary format; save it with -v7"),
    (b"\x89HDF", "it is an HDF5 file; save the array as npy or CSV"),
    (b"%%MatrixMarket", "it is a Matrix Market file; save the full array as npy or CSV"),
];

/// Splits `FILE:NAME` into a file and the name of an array, unless a file has that whole name.
pub fn locate(argument: &Path) -> (&Path, Option<&str>) {
    let text = argument.to_str().filter(|_| !argument.exists()).unwrap_or_default();
    let mut splits = text.rmatch_indices(':').map(|(at, _)| (Path::new(&text[..at]), at + 1));
    let found = splits.find(|(file, _)| *file == Path::new("-") || file.exists());
    found.map_or((argument, None), |(file, start)| (file, Some(&text[start..])))
}

/// The contents of a file, or of standard input if `path` is `-`, unless `check_length` refuses their
/// length. A pipe does not tell its length, so the check is repeated as the bytes arrive.
pub(super) fn read_bytes(
    path: &Path,
    check_length: impl Fn(u64) -> Result<(), String>,
) -> Result<Vec<u8>, InputError> {
    let check_length = |length| check_length(length).map_err(io::Error::other);
    let read = || {
        let (mut source, announced): (Box<dyn Read>, _) = if path == Path::new("-") {
            (Box::new(io::stdin().lock()), 0)
        } else {
            let file = File::open(path)?;
            let length = file.metadata()?.len();
            check_length(length)?;
            (Box::new(file), length)
        };
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(announced as usize + 1)?;
        while source.by_ref().take(CHUNK_BYTES).read_to_end(&mut bytes)? > 0 {
            if bytes.len() as u64 > announced {
                check_length(bytes.len() as u64)?;
            }
        }
        Ok(bytes)
    };
    read().map_err(|error: io::Error| InputError::new(path, error))
}

/// Refuses `bytes` in a known format that has no reader here, with advice for that format.
pub(super) fn refuse_other_formats(path: &Path, bytes: &[u8]) -> Result<(), InputError> {
    let format = OTHER_FORMATS.iter().find(|(magic, _)| bytes.starts_with(magic));
    format.map_or(Ok(()), |(_, cause)| Err(InputError::new(path, cause)))
}

/// The text in `bytes`, which are UTF-8 or UTF-16, without its byte-order mark.
///
/// Bytes of a legacy code page become U+FFFD: harmless in a header, and an error in a number. The
/// flag says whether there were any.
pub(super) fn decode(path: &Path, bytes: &[u8]) -> Result<(String, bool), InputError> {
    refuse_other_formats(path, bytes)?;
    // A byte-order mark overrides this guess.
    let encoding: &Encoding = match bytes {
        [1..=127, 0, ..] => UTF_16LE,
        [0, 1..=127, ..] => UTF_16BE,
        _ => encoding_rs::UTF_8,
    };
    // A byte of another encoding may become three, in a buffer that doubles.
    let copies =
        if str::from_utf8(bytes).is_ok() && encoding == encoding_rs::UTF_8 { 1.0 } else { 4.0 };
    check_memory(copies * bytes.len() as f64).map_err(|cause| InputError::new(path, cause))?;
    let (text, _, is_lossy) = encoding.decode(bytes);
    if text.contains('\0') {
        let cause = "it is neither npy nor text in UTF-8 or UTF-16, nor npz, nor a MAT-file of \
                     version 5 to 7";
        return Err(InputError::new(path, cause));
    }
    Ok((text.into_owned(), is_lossy))
}

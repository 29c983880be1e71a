//! NumPy's `.npz` archives: zip files of `.npy` files, stored or compressed.

use std::io::Cursor;

use wigner::{Entry, Matrix};
use zip::result::ZipError;
use zip::{CompressionMethod, ZipArchive};

use super::npy;
use crate::input::limits::unpack;
use crate::input::{Report, Wanted};

/// The arrays in which SciPy keeps a sparse matrix, whatever its format.
const SPARSE: [&str; 3] = ["format", "shape", "data"];
/// Each format also has one of these, for the places of its entries.
const PLACES: [&str; 4] = ["indptr", "row", "coords", "offsets"];

pub(in crate::input) fn is_zip(bytes: &[u8]) -> bool {
    // An empty archive starts with the second signature.
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

/// Reads the array of this `name`, or the only one.
pub(in crate::input) fn read(
    bytes: &[u8],
    name: Option<&str>,
    wanted: Wanted,
    report: &mut Report,
) -> Result<Vec<Matrix<Entry>>, String> {
    let unreadable = |error: ZipError| format!("it cannot be read as npz: {error}");
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let files: Vec<_> = archive.file_names().collect::<Result<_, _>>().map_err(unreadable)?;
    let names: Vec<_> = files.iter().map(|f| f.strip_suffix(".npy").unwrap_or(f)).collect();
    if !files.is_empty() && !files.iter().any(|file| file.ends_with(".npy")) {
        return Err(
            "it is a zip archive but not npz, as a spreadsheet or a PyTorch file is; save \
                    the array as npy or CSV"
                .into(),
        );
    }
    let holds = |name: &&str| names.contains(name);
    if SPARSE.iter().all(holds) && PLACES.iter().any(holds) {
        return Err("it holds a sparse matrix of SciPy; save its `toarray()` instead".into());
    }
    if archive.has_duplicate_names() {
        return Err("two of its arrays have the same name".into());
    }
    report.note("npz");
    let index = report.choose_array(&names, name)?;
    check_compression(archive.by_index_raw(index).map_err(unreadable)?.compression())?;
    let file = archive.by_index(index).map_err(unreadable)?;
    let announced = file.size();
    npy::read(&unpack(file, announced)?, wanted, report)
}

/// Refuses the methods that a zip file may use and NumPy does not.
fn check_compression(method: CompressionMethod) -> Result<(), String> {
    let name = match method {
        CompressionMethod::STORE | CompressionMethod::DEFLATE => return Ok(()),
        CompressionMethod::BZIP2 => "bzip2",
        CompressionMethod::LZMA => "LZMA",
        CompressionMethod::XZ => "xz",
        CompressionMethod::ZSTD => "Zstandard",
        _ => "a method other than deflate",
    };
    Err(format!(
        "it is compressed with {name}, which is not read; save it with NumPy's `savez` or \
         `savez_compressed`"
    ))
}

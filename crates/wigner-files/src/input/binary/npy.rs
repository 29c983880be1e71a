//! NumPy's `.npy` files.

use wigner::{Entry, Matrix};

use super::Axes;
use super::element::Element;
use super::npy_header::Header;
use crate::input::shape::{entry_count, size};
use crate::input::{Report, Wanted};

const MAGIC: &[u8] = b"\x93NUMPY";

pub(in crate::input) fn is_npy(bytes: &[u8]) -> bool {
    bytes.starts_with(MAGIC)
}

pub(in crate::input) fn read(
    bytes: &[u8],
    wanted: Wanted,
    report: &mut Report,
) -> Result<Vec<Matrix<Entry>>, String> {
    let (header, data) = Header::read(bytes.strip_prefix(MAGIC).ok_or("the array is not npy")?)?;
    let element = Element::new(header.descr, data)?;
    let axes = Axes { lengths: &header.shape, is_column_major: header.fortran_order };
    let size = size(&header.shape);
    if entry_count(&header.shape).saturating_mul(element.bytes()) != data.len() {
        return Err(format!(
            "its header announces {size} numbers of {} bytes, but {} bytes follow",
            element.bytes(),
            data.len()
        ));
    }
    report.note(format!("npy of {size} numbers of type {}", header.descr));
    axes.read(wanted, |index| element.entry(data, index))
}

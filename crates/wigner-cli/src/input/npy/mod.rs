//! NumPy's `.npy` files.

mod element;
mod header;

use element::Element;
use header::Header;
use wigner::{Complex, Entry, Real};

use super::{Reading, Shape, check_entries};

pub(super) const MAGIC: &[u8] = b"\x93NUMPY";

/// Reads the bytes that follow [`MAGIC`].
pub(super) fn read(bytes: &[u8], shape: Shape) -> Result<Reading, String> {
    let (header, data) = Header::read(bytes)?;
    let element = Element::new(header.descr, data)?;
    let (rows, columns) = match header.shape[..] {
        [rows] => (rows, 1),
        [rows, columns] => (rows, columns),
        _ => return Err(format!("its array has {} axes, not one or two", header.shape.len())),
    };
    let result_columns = shape.fit(rows, columns)?;
    let count = rows.saturating_mul(columns);
    if count.saturating_mul(element.bytes()) != data.len() {
        return Err(format!(
            "its header announces {rows} x {columns} numbers of {} bytes, but {} bytes follow",
            element.bytes(),
            data.len()
        ));
    }
    check_entries(count)?;

    let entry = |row: usize, column: usize| {
        let index = if header.fortran_order { column * rows + row } else { row * columns + column };
        let mut parts = element.parts(&data[index * element.bytes()..]);
        let mut next = || {
            let part = parts.next().unwrap_or(Ok(Real::from(0)));
            part.map_err(|cause| match header.shape.len() {
                1 => format!("entry [{row}] {cause}"),
                _ => format!("entry [{row}, {column}] {cause}"),
            })
        };
        let value = Complex::new(next()?, next()?);
        Ok(match element.bits() {
            Some(bits) => Entry::binary(value, bits),
            None => value.into(),
        })
    };
    let entries: Vec<_> =
        (0..count).map(|k| entry(k / columns, k % columns)).collect::<Result<_, String>>()?;
    Ok(Reading::new(entries, result_columns))
}

//! NumPy's `.npy` files.

mod element;
mod header;

use element::Element;
use header::Header;
use wigner_balls::Magnitude;
use wigner_core::{Complex, Real};

use super::{Input, Shape, check_entries};

pub(super) const MAGIC: &[u8] = b"\x93NUMPY";

/// Reads the bytes that follow [`MAGIC`].
pub(super) fn read(bytes: &[u8], shape: Shape) -> Result<Input, String> {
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
            let part = parts.next().unwrap_or(Ok((Real::from(0), Magnitude::ZERO)));
            part.map_err(|cause| match header.shape.len() {
                1 => format!("entry [{row}] {cause}"),
                _ => format!("entry [{row}, {column}] {cause}"),
            })
        };
        let (re, im) = (next()?, next()?);
        Ok((Complex::new(re.0, im.0), [re.1, im.1]))
    };
    let entries: Vec<_> =
        (0..count).map(|k| entry(k / columns, k % columns)).collect::<Result<_, String>>()?;
    let rounded = entries.iter().flat_map(|(_, rounding)| rounding).any(|part| !part.is_zero());
    Ok(Input::new(entries, result_columns, element.digits().filter(|_| rounded)))
}

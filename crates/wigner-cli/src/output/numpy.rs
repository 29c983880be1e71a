//! NumPy's `npy` and `npz`, in doubles.

use std::io::{self, Write};

use npyz::num_complex::Complex64;
use npyz::{AutoSerialize, NpyWriter, WriteOptions, WriterBuilder};
use wigner::{Matrix, Number};
use zip::result::ZipError;
use zip::write::{SimpleFileOptions, ZipWriter};

use super::{Layout, Sheet, Sheets};
use crate::failure::Failure;

/// All sheets as one array, which has a third axis only if there are several.
pub(super) fn write_array(
    out: &mut impl Write,
    layout: &Layout<'_>,
    first: Sheet,
    rest: impl Sheets,
) -> Result<(), Failure> {
    let (re, im) = first.parts();
    let shape = [layout.count, re.rows(), re.columns()].map(|length| length as u64);
    let shape = &shape[usize::from(layout.count == 1)..];
    let is_complex = im.is_some();
    let mut doubles = [Ok(first)].into_iter().chain(rest).map(|sheet| {
        let sheet = sheet?;
        let (re, im) = sheet.parts();
        let convert = |part: &Matrix<Number>| part.try_map(Number::to_f64);
        Ok::<_, Failure>((convert(re)?, im.map(convert).transpose()?))
    });
    // An overflow in the first sheet leaves no stray header.
    let doubles = doubles.next().transpose()?.map(Ok).into_iter().chain(doubles);
    if is_complex {
        let mut array = begin(out, shape)?;
        for parts in doubles {
            let (re, im) = parts?;
            array.extend(
                re.iter()
                    .zip(im.iter().flat_map(Matrix::iter))
                    .map(|(re, im)| Complex64::new(*re, *im)),
            )?;
        }
        Ok(array.finish()?)
    } else {
        let mut array = begin(out, shape)?;
        for parts in doubles {
            array.extend(parts?.0.iter().copied())?;
        }
        Ok(array.finish()?)
    }
}

/// The two axes, the array, and the passes of smoothing if there were any.
pub(super) fn write_archive(
    out: &mut impl Write,
    layout: &Layout<'_>,
    first: Sheet,
    rest: impl Sheets,
) -> Result<(), Failure> {
    let mut archive = ZipWriter::new_stream(out);
    let options = SimpleFileOptions::default().large_file(true);
    let start = |archive: &mut ZipWriter<_>, name: &str| {
        archive.start_file(format!("{name}.npy"), options).map_err(io_error)
    };
    for (name, axis) in layout.axes.iter().zip(first.axes()) {
        let nodes: Vec<f64> = axis.iter().map(Number::to_f64).collect::<Result<_, _>>()?;
        start(&mut archive, name)?;
        write_values(&mut archive, &[nodes.len() as u64], nodes)?;
    }
    if first.smoothing() > 0 {
        start(&mut archive, "smoothing")?;
        write_values(&mut archive, &[], vec![first.smoothing()])?;
    }
    start(&mut archive, layout.name)?;
    let mut buffered = io::BufWriter::new(&mut archive);
    write_array(&mut buffered, layout, first, rest)?;
    buffered.into_inner().map_err(io::IntoInnerError::into_error)?;
    archive.finish().map_err(io_error)?;
    Ok(())
}

fn begin<T: AutoSerialize, W: Write>(out: W, shape: &[u64]) -> io::Result<NpyWriter<T, W>> {
    WriteOptions::new().default_dtype().shape(shape).writer(out).begin_nd()
}

fn write_values<T: AutoSerialize>(
    out: impl Write,
    shape: &[u64],
    values: Vec<T>,
) -> io::Result<()> {
    let mut array = begin(out, shape)?;
    array.extend(values)?;
    array.finish()
}

/// The error inside, whose kind tells a closed pipe from a full disk.
fn io_error(error: ZipError) -> io::Error {
    match error {
        ZipError::Io(error) => error,
        other => io::Error::other(other),
    }
}

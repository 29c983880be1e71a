//! NumPy's `npy`, in doubles.

use std::io::{self, Write};

use npyz::num_complex::Complex64;
use npyz::{AutoSerialize, NpyWriter, WriteOptions, WriterBuilder};

use super::error::OutputError;
use super::stream::Stream;

/// Writes all results as one array.
pub(super) fn write(out: &mut impl Write, stream: Stream<'_>) -> Result<(), OutputError> {
    match stream.first.is_complex() {
        true => write_as(out, stream, Complex64::new),
        false => write_as(out, stream, |re, _| re),
    }
}

/// `join` makes an element of the array from a real and an imaginary part.
fn write_as<T: AutoSerialize>(
    out: &mut impl Write,
    stream: Stream<'_>,
    join: impl Fn(f64, f64) -> T,
) -> Result<(), OutputError> {
    let (rows, columns) = stream.first.first().entries().shape();
    let shape = stacked(stream.stack, &[rows, columns]);
    let (mut out, mut array) = (Some(out), None);
    for result in stream.all() {
        let result = result?;
        let parts = result.parts().try_map(|part| part.entries().to_f64())?;
        // The header waits for the first doubles, so that an overflow leaves no stray header.
        if let Some(out) = out.take() {
            array = Some(begin(out, &shape)?);
        }
        let mut imag = parts.im.iter().flat_map(|part| part.iter());
        let values = parts.re.iter().map(|&re| join(re, imag.next().copied().unwrap_or(0.0)));
        array.as_mut().map(|array| array.extend(values)).transpose()?;
    }
    Ok(array.map_or(Ok(()), NpyWriter::finish)?)
}

/// The shape of an array that holds one of these `lengths` for each result of a `stack`.
pub(super) fn stacked(stack: Option<usize>, lengths: &[usize]) -> Vec<u64> {
    stack.iter().chain(lengths).map(|&length| length as u64).collect()
}

pub(super) fn begin<T: AutoSerialize, W: Write>(
    out: W,
    shape: &[u64],
) -> io::Result<NpyWriter<T, W>> {
    WriteOptions::new().default_dtype().shape(shape).writer(out).begin_nd()
}

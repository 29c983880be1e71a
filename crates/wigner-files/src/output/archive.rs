//! NumPy's `npz`: the array of `npy`, with its axes and the figures that doubles do not give back.

use std::collections::BTreeMap;
use std::io::{self, Seek, Write};

use npyz::{AutoSerialize, DType, WriteOptions, WriterBuilder};
use wigner::internal::Sum;
use wigner::{Error, Evaluation};
use zip::CompressionMethod::{Deflated, Stored};
use zip::result::ZipError;
use zip::write::{SimpleFileOptions, ZipWriter};

use super::error::OutputError;
use super::numpy::{self, begin, stacked};
use super::stream::Stream;

/// A larger array is not compressed, which would take longer than to compute it.
const MOST_COMPRESSED: usize = 500_000;

/// What the results have beside their entries. It is gathered while the entries are written.
#[derive(Default)]
struct Figures {
    /// For each name, the shape of one result's array and the values of all results.
    arrays: BTreeMap<String, (Vec<usize>, Vec<f64>)>,
    labels: Vec<String>,
}

/// A writer that reports its first error and then discards the rest. An archive that is dropped
/// writes its index, and would print a second error by itself.
struct UntilError<W>(Option<W>);

impl<W: Write> Write for UntilError<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.0.as_mut().map_or(Ok(()), |out| out.write_all(bytes));
        written.map(|()| bytes.len()).inspect_err(|_| self.0 = None)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.as_mut().map_or(Ok(()), Write::flush).inspect_err(|_| self.0 = None)
    }
}

pub(super) fn write(out: &mut impl Write, stream: Stream<'_>) -> Result<(), OutputError> {
    let Stream { first, rest, stack } = stream;
    let mut writer = ZipWriter::new_stream(UntilError(Some(out)));
    let archive = &mut writer;
    for (name, nodes) in first.kind().axes.iter().zip(first.first().nodes()) {
        let nodes = nodes.to_f64()?;
        add(archive, name, &[nodes.len() as u64], nodes)?;
    }
    let (smoothing, parameters) = (first.first().smoothing(), first.parameters().clone());
    if smoothing > 0 {
        add(archive, "smoothing", &[], [smoothing])?;
    }
    for (name, values) in &parameters {
        add(archive, name, &[values.len() as u64], values.iter().copied())?;
    }

    let mut figures = Figures::default();
    figures.gather(&first);
    let rest = &mut rest.map(|result| {
        let result = result?;
        if (result.first().smoothing(), result.parameters()) != (smoothing, &parameters) {
            return Err(Error::misfit(
                "the results in an archive share their smoothing and their parameters",
            ));
        }
        figures.gather(&result);
        Ok(result)
    });
    let (rows, columns) = first.first().entries().shape();
    start(archive, first.kind().array, rows * columns * stack.unwrap_or(1))?;
    let mut buffered = io::BufWriter::new(&mut *archive);
    numpy::write(&mut buffered, Stream { first, rest, stack })?;
    buffered.into_inner().map_err(io::IntoInnerError::into_error)?;

    for (name, (shape, mut values)) in figures.arrays {
        values.resize(figures.labels.len() * shape.iter().product::<usize>(), missing(&name));
        add(archive, &name, &stacked(stack, &shape), values)?;
    }
    if stack.is_some() {
        start(archive, "labels", figures.labels.len())?;
        write_texts(archive, &figures.labels)?;
    }
    writer.finish().map_err(io_error)?;
    Ok(())
}

impl Figures {
    /// A sum beyond the range of a double is infinite, so that it does not cost the user the entries.
    fn gather(&mut self, result: &Evaluation) {
        for (part, suffix) in result.parts().iter().zip(["", "_imag"]) {
            for (axis, name) in result.kind().axes.iter().enumerate() {
                let Some(sums) = part.sum(Sum::Marginal(axis)) else { continue };
                let sums = sums.saturated();
                self.push(format!("marginal_{name}{suffix}"), &[sums.len()], sums);
            }
            if let Some(negativity) = part.sum(Sum::Negativity) {
                self.push(format!("negativity{suffix}"), &[], negativity.saturated());
            }
            for (name, value) in result.named_figures(part) {
                self.push(format!("{name}{suffix}"), &[], vec![value]);
            }
        }
        let origin = result.origin();
        let input_error = origin.input_error().and_then(|text| text.parse().ok());
        for (name, value) in [
            ("error_bound", result.error_bound()),
            ("time", origin.time()),
            ("input_error", input_error),
        ] {
            value.into_iter().for_each(|value| self.push(name.into(), &[], vec![value]));
        }
        self.labels.push(origin.state_label().to_owned());
    }

    /// Adds a figure of the current result. Earlier results may lack it.
    fn push(&mut self, name: String, shape: &[usize], own: Vec<f64>) {
        let filler = missing(&name);
        let (_, values) = self.arrays.entry(name).or_insert_with(|| (shape.into(), Vec::new()));
        values.resize(self.labels.len() * own.len(), filler);
        values.extend(own);
    }
}

/// What stands for the figure of this `name` in a result that lacks it. A state with no time, no
/// rounding or no imaginary part has zero of each, and any other figure is then unknown.
fn missing(name: &str) -> f64 {
    let is_zero = matches!(name, "time" | "input_error") || name.ends_with("_imag");
    if is_zero { 0.0 } else { f64::NAN }
}

/// Begins the file of an array with so many `entries`.
fn start(archive: &mut ZipWriter<impl Write + Seek>, name: &str, entries: usize) -> io::Result<()> {
    let method = if entries > MOST_COMPRESSED { Stored } else { Deflated };
    let options = SimpleFileOptions::default().large_file(true).compression_method(method);
    archive.start_file(format!("{name}.npy"), options).map_err(io_error)
}

fn add<T: AutoSerialize>(
    archive: &mut ZipWriter<impl Write + Seek>,
    name: &str,
    shape: &[u64],
    values: impl IntoIterator<Item = T>,
) -> io::Result<()> {
    start(archive, name, shape.iter().product::<u64>() as usize)?;
    let mut array = begin(archive, shape)?;
    array.extend(values)?;
    array.finish()
}

fn write_texts(out: impl Write, texts: &[String]) -> io::Result<()> {
    let longest = texts.iter().map(|text| text.chars().count()).fold(1, usize::max);
    let dtype = DType::new_scalar(format!("<U{longest}").parse().map_err(io::Error::other)?);
    let options = WriteOptions::<str>::new().dtype(dtype).shape(&[texts.len() as u64]);
    let mut array = options.writer(out).begin_nd()?;
    texts.iter().try_for_each(|text| array.push(text))?;
    array.finish()
}

/// The error inside, whose kind tells a closed pipe from a full disk.
fn io_error(error: ZipError) -> io::Error {
    match error {
        ZipError::Io(error) => error,
        other => io::Error::other(other),
    }
}

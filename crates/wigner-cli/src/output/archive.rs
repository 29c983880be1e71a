//! NumPy's `npz`: the array of `npy`, with its axes and the figures that doubles do not give back.

use std::collections::BTreeMap;
use std::io::{self, Seek, Write};

use npyz::{AutoSerialize, DType, WriteOptions, WriterBuilder};
use wigner::{Axis, Continuous, Number, Real, Wigner};
use zip::result::ZipError;
use zip::write::{SimpleFileOptions, ZipWriter};

use super::numpy::{self, begin, stacked};
use super::{Body, Item, Items, Layout};
use crate::failure::Failure;
use crate::setup::label;

const AXES: [Axis; 2] = [Axis::Momentum, Axis::Position];

/// What each item has beside its entries, gathered while those are written.
#[derive(Default)]
struct Figures {
    /// By name: the shape for one item, and the values of all.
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

pub(super) fn write(
    out: &mut impl Write,
    layout: &Layout<'_>,
    first: Item,
    rest: impl Items,
) -> Result<(), Failure> {
    let mut writer = ZipWriter::new_stream(UntilError(Some(out)));
    let archive = &mut writer;
    for (name, axis) in layout.axes.iter().zip(first.axes()) {
        add(archive, name, &[axis.len() as u64], axis.doubles()?)?;
    }
    if first.smoothing() > 0 {
        add(archive, "smoothing", &[], [first.smoothing()])?;
    }
    if let Body::Continuous(c) = &first.body {
        add(archive, "widths", &[2], c.widths())?;
    }

    let mut figures = Figures::default();
    figures.note(layout, &first);
    let rest = rest.inspect(|item| item.iter().for_each(|item| figures.note(layout, item)));
    start(archive, layout.name)?;
    let mut buffered = io::BufWriter::new(&mut *archive);
    numpy::write(&mut buffered, layout, first, rest)?;
    buffered.into_inner().map_err(io::IntoInnerError::into_error)?;

    for (name, (shape, values)) in figures.arrays {
        add(archive, &name, &stacked(layout, &shape), values)?;
    }
    if layout.is_stack {
        start(archive, "labels")?;
        write_texts(archive, &figures.labels)?;
    }
    writer.finish().map_err(io_error)?;
    Ok(())
}

impl Figures {
    fn note(&mut self, layout: &Layout<'_>, item: &Item) {
        self.labels.push(label(&item.state).to_owned());
        let parts: Vec<([Vec<f64>; 2], f64)> = match &item.body {
            Body::Wigner(w) => [w].into_iter().chain(w.imag()).map(wigner_sums).collect(),
            Body::Continuous(c) => {
                self.push("error_bound".into(), &[], [c.error_bound()]);
                [c].into_iter().chain(c.imag()).map(continuous_sums).collect()
            }
            _ => Vec::new(),
        };
        for (([p, q], negativity), suffix) in parts.into_iter().zip(["", "_imag"]) {
            self.push(format!("marginal_p{suffix}"), &[p.len()], p);
            self.push(format!("marginal_q{suffix}"), &[q.len()], q);
            self.push(format!("negativity{suffix}"), &[], [negativity]);
        }
        for (name, text) in
            [("time", item.state.get("time")), ("input_error", layout.input_error(item))]
        {
            if let Some(value) = text.and_then(|text| text.parse::<Real>().ok()) {
                // In a series, the states that have none count as zero.
                let (_, values) = self.arrays.entry(name.into()).or_default();
                values.resize(layout.count, 0.0);
                values[self.labels.len() - 1] = value.to_f64();
            }
        }
    }

    fn push(&mut self, name: String, shape: &[usize], values: impl IntoIterator<Item = f64>) {
        self.arrays.entry(name).or_insert_with(|| (shape.into(), Vec::new())).1.extend(values);
    }
}

/// The marginals and the negativity. One that is beyond the range of a double is infinite, so that
/// it does not cost the user the entries.
fn wigner_sums(w: &Wigner) -> ([Vec<f64>; 2], f64) {
    let double = |x: &Number| x.to_float(53).to_f64();
    (AXES.map(|axis| w.marginal(axis).iter().map(double).collect()), double(&w.negativity()))
}

fn continuous_sums(c: &Continuous) -> ([Vec<f64>; 2], f64) {
    (AXES.map(|axis| c.marginal(axis)), c.negativity())
}

fn start(archive: &mut ZipWriter<impl Write + Seek>, name: &str) -> io::Result<()> {
    let options = SimpleFileOptions::default().large_file(true);
    archive.start_file(format!("{name}.npy"), options).map_err(io_error)
}

fn add<T: AutoSerialize>(
    archive: &mut ZipWriter<impl Write + Seek>,
    name: &str,
    shape: &[u64],
    values: impl IntoIterator<Item = T>,
) -> io::Result<()> {
    start(archive, name)?;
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

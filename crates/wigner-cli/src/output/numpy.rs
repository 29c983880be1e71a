//! NumPy's `npy`, in doubles.

use std::io::{self, Write};

use npyz::num_complex::Complex64;
use npyz::{AutoSerialize, NpyWriter, WriteOptions, WriterBuilder};
use wigner::Matrix;

use super::item::{Nodes, Part};
use super::{Item, Items, Layout};
use crate::failure::Failure;

/// All items as one array.
pub(super) fn write(
    out: &mut impl Write,
    layout: &Layout<'_>,
    first: Item,
    rest: impl Items,
) -> Result<(), Failure> {
    let shape = &stacked(layout, &first.axes().map(Nodes::len));
    let is_complex = first.parts().len() > 1;
    let mut doubles = [Ok(first)].into_iter().chain(rest).map(|item| {
        let parts: Result<Vec<Matrix<f64>>, _> =
            item?.parts().into_iter().map(Part::doubles).collect();
        Ok::<_, Failure>(parts?)
    });
    // An overflow in the first item leaves no stray header.
    let doubles = doubles.next().transpose()?.map(Ok).into_iter().chain(doubles);
    if is_complex {
        let mut array = begin(out, shape)?;
        for parts in doubles {
            let parts = parts?;
            let pairs = parts[0].iter().zip(parts[1..].iter().flatten());
            array.extend(pairs.map(|(re, im)| Complex64::new(*re, *im)))?;
        }
        Ok(array.finish()?)
    } else {
        let mut array = begin(out, shape)?;
        for parts in doubles {
            array.extend(parts?[0].iter().copied())?;
        }
        Ok(array.finish()?)
    }
}

/// The shape of all the items' arrays, if each has axes of these `lengths`.
pub(super) fn stacked(layout: &Layout<'_>, lengths: &[usize]) -> Vec<u64> {
    let first = layout.is_stack.then_some(layout.count);
    first.iter().chain(lengths).map(|&length| length as u64).collect()
}

pub(super) fn begin<T: AutoSerialize, W: Write>(
    out: W,
    shape: &[u64],
) -> io::Result<NpyWriter<T, W>> {
    WriteOptions::new().default_dtype().shape(shape).writer(out).begin_nd()
}

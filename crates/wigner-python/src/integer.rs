//! Integers of any length. They cross as bytes, since Python limits the length of decimal text.

use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt};
use wigner::rug::Integer;
use wigner::rug::integer::Order;

pub(crate) fn from_python(value: &Bound<'_, PyInt>) -> PyResult<Integer> {
    if let Ok(short) = value.extract::<i64>() {
        return Ok(short.into());
    }
    let bits: usize = value.call_method0("bit_length")?.extract()?;
    let bytes = value.abs()?.call_method1("to_bytes", (bits.div_ceil(8), "little"))?;
    let size = Integer::from_digits(bytes.cast::<PyBytes>()?.as_bytes(), Order::Lsf);
    Ok(if value.lt(0)? { -size } else { size })
}

pub(crate) fn to_python<'py>(py: Python<'py>, value: &Integer) -> PyResult<Bound<'py, PyAny>> {
    let bytes = PyBytes::new(py, &value.to_digits(Order::Lsf));
    let size = py.get_type::<PyInt>().call_method1("from_bytes", (bytes, "little"))?;
    if value.is_negative() { size.neg() } else { Ok(size) }
}

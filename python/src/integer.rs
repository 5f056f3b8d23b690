//! Integers of any size between Python and Rust. They go as bytes, since Python limits digits.

use grobcert_solver::certificates::Integer;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt};

pub fn from_python(value: &Bound<'_, PyAny>) -> PyResult<Integer> {
    if let Ok(small) = value.extract::<i64>() {
        return Ok(small.into());
    }
    let magnitude = value.abs()?;
    let bits: usize = magnitude.call_method0("bit_length")?.extract()?;
    let bytes = magnitude.call_method1("to_bytes", (bits.div_ceil(8), "little"))?;
    Ok(Integer::from_magnitude(value.lt(0)?, bytes.extract()?))
}

pub fn to_python<'py>(py: Python<'py>, value: &Integer) -> PyResult<Bound<'py, PyAny>> {
    if let Some(small) = value.to_i64() {
        return Ok(PyInt::new(py, small).into_any());
    }
    let (negative, bytes) = value.to_magnitude();
    let arguments = (PyBytes::new(py, &bytes), "little");
    let magnitude = py
        .get_type::<PyInt>()
        .call_method1("from_bytes", arguments)?;
    if negative {
        magnitude.neg()
    } else {
        Ok(magnitude)
    }
}

/// Like `str`, for any number of digits.
#[pyfunction]
pub fn decimal(value: &Bound<'_, PyAny>) -> PyResult<String> {
    let integer = from_python(value)?;
    Ok(value.py().detach(|| integer.to_string()))
}

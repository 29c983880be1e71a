//! One entry of a Wigner function.

use super::parts::Parts;
use super::table::proved_digits_in;
use crate::{Number, Precision};

/// One entry of a Wigner function, under the same precision contract as the whole.
///
/// It has no marginals and no negativity, since those need every entry.
#[derive(Clone, Debug, PartialEq)]
pub struct WignerEntry {
    /// p and q.
    pub(crate) nodes: [Number; 2],
    pub(crate) value: Parts<Number>,
    /// That of the system, which sets the contract's floor.
    pub(crate) dimension: usize,
    pub(crate) precision: Precision,
    pub(crate) working_bits: Option<u32>,
    pub(crate) smoothing: u32,
}

impl WignerEntry {
    /// The node of the momentum grid at which it lies.
    pub fn p(&self) -> &Number {
        &self.nodes[0]
    }

    /// The node of the position grid at which it lies.
    pub fn q(&self) -> &Number {
        &self.nodes[1]
    }

    /// The value, or its real part.
    pub fn value(&self) -> &Number {
        &self.value.re
    }

    /// The imaginary part, if the function is complex.
    pub fn imag(&self) -> Option<&Number> {
        self.value.im.as_ref()
    }

    /// The precision that was asked for.
    pub fn precision(&self) -> Precision {
        self.precision
    }

    /// The working precision of the last run; `None` for an exact result.
    pub fn working_bits(&self) -> Option<u32> {
        self.working_bits
    }

    /// The number of digits proved, in both parts; `None` for an exact result. Under
    /// [`Precision::Bits`] it may be zero.
    pub fn proved_digits(&self) -> Option<u32> {
        self.working_bits.map(|bits| proved_digits_in(self.value.iter(), self.dimension, bits))
    }

    /// The passes of [smoothing](crate::Options::smooth) that were applied.
    pub fn smoothing(&self) -> u32 {
        self.smoothing
    }
}

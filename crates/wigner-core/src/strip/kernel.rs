//! The innermost loop, `y += m * x` on digits in doubles, and the choice of instruction set.
//!
//! A digit is an integer stored in a double, at most `3 * BASE` in size, and carries travel one
//! place per operation, so no digit waits for another. A fused multiply-add gives the 100-bit
//! product of two digits exactly, as a high and a low half. `docs/precision.md` has the proof.
//!
//! The same code is compiled for each instruction set, and IEEE 754 fixes its every result.

use super::{BASE, Factor, LANES, Lanes, Strip};

/// Adding this rounds a number below `2^51 * BASE` in size to a multiple of `BASE`.
const ROUNDER: f64 = 1.5 * (1u64 << 52) as f64 * BASE;

/// Splits `x * m + y` exactly into a carry and a low digit of size at most `BASE`.
///
/// Requires `|x| <= 3 BASE`, `|m| <= BASE / 2` and `|y| <= 5 BASE`.
#[inline(always)]
fn split(x: f64, m: f64, y: f64) -> (f64, f64) {
    let high = x.mul_add(m, y + ROUNDER) - ROUNDER;
    (high, x.mul_add(m, -high) + y)
}

/// One place of `y += m * x`. `high` holds the carry, still multiplied by `BASE`.
#[inline(always)]
pub(super) fn step(y: &mut Lanes, m: f64, x: &Lanes, high: &mut Lanes) {
    let (x, old, carried) = (x.0, y.0, high.0);
    let (mut new, mut carry) = ([0.0; LANES], [0.0; LANES]);
    for lane in 0..LANES {
        let (high, low) = split(x[lane], m, old[lane]);
        new[lane] = carried[lane].mul_add(1.0 / BASE, low);
        carry[lane] = high;
    }
    (y.0, high.0) = (new, carry);
}

/// The instruction set that runs the kernel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kernel(Instructions);

/// Private, so that a variant exists only after its check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Instructions {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Kernel {
    /// Every kernel that this processor can run, the portable one first and the fastest last.
    pub fn available() -> impl Iterator<Item = Self> {
        let candidates = [
            Some(Instructions::Portable),
            #[cfg(target_arch = "x86_64")]
            (is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma"))
                .then_some(Instructions::Avx2),
            #[cfg(target_arch = "x86_64")]
            (is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512dq"))
                .then_some(Instructions::Avx512),
        ];
        candidates.into_iter().flatten().map(Self)
    }

    /// The fastest kernel that this processor can run.
    pub fn fastest() -> Self {
        Self::available().last().unwrap_or(Self(Instructions::Portable))
    }

    /// The name of its instruction set.
    pub fn name(self) -> String {
        format!("{:?}", self.0).to_lowercase()
    }

    /// `y += m * x`.
    #[inline]
    pub fn add_product(self, y: &mut Strip, m: &Factor<'_>, x: &Strip) {
        self.run(y, None, m, x);
    }

    /// `y = start + m * x`.
    #[inline]
    pub fn assign_sum(self, y: &mut Strip, start: &Strip, m: &Factor<'_>, x: &Strip) {
        self.run(y, Some(start), m, x);
    }

    #[allow(unsafe_code)]
    #[inline]
    fn run(self, y: &mut Strip, start: Option<&Strip>, m: &Factor<'_>, x: &Strip) {
        match self.0 {
            Instructions::Portable => portable(y, start, m, x),
            // SAFETY: `available` makes this variant only if the processor has AVX2 and FMA.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2 => unsafe { avx2(y, start, m, x) },
            // SAFETY: `available` makes this variant only if the processor has AVX-512 F and DQ.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512 => unsafe { avx512(y, start, m, x) },
        }
    }
}

#[inline(never)]
fn portable(y: &mut Strip, start: Option<&Strip>, m: &Factor<'_>, x: &Strip) {
    y.add_product(start, m, x);
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,fma")]
fn avx2(y: &mut Strip, start: Option<&Strip>, m: &Factor<'_>, x: &Strip) {
    y.add_product(start, m, x);
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f,avx512dq")]
fn avx512(y: &mut Strip, start: Option<&Strip>, m: &Factor<'_>, x: &Strip) {
    y.add_product(start, m, x);
}

//! The choice of instruction set. The same code is compiled for each, and gives the same bits.

#[cfg(target_arch = "x86_64")]
use super::x86::{Avx2, Avx512};
use super::{Factor, Lanes, Strip};

/// The instruction set that runs `y + m * x` on strips.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kernel(Instructions);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Instructions {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(Avx512),
}

impl Kernel {
    /// Every kernel that this processor can run, the portable one first and the fastest last.
    pub fn available() -> impl Iterator<Item = Self> {
        let candidates = [
            Some(Instructions::Portable),
            #[cfg(target_arch = "x86_64")]
            Avx2::detect().map(Instructions::Avx2),
            #[cfg(target_arch = "x86_64")]
            Avx512::detect().map(Instructions::Avx512),
        ];
        candidates.into_iter().flatten().map(Self)
    }

    /// The fastest kernel that this processor can run.
    pub fn fastest() -> Self {
        Self::available().last().unwrap_or(Self(Instructions::Portable))
    }

    /// The name of its instruction set.
    pub fn name(self) -> &'static str {
        match self.0 {
            Instructions::Portable => "portable",
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2(_) => "avx2",
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512(_) => "avx512",
        }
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

    #[inline]
    fn run(self, y: &mut Strip, start: Option<&Strip>, m: &Factor<'_>, x: &Strip) {
        match self.0 {
            Instructions::Portable => portable(y, start, m, x),
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2(token) => token.run(y, start, m, x),
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512(token) => token.run(y, start, m, x),
        }
    }
}

#[inline(never)]
fn portable(y: &mut Strip, start: Option<&Strip>, m: &Factor<'_>, x: &Strip) {
    y.add_product::<Lanes>(start, m, x);
}

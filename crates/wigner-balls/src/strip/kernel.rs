//! The choice of instruction set. The same code is compiled for each, and gives the same bits.

use super::stack::{LAYERS, Stack};
use super::vector::{Task, Vector};
#[cfg(target_arch = "x86_64")]
use super::x86::{Avx2, Avx512};
use super::{Digits, Factor, LANES, Strip};

/// The instruction set that does the arithmetic on strips.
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
    pub fn add_product(self, y: &mut Strip, m: &Factor<'_>, x: &Strip) {
        self.run(Product { y, start: None, m, x });
    }

    /// `y = start + m * x`.
    pub fn assign_sum(self, y: &mut Strip, start: &Strip, m: &Factor<'_>, x: &Strip) {
        self.run(Product { y, start: Some(start), m, x });
    }

    /// Multiplies each strip by its factor, as far as there are factors.
    pub fn scale(self, strips: &mut [Strip], factors: &[Digits]) {
        let (zero, mut scaled) = (Strip::default(), Strip::default());
        for (strip, factor) in strips.iter_mut().zip(factors) {
            self.assign_sum(&mut scaled, &zero, &factor.factor(), strip);
            std::mem::swap(strip, &mut scaled);
        }
    }

    /// `(x, y) = (y, y + m * x)` for each layer `x` of the stack in turn.
    pub(super) fn chain(self, stack: &mut Stack, y: &mut Strip, m: &[f64; LAYERS]) {
        self.run(Layers::<true> { stack, y, m });
    }

    /// `x = y + m * x` for each layer `x` of the stack. `y` keeps its value.
    pub(super) fn accumulate(self, stack: &mut Stack, y: &mut Strip, m: &[f64; LAYERS]) {
        self.run(Layers::<false> { stack, y, m });
    }

    #[inline]
    pub(super) fn run<T: Task>(self, task: T) {
        match self.0 {
            Instructions::Portable => portable(task),
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2(token) => token.run(task),
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512(token) => token.run(task),
        }
    }
}

#[inline(never)]
fn portable<T: Task>(task: T) {
    task.run::<[f64; LANES], [f64; 4]>()
}

struct Product<'a> {
    y: &'a mut Strip,
    start: Option<&'a Strip>,
    m: &'a Factor<'a>,
    x: &'a Strip,
}

impl Task for Product<'_> {
    #[inline(always)]
    fn run<V: Vector, Part: Vector>(self) {
        self.y.add_product::<V>(self.start, self.m, self.x);
    }
}

struct Layers<'a, const CHAINED: bool> {
    stack: &'a mut Stack,
    y: &'a mut Strip,
    m: &'a [f64; LAYERS],
}

impl<const CHAINED: bool> Task for Layers<'_, CHAINED> {
    #[inline(always)]
    fn run<V: Vector, Part: Vector>(self) {
        self.stack.advance::<CHAINED, V, Part>(self.y, self.m);
    }
}

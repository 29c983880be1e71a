//! The kernel on AVX2 and on AVX-512: all the unsafe code of the project.
//!
//! The register types are private, and only the two entry points name them. So their methods run
//! only behind the check that made the entry point's token.

#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::mem::transmute;

use super::vector::{Task, Vector};
use super::{LANES, Lanes};

/// The doubles in a line of the cache.
const CACHE_LINE: usize = 8;

macro_rules! instruction_set {
    (
        $token:ident, $vector:ident($register:ty, $width:literal), [$($feature:tt),*],
        [$splat:ident, $add:ident, $sub:ident, $mul:ident, $mul_add:ident, $mul_sub:ident, $min:ident, $max:ident, $and_not:ident],
        |$x:ident, $y:ident| $is_at_most:expr
    ) => {
        /// A proof that the processor has these instructions.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(super) struct $token(());

        impl $token {
            pub(super) fn detect() -> Option<Self> {
                ($(is_x86_feature_detected!($feature))&&*).then_some(Self(()))
            }

            #[inline]
            pub(super) fn run<T: Task>(self, task: T) {
                $(#[target_feature(enable = $feature)])*
                fn compiled<T: Task>(task: T) {
                    task.run::<$vector<{ LANES / $width }>, $vector<2>>()
                }
                // SAFETY: the token exists, so `detect` found every feature.
                unsafe { compiled(task) }
            }
        }

        #[derive(Clone, Copy)]
        struct $vector<const N: usize>([$register; N]);

        impl<const N: usize> Vector for $vector<N> {
            const WIDTH: usize = N * $width;

            #[inline(always)]
            fn splat(value: f64) -> Self {
                // SAFETY: the processor has the instruction; see the module's comment.
                Self([unsafe { $splat(value) }; N])
            }

            #[inline(always)]
            fn load_part(lanes: &Lanes, part: usize) -> Self {
                let mut result = Self::splat(0.0);
                for (i, register) in result.0.iter_mut().enumerate() {
                    let doubles = lanes.0.as_chunks().0[part * N + i];
                    // SAFETY: both types are the same number of doubles.
                    *register = unsafe { transmute::<[f64; $width], $register>(doubles) };
                }
                result
            }

            #[inline(always)]
            fn store_part(self, lanes: &mut Lanes, part: usize) {
                for (i, register) in self.0.into_iter().enumerate() {
                    // SAFETY: both types are the same number of doubles.
                    let doubles = unsafe { transmute::<$register, [f64; $width]>(register) };
                    lanes.0.as_chunks_mut().0[part * N + i] = doubles;
                }
            }

            lanewise!(add, $add, other);
            lanewise!(sub, $sub, other);
            lanewise!(mul, $mul, other);
            lanewise!(min, $min, other);
            lanewise!(max, $max, other);
            lanewise!(mul_add, $mul_add, factor, term);
            lanewise!(mul_sub, $mul_sub, factor, term);

            #[inline(always)]
            fn abs(self) -> Self {
                lanewise!(for Self::splat(-0.0), $and_not, self)
            }

            #[inline(always)]
            fn is_at_most(self, other: Self) -> bool {
                let mut all = true;
                for ($x, $y) in self.0.into_iter().zip(other.0) {
                    // SAFETY: the processor has the instructions; see the module's comment.
                    all &= unsafe { $is_at_most };
                }
                all
            }

            #[inline(always)]
            fn prefetch(digits: &[Lanes], index: usize, part: usize) {
                let lanes = digits.as_ptr().wrapping_add(index).cast::<f64>();
                for lane in (part * Self::WIDTH..(part + 1) * Self::WIDTH).step_by(CACHE_LINE) {
                    // SAFETY: a prefetch has no effect on the program, whatever its address.
                    unsafe { _mm_prefetch::<_MM_HINT_T0>(lanes.wrapping_add(lane).cast()) };
                }
            }
        }
    };
}

/// A method, or its body, that applies an instruction to each register.
macro_rules! lanewise {
    (for $first:expr, $instruction:ident, $($other:expr),*) => {{
        let mut result = $first;
        for i in 0..result.0.len() {
            // SAFETY: the processor has the instruction; see the module's comment.
            result.0[i] = unsafe { $instruction(result.0[i], $($other.0[i]),*) };
        }
        result
    }};
    ($method:ident, $instruction:ident, $($other:ident),*) => {
        #[inline(always)]
        fn $method(self, $($other: Self),*) -> Self {
            lanewise!(for self, $instruction, $($other),*)
        }
    };
}

instruction_set!(
    Avx2,
    Registers256(__m256d, 4),
    ["avx2", "fma"],
    [
        _mm256_set1_pd,
        _mm256_add_pd,
        _mm256_sub_pd,
        _mm256_mul_pd,
        _mm256_fmadd_pd,
        _mm256_fmsub_pd,
        _mm256_min_pd,
        _mm256_max_pd,
        _mm256_andnot_pd
    ],
    |x, y| _mm256_movemask_pd(_mm256_cmp_pd::<_CMP_LE_OQ>(x, y)) == 0xf
);

instruction_set!(
    Avx512,
    Registers512(__m512d, 8),
    ["avx512f", "avx512dq"],
    [
        _mm512_set1_pd,
        _mm512_add_pd,
        _mm512_sub_pd,
        _mm512_mul_pd,
        _mm512_fmadd_pd,
        _mm512_fmsub_pd,
        _mm512_min_pd,
        _mm512_max_pd,
        _mm512_andnot_pd
    ],
    |x, y| _mm512_cmp_pd_mask::<_CMP_LE_OQ>(x, y) == 0xff
);

//! The kernel on AVX2 and on AVX-512: all the unsafe code of the project.
//!
//! The register types are private, and only the two entry points name them. So their methods run
//! only behind the check that made the entry point's token.

#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::mem::transmute;

use super::vector::Vector;
use super::{Factor, LANES, Lanes, Strip};

macro_rules! instruction_set {
    (
        $token:ident, $vector:ident([$register:ty; $count:expr]), [$($feature:tt),*],
        [$splat:ident, $add:ident, $sub:ident, $mul:ident, $mul_add:ident, $mul_sub:ident, $and_not:ident],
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
            pub(super) fn run(self, y: &mut Strip, start: Option<&Strip>, m: &Factor<'_>, x: &Strip) {
                $(#[target_feature(enable = $feature)])*
                fn compiled(y: &mut Strip, start: Option<&Strip>, m: &Factor<'_>, x: &Strip) {
                    y.add_product::<$vector>(start, m, x);
                }
                // SAFETY: the token exists, so `detect` found every feature.
                unsafe { compiled(y, start, m, x) }
            }
        }

        #[derive(Clone, Copy)]
        struct $vector([$register; $count]);

        impl Vector for $vector {
            #[inline(always)]
            fn splat(value: f64) -> Self {
                // SAFETY: the processor has the instruction; see the module's comment.
                Self([unsafe { $splat(value) }; $count])
            }

            #[inline(always)]
            fn load(lanes: &Lanes) -> Self {
                // SAFETY: both types are the same number of doubles.
                Self(unsafe { transmute::<[f64; LANES], [$register; $count]>(lanes.0) })
            }

            #[inline(always)]
            fn store(self) -> Lanes {
                // SAFETY: both types are the same number of doubles.
                Lanes(unsafe { transmute::<[$register; $count], [f64; LANES]>(self.0) })
            }

            lanewise!(add, $add, other);
            lanewise!(sub, $sub, other);
            lanewise!(mul, $mul, other);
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
    Registers256([__m256d; LANES / 4]),
    ["avx2", "fma"],
    [
        _mm256_set1_pd,
        _mm256_add_pd,
        _mm256_sub_pd,
        _mm256_mul_pd,
        _mm256_fmadd_pd,
        _mm256_fmsub_pd,
        _mm256_andnot_pd
    ],
    |x, y| _mm256_movemask_pd(_mm256_cmp_pd::<_CMP_LE_OQ>(x, y)) == 0xf
);

instruction_set!(
    Avx512,
    Registers512([__m512d; LANES / 8]),
    ["avx512f", "avx512dq"],
    [
        _mm512_set1_pd,
        _mm512_add_pd,
        _mm512_sub_pd,
        _mm512_mul_pd,
        _mm512_fmadd_pd,
        _mm512_fmsub_pd,
        _mm512_andnot_pd
    ],
    |x, y| _mm512_cmp_pd_mask::<_CMP_LE_OQ>(x, y) == 0xff
);

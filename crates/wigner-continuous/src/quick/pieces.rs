//! A function of the radius, as a polynomial in its square on each of many thin rings.

use std::f64::consts::PI;
use std::sync::LazyLock;

use super::lattice::{TICKS, two_to};

/// The width of a ring, in ticks: a quarter of a unit.
pub(super) const WIDTH: f64 = TICKS / 4.0;

/// The coefficients of a polynomial, and the samples that give them.
///
/// Interpolation at 16 of Chebyshev's points errs by `2 (ω/16)¹⁶ / 16!` on `exp(ωx)` over a quarter of
/// a unit. That is 5·10⁻¹⁷ for the decay ω = 10 at the rim of j = 10⁴. It is less for every
/// oscillation, since the blur damps the frequency ω by `exp(-ω²s²/2)`.
pub(super) const TERMS: usize = 16;

/// The Chebyshev polynomials `T_m` at the points `cos(π(a + 1/2)/16)`, by m and then by a.
static CHEBYSHEV: LazyLock<[[f64; TERMS]; TERMS]> = LazyLock::new(|| {
    // The angle is reduced as an integer, where that is exact.
    let cosine = |steps: usize| (PI * (steps % (4 * TERMS)) as f64 / (2 * TERMS) as f64).cos();
    std::array::from_fn(|m| std::array::from_fn(|a| cosine(m * (2 * a + 1))))
});

/// The squares of the radii from `index` to `index + 1` widths, in ticks. Both fields are exact.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ring {
    pub(super) middle: f64,
    pub(super) half: f64,
}

impl Ring {
    pub(super) fn new(index: usize) -> Self {
        let [inner, outer] = [index, index + 1].map(|edge| (WIDTH * edge as f64).powi(2));
        Self { middle: (outer + inner) / 2.0, half: (outer - inner) / 2.0 }
    }

    /// The index of the ring that holds this square of a radius.
    pub(super) fn holding(square: f64) -> usize {
        (square.sqrt() * (1.0 / WIDTH)) as u32 as usize
    }

    /// Where a function is sampled, as distances from the middle, in descending order.
    pub(super) fn offsets(&self) -> [f64; TERMS] {
        CHEBYSHEV[1].map(|x| x * self.half)
    }
}

/// A function on one ring, in units of `2^exponent`.
#[derive(Clone, Debug)]
pub(super) struct Piece {
    /// The coefficients of the powers of the offset over half of the ring.
    coefficients: [f64; TERMS],
    pub(super) middle: f64,
    inverse_half: f64,
    /// A bound on the sum of the moduli of the terms that made any value. It is between 1 and 2.
    pub(super) modulus: f64,
    pub(super) exponent: i32,
}

impl Piece {
    /// The polynomial through the `samples` at the ring's offsets. They and their positive `modulus`
    /// are in units of `2^exponent`.
    pub(super) fn new(ring: Ring, samples: [f64; TERMS], modulus: f64, exponent: i32) -> Self {
        let shift = modulus.log2().floor() as i32;
        let unit = two_to(-shift);
        // The powers come from the Chebyshev series, whose terms fall faster than the coefficients of
        // the T_m grow. Straight from the samples they would lose five digits.
        let (mut coefficients, mut here, mut before) = ([0.0; TERMS], [0.0; TERMS], [0.0; TERMS]);
        here[0] = 1.0;
        for (m, values) in CHEBYSHEV.iter().enumerate() {
            let twice = if m == 0 { 1.0 } else { 2.0 };
            let sum: f64 = values.iter().zip(&samples).map(|(t, sample)| t * sample).sum();
            let term = sum * twice * unit / TERMS as f64;
            for (coefficient, power) in coefficients.iter_mut().zip(&here) {
                *coefficient += term * power;
            }
            let next = |i: usize| if i == 0 { 0.0 } else { twice * here[i - 1] } - before[i];
            (here, before) = (std::array::from_fn(next), here);
        }
        let (middle, inverse_half) = (ring.middle, 1.0 / ring.half);
        Self {
            coefficients,
            middle,
            inverse_half,
            modulus: modulus * unit,
            exponent: exponent + shift,
        }
    }

    /// The value at `offset` from the middle.
    #[inline(always)]
    pub(super) fn at(&self, offset: f64) -> f64 {
        // Four sums in x⁴ run side by side in vector registers.
        let x = offset * self.inverse_half;
        let (square, c) = (x * x, &self.coefficients);
        let fourth = square * square;
        let [s0, s1, s2, s3] = std::array::from_fn(|i| {
            ((c[i + 12] * fourth + c[i + 8]) * fourth + c[i + 4]) * fourth + c[i]
        });
        (s0 + square * s2) + x * (s1 + square * s3)
    }
}

//! The vector kernel: a series `Σ c_i p_i(z)` of orthogonal polynomials, at many points z.
//!
//! Both the multipoles and the Legendre sums are such series. Their polynomials obey
//!
//! ```text
//! l_i p_(i+1) = (r_i + s_i - z) p_i - l_(i-1) p_(i-1),      l_i² = r_i s_(i+1),      s_0 = 0.
//! ```
//!
//! As it stands, that would round a small z against `r_i + s_i`, and lose N² roundings in N steps.
//! So the kernel follows Reinsch, and carries the difference `D_i = l_i p_(i+1) - r_i p_i`:
//!
//! ```text
//! D_i = s_i / l_(i-1) · D_(i-1) - z p_i,      p_(i+1) = (r_i p_i + D_i) / l_i.
//! ```
//!
//! Each point has a lane and an exponent of its own, so no result depends on its neighbours.

use std::array;

use num_complex::Complex64;
use pulp::{Arch, Simd, WithSimd};

use super::scaled::{Scaled, two_to};

/// The number of steps between two checks of the sizes. It is even. One step multiplies `p` by at
/// most about the dimension, so these cannot take it from 2^[`SHIFT`] to an overflow.
const RUN: usize = 32;
/// A lane whose `p` exceeds 2^`SHIFT` is divided by that.
const SHIFT: i64 = 256;
/// The most lanes that are summed together, on any processor.
const MOST_LANES: usize = 32;

/// The factors of one step of the recurrence.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    /// `s_i / l_(i-1)`.
    difference: f64,
    /// `r_i / l_i`.
    value: f64,
    /// `1 / l_i`.
    gain: f64,
}

/// The first `count` steps of the recurrence whose `rates` at i are `[r_i, s_i]`.
pub(super) fn steps(count: usize, rates: impl Fn(f64) -> [f64; 2]) -> Vec<Step> {
    let (mut current, mut last_gain) = (rates(0.0), 0.0);
    let step = |i: usize| {
        let ([r, s], next) = (current, rates((i + 1) as f64));
        let square = r * next[1];
        // A finite family ends where r is zero. Nothing uses the polynomial after that.
        let gain = if square > 0.0 { 1.0 / square.sqrt() } else { 0.0 };
        let step = Step { difference: s * last_gain, value: r * gain, gain };
        (current, last_gain) = (next, gain);
        step
    };
    (0..count).map(step).collect()
}

/// A point at which a series is summed.
#[derive(Clone, Copy, Debug)]
pub(super) struct Point {
    pub(super) z: f64,
    /// `p_0`, which may be far below the least double.
    pub(super) first: Scaled,
}

/// The sums over even i and over odd i, at each point. There must be a step for each coefficient.
pub(super) fn sums(
    steps: &[Step],
    coefficients: &[Complex64],
    points: &[Point],
) -> Vec<[Complex64; 2]> {
    Arch::new().dispatch(Series { steps: &steps[..coefficients.len()], coefficients, points })
}

#[derive(Clone, Copy)]
struct Series<'a> {
    steps: &'a [Step],
    coefficients: &'a [Complex64],
    points: &'a [Point],
}

impl WithSimd for Series<'_> {
    type Output = Vec<[Complex64; 2]>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Self::Output {
        // A vector of points takes seven registers, and several are needed to hide the latency.
        if S::REGISTER_COUNT >= 32 { self.sums::<S, 4>(simd) } else { self.sums::<S, 2>(simd) }
    }
}

impl Series<'_> {
    /// Sums the series at `V` vectors of points at a time.
    #[inline(always)]
    fn sums<S: Simd, const V: usize>(self, simd: S) -> Vec<[Complex64; 2]> {
        let mut results = Vec::with_capacity(self.points.len());
        for points in self.points.chunks(V * S::F64_LANES) {
            let mut lanes = Lanes::<S, V>::new(simd, points);
            for (steps, coefficients) in self.steps.chunks(RUN).zip(self.coefficients.chunks(RUN)) {
                let (steps, coefficients) = (steps.as_chunks(), coefficients.as_chunks());
                for ([even, odd], [c_even, c_odd]) in steps.0.iter().zip(coefficients.0) {
                    lanes.advance(0, even, c_even);
                    lanes.advance(1, odd, c_odd);
                }
                if let ([step], [coefficient]) = (steps.1, coefficients.1) {
                    lanes.advance(0, step, coefficient);
                }
                lanes.rescale();
            }
            lanes.finish(points, &mut results);
        }
        results
    }
}

/// The state of the recurrence at `V` vectors of points. In each lane `p`, `difference` and `sums`
/// lack the same power of two: the exponent of the point's first value, plus `shifts`.
struct Lanes<S: Simd, const V: usize> {
    simd: S,
    minus_z: [S::f64s; V],
    p: [S::f64s; V],
    difference: [S::f64s; V],
    /// The real and the imaginary sum over even i, and the same over odd i.
    sums: [[S::f64s; V]; 4],
    shifts: [S::f64s; V],
}

impl<S: Simd, const V: usize> Lanes<S, V> {
    #[inline(always)]
    fn new(simd: S, points: &[Point]) -> Self {
        let (mut minus_z, mut p) = ([0.0; MOST_LANES], [0.0; MOST_LANES]);
        for (lane, point) in points.iter().enumerate() {
            (minus_z[lane], p[lane]) = (-point.z, point.first.mantissa);
        }
        let load = |numbers: &[f64]| array::from_fn(|v| S::as_simd_f64s(numbers).0[v]);
        let zero = [simd.splat_f64s(0.0); V];
        let (minus_z, p) = (load(&minus_z), load(&p));
        Self { simd, minus_z, p, difference: zero, sums: [zero; 4], shifts: zero }
    }

    /// Adds the term of `p` to the sums of this `parity`, and goes on to the next polynomial.
    #[inline(always)]
    fn advance(&mut self, parity: usize, step: &Step, coefficient: &Complex64) {
        let simd = self.simd;
        for v in 0..V {
            let p = self.p[v];
            let carried = simd.mul_f64s(simd.splat_f64s(step.difference), self.difference[v]);
            let kept = simd.mul_f64s(simd.splat_f64s(step.value), p);
            self.difference[v] = simd.mul_add_e_f64s(self.minus_z[v], p, carried);
            self.p[v] = simd.mul_add_e_f64s(simd.splat_f64s(step.gain), self.difference[v], kept);
            let re = &mut self.sums[2 * parity][v];
            *re = simd.mul_add_e_f64s(simd.splat_f64s(coefficient.re), p, *re);
            let im = &mut self.sums[2 * parity + 1][v];
            *im = simd.mul_add_e_f64s(simd.splat_f64s(coefficient.im), p, *im);
        }
    }

    /// Shifts every lane that has grown too large.
    #[inline(always)]
    fn rescale(&mut self) {
        let simd = self.simd;
        loop {
            let mut largest = simd.splat_f64s(0.0);
            for v in 0..V {
                largest = simd.max_f64s(largest, simd.abs_f64s(self.p[v]));
            }
            if !(two_to(SHIFT)..f64::INFINITY).contains(&simd.reduce_max_f64s(largest)) {
                return;
            }
            for v in 0..V {
                let (size, limit) = (simd.abs_f64s(self.p[v]), simd.splat_f64s(two_to(SHIFT)));
                let is_large = simd.greater_than_or_equal_f64s(size, limit);
                let (small, one) = (simd.splat_f64s(two_to(-SHIFT)), simd.splat_f64s(1.0));
                let factor = simd.select_f64s(is_large, small, one);
                self.p[v] = simd.mul_f64s(self.p[v], factor);
                self.difference[v] = simd.mul_f64s(self.difference[v], factor);
                for sum in 0..4 {
                    self.sums[sum][v] = simd.mul_f64s(self.sums[sum][v], factor);
                }
                let shifted = simd.add_f64s(self.shifts[v], simd.splat_f64s(SHIFT as f64));
                self.shifts[v] = simd.select_f64s(is_large, shifted, self.shifts[v]);
            }
        }
    }

    #[inline(always)]
    fn finish(self, points: &[Point], results: &mut Vec<[Complex64; 2]>) {
        let store = |vectors: [S::f64s; V]| {
            let mut numbers = [0.0; MOST_LANES];
            S::as_mut_simd_f64s(&mut numbers).0[..V].copy_from_slice(&vectors);
            numbers
        };
        let (sums, shifts) = (self.sums.map(store), store(self.shifts));
        results.extend(points.iter().enumerate().map(|(lane, point)| {
            let scale = two_to(point.first.exponent + shifts[lane] as i64);
            [0, 2].map(|re| Complex64::new(sums[re][lane], sums[re + 1][lane]) * scale)
        }));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Laguerre's polynomials have `r_i = i + 1` and `s_i = i`, and `Σ t^i L_i(z)` is
    /// `exp(-zt/(1 - t))/(1 - t)`. At the last points the lanes are shifted on the way.
    #[test]
    fn every_instruction_set_sums_the_generating_function_of_laguerre() {
        let t: f64 = 0.9;
        let steps = steps(5001, |i| [i + 1.0, i]);
        let coefficients: Vec<_> =
            (0..5001).map(|i| Complex64::new(1.0, -2.0) * t.powi(i)).collect();
        let point = |z: f64| Point { z, first: Scaled::exp2(z * t / (1.0 - t) / 2f64.ln()) };
        let points: Vec<_> = (0..=40).map(|k| point(-0.25 * f64::from(k))).collect();
        let series = Series { steps: &steps, coefficients: &coefficients, points: &points };
        let all = [
            Some(sums(&steps, &coefficients, &points)),
            Some(series.with_simd(pulp::Scalar)),
            #[cfg(target_arch = "x86_64")]
            pulp::x86::V3::try_new().map(|simd| Simd::vectorize(simd, series)),
        ];
        for [even, odd] in all.into_iter().flatten().flatten() {
            let sum = (even + odd) * (1.0 - t);
            assert!((sum - Complex64::new(1.0, -2.0)).norm() < 1e-11, "{sum}");
        }
    }

    #[cfg(target_arch = "aarch64")]
    #[test]
    fn arm_runs_vector_code() {
        assert!(matches!(Arch::new(), Arch::Neon(_)));
    }
}

//! Fourier sums at evenly spaced nodes of any spacing, by Bluestein's chirp transform.

use std::f64::consts::TAU;
use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

use num_complex::Complex64;
use rustfft::{Fft, FftPlanner};

use super::axis::{GridAxis, REACH};
use crate::fft::fast_length;

/// `Σ_n term_n exp(-i n h x)` at the nodes x of one axis, in widths from the centre of its spectrum.
///
/// With `x = x_0 + jδ`, the identity `2nj = n² + j² - (j - n)²` makes the sum a convolution.
pub(crate) struct FourierSum {
    /// The nodes within [`REACH`] of the spectrum. No others are computed.
    pub(crate) nodes: Range<usize>,
    /// The factors of the terms, applied before the convolution.
    before: Vec<Complex64>,
    /// The transform of the convolution's kernel.
    kernel: Vec<Complex64>,
    /// The factors of the sums, applied after it.
    after: Vec<Complex64>,
    /// The forward and the inverse transform.
    transforms: [Arc<dyn Fft<f64>>; 2],
}

impl FourierSum {
    /// The sum over the `orders` n, with the frequency step `h`.
    pub(crate) fn new(orders: RangeInclusive<isize>, h: f64, axis: &GridAxis) -> Self {
        let offsets: Vec<f64> = axis.nodes().iter().map(|x| x - axis.spectrum.centre).collect();
        let support = axis.spectrum.radius + REACH * axis.width;
        let nodes =
            offsets.partition_point(|&x| x < -support)..offsets.partition_point(|&x| x <= support);
        let phases: Vec<f64> = offsets[nodes.clone()].iter().map(|x| h * x / axis.width).collect();
        let (first, terms) = (*orders.start() as f64, orders.count());

        let rate = if nodes.len() > 1 { h * axis.step() / axis.width / (2.0 * TAU) } else { 0.0 };
        let start = phases.first().unwrap_or(&0.0);
        let before =
            (0..terms).map(|n| Complex64::cis(-(n as f64) * start) * chirp(rate, n).conj());
        let after = phases.iter().enumerate();
        let after = after.map(|(j, phase)| Complex64::cis(-first * phase) * chirp(rate, j).conj());

        let length = fast_length(terms + nodes.len());
        let mut planner = FftPlanner::new();
        let transforms = [planner.plan_fft_forward(length), planner.plan_fft_inverse(length)];
        let lags = (0..length).map(|k| if k < nodes.len() { k } else { length - k });
        let mut kernel: Vec<_> = lags.map(|lag| chirp(rate, lag) / length as f64).collect();
        transforms[0].process(&mut kernel);
        Self { nodes, before: before.collect(), kernel, after: after.collect(), transforms }
    }

    /// The sums at [`Self::nodes`].
    pub(crate) fn of(&self, terms: impl Iterator<Item = Complex64>) -> Vec<Complex64> {
        let mut work = Vec::with_capacity(self.kernel.len());
        work.extend(terms.zip(&self.before).map(|(term, factor)| term * factor));
        work.resize(self.kernel.len(), Complex64::ZERO);
        self.transforms[0].process(&mut work);
        work.iter_mut().zip(&self.kernel).for_each(|(x, factor)| *x *= factor);
        self.transforms[1].process(&mut work);
        work.iter().zip(&self.after).map(|(x, factor)| x * factor).collect()
    }
}

/// `exp(2πi rate n²)`. Whole turns are taken out of the products before they are rounded, or the
/// error would grow with n².
fn chirp(rate: f64, n: usize) -> Complex64 {
    let n = n as f64;
    let (once, twice) = (rate * n, rate * n * n);
    let rounding = once.mul_add(n, -twice) + rate.mul_add(n, -once) * n;
    Complex64::cis(TAU * (twice.fract() + rounding))
}

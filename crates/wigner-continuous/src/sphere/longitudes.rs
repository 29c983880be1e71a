//! The sums `Σ_q c_q exp(iqφ)` along one ring, at every φ of the grid.

use std::sync::Arc;

use num_complex::Complex64;
use pulp::{Arch, Simd, WithSimd};
use rustfft::{Fft, FftPlanner};

/// The columns of a grid.
pub(super) enum Longitudes {
    /// An even number of evenly spaced φ from 0 on, with the inverse transform of that length.
    Regular(Arc<dyn Fft<f64>>),
    /// Any φ, each reduced to [-π, π] and with its `exp(iφ)`.
    Listed { angles: Vec<f64>, waves: Vec<Complex64> },
}

impl Longitudes {
    pub(super) fn new(phi: &[f64], is_regular: bool) -> Self {
        if is_regular {
            return Self::Regular(FftPlanner::new().plan_fft_inverse(phi.len()));
        }
        let waves: Vec<_> = phi.iter().map(|&phi| Complex64::cis(phi)).collect();
        Self::Listed { angles: waves.iter().map(|wave| wave.arg()).collect(), waves }
    }

    pub(super) fn len(&self) -> usize {
        match self {
            Self::Regular(transform) => transform.len(),
            Self::Listed { angles, .. } => angles.len(),
        }
    }

    /// The complex sum at each φ, for `terms` from `q = 0` on.
    pub(super) fn sums(&self, terms: &[Complex64]) -> Vec<Complex64> {
        match (self, terms) {
            (_, &[constant]) => vec![constant; self.len()],
            (Self::Listed { waves, .. }, _) => Arch::new().dispatch(Horner { terms, waves }),
            (Self::Regular(transform), _) => {
                let mut sums = vec![Complex64::ZERO; transform.len()];
                for turn in terms.chunks(transform.len()) {
                    sums.iter_mut().zip(turn).for_each(|(sum, term)| *sum += term);
                }
                transform.process(&mut sums);
                sums
            }
        }
    }

    /// A function that adds the real part of a sum to a row, for terms from `q = first` on.
    ///
    /// Rows start as zeros, and hold values only after [`Self::finish`]. Until then a regular row of
    /// length 2L holds Fourier coefficients, folded onto the orders up to L: first the real ones of
    /// 0 and of L, and then both parts of each order between them.
    pub(super) fn adder(&self, first: usize) -> impl Fn(&[Complex64], &mut [f64]) + Sync {
        let phases: Vec<_> = match self {
            Self::Regular(_) => Vec::new(),
            Self::Listed { angles, .. } => {
                angles.iter().map(|angle| Complex64::cis(first as f64 * angle)).collect()
            }
        };
        move |terms, row| match self {
            Self::Regular(_) => {
                let length = row.len();
                for (q, term) in (first % length..length).chain((0..length).cycle()).zip(terms) {
                    let (q, im) =
                        if 2 * q > length { (length - q, -term.im) } else { (q, term.im) };
                    if q == 0 || 2 * q == length {
                        row[usize::from(q > 0)] += term.re;
                    } else {
                        row[2 * q] += term.re;
                        row[2 * q + 1] += im;
                    }
                }
            }
            Self::Listed { .. } => {
                for ((value, sum), phase) in row.iter_mut().zip(self.sums(terms)).zip(&phases) {
                    *value += (sum * phase).re;
                }
            }
        }
    }

    /// Turns `rows` into values, once all orders have been added to them.
    pub(super) fn finish(&self, rows: &mut [Vec<f64>]) {
        let Self::Regular(transform) = self else { return };
        let length = transform.len();
        let mut work = vec![Complex64::ZERO; length];
        let mut scratch = vec![Complex64::ZERO; transform.get_inplace_scratch_len()];
        // Two real rows a and b go through one transform, as a + ib.
        for pair in rows.chunks_mut(2) {
            if pair.iter().all(|row| row[1..].iter().all(|&x| x == 0.0)) {
                for row in pair {
                    let constant = row[0];
                    row.fill(constant);
                }
                continue;
            }
            let (a, b) = (&pair[0], &pair[pair.len() - 1]);
            (work[0], work[length / 2]) = (Complex64::new(a[0], b[0]), Complex64::new(a[1], b[1]));
            for (q, (a, b)) in a.as_chunks().0.iter().zip(b.as_chunks().0).enumerate().skip(1) {
                let ([a_re, a_im], [b_re, b_im]) = (a, b);
                work[q] = Complex64::new(a_re - b_im, b_re + a_im) * 0.5;
                work[length - q] = Complex64::new(a_re + b_im, b_re - a_im) * 0.5;
            }
            transform.process_with_scratch(&mut work, &mut scratch);
            pair[0].iter_mut().zip(&work).for_each(|(value, sum)| *value = sum.re);
            if let [_, second] = pair {
                second.iter_mut().zip(&work).for_each(|(value, sum)| *value = sum.im);
            }
        }
    }
}

/// The polynomial with the coefficients `terms`, at each of the `waves`.
struct Horner<'a> {
    terms: &'a [Complex64],
    waves: &'a [Complex64],
}

impl WithSimd for Horner<'_> {
    type Output = Vec<Complex64>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Self::Output {
        /// The number of vectors that are summed together, to hide the latency.
        const VECTORS: usize = 8;
        let count = self.waves.len();
        let mut numbers = Vec::with_capacity(count.next_multiple_of(VECTORS * S::C64_LANES));
        numbers.extend_from_slice(self.waves);
        numbers.resize(count.next_multiple_of(VECTORS * S::C64_LANES), Complex64::ZERO);
        for waves in S::as_mut_simd_c64s(&mut numbers).0.as_chunks_mut::<VECTORS>().0 {
            let mut sums = [simd.splat_c64s(Complex64::ZERO); VECTORS];
            for &term in self.terms.iter().rev() {
                for v in 0..VECTORS {
                    sums[v] = simd.mul_add_e_c64s(waves[v], sums[v], simd.splat_c64s(term));
                }
            }
            *waves = sums;
        }
        numbers.truncate(count);
        numbers
    }
}

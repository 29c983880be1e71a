//! Approximate eigenpairs of a real symmetric tridiagonal matrix, without bounds.

use rug::Float;
use wigner_core::internal::Tracker;
use wigner_core::{CoreError, Options, Stage};

/// Both iterations at least square their error, so neither comes near this many steps.
const MOST_STEPS: usize = 64;
/// Rounding may spoil this many of the last bits of a number as large as the norm.
const NOISE_BITS: u32 = 12;

#[derive(Clone)]
pub(crate) struct Tridiagonal {
    diagonal: Vec<Float>,
    couplings: Vec<Float>,
    /// The largest entry, which is within a factor of three of the norm.
    norm: Float,
}

impl Tridiagonal {
    pub(crate) fn new(diagonal: Vec<Float>, couplings: Vec<Float>) -> Self {
        let entries = diagonal.iter().chain(&couplings);
        let norm = entries.fold(Float::new(diagonal[0].prec()), |norm, x| norm.max(&x.as_abs()));
        Self { diagonal, couplings, norm }
    }

    pub(super) fn norm(&self) -> &Float {
        &self.norm
    }

    /// The size below which a number cannot be told from zero at `bits` bits.
    fn noise(&self, bits: u32) -> Float {
        Float::with_val(32, &self.norm >> (bits - NOISE_BITS))
    }

    /// All eigenvalues, ascending, by the QR algorithm.
    pub(super) fn eigenvalues(mut self, options: &Options) -> Result<Vec<Float>, CoreError> {
        let noise = self.noise(self.norm.prec());
        let tracker = Tracker::new(options, Stage::Grid, self.couplings.len());
        for last in (1..self.diagonal.len()).rev() {
            for _ in 0..MOST_STEPS {
                let split = self.couplings[..last].iter().rposition(|b| *b.as_abs() <= noise);
                match split.map_or(0, |k| k + 1) {
                    first if first == last => break,
                    first => self.chase(first, last),
                }
            }
            tracker.step()?;
        }
        self.diagonal.sort_by(Float::total_cmp);
        Ok(self.diagonal)
    }

    /// One implicit QR step with Wilkinson's shift on the block `first..=last`.
    fn chase(&mut self, first: usize, last: usize) {
        let (d, e) = (&mut self.diagonal, &mut self.couplings);
        let half_gap: Float = (d[last - 1].clone() - &d[last]) >> 1;
        let root = half_gap.clone().hypot(&e[last - 1]).copysign(&half_gap);
        let shift = &d[last] - e[last - 1].clone().square() / (half_gap + root);
        let (mut x, mut bulge) = (&d[first] - shift, e[first].clone());
        for k in first..last {
            let length = (x.clone().square() + bulge.clone().square()).sqrt();
            if length.is_zero() {
                return;
            }
            let (cos, sin) = (x / &length, bulge / &length);
            if k > first {
                e[k - 1] = length;
            }
            let mixed = (d[k + 1].clone() - &d[k]) * &sin + ((cos.clone() * &e[k]) << 1u32);
            let moved = mixed.clone() * &sin;
            d[k] += &moved;
            d[k + 1] -= moved;
            e[k] = mixed * &cos - &e[k];
            (x, bulge) = (e[k].clone(), sin);
            if k + 1 < last {
                bulge *= &e[k + 1];
                e[k + 1] *= cos;
            }
        }
    }

    /// The eigenpair next to `seed`, by Rayleigh quotients at doubling precisions.
    pub(crate) fn refine(&self, seed: &Float) -> (Float, Vec<Float>) {
        let bits = self.norm.prec();
        let (mut value, mut steps) = (seed.clone(), 0);
        loop {
            value.set_prec(bits.min(2 * value.prec()));
            let (vector, correction) = self.inverse_iteration(&value);
            steps += 1;
            let has_settled = value.prec() == bits && *correction.as_abs() <= self.noise(bits);
            if has_settled || steps == MOST_STEPS {
                return (value, vector);
            }
            value += correction;
        }
    }

    /// Solves `(T - shift) z = γ e_r` with `z_r = 1`, at the `r` with the least `|γ|`, from the
    /// pivots of elimination downwards and upwards. Returns `z` and its Rayleigh quotient's offset.
    fn inverse_iteration(&self, shift: &Float) -> (Vec<Float>, Float) {
        let (size, bits) = (self.diagonal.len(), shift.prec());
        let shifted = |i: usize| Float::with_val(bits, &self.diagonal[i] - shift);
        let tiny = Float::with_val(bits, &self.norm >> (2 * bits));
        // For each site, elimination gives the amount that the earlier sites subtract from its
        // pivot, and the ratio of its component to that of the next site.
        let eliminate = |site: &dyn Fn(usize) -> usize| {
            let (mut taken, mut ratios) = (vec![Float::new(bits)], Vec::new());
            for step in 0..size - 1 {
                let coupling = &self.couplings[site(step).min(site(step + 1))];
                let pivot = shifted(site(step)) - &taken[step];
                let ratio = coupling / if pivot.is_zero() { tiny.clone() } else { pivot };
                taken.push(ratio.clone() * coupling);
                ratios.push(-ratio);
            }
            (taken, ratios)
        };
        let (above, upward) = eliminate(&|step| step);
        let (below, downward) = eliminate(&|step| size - 1 - step);
        let residuals = (0..size).map(|i| (i, shifted(i) - &above[i] - &below[size - 1 - i]));
        let least = residuals.min_by(|(_, x), (_, y)| x.as_abs().total_cmp(&y.as_abs()));
        let (twist, residual) = least.expect("a matrix has a row");

        let mut vector = vec![Float::with_val(bits, 1); size];
        for i in (0..twist).rev() {
            vector[i] = vector[i + 1].clone() * &upward[i];
        }
        for i in twist + 1..size {
            vector[i] = vector[i - 1].clone() * &downward[size - 1 - i];
        }
        let length = vector.iter().fold(Float::new(bits), |sum, x| sum + x.clone().square());
        (vector, residual / length)
    }
}

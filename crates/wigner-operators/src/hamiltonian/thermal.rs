//! Thermal states.

use rug::Float;
use wigner_balls::{Ball, Magnitude};
use wigner_core::internal::{Tracker, parallel};
use wigner_core::{CoreError, Options, Real, Stage};

use super::block::Block;
use super::columns::Columns;
use super::givens::{compounded, length, zero};
use super::{Factor, Hamiltonian};

impl Hamiltonian {
    /// `exp(-β energy)` for each basis state, up to a common factor, if the matrix is diagonal.
    pub(crate) fn boltzmann_weights(&self, beta: &Factor) -> Option<Vec<Real>> {
        let exponents: Vec<Real> = self.diagonal()?.iter().map(|x| x * &beta.value).collect();
        // Counted from the likeliest level, so that no weight overflows.
        let bits = self.bits_for(beta, self.scale.cancelled_bits);
        let estimates = exponents.iter().map(|x| (x, x.enclose(bits)));
        let (least, _) = estimates.min_by(|(_, x), (_, y)| x.midpoint().total_cmp(y.midpoint()))?;
        Some(exponents.iter().map(|x| (least - x).exp()).collect())
    }

    /// Vectors with `Σ |x><x| = exp(-β H) / Z`, to about `bits` bits.
    pub(crate) fn thermal(
        &self,
        beta: &Factor,
        bits: u32,
        options: &Options,
    ) -> Result<Columns, CoreError> {
        self.thermal_at(beta, self.bits_for(beta, bits), options)
    }

    /// [`thermal`](Self::thermal), at exactly this working precision.
    pub(super) fn thermal_at(
        &self,
        beta: &Factor,
        bits: u32,
        options: &Options,
    ) -> Result<Columns, CoreError> {
        let (dimension, blocks): (_, Vec<&Block>) =
            (self.dimension(), self.blocks.iter().collect());
        let bases = self.bases(&blocks, dimension, bits, options)?;
        let levels = blocks.iter().zip(&bases);
        let levels: Vec<_> =
            levels.flat_map(|(x, y)| (0..x.sites.len()).map(move |k| (x, y, k))).collect();

        let half = -beta.value.enclose(bits).shifted(-1);
        let exponents: Vec<Ball> = levels.iter().map(|(_, y, k)| &y.values[*k] * &half).collect();
        let largest = exponents.iter().map(Ball::midpoint).max_by(|x, y| x.total_cmp(y));
        let largest = Ball::new(largest.expect("a matrix has a row").clone(), Magnitude::ZERO);
        let roots = parallel::map(&exponents, |x| (x - &largest).exp());
        let norm = roots.iter().map(|x| x * x).sum::<Ball>().sqrt();

        // The vectors are the columns of exp(-β (H + E) / 2) Q, divided by their Frobenius norm.
        // By Dyson's series, E moves that matrix by at most exp(|β| |E| / 2) - 1 of its largest
        // singular value in each column. Dividing by the norm at most doubles a relative error.
        let error = bases.iter().map(|basis| basis.error).fold(Magnitude::ZERO, Magnitude::max);
        let of_energies = compounded(beta.size * error.shifted(-1)).shifted(1)
            * Magnitude::new(dimension as f64, 0).sqrt();
        let (unit, tracker) =
            (Magnitude::two_to(-i64::from(bits)), Tracker::new(options, Stage::State, dimension));
        let columns = parallel::try_map(levels.iter().zip(roots), |((block, basis, k), root)| {
            let (root, mut column) = (&root / &norm, vec![None; dimension]);
            let error = if root.upper() < unit {
                block.sites.iter().for_each(|&site| column[site] = Some(zero(bits)));
                unit
            } else {
                let (vector, scaled) = (basis.vector(*k), |x: &Float| x.clone() * root.midpoint());
                for (&site, x) in block.sites.iter().zip(&vector.amplitudes) {
                    column[site] = Some(x.each_ref().map(scaled));
                }
                root.radius() + root.upper() * compounded(vector.error + unit)
            };
            tracker.step().map(|()| (column, error))
        });
        let (columns, errors): (Vec<_>, Vec<_>) = columns?.into_iter().unzip();
        let error = of_energies + length(errors.into_iter());
        Ok(Columns { columns, error, is_real: self.matrix.is_real(), bits })
    }
}

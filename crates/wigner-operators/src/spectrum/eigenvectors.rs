//! Normalised eigenvectors, and the component that fixes the phase of each.

use std::cmp::Ordering;

use wigner_balls::{Ball, ComplexBall, Magnitude};
use wigner_core::internal::parallel;
use wigner_core::{CoreError, Matrix, Options};

use super::eigenpair::over_gap;
use super::{GAP_BITS, LAST_BITS, Spectrum, are_apart, check_memory, gap, separation_limit};

/// The real tables that are held at once: the approximate vectors and their enclosures.
const TABLES: f64 = 4.0;

impl Spectrum {
    /// The normalised eigenvectors, as columns. In each, the first component that has a third of
    /// the largest modulus is real and positive.
    pub(crate) fn eigenvectors(
        &self,
        bits: u32,
        options: &Options,
    ) -> Result<Matrix<ComplexBall>, CoreError> {
        let pivots = self.pivots(options)?;
        let columns = self.directions(bits, options)?.into_iter().zip(pivots);
        let columns = parallel::map(columns, |(vector, pivot)| normalised(&vector, pivot));
        Ok(Matrix::from_fn(columns.len(), columns.len(), |n, k| columns[k][n].clone()))
    }

    /// For each eigenvalue, balls around some multiple of its eigenvector.
    fn directions(&self, bits: u32, options: &Options) -> Result<Vec<Vec<ComplexBall>>, CoreError> {
        let bits = self.working_bits(bits);
        check_memory(&self.operator, bits, TABLES, options)?;
        let pairs = self.eigenpairs(0, [bits; 2], options, |pair| pair)?;
        let values: Vec<Ball> = pairs.iter().map(|pair| pair.value.clone()).collect();
        let (is_real, is_proved) = (self.operator.is_real(), are_apart(values.iter()));
        let directions = parallel::map(pairs.iter().enumerate(), |(k, pair)| {
            // The part of the vector that is orthogonal to the eigenvector is at most this long.
            let error = if is_proved {
                over_gap(pair.residual, gap(&values, k))
            } else {
                Magnitude::INFINITY
            };
            let widened = pair.vector.iter().map(|x| ComplexBall {
                re: x.re.clone().widened(error),
                im: if is_real { Ball::zero() } else { x.im.clone().widened(error) },
            });
            widened.collect()
        });
        Ok(directions)
    }

    /// For each eigenvector, the first component that has a third of the largest modulus.
    ///
    /// The precision rises until the balls prove it. Equality cannot be proved that way, so a
    /// modulus counts as exactly a third once it agrees with that as far as repeated eigenvalues do,
    /// and further by all that can cancel in an entry.
    fn pivots(&self, options: &Options) -> Result<Vec<usize>, CoreError> {
        let cancelled = self.operator.parts().map(|x| x.length().min(LAST_BITS)).max().unwrap_or(0);
        let tie_bits = separation_limit(&self.operator) + 2 * cancelled;
        let mut bits = GAP_BITS;
        loop {
            let directions = self.directions(bits, options)?;
            if let Some(pivots) =
                parallel::map(&directions, |x| pivot(x, tie_bits)).into_iter().collect()
            {
                return Ok(pivots);
            }
            // The last two tries leave room for an error that is above the rounding.
            bits = match tie_bits + GAP_BITS {
                enough if bits < enough => enough.min(4 * bits),
                enough if bits < 4 * enough => 2 * bits,
                _ => return Err(CoreError::unknown_sign("an eigenvector")),
            };
        }
    }
}

/// The first component that has a third of the largest modulus, if the balls show which that is.
/// Squares count as equal if they agree to `tie_bits` bits.
fn pivot(vector: &[ComplexBall], tie_bits: u32) -> Option<usize> {
    let squares: Vec<Ball> = vector.iter().map(ComplexBall::norm).collect();
    // The largest square is within the largest radius of the largest midpoint.
    let radius = squares.iter().map(Ball::radius).fold(Magnitude::ZERO, Magnitude::max);
    let midpoint = squares.iter().map(Ball::midpoint).max_by(|x, y| x.total_cmp(y))?;
    let largest = Ball::new(midpoint.clone(), radius);
    let tie = largest.lower().shifted(-i64::from(tie_bits));
    let margins = squares.iter().map(|square| &(square * &Ball::rounded(4, 9)) - &largest);
    let (index, margin) = margins.enumerate().find(|(_, x)| x.sign() != Some(Ordering::Less))?;
    (margin.sign().is_some() || margin.upper() <= tie).then_some(index)
}

/// The multiple of `vector` that has length one and is real and positive at `pivot`.
fn normalised(vector: &[ComplexBall], pivot: usize) -> Vec<ComplexBall> {
    let length = vector.iter().map(ComplexBall::norm).sum::<Ball>();
    let divisor = (&length * &vector[pivot].norm()).sqrt();
    let factor = vector[pivot].conj().scaled(&(&Ball::rounded(2, 1) / &divisor));
    let mut result: Vec<ComplexBall> = vector.iter().map(|x| x * &factor).collect();
    result[pivot].im = Ball::zero();
    result
}

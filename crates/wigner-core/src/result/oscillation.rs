//! Whether a Wigner function shows its state, or mostly the oscillation of the interpolation.

use crate::{Matrix, Number, Wigner};

/// The `ΣW²` from which on W is far larger than interference could make it.
///
/// Probabilities have `ΣW² ≤ 1`, and so has the Kirkwood-Dirac distribution of any state and any two
/// bases. The canonical Wigner function of a pure state has `ΣW² = area of a cell / 2πħ`, however
/// many fringes it has, which is near 1/N.
const LEAST_SQUARES: f64 = 4.0;
/// Neighbours have a correlation near 1 in a smooth function and near -1 on a chequerboard. An
/// excited state alternates along p in some places and along q in others, which gives about 0.
const SMOOTH_CORRELATION: f64 = 0.3;

impl Wigner {
    /// Whether an oscillation on the scale of the grid hides the state in a picture of W.
    ///
    /// That is so if signs alternate from cell to cell and `Σ|W|²` exceeds 4. Real interference keeps
    /// that sum below one, so fringes never count; a milder oscillation goes unreported. Entries
    /// whose sign is not proved count as zero. The test presumes a normalised state or a cross
    /// term, and does not hold for an operator of larger norm.
    ///
    /// ```
    /// use wigner::{Oscillator, Precision, State};
    ///
    /// let oscillator = Oscillator::su2(12.into())?;
    /// let w = |n| oscillator.wigner(&State::stationary(n), Precision::Double);
    /// assert!(!w(0)?.oscillates() && w(5)?.oscillates());
    /// # Ok::<(), wigner::Error>(())
    /// ```
    pub fn oscillates(&self) -> bool {
        let parts = std::iter::once(self).chain(self.imag());
        Self::is_oscillation(parts.map(|part| part.entries().map(Number::sign_and_size)).collect())
    }

    /// The same test on the `parts` of any W, with each entry as a mantissa and a binary exponent.
    #[doc(hidden)]
    pub fn is_oscillation(parts: Vec<Matrix<(f64, i32)>>) -> bool {
        // Entries are divided by 2^top, which keeps their squares in the range of a double.
        let top = parts.iter().flatten().map(|&(_, exponent)| exponent).fold(0, i32::max);
        let (mut squares, mut along_p, mut along_q) = (0.0, 0.0, 0.0);
        for part in &parts {
            let w = part.map(|&(x, exponent)| x * (f64::from(exponent) - f64::from(top)).exp2());
            squares += dot(w.iter(), w.iter());
            along_p += (1..w.rows()).map(|k| dot(w.row(k - 1), w.row(k))).sum::<f64>();
            along_q += (0..w.rows()).map(|k| dot(w.row(k), w.row(k).skip(1))).sum::<f64>();
        }
        squares.log2() + 2.0 * f64::from(top) > LEAST_SQUARES.log2()
            && along_p.min(along_q) < SMOOTH_CORRELATION * squares
    }
}

impl Number {
    /// The mantissa and the binary exponent. Both are zero if the bound leaves the sign open, since
    /// a picture would magnify that noise to full scale.
    #[doc(hidden)]
    pub fn sign_and_size(&self) -> (f64, i32) {
        if self.sign().is_some() { self.to_float(53).to_f64_exp() } else { (0.0, 0) }
    }
}

fn dot<'a>(x: impl Iterator<Item = &'a f64>, y: impl Iterator<Item = &'a f64>) -> f64 {
    x.zip(y).map(|(x, y)| x * y).sum()
}

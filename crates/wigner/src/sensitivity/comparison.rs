//! How far a result from disturbed inputs is from the result itself.

use std::f64::consts::LOG10_2;

use rug::Float;
use wigner_balls::Magnitude;

use crate::{Matrix, Number, Wigner, WignerEntry};

/// A gap between nodes that moves by more than this share may itself be an effect of the rounding.
const SWAMPING_SHARE: f64 = 0.1;
/// The errors of a disturbed W stay this many bits, or eight digits, below its largest entry.
const PEAK_BITS: f64 = 27.0;
/// A disturbed W may lose this many bits more than W itself before it has to be computed again.
const MARGIN_BITS: f64 = 12.0;
/// Working precisions are whole limbs, so that similar states share grids.
const LIMB: u32 = 64;

/// W, or one entry of it.
pub(super) trait Compared {
    /// The real part and any imaginary one, in short floats.
    fn parts(&self) -> Vec<Matrix<Float>>;

    /// What a warning should add, given the result for `moved` operators.
    fn doubt(&self, moved: &Self) -> Option<String>;
}

impl Compared for Wigner {
    fn parts(&self) -> Vec<Matrix<Float>> {
        [self].into_iter().chain(self.imag()).map(|w| w.entries().map(|x| x.to_float(53))).collect()
    }

    fn doubt(&self, moved: &Self) -> Option<String> {
        doubtful_gap(self, moved)
    }
}

impl Compared for WignerEntry {
    fn parts(&self) -> Vec<Matrix<Float>> {
        let parts = [self.value()].into_iter().chain(self.imag());
        parts.map(|x| Matrix::from_fn(1, 1, |_, _| x.to_float(53))).collect()
    }

    fn doubt(&self, _: &Self) -> Option<String> {
        None
    }
}

impl Compared for Matrix<f64> {
    fn parts(&self) -> Vec<Matrix<Float>> {
        vec![self.map(|&x| Float::with_val(53, x))]
    }

    fn doubt(&self, _: &Self) -> Option<String> {
        None
    }
}

/// The decimal logarithm of the largest difference between the entries of `w` and those of
/// `other`, or else zero.
pub(super) fn distance<W: Compared>(w: &W, other: Option<&W>) -> f64 {
    let (own, others) = (w.parts(), other.map(W::parts).unwrap_or_default());
    let mut others = others.iter().flatten();
    let sizes = own.iter().flatten().map(|x| {
        others
            .next()
            .map_or_else(|| Magnitude::above(x), |y| Magnitude::above(&Float::with_val(53, x - y)))
    });
    sizes.fold(Magnitude::two_to(-(1 << 30)), Magnitude::max).log2() * LOG10_2
}

/// The working precision at which a disturbed `w` should be [fine enough](is_fine_enough), if that
/// saves a limb. Many of the bits of `w` went to its smallest entries, which do not count here.
pub(super) fn coarse_bits(w: &Wigner) -> Option<u32> {
    let (bits, spare) = (w.working_bits()?, peak_bits(w) - PEAK_BITS - MARGIN_BITS);
    let coarse = bits.saturating_sub(spare as u32).max(1).next_multiple_of(LIMB);
    (coarse < bits).then_some(coarse)
}

/// Whether the errors of `w` are too small to show in a [`distance`].
pub(super) fn is_fine_enough(w: &Wigner) -> bool {
    peak_bits(w) >= PEAK_BITS
}

/// The bits by which the largest entry is above every error bound.
fn peak_bits(w: &Wigner) -> f64 {
    let entries = [w].into_iter().chain(w.imag()).flat_map(Wigner::entries);
    let bounds = entries.map(|x| Magnitude::above(&x.error_bound()));
    distance(w, None) / LOG10_2 - bounds.fold(Magnitude::ZERO, Magnitude::max).log2()
}

/// The end of a warning, if the rounding swamps a gap between two nodes.
fn doubtful_gap(w: &Wigner, moved: &Wigner) -> Option<String> {
    let is_swamped = |([x, y], [u, v]): &(&[Number; 2], &[Number; 2])| {
        (((v - u) / (y - x)).to_float(53).to_f64() - 1.0).abs() > SWAMPING_SHARE
    };
    [("position", w.q(), moved.q()), ("momentum", w.p(), moved.p())].into_iter().find_map(|(name, nodes, moved)| {
        let ([node, _], _) = nodes.array_windows().zip(moved.array_windows()).find(is_swamped)?;
        Some(format!(
            ". Also, two eigenvalues of the {name} near {node:.6} differ by little more than rounding, and if they \
             are meant to be equal there is no W"
        ))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Oscillator, Precision, State};

    #[test]
    fn the_coarse_precision_gives_eight_digits_of_the_largest_entry_and_not_many_more() {
        let su2 = Oscillator::su2(30.into()).unwrap();
        let ket = State::ket((0..61).map(|n| n * n % 7)).unwrap();
        for state in [State::stationary(3), State::cross(2, 5), ket] {
            let w = su2.wigner(&state, Precision::Digits(40)).unwrap();
            let at = |bits| su2.wigner(&state, Precision::Bits(bits)).unwrap();
            let bits = coarse_bits(&w).unwrap();
            assert!(is_fine_enough(&at(bits)));
            assert!(distance(&w, Some(&at(bits))) < distance(&w, None) - 8.0);
            assert!(!is_fine_enough(&at(bits.saturating_sub(2 * LIMB).max(2))));
        }
        assert_eq!(
            coarse_bits(&su2.wigner(&State::stationary(3), Precision::Exact).unwrap()),
            None
        );
    }
}

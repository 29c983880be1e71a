//! How far a result from disturbed inputs is from the result itself.

use std::f64::consts::LOG10_2;

use rug::Float;
use wigner_balls::Magnitude;

use crate::{Matrix, Number, Wigner, WignerEntry};

/// A gap between nodes that moves by more than this share may itself be an effect of the rounding.
const SWAMPING_SHARE: f64 = 0.1;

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

/// The largest difference between the entries of `w` and those of `other`, or else zero.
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

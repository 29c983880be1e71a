//! The plain twin: `f = d/4π Tr(ρ R K R†)`, with `R = exp(-iφJz) exp(-iθJy)` and a diagonal K.

use std::f64::consts::PI;

use num_complex::Complex64;
use rug::Integer;
use wigner_continuous::internal::SphereKind;

use crate::states::{Ket, about_y, about_z};

pub(crate) struct Kernel(Vec<f64>);

impl Kernel {
    pub(crate) fn new(dimension: usize, kind: SphereKind) -> Self {
        Self(match kind {
            SphereKind::Husimi => (1..=dimension).map(|n| f64::from(n == dimension)).collect(),
            SphereKind::Wigner => wigner_diagonal(dimension as i64),
        })
    }

    /// The function of `|ket><bra|`.
    pub(crate) fn at(&self, ket: &Ket, bra: &Ket, theta: f64, phi: f64) -> Complex64 {
        let turn = |vector: &Ket| about_y(&about_z(vector, -phi), -theta);
        let x = turn(ket);
        let y = if ket == bra { x.clone() } else { turn(bra) };
        let terms = self.0.iter().zip(x).zip(y).map(|((k, x), y)| x * y.conj() * k);
        terms.sum::<Complex64>() * self.0.len() as f64 / (4.0 * PI)
    }
}

/// `Σ_k √((2k+1)/d) T_k0`. The diagonal of `T_k0` is the discrete Chebyshev polynomial, which is
/// found in integers and has the squared length `d (d² - 1) ⋯ (d² - k²) / (2k + 1)`.
fn wigner_diagonal(d: i64) -> Vec<f64> {
    let mut product = Integer::from(1);
    let mut roots = vec![(1.0, 0)];
    for k in 1..d {
        product *= d * d - k * k;
        let (mantissa, exponent) = product.to_f64_exp();
        roots.push(((mantissa * f64::from(1 + exponent % 2)).sqrt(), exponent / 2));
    }
    let entry = |n: i64| {
        let (mut before, mut value, mut sum) = (Integer::new(), Integer::from(1), 0.0);
        for (k, &(root, shift)) in (0..).zip(&roots) {
            let (mantissa, exponent) = value.to_f64_exp();
            let power = (f64::from(exponent) - f64::from(shift)).exp2();
            sum += (2 * k + 1) as f64 / d as f64 * mantissa / root * power;
            before *= -k * (d * d - k * k);
            before += &value * ((2 * k + 1) * (2 * n + 1 - d));
            before.div_exact_u_mut(k as u32 + 1);
            std::mem::swap(&mut before, &mut value);
        }
        sum
    };
    (0..d).map(entry).collect()
}

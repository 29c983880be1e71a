//! The distribution as a filtered back-projection: slow, and sharing nothing with the fast method.
//!
//! With lengths in widths, the eigenvalues `e_m` of `q cos f + p sin f` and their weights `w_m`,
//! `C = 1/(2π²) ∫_0^π Σ_m w_m (1 - 2u D(u)) df`, where `u = (q cos f + p sin f - e_m) / √2`.

use std::f64::consts::{PI, SQRT_2, TAU};

use nalgebra::DMatrix;
use num_complex::Complex64;

pub(crate) type Dense = DMatrix<Complex64>;

/// The sine and cosine of one angle, and the pairs `(e_m, w_m)` there.
type Line = ((f64, f64), Vec<(f64, Complex64)>);

pub(crate) struct Projections {
    widths: [f64; 2],
    lines: Vec<Line>,
}

impl Projections {
    /// Good for points up to `reach` widths from the origin.
    pub(crate) fn new([p, q]: &[Dense; 2], rho: &Dense, widths: [f64; 2], reach: f64) -> Self {
        let [p, q] = [p.unscale(widths[0]), q.unscale(widths[1])];
        let angles = (5.0 * (reach + 2.0 * p.norm().hypot(q.norm()))) as usize + 40;
        let line = |l: usize| {
            let (sin, cos) = (PI * l as f64 / angles as f64).sin_cos();
            let (values, vectors) = jacobi(q.scale(cos) + p.scale(sin));
            let weights = (vectors.adjoint() * rho * vectors).diagonal();
            ((sin, cos), values.into_iter().zip(weights.iter().copied()).collect())
        };
        Self { widths, lines: (0..angles).map(line).collect() }
    }

    pub(crate) fn at(&self, p: f64, q: f64) -> Complex64 {
        let [sp, sq] = self.widths;
        let terms = self.lines.iter().flat_map(|((sin, cos), line)| {
            line.iter().map(move |(e, w)| {
                let u = (q / sq * cos + p / sp * sin - e) / SQRT_2;
                w * (1.0 - 2.0 * u * dawson(u))
            })
        });
        terms.sum::<Complex64>() / self.lines.len() as f64 / (TAU * sp * sq)
    }
}

/// Dawson's function by Rybicki's sum over odd n, whose error at this step is 10⁻¹⁷.
fn dawson(x: f64) -> f64 {
    const STEP: f64 = 0.25;
    let nearest = 2 * (x / STEP / 2.0).round() as i64;
    let odd = (nearest - 25..=nearest + 25).step_by(2).map(|n| n as f64);
    odd.map(|n| (-(x - n * STEP).powi(2)).exp() / n).sum::<f64>() / PI.sqrt()
}

/// Eigenvalues and eigenvectors of a Hermitian matrix, by Jacobi's rotations.
pub(crate) fn jacobi(mut a: Dense) -> (Vec<f64>, Dense) {
    let (size, small) = (a.nrows(), 1e-15 * a.norm());
    let mut vectors = Dense::identity(size, size);
    let pairs = (0..size).flat_map(|m| (0..m).map(move |n| (n, m)));
    while pairs.clone().any(|place| a[place].norm() > small) {
        for (n, m) in pairs.clone() {
            if a[(n, m)].norm() <= small {
                continue;
            }
            let angle = (2.0 * a[(n, m)].norm() / (a[(m, m)].re - a[(n, n)].re)).atan() / 2.0;
            let (sin, cos) = (Complex64::from_polar(angle.sin(), a[(n, m)].arg()), angle.cos());
            let rotate = |matrix: &mut Dense| {
                for mut row in matrix.row_iter_mut() {
                    (row[n], row[m]) =
                        (row[n] * cos - row[m] * sin.conj(), row[n] * sin + row[m] * cos);
                }
            };
            rotate(&mut vectors);
            rotate(&mut a);
            a.adjoint_mut();
            rotate(&mut a);
        }
    }
    (a.diagonal().iter().map(|x| x.re).collect(), vectors)
}

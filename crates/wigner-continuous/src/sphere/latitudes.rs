//! The sums `Σ_k c_k Y_kq(θ, 0)` of one order q, at every θ of the grid.

use std::f64::consts::PI;

use num_complex::Complex64;

use super::scaled::Scaled;
use super::series::{self, Point};

/// A harmonic is left out where it is below this share of the largest value of its degree.
const NEGLIGIBLE: f64 = 1e-20;

/// A ring of the northern hemisphere. One run of the recurrence serves it and its mirror image.
struct Latitude {
    sine: f64,
    log2_sine: f64,
    /// `1 - cos θ`, which keeps its digits near the pole.
    versine: f64,
    /// The rows of the result that lie on the ring, and on its mirror image.
    rows: [Option<usize>; 2],
    /// Whether sin θ is negative, which changes the sign of the odd orders.
    is_flipped: bool,
}

/// The rows of a grid, in order from the equator to the poles.
pub(super) struct Latitudes {
    latitudes: Vec<Latitude>,
    rows: usize,
}

impl Latitudes {
    /// If `is_mirrored`, the nodes ascend from 0 to π and are symmetric about the equator.
    pub(super) fn new(theta: &[f64], is_mirrored: bool) -> Self {
        let rows = theta.len();
        let latitude = |row: usize| {
            let (sin, cos) = theta[row].sin_cos();
            let image = Some(rows - 1 - row).filter(|&image| is_mirrored && image != row);
            Latitude {
                sine: sin.abs(),
                log2_sine: sin.abs().max(f64::MIN_POSITIVE).log2(),
                versine: sin * sin / (1.0 + cos.abs()),
                rows: if cos >= 0.0 { [Some(row), image] } else { [image, Some(row)] },
                is_flipped: sin < 0.0,
            }
        };
        let distinct = if is_mirrored { rows.div_ceil(2) } else { rows };
        let mut latitudes: Vec<_> = (0..distinct).map(latitude).collect();
        latitudes.sort_by(|a, b| b.sine.total_cmp(&a.sine));
        Self { latitudes, rows }
    }

    /// The number of rows.
    pub(super) fn len(&self) -> usize {
        self.rows
    }

    /// The sum for each row, times `factor`. The `coefficients` start at `k = q`, and `roots` holds
    /// `√(n!)` up to 2q + 1.
    pub(super) fn sums(
        &self,
        q: usize,
        coefficients: &[Complex64],
        factor: f64,
        roots: &[Scaled],
    ) -> Vec<Complex64> {
        let (order, sign) = (q as f64, if q.is_multiple_of(2) { 1.0 } else { -1.0 });
        let degree = (q + coefficients.len()) as f64;
        let reached = self.latitudes.partition_point(|at| !is_negligible(degree, order, at.sine));
        let latitudes = &self.latitudes[..reached];

        // Y_qq(θ, 0) is this constant times sin^q θ.
        let constant = Scaled { mantissa: sign / (4.0 * PI).sqrt(), exponent: -(q as i64) };
        let constant = constant * roots[2 * q + 1] / (roots[q] * roots[q]);
        let point = |at: &Latitude| Point {
            z: at.versine,
            first: constant * Scaled::exp2(order * at.log2_sine),
        };
        let points: Vec<_> = latitudes.iter().map(point).collect();
        let steps = series::steps(coefficients.len(), |i| {
            let reciprocal = 1.0 / (2.0 * (order + i) + 1.0);
            [(2.0 * order + i + 1.0) * reciprocal, i * reciprocal]
        });

        let mut sums = vec![Complex64::ZERO; self.rows];
        for (at, [even, odd]) in latitudes.iter().zip(series::sums(&steps, coefficients, &points)) {
            let factor = if at.is_flipped { sign * factor } else { factor };
            for (row, sum) in at.rows.into_iter().zip([even + odd, even - odd]) {
                if let Some(row) = row {
                    sums[row] = sum * factor;
                }
            }
        }
        sums
    }
}

/// Whether all harmonics of order q and of any degree k below `degree` are negligible at this sin θ.
///
/// `4π |Y_kq|² / (2k + 1)` is the probability that Jz = q, in the state of spin k that has no spin
/// along θ. The mean of `exp(2t Jz)` in that state is `P_k(cosh 2u) ≤ exp(2ku)`, where
/// `sinh u = sin θ sinh t`. So by Chernoff's argument the root of the probability is at most
/// `exp(ku - qt)`, for any t ≥ 0. The best t is taken.
fn is_negligible(degree: f64, q: f64, sine: f64) -> bool {
    let ratio = q / degree;
    sine < ratio && {
        let sinh_u = ((ratio * ratio - sine * sine) / (1.0 - ratio * ratio)).sqrt();
        degree * sinh_u.asinh() - q * (sinh_u / sine).asinh() < NEGLIGIBLE.ln()
    }
}

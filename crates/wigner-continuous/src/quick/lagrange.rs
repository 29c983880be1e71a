//! The Lagrange polynomials of the nodes, with the blur taken out.
//!
//! `F_k(p)` is the mean of `L_k(p + isx)` over a standard normal x. The distribution is even, so only
//! `G_k = F_k + F_(-k)` at positive p is needed. With `Π(z)` the product of `z - k` over all nodes,
//!
//! ```text
//! L_k(z) + L_(-k)(z) = Π(z) / Π'(k) · 2z / (z² - k²),    or 2k in place of 2z for half-odd j.
//! ```

use std::f64::consts::{PI, TAU};

use faer::Mat;
use num_complex::Complex64;
use rug::ops::NegAssign;
use rug::{Assign, Float};
use wigner_core::internal::{Tracker, parallel};
use wigner_core::{CoreError, Options, Stage};

use super::lattice::{DENSITY, DEPTH, Lattice, TICKS, VARIANCE, ticks, two_to};

/// The bits of a running product. It has fewer than 2²⁴ factors, so it keeps all those of a double.
const BITS: u32 = 100;
/// For how many nodes, evenly spread, the moduli are tabulated. Sums of moduli do not oscillate from
/// node to node: they change over distances of √j, and these nodes are 0.4 √j apart.
const SAMPLES: usize = 16;
/// The points in one piece of parallel work.
const BATCH: usize = 256;

/// `G_k` times the step of the trapezoid rule, with a row for each node and a column for each point.
pub(super) struct Lagrange {
    pub(super) values: Mat<f64>,
    /// The sums of the moduli of the terms of `values`, for a sample of its rows.
    pub(super) moduli: Mat<f64>,
    /// Each column of both is to be multiplied by two to this power.
    pub(super) exponents: Vec<i32>,
}

impl Lagrange {
    /// The memory that it keeps, and that making it takes beside that.
    pub(super) fn bytes(lattice: &Lattice) -> [f64; 2] {
        let column = 8 * (lattice.nodes.next_multiple_of(8) + SAMPLES + 1);
        [column, 24 * heights()].map(|bytes| bytes as f64 * lattice.points as f64)
    }

    pub(super) fn new(lattice: &Lattice, options: &Options) -> Result<Self, CoreError> {
        let Lattice { nodes, points, .. } = *lattice;
        let tracker = Tracker::new(options, Stage::Grid, heights() + points.div_ceil(BATCH));
        let products = parallel::try_map(0..heights(), |height| {
            tracker.step().map(|()| products(lattice, height))
        })?;
        let contour = Contour::new(lattice, products);

        let mut values = Mat::zeros(nodes, points);
        let mut moduli = Mat::zeros(nodes.div_ceil(contour.stride), points);
        let mut columns = values.col_iter_mut().zip(moduli.col_iter_mut()).enumerate();
        let batches = (0..points).step_by(BATCH).map(|_| columns.by_ref().take(BATCH).collect());
        let exponents = parallel::try_map(batches, |batch: Vec<_>| {
            let exponents = batch.into_iter().map(|(point, (values, moduli))| {
                let [values, moduli] = [values, moduli].map(|column| {
                    column.try_as_col_major_mut().expect("a column is contiguous").as_slice_mut()
                });
                contour.integrate(point, values, moduli)
            });
            tracker.step().map(|()| exponents.collect::<Vec<_>>())
        })?;
        drop(columns);
        Ok(Self { values, moduli, exponents: exponents.concat() })
    }
}

/// The number of positive imaginary parts y in the trapezoid rule for the mean. Its terms are at most
/// `exp(πy - y²/2s²)`, a Gaussian about πs².
fn heights() -> usize {
    ((PI * VARIANCE + (2.0 * DEPTH * VARIANCE).sqrt()) * DENSITY as f64).ceil() as usize
}

/// The mean as an integral of `L(z) exp((z - p)²/2s²)` along a vertical line.
struct Contour<'a> {
    lattice: &'a Lattice,
    /// [`products`] for each height.
    products: Vec<Vec<(Complex64, i32)>>,
    /// The square of each node, in ticks.
    squares: Vec<f64>,
    /// All that depends on the node alone.
    factors: Vec<f64>,
    /// The distance between the nodes whose moduli are kept.
    stride: usize,
}

impl<'a> Contour<'a> {
    fn new(lattice: &'a Lattice, products: Vec<Vec<(Complex64, i32)>>) -> Self {
        let nodes = || (0..lattice.nodes).map(|index| TICKS * lattice.node(index));
        // The steps in p and in y, and the normal density. One factor of two is that of 2z or 2k, and
        // the other stands for the complex conjugates at negative y.
        let measure = 4.0 / (DENSITY * DENSITY) as f64 / (TAU * VARIANCE).sqrt();
        let numerator = |k: f64| TICKS * if lattice.top % 2 == 1 { k } else { 1.0 };
        let factors = nodes().zip(lattice.binomials()).map(|(k, b)| measure * numerator(k) * b);
        Self {
            lattice,
            products,
            squares: nodes().map(|k| k * k).collect(),
            factors: factors.collect(),
            stride: lattice.nodes.div_ceil(SAMPLES),
        }
    }

    /// Fills the columns of one point, and returns their exponent.
    ///
    /// Where L grows like `exp(λz)`, the terms on the line through p would cancel to `exp(-λ²s²/2)`,
    /// which is 10⁻⁷ at the rim of j = 10⁴. On the line through the saddle at `p - λs²` they do not.
    /// What is left oscillates with a frequency below one, so the trapezoid rule errs by about
    /// `exp(-(6π - 1)² s²/2)` = 10⁻²³.
    fn integrate(&self, point: usize, values: &mut [f64], moduli: &mut [f64]) -> i32 {
        let shift = self.lattice.slope(ticks(point) / TICKS) * VARIANCE * DENSITY as f64;
        let line = point.saturating_sub(shift.round() as usize);
        let exponent = self.products[0][line].1;
        for (height, products) in self.products.iter().enumerate() {
            let (z, (product, scale)) =
                (Complex64::new(ticks(line), ticks(height)), products[line]);
            let offset = z - ticks(point);
            let gaussian = (offset * offset / (2.0 * VARIANCE * TICKS * TICKS)).exp();
            let numerator = if self.lattice.top % 2 == 1 { Complex64::ONE } else { z };
            let (term, square) = (product * two_to(scale - exponent) * gaussian * numerator, z * z);
            // The real part of term / (z² - k²), whose denominator is exact.
            let (cross, floor) = (term.im * square.im, square.im * square.im);
            for (value, node) in values.iter_mut().zip(&self.squares) {
                let re = square.re - node;
                *value += (term.re * re + cross) / (re * re + floor);
            }
            let size = term.norm_sqr();
            for (modulus, node) in moduli.iter_mut().zip(self.squares.iter().step_by(self.stride)) {
                *modulus += (size / (square - node).norm_sqr()).sqrt();
            }
        }
        for (value, factor) in values.iter_mut().zip(&self.factors) {
            *value *= factor;
        }
        for (modulus, factor) in moduli.iter_mut().zip(self.factors.iter().step_by(self.stride)) {
            *modulus *= factor.abs();
        }
        exponent
    }
}

/// `Π(z) / Π'(k)` for the first node k, as a mantissa and an exponent of two, at each z whose real
/// part is a point and whose imaginary part is the point `height`.
///
/// The first points multiply all the factors out. Each of the others is one unit beyond an earlier
/// one, and `Π(z + 1) = Π(z) (z + j + 1) / (z - j)`. In ticks every factor is a ratio of integers.
fn products(lattice: &Lattice, height: usize) -> Vec<(Complex64, i32)> {
    let at = |point| Complex64::new(ticks(point), ticks(height));
    let square = |index| (TICKS * lattice.node(index)).powi(2);
    let mut table = vec![(Complex64::ZERO, 0); lattice.points];
    for first in 0..DENSITY {
        let (z, mut product) = (at(first), Product::one());
        match lattice.top % 2 {
            0 => product.scale(z, TICKS),
            _ => product.scale(z * z - square(0), TICKS * TICKS),
        }
        for index in 1..=lattice.top / 2 {
            product.scale(square(index) - z * z, square(index) - square(0));
        }
        for point in (first..lattice.points).step_by(DENSITY) {
            table[point] = product.rounded();
            let [above, below] = [lattice.j() + 1.0, -lattice.j()].map(|x| at(point) + TICKS * x);
            product.scale(above * below.conj(), below.norm_sqr());
        }
    }
    table
}

/// A complex number of [`BITS`] bits and any exponent, with room for the parts of a product.
struct Product {
    parts: [Float; 2],
    scratch: [Float; 2],
}

impl Product {
    fn one() -> Self {
        let parts = [1, 0].map(|x| Float::with_val(BITS, x));
        Self { scratch: parts.clone(), parts }
    }

    /// Multiplies by a ratio of whole numbers.
    fn scale(&mut self, numerator: Complex64, denominator: f64) {
        let [re, im] = &self.parts;
        self.scratch[0].assign(im * numerator.im as i64);
        self.scratch[0].neg_assign();
        self.scratch[1].assign(re * numerator.im as i64);
        for (part, cross) in self.parts.iter_mut().zip(&self.scratch) {
            *part *= numerator.re as i64;
            *part += cross;
            *part /= denominator as i64;
        }
    }

    fn rounded(&self) -> (Complex64, i32) {
        let exponent = self.parts.iter().filter_map(Float::get_exp).max().unwrap_or(0);
        let [re, im] = self.parts.each_ref().map(|part| match part.to_f64_exp() {
            (0.0, _) => 0.0,
            (mantissa, scale) => mantissa * two_to(scale - exponent),
        });
        (Complex64::new(re, im), exponent)
    }
}

//! One entry of W without the others: Z between the coefficients of two Lagrange polynomials.
//!
//! For a table of moments that takes O(N²) operations. Radial moments factor as
//! `Z[2a][2b] = f_a f_b m[a+b] / f_(a+b)` with `f_r = (2r)! / r!`, so they take one convolution and
//! O(N) numbers.

mod convolution;
mod lagrange;

use rug::{Complete, Integer, Rational};
use wigner_balls::Ball;

use super::exact::ExactAxis;
use super::moments::{ExactMoments, Moments, radial_factors};
use super::{Problem, Sector};
use crate::control::search::Search;
use crate::parallel;
use crate::result::parts::Parts;
use crate::solve::grid::numbers;
use crate::{CoreError, Grid, Matrix, Number, Options, Precision, Real, WignerEntry};
use lagrange::Coefficient;

/// A point counts as halfway between two nodes if it is so to this many digits.
const LOCATING_DIGITS: u32 = 40;

impl Problem<'_> {
    /// An estimate of the peak memory for one entry from radial moments, those included.
    pub fn entry_bytes(dimension: usize, bits: f64) -> f64 {
        64.0 * dimension as f64 * Ball::bytes(bits)
    }

    /// The entry nearest to the point `at`, which is p and q, at the first precision of the `search`
    /// that keeps the contract.
    pub fn bounded_entry(
        self,
        at: &[Real; 2],
        search: &Search<'_>,
        moments: impl Fn(u32) -> Result<Parts<Moments<Ball>>, CoreError>,
    ) -> Result<WignerEntry, CoreError> {
        let (Self { p, q, options }, [k, l]) = (self, self.nearest(at)?);
        let ((value, nodes), bits) = search.run::<_, CoreError>(|bits, goal| {
            let nodes = [p.enclose(bits, options)?, q.enclose(bits, options)?];
            let value = moments(bits)?.try_map(|moments| {
                let polynomial = |grid: &Grid, index| {
                    let sectors = match moments {
                        Moments::Radial(_) => &[Sector::Even],
                        Moments::Table(_) => grid.sectors(),
                    };
                    lagrange::bounded(grid, index, sectors, bits, options)
                };
                let (u, v) = rayon::join(|| polynomial(p, k), || polynomial(q, l));
                match &moments {
                    Moments::Table(z) => Ok(between(&u?, z, &v?)),
                    Moments::Radial(m) => bounded_radial(&u?, m, &v?, bits, options),
                }
            })?;
            let excess = goal.excess(value.iter().chain([&nodes[0][k], &nodes[1][l]]));
            Ok(((value, nodes), excess))
        })?;
        let precision = options.precision;
        let nodes = [(&nodes[0], k), (&nodes[1], l)]
            .map(|(nodes, index)| numbers(nodes, precision).swap_remove(index));
        Ok(self.entry(nodes, value.map(|ball| Number::bounded(ball, precision)), Some(bits)))
    }

    /// The entry nearest to the point `at`, as a reduced fraction.
    pub fn exact_entry(
        self,
        at: &[Real; 2],
        moments: Parts<ExactMoments>,
    ) -> Result<WignerEntry, CoreError> {
        let (Self { p, q, options }, [k, l]) = (self, self.nearest(at)?);
        let value = moments.try_map(|ExactMoments { integers, denominator, scale }| {
            let [p, q] = &ExactAxis::both([p, q], &integers, &scale)?;
            let polynomial = |ExactAxis { grid, sector, unit }: &ExactAxis, index| {
                lagrange::exact(grid, index, *sector, unit, options)
            };
            let (u, v) = rayon::join(|| polynomial(p, k), || polynomial(q, l));
            let ((u, under_u), (v, under_v)) = (u?, v?);
            let sum = match &integers {
                Moments::Table(z) => between(&u, z, &v).into(),
                Moments::Radial(m) => exact_radial(u, m, v, options)?,
            };
            Ok::<_, CoreError>(Number::from(sum / (under_u * under_v * denominator)))
        })?;
        let nodes = [p.nodes(options)?.swap_remove(k), q.nodes(options)?.swap_remove(l)];
        Ok(self.entry(nodes, value, None))
    }

    /// The indices of the nodes nearest to p and q. Of two that are equally near it is the greater.
    fn nearest(self, [p, q]: &[Real; 2]) -> Result<[usize; 2], CoreError> {
        let precision = Precision::Digits(LOCATING_DIGITS);
        let nearest = |grid: &Grid, point: &Real| {
            let point = point.resolve(4 * LOCATING_DIGITS);
            if !point.is_finite() {
                return Err(CoreError::unknown_sign("a coordinate"));
            }
            let twice = Number::bounded(point.shifted(1), precision);
            let nodes = grid.nodes(self.options.clone().with_precision(precision))?;
            let above = nodes.array_windows().position(|[x, y]| twice < x + y);
            Ok(above.unwrap_or(nodes.len() - 1))
        };
        Ok([nearest(self.p, p)?, nearest(self.q, q)?])
    }

    fn entry(
        self,
        nodes: [Number; 2],
        value: Parts<Number>,
        working_bits: Option<u32>,
    ) -> WignerEntry {
        let Options { precision, smoothing, .. } = *self.options;
        let dimension = self.p.size().max(self.q.size());
        WignerEntry { nodes, value, dimension, precision, working_bits, smoothing }
    }
}

/// `Σ u[a] z[a][b] v[b]`.
fn between<T: Coefficient>(u: &[T], z: &Matrix<T>, v: &[T]) -> T {
    let rows = parallel::map(0..u.len(), |a| dot(z.row(a), v));
    dot(&rows, u)
}

fn dot<'a, T: Coefficient + 'a>(x: impl IntoIterator<Item = &'a T>, y: &[T]) -> T {
    let mut sum = T::zero();
    x.into_iter().zip(y).for_each(|(x, y)| sum.add_product(x, y));
    sum
}

/// [`between`] for the radial moments `m`.
fn bounded_radial(
    u: &[Ball],
    m: &[Ball],
    v: &[Ball],
    bits: u32,
    options: &Options,
) -> Result<Ball, CoreError> {
    let f = radial_factors(m.len(), bits);
    let [u, v] =
        [u, v].map(|x| x.iter().step_by(2).zip(&f).map(|(x, f)| x * f).collect::<Vec<_>>());
    let hankel = parallel::map(m.iter().zip(&f), |(m, f)| m / f);
    Ok(dot(&convolution::bounded(&u, &v, bits, options)?, &hankel))
}

/// [`between`] for the radial moments `m`, exactly.
fn exact_radial(
    u: Vec<Integer>,
    m: &[Integer],
    v: Vec<Integer>,
    options: &Options,
) -> Result<Rational, CoreError> {
    let [u, v] = [u, v].map(|x| {
        let mut f = Integer::from(1);
        let terms = x.into_iter().step_by(2).enumerate().map(|(a, x)| {
            let term = x * &f;
            f *= 4 * a + 2;
            term
        });
        terms.collect::<Vec<_>>()
    });
    let terms =
        parallel::map(convolution::exact(&u, &v, options)?.into_iter().zip(m), |(c, m)| c * m);
    // Σ term_r / f_r, by Horner's rule over the common denominator of the last.
    let (mut sum, mut f) = (Integer::new(), Integer::from(1));
    for (r, term) in terms.iter().enumerate() {
        let ratio = (4 * r).saturating_sub(2).max(1);
        (sum, f) = ((&sum * ratio).complete() + term, f * ratio);
    }
    Ok((sum, f).into())
}

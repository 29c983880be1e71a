//! The recurrence in MPFR, with a bound that is worked out beside it and not in its loop.
//!
//! Sizes are measured in the norm `max |x_i| / w_i`, for any positive weights. If P and Q bound the
//! operators in it, then `S(a,b)|ket>` is at most `g X` with `g = C(a+b, a) P^a Q^b`, where X bounds
//! the ket. If one step errs by at most η times its bound, the error is at most `g E(a+b)`, where
//! `E(0)` is the ket's radius and `E(r+1) = E(r) + η (X + E(r))`.

use rug::Float;
use wigner_balls::{Ball, ComplexBall, Magnitude};
use wigner_core::internal::{Parts, Tracker, binomial};
use wigner_core::{CoreError, Matrix, Options, Stage};
use wigner_operators::internal::{Enclosed, Row, Sparse};

use super::recurrence::{Recurrence, Vector};

/// While every bound has a binary exponent within this, MPFR cannot overflow, and the one spare
/// rounding in each row covers an underflow.
const EXPONENT_LIMIT: i64 = 1 << 28;

pub(crate) struct Engine {
    recurrence: Recurrence<Float>,
    /// The operators act in the basis `gauge[n] |n>`.
    gauge: Vec<Ball>,
    /// `w` for each site: about `1 / gauge`, in which the operators have their own size.
    weights: Vec<Magnitude>,
    /// The highest a and b.
    orders: [usize; 2],
    /// `g` at `[a][b]`.
    growth: Vec<Vec<Magnitude>>,
    /// η.
    slip: Magnitude,
    bits: u32,
}

impl Engine {
    /// For p and q in the basis `gauge[n] |n>`, up to two `orders`.
    pub(crate) fn new(
        operators: [&Sparse; 2],
        gauge: Vec<Ball>,
        orders: [usize; 2],
        bits: u32,
    ) -> Self {
        let weights: Vec<_> = gauge
            .iter()
            .map(|h| Magnitude::two_to(0).over(Magnitude::above(h.midpoint())))
            .collect();
        let rows = operators.map(|operator| operator.real_form(|entry| entry.enclose(bits)));
        let terms = rows.iter().map(|rows| rows.iter().map(Vec::len).max().unwrap_or(0)).sum();
        let [(p, p_radius), (q, q_radius)] = rows.each_ref().map(|rows| {
            let sums = rows
                .iter()
                .enumerate()
                .map(|(i, row)| row_sums(row, &weights).map(|sum| sum.over(weights[i / 2])));
            sums.fold((Magnitude::ZERO, Magnitude::ZERO), |(x, y), [s, t]| (x.max(s), y.max(t)))
        });
        let relative =
            |radius: Magnitude, size| if radius.is_zero() { radius } else { radius.over(size) };
        let mut slip = relative(p_radius, p).max(relative(q_radius, q)) + rounding(terms, bits);

        let reach =
            |x: Magnitude| if x.is_zero() { 0 } else { x.exponent().abs().min(EXPONENT_LIMIT) };
        let spread = weights.iter().copied().map(reach).max().unwrap_or(0);
        if (reach(p).max(reach(q)) + 1) * (orders[0] + orders[1]) as i64 + spread >= EXPONENT_LIMIT
        {
            slip = Magnitude::INFINITY;
        }
        let mut growth = vec![vec![Magnitude::two_to(0); orders[1] + 1]; orders[0] + 1];
        for (a, b) in (0..=orders[0]).flat_map(|a| (0..=orders[1]).map(move |b| (a, b))).skip(1) {
            let by_p = if a > 0 { p * growth[a - 1][b] } else { Magnitude::ZERO };
            growth[a][b] = by_p + if b > 0 { q * growth[a][b - 1] } else { Magnitude::ZERO };
        }
        let operators = rows.map(|rows| rows.iter().map(multipliers).collect());
        let recurrence = Recurrence { operators, zero: Float::new(bits) };
        Self { recurrence, gauge, weights, orders, growth, slip, bits }
    }

    /// Z, which is complex for a cross term.
    pub(crate) fn moments(
        &self,
        state: &Enclosed,
        options: &Options,
    ) -> Result<Parts<Matrix<Ball>>, CoreError> {
        let [rows, columns] = self.orders.map(|order| order + 1);
        let terms = state.terms();
        let tracker = Tracker::new(options, Stage::Moments, terms.len() * (rows + columns - 2));
        let is_complex = state.is_complex();
        let mut sums = Matrix::from_fn(rows, columns, |_, _| ComplexBall::zero());
        for [ket, bra] in terms {
            let (start, errors) = self.start(&ket);
            let observed = bra.iter().map(|(n, _)| *n);
            // The real part of <bra|x> is the product of their real forms, and the imaginary
            // part is that of `i bra`.
            let readers = [0, 1].map(|turns| {
                let row = real_form(
                    bra.iter().map(|(n, c)| (*n, c.scaled(&self.gauge[*n]).turned(turns))),
                );
                let [size, radius] = row_sums(&row, &self.weights);
                (multipliers(&row), size, radius + size * rounding(row.len(), self.bits))
            });
            let observe = |a: usize, b: usize, vector: &Vector<Float>| {
                let read = |(row, size, slip): &(Row<Float>, Magnitude, Magnitude)| {
                    let [error, bound] = errors[a + b];
                    let radius = self.growth[a][b] * (*size * error + *slip * bound);
                    vector
                        .dot(row, &self.recurrence.zero)
                        .map_or_else(Ball::zero, |x| Ball::new(x, radius))
                };
                let im = if is_complex { read(&readers[1]) } else { Ball::zero() };
                &sums[(a, b)] + &ComplexBall { re: read(&readers[0]), im }
            };
            sums = Matrix::from_rows(self.recurrence.run(
                start,
                self.orders,
                observed,
                observe,
                &tracker,
            )?)?;
        }
        let part = |part: fn(&ComplexBall) -> &Ball| {
            Matrix::from_fn(rows, columns, |a, b| self.averaged(part(&sums[(a, b)]), a, b))
        };
        Ok(Parts { re: part(|z| &z.re), im: is_complex.then(|| part(|z| &z.im)) })
    }

    /// The matrix `G(a,b)` of the highest orders.
    pub(crate) fn operator(&self, options: &Options) -> Result<Matrix<ComplexBall>, CoreError> {
        let (size, [a, b]) = (self.gauge.len(), self.orders);
        let tracker = Tracker::new(options, Stage::Moments, size * (a + b));
        let column = |n: usize| {
            let (start, errors) = self.start(&vec![(n, Ball::rounded(2, 1).into())]);
            let component = |vector: &Vector<Float>, index: usize| {
                let Some(value) = vector.get(index) else { return Ball::zero() };
                let radius = self.growth[a][b] * errors[a + b][0] * self.weights[index / 2];
                self.averaged(&(&Ball::new(value.clone(), radius) * &self.gauge[index / 2]), a, b)
            };
            let observe = |i, j, vector: &Vector<Float>| -> Vec<Ball> {
                let count = if [i, j] == self.orders { 2 * size } else { 0 };
                (0..count).map(|index| component(vector, index)).collect()
            };
            Ok(self
                .recurrence
                .run(start, self.orders, 0..size, observe, &tracker)?
                .swap_remove(a)
                .swap_remove(b))
        };
        let columns: Vec<Vec<Ball>> = (0..size).map(column).collect::<Result<_, CoreError>>()?;
        Ok(Matrix::from_fn(size, size, |m, n| ComplexBall {
            re: columns[n][2 * m].clone(),
            im: columns[n][2 * m + 1].clone(),
        }))
    }

    /// The ket as the recurrence takes it, and `[E(r), X + E(r)]` for each `r`.
    fn start(&self, ket: &Row<ComplexBall>) -> (Row<Float>, Vec<[Magnitude; 2]>) {
        let one = Ball::rounded(self.bits, 1);
        let ket = real_form(ket.iter().map(|(n, c)| (*n, c.scaled(&(&one / &self.gauge[*n])))));
        let ket: Row<Ball> = ket.into_iter().map(|(i, x)| (i, x.with_bits(self.bits))).collect();
        let norm = |measure: fn(&Ball) -> Magnitude| {
            let sizes = ket.iter().map(|(i, x)| measure(x).over(self.weights[i / 2]));
            sizes.fold(Magnitude::ZERO, Magnitude::max)
        };
        let size = norm(Ball::upper).max(Magnitude::two_to(-EXPONENT_LIMIT));
        let next = |error: &Magnitude| Some(*error + self.slip * (size + *error));
        let errors = std::iter::successors(Some(norm(Ball::radius)), next);
        let errors =
            errors.take(self.orders[0] + self.orders[1] + 1).map(|e| [e, size + e]).collect();
        (ket.iter().map(|(i, x)| (*i, Float::with_val(self.bits, x.midpoint()))).collect(), errors)
    }

    /// From the sum over all orderings to their mean.
    fn averaged(&self, sum: &Ball, a: usize, b: usize) -> Ball {
        if sum.is_zero() {
            Ball::zero()
        } else {
            sum / &Ball::rounded(self.bits, &binomial(a + b, a))
        }
    }
}

pub(super) fn real_form(entries: impl Iterator<Item = (usize, ComplexBall)>) -> Row<Ball> {
    let parts = entries.flat_map(|(n, x)| [(2 * n, x.re), (2 * n + 1, x.im)]);
    parts.filter(|(_, x)| !x.is_zero()).collect()
}

/// The weighted sums of the sizes and of the radii of a row.
fn row_sums(row: &Row<Ball>, weights: &[Magnitude]) -> [Magnitude; 2] {
    [Ball::upper, Ball::radius]
        .map(|measure| row.iter().map(|(j, x)| measure(x) * weights[j / 2]).sum())
}

/// The midpoints, as short as they can be.
fn multipliers(row: &Row<Ball>) -> Row<Float> {
    row.iter().map(|(j, x)| (*j, x.shortened().midpoint().clone())).collect()
}

/// `(1 + 2^-bits)^(terms + 1) - 1`: the error of a sum of products, relative to their sizes' sum.
fn rounding(terms: usize, bits: u32) -> Magnitude {
    let unit = Magnitude::two_to(-i64::from(bits));
    (0..terms).fold(unit, |error, _| error + unit + error * unit)
}

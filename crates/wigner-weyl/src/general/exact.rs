//! The recurrence in integers.
//!
//! It runs on `u p` and `u q` in a basis `g_n |n>`, where the unit `u` and the gauge `g_n` are roots
//! of integers that leave Gaussian integers as entries. Its `S(a,b)` is the true one times `u^(a+b)`.

use rug::ops::Pow;
use rug::{Integer, Rational};
use wigner_balls::Ball;
use wigner_core::internal::{ExactMoments, Moments, Parts, Tracker, binomial, lcm_up_to};
use wigner_core::{CoreError, Matrix, Number, Options, Real, Stage};
use wigner_operators::internal::{
    Chain, Fitted, Row, Sparse, Term, cleared, cleared_bits, common_denominator,
};

use super::recurrence::{Recurrence, Vector};

pub(crate) struct ExactEngine {
    recurrence: Recurrence<Integer>,
    gauge: Vec<Real>,
    /// `u^2`.
    scale: Integer,
    /// About the bits that a number gains in one step.
    step_bits: f64,
}

impl ExactEngine {
    /// For a chain, with a `scale` that makes every `b_k^2` an integer. A step up then has weight 1,
    /// and a step down that integer.
    pub(crate) fn of_chain(
        chain: &Chain,
        scale: Integer,
        options: &Options,
    ) -> Result<Self, CoreError> {
        let (squares, size) = (chain.squares()?, chain.dimension() as f64);
        let factor = scale.clone().div_exact(&squares.scale);
        let step_bits = f64::from(squares.bits() + factor.significant_bits() + 3) / 2.0;
        options.check_memory(size * Ball::bytes(step_bits * size))?;
        let unit = Real::signed_root(scale.clone().into());
        let mut gauge = vec![Real::from(1)];
        for (k, b) in chain.couplings().iter().enumerate() {
            gauge.push(&gauge[k] * &(b * &unit));
        }
        let operators = chain.gauged(|k| (factor.clone() * &squares.numerators[k]).into());
        let recurrence = recurrence(operators.each_ref(), Integer::ONE);
        Ok(Self { recurrence, gauge, scale, step_bits })
    }

    /// For the matrices of p and q, if their entries are Gaussian rationals.
    pub(crate) fn of_pair(operators: [&Sparse; 2], options: &Options) -> Result<Self, CoreError> {
        let [p, q] = [(operators[0], "momentum"), (operators[1], "position")].map(|(x, name)| {
            let reason = || format!("the {name} operator has an entry that is not a fraction");
            x.fractions().ok_or_else(|| CoreError::not_exact(reason()))
        });
        let (parts, size) = ([q?, p?].concat(), operators[0].dimension());
        let (unit, count) = (common_denominator(parts.iter().copied()), parts.len() as f64);
        let step_bits = cleared_bits(parts, &unit) + (count / size as f64).max(1.0).log2();
        options.check_memory(4.0 * count * Ball::bytes(step_bits))?;
        let recurrence = recurrence(operators, &unit);
        Ok(Self { recurrence, gauge: vec![1.into(); size], scale: unit.square(), step_bits })
    }

    /// Z, if the `state` has Gaussian rationals as entries in the gauge.
    pub(crate) fn moments(
        &self,
        state: &Fitted,
        options: &Options,
    ) -> Result<Parts<ExactMoments>, CoreError> {
        let (size, top) = (self.gauge.len(), self.gauge.len() - 1);
        let is_complex = state.is_complex();
        let tables = if is_complex { 11.0 } else { 8.0 };
        let bytes = |state_bits: f64| {
            let bits = (self.step_bits + 2.0) * size as f64 + state_bits;
            tables * (size * size) as f64 * Ball::bytes(bits)
        };
        options.check_memory(bytes(0.0))?;
        let terms = state.exact_terms(&self.gauge)?;
        let bras = || terms.iter().flat_map(|term| values(&term.bra));
        let denominator = common_denominator(bras());
        let kets = terms.iter().map(|term| cleared_bits(values(&term.ket), &term.multiple));
        options
            .check_memory(bytes(cleared_bits(bras(), &denominator) + kets.fold(0.0, f64::max)))?;

        let tracker = Tracker::new(options, Stage::Moments, terms.len() * 2 * top);
        let zero = &self.recurrence.zero;
        let mut sums = Matrix::from_fn(size, size, |_, _| [Integer::new(), Integer::new()]);
        for Term { ket, multiple, bra } in &terms {
            // The real part of <bra|x> is the product of their real forms, and the imaginary
            // part is that of `i bra`.
            let bra = integers(bra, &denominator);
            let turn = |(i, x): &(usize, Integer)| (i ^ 1, x.clone() * (1 - 2 * (i % 2) as i32));
            let turned = bra.iter().filter(|_| is_complex).map(turn).collect();
            let observe = |a, b, vector: &Vector<Integer>| {
                [(0, &bra), (1, &turned)].map(|(part, row)| {
                    vector.dot(row, zero).unwrap_or_default() + &sums[(a, b)][part]
                })
            };
            let (ket, observed) = (integers(ket, multiple), bra.iter().map(|(i, _)| i / 2));
            sums = Matrix::from_rows(
                self.recurrence.run(ket, [top; 2], observed, observe, &tracker)?,
            )?;
        }
        let multiple = lcm_up_to(2 * top);
        Ok(Parts { re: 0, im: is_complex.then_some(1) }.map(|part: usize| {
            let mean = |a, b| multiple.clone().div_exact(&binomial(a + b, a)) * &sums[(a, b)][part];
            ExactMoments {
                integers: Moments::Table(Matrix::from_fn(size, size, mean)),
                denominator: denominator.clone() * &multiple,
                scale: self.scale.clone(),
            }
        }))
    }

    /// `G(a,b)`, if its entries are fractions.
    pub(crate) fn operator(
        &self,
        [a, b]: [usize; 2],
        options: &Options,
    ) -> Result<Parts<Matrix<Number>>, CoreError> {
        let size = self.gauge.len();
        let bits = (self.step_bits + 1.0).max(f64::from(self.scale.significant_bits()) / 2.0);
        let count = size * (8 * size + 4 * (a + 1)) + (a + 1) * (b + 1);
        options.check_memory(count as f64 * Ball::bytes(bits * (a + b) as f64))?;
        let tracker = Tracker::new(options, Stage::Moments, size * (a + b));
        let unit = Real::signed_root(self.scale.clone().pow((a + b) as u32).into());
        let divisor = unit * binomial(a + b, a).into();
        // From the diagonal down, as G is Hermitian.
        let column = |n: usize| {
            let observe = |i, j, vector: &Vector<Integer>| -> Vec<Option<Integer>> {
                let end = if [i, j] == [a, b] { size } else { n };
                (2 * n..2 * end).map(|index| vector.get(index).cloned()).collect()
            };
            let ket = vec![(2 * n, Integer::from(1))];
            let mut sums = self.recurrence.run(ket, [a, b], n..size, observe, &tracker)?;
            let factor = (&divisor * &self.gauge[n]).recip()?;
            let parts = sums.swap_remove(a).swap_remove(b).into_iter().zip(2 * n..);
            let parts = parts.map(|(sum, index)| {
                let Some(sum) = sum else { return Ok(None) };
                let m = index / 2;
                let reason = || format!("entry ({m}, {n}) of G({a},{b}) is a square root");
                let factor = &factor * &self.gauge[m];
                let entry = factor * sum.into();
                entry.as_rational().cloned().map(Some).ok_or_else(|| CoreError::not_exact(reason()))
            });
            parts.collect::<Result<Vec<Option<Rational>>, CoreError>>()
        };
        let lower: Vec<Vec<_>> = (0..size).map(column).collect::<Result<_, _>>()?;
        let is_complex =
            lower.iter().flat_map(|x| x.iter().skip(1).step_by(2)).any(Option::is_some);
        Ok(Parts { re: 0, im: is_complex.then_some(1) }.map(|part: usize| {
            Matrix::from_fn(size, size, |m, n| {
                let entry = lower[m.min(n)][2 * m.abs_diff(n) + part].clone().unwrap_or_default();
                Number::from(if m < n && part == 1 { -entry } else { entry })
            })
        }))
    }
}

/// The recurrence on `operators` times `unit`, which clears their denominators.
fn recurrence(operators: [&Sparse; 2], unit: &Integer) -> Recurrence<Integer> {
    let integer = |x: &Real| cleared(x.as_rational().expect("all entries are fractions"), unit);
    Recurrence { operators: operators.map(|x| x.real_form(integer)), zero: Integer::new() }
}

fn values<T>(row: &Row<T>) -> impl Iterator<Item = &T> {
    row.iter().map(|(_, x)| x)
}

fn integers(row: &Row<Rational>, multiple: &Integer) -> Row<Integer> {
    row.iter().map(|(i, x)| (*i, cleared(x, multiple))).collect()
}

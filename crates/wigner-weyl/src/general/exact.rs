//! The recurrence in integers, for a chain whose `b_k^2` are fractions.

use rug::ops::Pow;
use rug::{Integer, Rational};
use wigner_core::internal::{Parts, Tracker, binomial, lcm_up_to};
use wigner_core::{CoreError, Matrix, Number, Options, Real, Stage};

use super::recurrence::{Recurrence, Vector};
use crate::chain::{Chain, Squares};

/// It works in the chain's gauge, and with each step down multiplied by the scale of the `b_k^2`.
pub(crate) struct ExactEngine<'a> {
    chain: &'a Chain,
    squares: &'a Squares,
    recurrence: Recurrence<Integer>,
}

impl<'a> ExactEngine<'a> {
    pub(crate) fn new(chain: &'a Chain) -> Result<Self, CoreError> {
        let squares = chain.squares()?;
        let integer = |x: &Real| x.as_rational().expect("all entries are integers").numer().clone();
        let operators = chain.gauged(|k| squares.numerators[k].clone().into());
        let operators = operators.map(|operator| operator.real_form(integer));
        Ok(Self { chain, squares, recurrence: Recurrence { operators, zero: Integer::new() } })
    }

    /// `multiple * Σ weight <n|G(a,b)|n> scale^((a+b)/2)` over `(n, weight)`, and that multiple.
    pub(crate) fn moments(
        &self,
        weights: &[(usize, Integer)],
        options: &Options,
    ) -> Result<(Matrix<Integer>, Integer), CoreError> {
        let (size, top) = (self.chain.dimension(), self.chain.dimension() - 1);
        let tracker = Tracker::new(options, Stage::Moments, weights.len() * 2 * top);
        let mut sums = Matrix::from_fn(size, size, |_, _| Integer::new());
        for (n, weight) in weights {
            let observe = |a, b, vector: &Vector<Integer>| {
                sums[(a, b)].clone() + vector.get(2 * n).unwrap_or(&Integer::ZERO)
            };
            let ket = vec![(2 * n, weight.clone())];
            sums = Matrix::from_rows(self.recurrence.run(
                ket,
                [top; 2],
                *n..=*n,
                observe,
                &tracker,
            )?)?;
        }
        let multiple = lcm_up_to(2 * top);
        let mean = |a, b| multiple.clone().div_exact(&binomial(a + b, a)) * &sums[(a, b)];
        Ok((Matrix::from_fn(size, size, mean), multiple))
    }

    /// `G(a,b)`, if its entries are fractions. They are real for even `a`, and imaginary for odd.
    pub(crate) fn operator(
        &self,
        [a, b]: [usize; 2],
        options: &Options,
    ) -> Result<Parts<Matrix<Number>>, CoreError> {
        let size = self.chain.dimension();
        let tracker = Tracker::new(options, Stage::Moments, size * (a + b));
        let column = |n: usize| {
            let observe = |i, j, vector: &Vector<Integer>| -> Vec<Option<Integer>> {
                let count = if [i, j] == [a, b] { size } else { 0 };
                (n..count).map(|m| vector.get(2 * m + a % 2).cloned()).collect()
            };
            let ket = vec![(2 * n, Integer::from(1))];
            let sums = self
                .recurrence
                .run(ket, [a, b], n..size, observe, &tracker)?
                .swap_remove(a)
                .swap_remove(b);
            let mut gauge = Real::from(1);
            let entries = sums.into_iter().enumerate().map(|(rise, sum)| {
                if rise > 0 {
                    gauge = &gauge * &self.chain.couplings()[n + rise - 1];
                }
                let Some(sum) = sum else { return Ok(Rational::new()) };
                let unit = self.squares.scale.clone().pow((a + b - rise) as u32 / 2);
                let entry = &Real::from(Rational::from((sum, unit * binomial(a + b, a)))) * &gauge;
                let reason = || format!("entry ({}, {n}) of G({a},{b}) is a square root", n + rise);
                entry.as_rational().cloned().ok_or_else(|| CoreError::not_exact(reason()))
            });
            entries.collect::<Result<Vec<Rational>, CoreError>>()
        };
        let lower: Vec<Vec<Rational>> = (0..size).map(column).collect::<Result<_, _>>()?;
        let part = Matrix::from_fn(size, size, |m, n| {
            let entry = lower[m.min(n)][m.abs_diff(n)].clone();
            Number::from(if m < n && a % 2 == 1 { -entry } else { entry })
        });
        Ok(match a % 2 {
            0 => Parts::real(part),
            _ => Parts { re: part.map(|_| 0.into()), im: Some(part) },
        })
    }
}

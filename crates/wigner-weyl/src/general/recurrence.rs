//! The dynamic programme over `(a, b)`, one anti-diagonal at a time.
//!
//! Vectors and operators are in real form, and a component that nothing has reached is skipped.
//! That alone gives real arithmetic, parity and band limits wherever the operators have them.

use std::collections::VecDeque;

use rayon::prelude::*;
use rug::{Assign, Float, Integer};
use wigner_core::CoreError;
use wigner_core::internal::Tracker;
use wigner_operators::internal::Row;

/// A number that the recurrence can run on.
pub(super) trait Scalar: Clone + Send + Sync {
    fn assign_product(&mut self, x: &Self, y: &Self);
    fn add_product(&mut self, x: &Self, y: &Self, scratch: &mut Self);
}

impl Scalar for Float {
    fn assign_product(&mut self, x: &Self, y: &Self) {
        self.assign(x * y);
    }

    /// In two roundings, which is faster than MPFR's fused operation.
    fn add_product(&mut self, x: &Self, y: &Self, scratch: &mut Self) {
        scratch.assign(x * y);
        *self += &*scratch;
    }
}

impl Scalar for Integer {
    fn assign_product(&mut self, x: &Self, y: &Self) {
        self.assign(x * y);
    }

    fn add_product(&mut self, x: &Self, y: &Self, _: &mut Self) {
        *self += x * y;
    }
}

/// A component keeps its storage while it is zero, so that the loop does not allocate.
#[derive(Clone)]
struct Component<T> {
    is_reached: bool,
    value: Option<T>,
}

impl<T: Scalar> Component<T> {
    const ZERO: Self = Self { is_reached: false, value: None };

    fn get(&self) -> Option<&T> {
        self.value.as_ref().filter(|_| self.is_reached)
    }

    fn add_row(&mut self, row: &Row<T>, vector: &Vector<T>, scratch: &mut T) {
        for (j, entry) in row {
            let Some(x) = vector.get(*j) else { continue };
            let sum = self.value.get_or_insert_with(|| scratch.clone());
            if self.is_reached {
                sum.add_product(entry, x, scratch);
            } else {
                sum.assign_product(entry, x);
                self.is_reached = true;
            }
        }
    }
}

/// `S(a,b)|ket>`.
#[derive(Clone)]
pub(super) struct Vector<T>(Vec<Component<T>>);

impl<T: Scalar> Vector<T> {
    /// A component, unless it is exactly zero for want of a path to it.
    pub(super) fn get(&self, index: usize) -> Option<&T> {
        self.0[index].get()
    }

    /// The product with a row, at the precision of `zero`, likewise.
    pub(super) fn dot(&self, row: &Row<T>, zero: &T) -> Option<T> {
        let mut sum = Component::ZERO;
        sum.add_row(row, self, &mut zero.clone());
        sum.value
    }
}

pub(super) struct Recurrence<T> {
    /// p and q.
    pub(super) operators: [Vec<Row<T>>; 2],
    /// It sets the precision of all that is computed.
    pub(super) zero: T,
}

impl<T: Scalar> Recurrence<T> {
    /// `observe(a, b, S(a,b)|ket>)` at `[a][b]`, up to the two `orders`. Only the components of the
    /// sites in `observed` are complete. The entries of `ket` must have the precision of `zero`.
    pub(super) fn run<R: Send>(
        &self,
        ket: Row<T>,
        [last_a, last_b]: [usize; 2],
        observed: impl Iterator<Item = usize>,
        observe: impl Fn(usize, usize, &Vector<T>) -> R + Sync,
        tracker: &Tracker<'_>,
    ) -> Result<Vec<Vec<R>>, CoreError> {
        let distances = self.distances(observed);
        let empty = Vector(vec![Component::ZERO; self.operators[0].len()]);
        let [mut previous, mut current] = [(); 2].map(|()| vec![empty.clone(); last_a + 1]);
        for (index, value) in ket {
            current[0].0[index] = Component { is_reached: true, value: Some(value) };
        }
        let mut results: Vec<Vec<R>> =
            (0..=last_a).map(|_| Vec::with_capacity(last_b + 1)).collect();
        results[0].push(observe(0, 0, &current[0]));

        // Inside the pool, so that no thread sleeps between two anti-diagonals.
        rayon::scope(|_| {
            for r in 1..=last_a + last_b {
                std::mem::swap(&mut previous, &mut current);
                let (first, last) = (r.saturating_sub(last_b), r.min(last_a));
                let cells = current[first..=last].par_iter_mut().zip(&mut results[first..=last]);
                let cells = cells.enumerate().with_max_len(4);
                cells.for_each_with(self.zero.clone(), |scratch, (offset, (vector, results))| {
                    let (a, b) = (first + offset, r - first - offset);
                    let sources =
                        [(a > 0).then(|| &previous[a - 1]), (b > 0).then(|| &previous[a])];
                    self.step(
                        vector,
                        sources,
                        |site| distances[site] <= last_a + last_b - r,
                        scratch,
                    );
                    results.push(observe(a, b, vector));
                });
                tracker.step()?;
            }
            Ok(results)
        })
    }

    /// `vector = p sources[0] + q sources[1]`, at the sites that are `needed`.
    fn step(
        &self,
        vector: &mut Vector<T>,
        sources: [Option<&Vector<T>>; 2],
        needed: impl Fn(usize) -> bool,
        scratch: &mut T,
    ) {
        for (index, component) in vector.0.iter_mut().enumerate() {
            component.is_reached = false;
            for (rows, source) in self.operators.iter().zip(sources).filter(|_| needed(index / 2)) {
                if let Some(source) = source {
                    component.add_row(&rows[index], source, scratch);
                }
            }
        }
    }

    /// For each site, the fewest steps in which it can affect one that is `observed`.
    fn distances(&self, observed: impl Iterator<Item = usize>) -> Vec<usize> {
        let mut distances = vec![usize::MAX; self.operators[0].len() / 2];
        let mut queue: VecDeque<(usize, usize)> = observed.map(|site| (site, 0)).collect();
        while let Some((site, distance)) = queue.pop_front() {
            if distance < distances[site] {
                distances[site] = distance;
                let entries = self.operators.iter().flat_map(|rows| &rows[2 * site]);
                queue.extend(entries.map(|(j, _)| (j / 2, distance + 1)));
            }
        }
        distances
    }
}

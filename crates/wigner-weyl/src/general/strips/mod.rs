//! The recurrence on strips, for operators with many short entries.
//!
//! The cells of an anti-diagonal all take the same products with p and q, and so do the cells of
//! several kets. A strip therefore holds one component of sixteen cells. Its lanes are balls, so
//! each component carries its own bound, and there is no other argument to make.
//!
//! Those bounds are usually tighter than the one norm of the MPFR form. They can be wider if an
//! entry is irrational, since its radius is charged to every lane at the size of the largest.

mod diagonal;
mod multipliers;
#[cfg(test)]
mod tests;

use diagonal::{Cells, Component, Diagonal};
use multipliers::Multipliers;
use wigner_balls::strip::{DIGIT_BITS, Digits, Factor, Kernel, LANES, Lane};
use wigner_balls::{Ball, ComplexBall};
use wigner_core::internal::{Parts, Tracker, binomial, parallel};
use wigner_core::{CoreError, Matrix, Options, Stage};
use wigner_operators::internal::{Enclosed, Row, Sparse};

use super::bounded::real_form;

/// Below this dimension too many lanes stay empty.
const LEAST_DIMENSION: usize = 12;
/// With fewer real products for each component, moving it to its next lane costs more than it saves.
const LEAST_PRODUCTS: usize = 12;
/// At a higher working precision MPFR's time goes to the digits and not to the calls.
const MOST_BITS: u32 = 4096;
/// Kets run together until an anti-diagonal has about this many cells.
const CELLS: usize = 64;

pub(crate) struct StripEngine {
    /// p and q.
    operators: [Multipliers; 2],
    kernel: Kernel,
    bits: u32,
}

/// One `|ket><bra|` of a state, in real form.
struct Term {
    ket: Row<Digits>,
    /// The rows that read the real and the imaginary part of `<bra|x>` from `x`.
    readers: [Row<Digits>; 2],
}

impl StripEngine {
    /// For a Hermitian p and q, unless [`Engine`](super::Engine) is better suited to them.
    pub(crate) fn new([p, q]: [&Sparse; 2], bits: u32) -> Option<Self> {
        let parts = p.entries().chain(q.entries()).flat_map(|(_, _, x)| [x.re(), x.im()]);
        let products = parts.filter(|x| !x.is_zero()).count() / p.dimension();
        if p.dimension() < LEAST_DIMENSION || products < LEAST_PRODUCTS || bits > MOST_BITS {
            return None;
        }
        let (p, q) = rayon::join(|| Multipliers::new(p, bits), || Multipliers::new(q, bits));
        Some(Self { operators: [p?, q?], kernel: Kernel::fastest(), bits })
    }

    /// Z, which is complex unless the state is Hermitian.
    pub(crate) fn moments(
        &self,
        state: &Enclosed,
        options: &Options,
    ) -> Result<Parts<Matrix<Ball>>, CoreError> {
        let (size, is_complex) = (self.dimension(), state.is_complex());
        let (terms, batch) = (state.terms(), (CELLS / size).max(1));
        options.check_memory(self.bytes(batch.min(terms.len()) * size))?;
        let batches = terms.chunks(batch);
        let tracker = Tracker::new(options, Stage::Moments, batches.len() * (2 * size - 2));
        let mut sums = vec![vec![ComplexBall::zero(); size]; size];
        for batch in batches {
            match batch.iter().map(|term| self.term(term, is_complex)).collect::<Option<Vec<_>>>() {
                // Inside the pool, so that no thread sleeps between two anti-diagonals.
                Some(batch) => rayon::scope(|_| self.run(&batch, &mut sums, &tracker))?,
                None => {
                    let unknown = ComplexBall { re: Ball::unknown(), im: Ball::unknown() };
                    sums.iter_mut().for_each(|row| row.fill(unknown.clone()));
                }
            }
        }
        let [p, q] = self
            .operators
            .each_ref()
            .map(|x| x.unit.clone().powers().take(size).collect::<Vec<_>>());
        let part = |part: fn(&ComplexBall) -> &Ball| {
            Matrix::from_fn(size, size, |a, b| match part(&sums[a][b]) {
                sum if sum.is_zero() => Ball::zero(),
                sum => {
                    let factor = &(&p[a] * &q[b]) / &Ball::rounded(self.bits, &binomial(a + b, a));
                    sum.product(&factor, self.bits)
                }
            })
        };
        Ok(Parts { re: part(|z| &z.re), im: is_complex.then(|| part(|z| &z.im)) })
    }

    fn dimension(&self) -> usize {
        self.operators[0].rows.len() / 2
    }

    /// The peak memory with so many `cells` on an anti-diagonal: two of those and the lanes that
    /// are moved, the operators, and the state, the sums and Z.
    fn bytes(&self, cells: usize) -> f64 {
        let (size, bits) = (self.dimension() as f64, f64::from(self.bits));
        let lane = 8.0 * (bits / DIGIT_BITS as f64 + 8.0);
        let vectors = 3.0 * cells.next_multiple_of(LANES) as f64 * 2.0 * size * lane;
        let operators: f64 = self.operators.iter().map(Multipliers::bytes).sum();
        vectors + operators + 7.0 * size * size * Ball::bytes(bits)
    }

    /// The term in the kernel's digits, unless one of its numbers has no bound. The imaginary part
    /// is read only if it `is_complex`.
    fn term(&self, [ket, bra]: &[Row<ComplexBall>; 2], is_complex: bool) -> Option<Term> {
        let digits =
            |vector: &Row<ComplexBall>, turns: usize, convert: &dyn Fn(&Ball) -> Digits| {
                let row = real_form(vector.iter().map(|(n, c)| (*n, c.clone().turned(turns))));
                row.iter()
                    .map(|(j, x)| x.is_finite().then(|| (*j, convert(x))))
                    .collect::<Option<Row<_>>>()
            };
        // The real part of <bra|x> is the product of their real forms, and the imaginary part is
        // that of `i bra`. An exact ket would keep every digit of every product.
        let im = if is_complex { digits(bra, 1, &Digits::from_ball)? } else { Row::new() };
        Some(Term {
            ket: digits(ket, 0, &|x| Digits::from_data(x, self.bits))?,
            readers: [digits(bra, 0, &Digits::from_ball)?, im],
        })
    }

    /// Adds `<bra|S(a,b)|ket>` of all `terms` to `sums[a][b]`, in the units of the operators.
    fn run(
        &self,
        terms: &[Term],
        sums: &mut [Vec<ComplexBall>],
        tracker: &Tracker<'_>,
    ) -> Result<(), CoreError> {
        let last = self.dimension() - 1;
        let factors = self.operators.each_ref().map(Multipliers::factors);
        let kets: Vec<_> = terms.iter().map(|term| &term.ket).collect();
        let mut diagonal = Diagonal::of_kets(&kets, 2 * self.dimension());
        for r in 0..=2 * last {
            if r > 0 {
                let cells =
                    Cells { terms: terms.len(), orders: r.saturating_sub(last)..r.min(last) + 1 };
                diagonal = self.step(&diagonal, cells, &factors);
                tracker.step()?;
            }
            let groups = 0..diagonal.groups.len();
            let values = parallel::map(groups, |group| self.read(&diagonal, group, terms));
            for (a, value) in values.into_iter().flatten() {
                sums[a][r - a] = &sums[a][r - a] + &value;
            }
        }
        Ok(())
    }

    /// `S(a,b) = p S(a-1,b) + q S(a,b-1)` in the `cells`.
    fn step(&self, previous: &Diagonal, cells: Cells, factors: &[Vec<Factor<'_>>; 2]) -> Diagonal {
        let group = |group: usize| {
            let mut sums = vec![Component::default(); 2 * self.dimension()];
            for ((operator, factors), lowered) in self.operators.iter().zip(factors).zip([1, 0]) {
                let sources =
                    cells.of_group(group).map(|(term, a)| Some((term, a.checked_sub(lowered)?)));
                let vector = previous.gather(sources);
                parallel::map(sums.iter_mut().zip(&operator.rows), |(sum, row)| {
                    for &(j, entry) in row {
                        sum.add_product(self.kernel, &factors[entry], &vector[j]);
                    }
                    // A copy has no room to spare, which may be half of a strip that has grown.
                    *sum = sum.clone();
                });
            }
            sums
        };
        Diagonal { groups: parallel::map(0..cells.groups(), group), cells }
    }

    /// `(a, <bra|S(a,b)|ket>)` for the cells of one group.
    fn read(&self, diagonal: &Diagonal, group: usize, terms: &[Term]) -> Vec<(usize, ComplexBall)> {
        let cells: Vec<_> = diagonal.cells.of_group(group).enumerate().collect();
        let values = cells.chunk_by(|(_, (x, _)), (_, (y, _))| x == y).flat_map(|cells| {
            let (_, (term, _)) = cells[0];
            let parts = terms[term].readers.each_ref().map(|row| {
                let mut sum = Component::default();
                for (j, entry) in row {
                    sum.add_product(self.kernel, &entry.factor(), &diagonal.groups[group][*j]);
                }
                sum
            });
            cells.iter().map(move |&(lane, (_, a))| {
                let [re, im] = parts
                    .each_ref()
                    .map(|part| part.lane(lane).map_or_else(Ball::zero, Lane::to_ball));
                (a, ComplexBall { re, im })
            })
        });
        values.collect()
    }
}

//! A state, read one diagonal at a time.

use num_complex::Complex64;
use wigner_core::CoreError;
use wigner_core::internal::{Tracker, parallel};
use wigner_operators::internal::{RoundedState, RoundedVector, largest};

use crate::ContinuousError;
use crate::limits::LARGEST;

/// A vector without the zeros at its two ends.
pub(super) struct Segment {
    /// The index of the first entry.
    pub(super) start: usize,
    pub(super) entries: Vec<Complex64>,
}

impl Segment {
    /// `vector` divided by `scale`.
    pub(super) fn new(vector: &RoundedVector, scale: f64) -> Self {
        let indices = vector.iter().map(|(n, _)| *n);
        let start = indices.clone().min().unwrap_or(0);
        let mut entries = vec![Complex64::ZERO; indices.max().unwrap_or(0) + 1 - start];
        for &(n, [re, im]) in vector {
            entries[n - start] += Complex64::new(re, im) / scale;
        }
        Self { start, entries }
    }

    fn end(&self) -> usize {
        self.start + self.entries.len()
    }
}

/// One of the Hermitian operators A and B in `ρ = A + iB`. Each has a real function.
#[derive(Clone, Copy)]
pub(super) enum Part {
    Real,
    Imaginary,
}

/// The matrix ρ divided by [`Self::scale`], which makes its largest entries about one.
///
/// It takes memory in proportion to the state as given, so the matrix of a ket is never formed.
pub(super) struct Diagonals {
    dimension: usize,
    is_complex: bool,
    pub(super) scale: f64,
    /// The terms `|ket><bra|` that are multiplied out only when a diagonal is asked for.
    products: Vec<[Segment; 2]>,
    /// The entries of all other terms, by `N + row - column`. Each has the lesser of its indices.
    entries: Vec<Vec<(usize, Complex64)>>,
}

impl Diagonals {
    /// The memory for `state` and for its diagonals.
    pub(super) fn bytes(state: &RoundedState, dimension: usize) -> f64 {
        let term = |term @ [ket, bra]: &[RoundedVector; 2]| {
            let is_product = is_product(term, dimension);
            let own = if is_product { 32 * dimension } else { 24 * ket.len() * bra.len() };
            (own + 24 * (ket.len() + bra.len()) + 128) as f64
        };
        state.terms.iter().map(term).sum::<f64>() + 128.0 * dimension as f64
    }

    pub(super) fn new(state: &RoundedState, dimension: usize) -> Result<Self, ContinuousError> {
        for (n, parts) in state.terms.iter().flatten().flatten() {
            if *n >= dimension {
                let reason = format!("the state has a level {n}, but the dimension is {dimension}");
                return Err(ContinuousError::Request { reason });
            }
            if !parts.iter().all(|x| x.abs() <= LARGEST) {
                let reason =
                    format!("the entries of the state must be at most {LARGEST:e} in size");
                return Err(ContinuousError::Request { reason });
            }
        }
        let size = |vector: &RoundedVector| largest(vector.iter().flat_map(|(_, parts)| *parts));
        let sizes = state.terms.iter().map(|[ket, bra]| size(ket) * size(bra));
        let scale = largest(sizes).max(1.0 / LARGEST);

        let (products, others): (Vec<_>, Vec<_>) =
            state.terms.iter().partition(|term| is_product(term, dimension));
        let for_each_entry = |visit: &mut dyn FnMut(usize, (usize, Complex64))| {
            for [ket, bra] in &others {
                for &(column, [re, im]) in bra {
                    let factor = Complex64::new(re, -im) / scale;
                    for &(row, [re, im]) in ket {
                        let entry = (row.min(column), Complex64::new(re, im) * factor);
                        visit(dimension - 1 + row - column, entry);
                    }
                }
            }
        };
        let mut counts = vec![0; 2 * dimension - 1];
        for_each_entry(&mut |diagonal, _| counts[diagonal] += 1);
        let mut entries: Vec<_> = counts.into_iter().map(Vec::with_capacity).collect();
        for_each_entry(&mut |diagonal, entry| entries[diagonal].push(entry));

        let products =
            products.iter().map(|[ket, bra]| [Segment::new(ket, scale), Segment::new(bra, 1.0)]);
        let is_complex = state.is_complex;
        Ok(Self { dimension, is_complex, scale, products: products.collect(), entries })
    }

    /// The q ≥ 0 for which the diagonal q or -q may have an entry, ascending.
    pub(super) fn orders(&self) -> Vec<usize> {
        let reach = |[ket, bra]: &[Segment; 2]| {
            ket.end().saturating_sub(bra.start).max(bra.end().saturating_sub(ket.start))
        };
        let (top, reach) = (self.dimension - 1, self.products.iter().map(reach).max().unwrap_or(0));
        let is_listed =
            |q: usize| !self.entries[top + q].is_empty() || !self.entries[top - q].is_empty();
        (0..=top).filter(|&q| q < reach || is_listed(q)).collect()
    }

    /// The entries `<n+q|X|n>` of the part X.
    pub(super) fn diagonal(&self, part: Part, q: usize) -> Vec<Complex64> {
        let mut diagonal = self.shifted(q, 0);
        if self.is_complex {
            let factor = match part {
                Part::Real => Complex64::new(0.5, 0.0),
                Part::Imaginary => Complex64::new(0.0, -0.5),
            };
            for (below, above) in diagonal.iter_mut().zip(self.shifted(0, q)) {
                *below = *below * factor + (above * factor).conj();
            }
        }
        diagonal
    }

    /// The largest of the Frobenius norm and the sums of the moduli along each diagonal. It makes
    /// one step of progress for each of the `orders`.
    ///
    /// The trace norm would take O(N³) operations. This norm never exceeds it, and equals it for
    /// every state, every `|ket><bra|` and every operator with one diagonal. Errors grow only with
    /// the Frobenius norm, so they keep a bound in terms of this one.
    pub(super) fn norm(&self, orders: &[usize], tracker: &Tracker) -> Result<f64, CoreError> {
        let sums = |diagonal: Vec<Complex64>| {
            let squares = diagonal.iter().map(Complex64::norm_sqr);
            squares.fold([0.0; 2], |[moduli, squares], x| [moduli + x.sqrt(), squares + x])
        };
        let sums = parallel::try_map(orders, |&q| {
            let below = sums(self.shifted(q, 0));
            let above = if self.is_complex { sums(self.shifted(0, q)) } else { below };
            let squares = if q == 0 { below[1] } else { below[1] + above[1] };
            tracker.step().map(|()| [below[0].max(above[0]), squares])
        })?;
        let frobenius = sums.iter().map(|[_, squares]| squares).sum::<f64>().sqrt();
        Ok(sums.iter().map(|[moduli, _]| *moduli).fold(frobenius, f64::max))
    }

    /// The trace of a part X of the state, and those of X Jx, X Jy and X Jz, without the scale.
    pub(super) fn traces(&self, part: Part) -> (f64, [f64; 3]) {
        let top = (self.dimension - 1) as f64;
        let (mut trace, mut z, mut lowering) = (0.0, 0.0, Complex64::ZERO);
        for (n, entry) in self.diagonal(part, 0).iter().enumerate() {
            trace += entry.re;
            z += entry.re * (n as f64 - top / 2.0);
        }
        if self.dimension > 1 {
            for (n, entry) in self.diagonal(part, 1).iter().enumerate() {
                lowering += entry * ((n + 1) as f64 * (top - n as f64)).sqrt();
            }
        }
        (trace * self.scale, [lowering.re, 0.0 - lowering.im, z].map(|x| x * self.scale))
    }

    /// The entries `<n+down|ρ|n+right>`, where `down` or `right` is zero.
    fn shifted(&self, down: usize, right: usize) -> Vec<Complex64> {
        let mut diagonal = vec![Complex64::ZERO; self.dimension - down - right];
        for &(n, entry) in &self.entries[self.dimension - 1 + down - right] {
            diagonal[n] += entry;
        }
        for [ket, bra] in &self.products {
            let first = ket.start.saturating_sub(down).max(bra.start.saturating_sub(right));
            let kets = ket.entries.iter().skip(first + down - ket.start);
            let bras = bra.entries.iter().skip(first + right - bra.start);
            for ((entry, x), y) in diagonal.iter_mut().skip(first).zip(kets).zip(bras) {
                *entry += x * y.conj();
            }
        }
        diagonal
    }
}

/// Whether a term has so many entries that it is better kept as two vectors.
fn is_product([ket, bra]: &[RoundedVector; 2], dimension: usize) -> bool {
    ket.len().saturating_mul(bra.len()) > dimension
}

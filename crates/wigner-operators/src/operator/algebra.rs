//! The exact sparse matrix of a polynomial in a system's operators.

use std::collections::BTreeMap;

use rug::Rational;
use wigner_core::internal::{Polynomial, Symbol, Tracker, parallel};
use wigner_core::{Axis, Complex, CoreError, Options, Stage};

use crate::WeylError;
use crate::observables::{Chain, Observables};
use crate::sparse::{Row, Sparse};

/// The memory of an entry of short fractions, with the copies that a Hamiltonian makes.
const ENTRY_BYTES: f64 = 600.0;
/// The memory of one product of irrational numbers, which stays as a part of the entry's formula.
const TERM_BYTES: f64 = 1500.0;

pub(super) fn evaluate(
    polynomial: &Polynomial,
    system: &Observables,
    options: &Options,
) -> Result<Sparse, WeylError> {
    let size = system.dimension();
    options.check_memory(3.0 * ENTRY_BYTES * size as f64)?;
    let matrix = |part| evaluate(part, system, options);
    Ok(match polynomial {
        Polynomial::Number(x) => diagonal(size, |_| x.clone()),
        Polynomial::Symbol(symbol) => named(*symbol, system)?,
        Polynomial::Sum(terms) => sum(matrix(&terms[0])?, matrix(&terms[1])?),
        Polynomial::Product(x) => product(&matrix(&x[0])?, &matrix(&x[1])?, options)?,
        Polynomial::Power(base, exponent) => power(&matrix(base)?, *exponent, options)?,
    })
}

fn named(symbol: Symbol, system: &Observables) -> Result<Sparse, WeylError> {
    let size = system.dimension();
    Ok(match symbol {
        Symbol::SpinX | Symbol::SpinY | Symbol::SpinZ | Symbol::Raising | Symbol::Lowering
            if !system.chain().is_some_and(Chain::is_spin) =>
        {
            return Err(WeylError::NoSpin);
        }
        Symbol::Position | Symbol::SpinX => system.matrix(Axis::Position),
        Symbol::Momentum => system.matrix(Axis::Momentum),
        Symbol::SpinY => {
            let mut matrix = system.matrix(Axis::Momentum);
            matrix.rows.iter_mut().flatten().for_each(|(_, entry)| *entry = -&*entry);
            matrix
        }
        Symbol::Raising | Symbol::Lowering => {
            // Jx is (Jp + Jm)/2, where Jp lies below the diagonal and Jm above it.
            let mut matrix = system.matrix(Axis::Position);
            for (n, row) in matrix.rows.iter_mut().enumerate() {
                row.retain(|(column, _)| (*column < n) == (symbol == Symbol::Raising));
                row.iter_mut().for_each(|(_, entry)| *entry = &*entry + &*entry);
            }
            matrix
        }
        Symbol::Level => diagonal(size, Complex::from),
        Symbol::SpinZ => diagonal(size, |n| (n - Rational::from((size - 1, 2))).into()),
    })
}

fn diagonal(size: usize, entry: impl Fn(usize) -> Complex) -> Sparse {
    Sparse { rows: (0..size).map(|n| row([(n, entry(n))])).collect() }
}

fn sum(x: Sparse, y: Sparse) -> Sparse {
    let rows = x.rows.into_iter().zip(y.rows);
    Sparse { rows: parallel::map(rows, |(x, y)| row(x.into_iter().chain(y))) }
}

fn product(x: &Sparse, y: &Sparse, options: &Options) -> Result<Sparse, CoreError> {
    options.check_memory(product_bytes(x, y))?;
    let tracker = Tracker::new(options, Stage::State, x.dimension());
    let rows = parallel::try_map(&x.rows, |left| {
        let terms = left.iter().flat_map(|(k, a)| y.rows[*k].iter().map(move |(j, b)| (*j, a * b)));
        tracker.step().map(|()| row(terms))
    });
    Ok(Sparse { rows: rows? })
}

/// By squaring, for an exponent of at least one.
fn power(base: &Sparse, exponent: u32, options: &Options) -> Result<Sparse, CoreError> {
    if exponent == 1 {
        return Ok(base.clone());
    }
    let root = power(base, exponent / 2, options)?;
    let square = product(&root, &root, options)?;
    if exponent.is_multiple_of(2) { Ok(square) } else { product(&square, base, options) }
}

fn product_bytes(x: &Sparse, y: &Sparse) -> f64 {
    let widest =
        |matrix: &Sparse| matrix.entries().map(|(i, j, _)| i.abs_diff(j)).max().unwrap_or(0);
    let terms: usize = x.entries().map(|(_, k, _)| y.rows[k].len()).sum();
    let width = (2 * (widest(x) + widest(y)) + 1).min(x.dimension());
    let entries = (terms as f64).min(x.dimension() as f64 * width as f64);
    if x.parts().chain(y.parts()).any(|part| part.signed_square().is_none()) {
        return entries * ENTRY_BYTES + terms as f64 * TERM_BYTES;
    }
    let [left, right] = [x, y].map(|matrix| matrix.parts().map(|x| x.length()).max().unwrap_or(0));
    entries * (ENTRY_BYTES + f64::from(left) + f64::from(right))
}

/// The row with the sum of these terms in each column.
fn row(terms: impl IntoIterator<Item = (usize, Complex)>) -> Row<Complex> {
    let mut sums: BTreeMap<usize, Complex> = BTreeMap::new();
    for (column, term) in terms {
        sums.entry(column).and_modify(|sum| *sum = &*sum + &term).or_insert(term);
    }
    sums.into_iter().filter(|(_, sum)| !sum.is_zero()).collect()
}

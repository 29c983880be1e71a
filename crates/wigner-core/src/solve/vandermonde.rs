//! The inverse of a Vandermonde matrix, by the lemma in Van der Jeugt's paper.

use std::ops::{Div, Mul, Sub};

use wigner_balls::Ball;

use crate::control::search::Search;
use crate::control::tracker::Tracker;
use crate::parallel;
use crate::result::parts::Parts;
use crate::{CoreError, Grid, Matrix, Number, Options, Precision, Stage, Table};

impl Grid {
    /// The inverse of the matrix `V[k][a] = x_k^a`, in O(size²) operations. Column `k` holds the
    /// coefficients of the polynomial that is one at `x_k` and zero at the other nodes.
    ///
    /// [`solve`](crate::solve()) does not need it, and is much faster than multiplying by it.
    ///
    /// ```
    /// use wigner::{Grid, Precision};
    ///
    /// let inverse = Grid::new([-1, 0, 1])?.inverse_vandermonde(Precision::Exact)?;
    /// let row: Vec<String> = inverse.entries().row(1).map(|x| x.to_string()).collect();
    /// assert_eq!(row, ["-1/2", "0", "1/2"]);
    /// # Ok::<(), wigner::Error>(())
    /// ```
    ///
    /// # Errors
    /// Under [`Precision::Exact`] if a node is irrational; otherwise as [`Grid::nodes`].
    pub fn inverse_vandermonde(&self, options: impl Into<Options>) -> Result<Table, CoreError> {
        let options = &options.into();
        let size = self.size() as f64;
        let bytes = |bits| 2.0 * size * size * Ball::bytes(bits);
        if options.precision == Precision::Exact {
            let nodes = self.fractions().ok_or(CoreError::not_exact("a node is irrational"))?;
            let height =
                |x: &rug::Rational| x.numer().significant_bits() + x.denom().significant_bits();
            options.check_memory(bytes(
                2.0 * nodes.iter().map(|x| f64::from(height(x))).sum::<f64>(),
            ))?;
            let nodes: Vec<Number> = nodes.into_iter().map(Number::from).collect();
            return Ok(Table::exact(Parts::real(inverse(&nodes, &0.into(), &1.into(), options)?)));
        }
        let search = Search { options, dimension: self.size(), loss: 2.0 * size, bytes: &bytes };
        Table::search(&search, |bits| {
            let (nodes, one) = (self.enclose(bits, options)?, Ball::rounded(bits, 1));
            inverse(&nodes, &Ball::zero(), &one, options).map(Parts::real)
        })
    }
}

fn inverse<T>(nodes: &[T], zero: &T, one: &T, options: &Options) -> Result<Matrix<T>, CoreError>
where
    T: Clone + Send + Sync,
    for<'a> &'a T: Sub<Output = T> + Mul<Output = T> + Div<Output = T>,
{
    let size = nodes.len();
    // The coefficients of the product of all (x - node), from the highest power down.
    let mut product = vec![one.clone()];
    for node in nodes {
        product.push(zero.clone());
        for i in (1..product.len()).rev() {
            product[i] = &product[i] - &(node * &product[i - 1]);
        }
    }
    let tracker = Tracker::new(options, Stage::Solve, size);
    let columns = parallel::try_map(nodes.iter().enumerate(), |(k, node)| {
        let others = nodes.iter().enumerate().filter(|&(l, _)| l != k);
        let value = others.fold(one.clone(), |value, (_, other)| &value * &(node - other));
        let (negated, mut quotient) = (zero - node, zero.clone());
        let column = product[..size].iter().map(|coefficient| {
            quotient = coefficient - &(&negated * &quotient);
            &quotient / &value
        });
        let column: Vec<T> = column.collect();
        tracker.step().map(|()| column)
    })?;
    Ok(Matrix::from_fn(size, size, |a, k| columns[k][size - 1 - a].clone()))
}

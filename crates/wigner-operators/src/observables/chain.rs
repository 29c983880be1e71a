//! Oscillators: `<k+1|q|k> = b_k` and `<k+1|p|k> = i b_k`, so that `H = n + 1/2` turns q into p.

use std::sync::LazyLock;

use rug::{Float, Integer, Rational};
use wigner_balls::Ball;
use wigner_core::internal::{Memo, parallel};
use wigner_core::{Axis, Complex, CoreError, Grid, Matrix, Number, Options, Precision, Real};

use crate::WeylError;
use crate::fractions::{cleared, common_denominator};
use crate::sparse::{Sparse, short};
use crate::spectrum::Spectrum;

/// A spectrum that cannot be proved is compared with the computed one at this precision.
const COMPARED_BITS: u32 = 256;

/// An oscillator, given by its couplings. They are made on first use, which comes after the check
/// that the work fits in memory.
pub struct Chain {
    dimension: usize,
    links: LazyLock<Links, Box<dyn FnOnce() -> Links + Send>>,
    grid: Memo<(), Grid>,
}

struct Links {
    couplings: Vec<Real>,
    squares: Option<Squares>,
    /// The squares of the positive eigenvalues, if they are known.
    spectrum: Option<Vec<Rational>>,
}

/// `b_k^2 = numerators[k] / scale`.
pub struct Squares {
    /// One for each coupling.
    pub numerators: Vec<Integer>,
    /// The common denominator.
    pub scale: Integer,
}

impl Squares {
    fn of(couplings: &[Real]) -> Option<Self> {
        let squares = couplings.iter().map(|b| b.signed_square().map(Rational::abs));
        let squares: Vec<Rational> = squares.collect::<Option<_>>()?;
        let scale = common_denominator(&squares);
        let numerators = squares.iter().map(|x| cleared(x, &scale)).collect();
        Some(Self { numerators, scale })
    }

    /// The length of the longest numerator.
    pub fn bits(&self) -> u32 {
        self.numerators.iter().map(Integer::significant_bits).max().unwrap_or(0)
    }

    /// Whether `±sqrt(y / scale)` are eigenvalues, by the recurrence of the leading minors.
    fn has_eigenvalue(&self, y: &Integer) -> bool {
        let (mut previous, mut minor) = (Integer::from(1), Integer::from(1));
        for (k, square) in self.numerators.iter().enumerate() {
            // Minors of odd size have a factor sqrt(y), which is left out.
            let next = if k % 2 == 0 { minor.clone() * y } else { minor.clone() };
            previous = std::mem::replace(&mut minor, next - previous * square);
        }
        minor.is_zero()
    }

    /// Whether these, one for each site, are `x |x|` for the eigenvalues `x` in ascending order.
    fn has_spectrum(&self, signed: &[Rational]) -> bool {
        let is_root = |square: &Rational| {
            let y = square.clone() * &self.scale;
            y.is_integer() && self.has_eigenvalue(y.numer())
        };
        signed.is_sorted_by(|x, y| x < y)
            && signed.iter().zip(signed.iter().rev()).all(|(x, y)| *x == *y.as_neg())
            && parallel::map(&signed[signed.len().div_ceil(2)..], is_root).into_iter().all(|x| x)
    }

    /// The squares of the positive eigenvalues, if all are fractions. Times `scale` they are roots
    /// of a monic integer polynomial, so they are then integers.
    fn rational_spectrum(&self, spectrum: &Spectrum) -> Option<Vec<Rational>> {
        let dimension = self.numerators.len() + 1;
        let estimate = spectrum.estimator(self.bits() + 32);
        let roots = parallel::try_map(dimension.div_ceil(2)..dimension, |k| {
            let y = Float::to_integer(&(estimate(k).square() * &self.scale));
            y.filter(|y| y.is_positive() && self.has_eigenvalue(y)).ok_or(())
        });
        let roots = roots.ok()?;
        let are_distinct = roots.is_sorted_by(|x, y| x < y);
        are_distinct.then(|| roots.into_iter().map(|y| (y, &self.scale).into()).collect())
    }
}

impl Chain {
    /// The chain whose couplings, none zero, `define` gives. It may also give the squares of the
    /// positive eigenvalues, which are taken on trust.
    pub fn new(
        dimension: usize,
        define: impl FnOnce() -> (Vec<Real>, Option<Vec<Rational>>) + Send + 'static,
    ) -> Self {
        let links = move || {
            let (couplings, spectrum) = define();
            Links { squares: Squares::of(&couplings), couplings, spectrum }
        };
        Self { dimension, links: LazyLock::new(Box::new(links)), grid: Memo::default() }
    }

    /// The chain with these couplings, unless one is zero.
    pub fn from_couplings(couplings: Vec<Real>) -> Result<Self, WeylError> {
        for (index, b) in couplings.iter().enumerate() {
            if b.sign().ok_or(CoreError::unknown_sign("a coupling"))?.is_eq() {
                return Err(WeylError::ZeroCoupling { index });
            }
        }
        Ok(Self::new(couplings.len() + 1, || (couplings, None)))
    }

    /// The same chain, if the `claimed` numbers are its eigenvalues in ascending order. It keeps
    /// them only if that could be proved.
    pub fn with_spectrum(self, claimed: &[Real]) -> Result<Self, WeylError> {
        let Some(squares) = self.check_spectrum(claimed)? else { return Ok(self) };
        let couplings = self.couplings().to_vec();
        Ok(Self::new(self.dimension, || (couplings, Some(squares))))
    }

    /// One more than the number of couplings.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The `b_k`.
    pub fn couplings(&self) -> &[Real] {
        &self.links.couplings
    }

    /// Whether the spectrum came with the couplings.
    pub fn has_closed_form(&self) -> bool {
        self.links.spectrum.is_some()
    }

    /// The `b_k^2`, or the reason that there is no exact result.
    pub fn squares(&self) -> Result<&Squares, CoreError> {
        let irrational = || CoreError::not_exact("the square of a coupling is irrational");
        self.links.squares.as_ref().ok_or_else(irrational)
    }

    /// `h_n = b_0 ... b_(n-1)`. In the basis `h_n |n>` a step up has weight 1 and a step down
    /// `b_k^2`, so that no square root is left.
    pub fn gauge(&self, bits: u32) -> Vec<Ball> {
        let mut gauge = vec![Ball::rounded(bits, 1)];
        for (k, b) in self.couplings().iter().enumerate() {
            gauge.push(&gauge[k] * &b.enclose(bits));
        }
        gauge
    }

    /// p and q in the basis of [`Self::gauge`], with `square(k)` for `b_k^2`.
    pub fn gauged(&self, square: impl Fn(usize) -> Real) -> [Sparse; 2] {
        [
            Sparse::chain(self.dimension, |k| [Complex::new(0, 1), Complex::new(0, -square(k))]),
            Sparse::chain(self.dimension, |k| [1.into(), square(k).into()]),
        ]
    }

    /// The matrix of q or p.
    pub(super) fn matrix(&self, axis: Axis) -> Sparse {
        Sparse::chain(self.dimension, |k| {
            let b = self.couplings()[k].clone();
            let up = if axis == Axis::Position { b.into() } else { Complex::new(0, b) };
            [up.clone(), up.conj()]
        })
    }

    /// Whether it is the oscillator with `q = Jx` and `p = -Jy`: `4 b_k² = (k + 1)(N - k)`.
    pub fn is_spin(&self) -> bool {
        let top = self.dimension - 1;
        let mut squares = self.couplings().iter().map(Real::signed_square).enumerate();
        squares.all(|(k, square)| square == Some(Rational::from((k + 1, 4)) * (top - k)))
    }

    /// The spectrum that p and q share.
    pub(super) fn grid(&self, options: &Options) -> Result<Grid, WeylError> {
        let grid = self.grid.get((), || {
            if let Some(squares) = &self.links.spectrum {
                return self.symmetric_grid(squares);
            }
            let spectrum =
                Spectrum::new(self.matrix(Axis::Position), "position operator", options)?;
            match self.squares().ok().and_then(|squares| squares.rational_spectrum(&spectrum)) {
                Some(squares) => self.symmetric_grid(&squares),
                None => Ok(spectrum.grid()),
            }
        })?;
        Ok(Grid::clone(&grid))
    }

    /// Fails unless these are the eigenvalues, ascending. Returns the squares of the positive ones
    /// if that could be proved.
    fn check_spectrum(&self, claimed: &[Real]) -> Result<Option<Vec<Rational>>, WeylError> {
        let (given, dimension) = (claimed.len(), self.dimension);
        if given != dimension {
            return Err(WeylError::SpectrumSize { given, dimension });
        }
        let signed: Option<Vec<Rational>> = claimed.iter().map(Real::signed_square).collect();
        let proof = self.squares().ok().zip(signed);
        if let Some((squares, signed)) = &proof
            && squares.has_spectrum(signed)
        {
            return Ok(Some(signed[dimension.div_ceil(2)..].to_vec()));
        }
        let options = &Options::default();
        let grid = self.grid(options)?;
        let mut bits = COMPARED_BITS;
        loop {
            let nodes = grid.enclose(bits, options)?;
            let differs = |k: &usize| {
                let difference = &nodes[*k] - &claimed[*k].resolve(bits);
                !difference.is_finite() || !difference.lower().is_zero()
            };
            if let Some(index) = (0..dimension).find(differs) {
                let given = short(&claimed[index].clone().into());
                let actual = Number::bounded(nodes[index].clone(), Precision::Digits(20)).brief();
                return Err(WeylError::WrongSpectrum { index, given, actual });
            }
            if proof.is_none() {
                return Ok(None);
            }
            // The proof has failed, so some precision shows where.
            bits *= 4;
        }
    }

    fn symmetric_grid(&self, squares: &[Rational]) -> Result<Grid, WeylError> {
        let positive: Vec<Real> = squares.iter().cloned().map(Real::signed_root).collect();
        let negative: Vec<Real> = positive.iter().rev().map(|x| -x).collect();
        let centre = (self.dimension % 2 == 1).then(|| Real::from(0));
        Ok(Grid::new(negative.into_iter().chain(centre).chain(positive))?)
    }

    /// `<n|q_k>` at `(n, k)`, positive at `n = 0`, by the recurrence that `q |q_k> = q_k |q_k>` is.
    pub(super) fn wavefunctions(&self, nodes: &[Ball], bits: u32) -> Matrix<Ball> {
        let couplings: Vec<Ball> = self.couplings().iter().map(|b| b.enclose(bits)).collect();
        let column = |node: &Ball| {
            let (mut column, mut below) = (vec![Ball::rounded(bits, 1)], Ball::zero());
            for (n, b) in couplings.iter().enumerate() {
                column.push(&(&(node * &column[n]) - &below) / b);
                below = b * &column[n];
            }
            let norm = column.iter().map(|x| x * x).sum::<Ball>().sqrt();
            (column, norm)
        };
        let columns = parallel::map(nodes, column);
        Matrix::from_fn(self.dimension, self.dimension, |n, k| &columns[k].0[n] / &columns[k].1)
    }
}

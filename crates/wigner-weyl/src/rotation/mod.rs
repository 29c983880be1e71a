//! The fast path for oscillators.
//!
//! Time evolution rotates q into p, so every `λp + μq` is a multiple of a rotated q. With
//! `A = (q - ip)/2`, which raises `n`, the Weyl-ordered moments of `A^u A†^v` are therefore
//! `M(u+v, u-v) / C(u+v, u)`, where
//!
//! ```text
//! M(r, d) = Σ_n <n|ρ|n+d> <n+d|q^r|n>
//! ```
//!
//! are the *harmonics* of the state. A mixture of stationary states has only `d = 0`.

mod harmonics;
mod transform;
mod walk;

use harmonics::{Harmonics, ScaledChain};
use rayon::prelude::*;
use rug::Integer;
use walk::{returns, steps};
use wigner_balls::Ball;
use wigner_balls::strip::{Digits, Kernel, Strip};
use wigner_core::internal::{Moments, Parts, Tracker};
use wigner_core::{CoreError, Matrix, Options, Stage};

use crate::chain::{Chain, Squares};
use crate::state::Enclosed;

/// Up to this length of the `b_k^2`, exact walks are no slower than rounded ones.
const SHORT_BITS: u32 = 32;

/// Z in balls: O(N²) operations for a mixture of stationary states, and O(N³) for any other.
pub(crate) fn moments(
    chain: &Chain,
    state: Enclosed,
    bits: u32,
    options: &Options,
) -> Result<Parts<Moments<Ball>>, CoreError> {
    let dimension = chain.dimension();
    let is_complex = state.is_complex();
    let unknown = || {
        let part = || Moments::Table(Matrix::from_fn(dimension, dimension, |_, _| Ball::unknown()));
        Ok(Parts { re: part(), im: is_complex.then(part) })
    };
    let Some(scaled) = ScaledChain::new(chain, bits) else { return unknown() };
    if let Enclosed::Diagonal(weights) = &state
        && let [(level, _)] = weights[..]
    {
        let tracker = Tracker::new(options, Stage::Moments, steps(dimension));
        return Ok(Parts::real(scaled.radial(stationary(chain, &scaled, level, bits, &tracker)?)));
    }

    let state = state.scaled(&scaled.inverse_gauge(chain));
    let part = |state: &Enclosed| {
        let Some(harmonics) = Harmonics::new(&scaled, state, options)? else { return Ok(None) };
        Ok::<_, CoreError>(Some(match state {
            Enclosed::Diagonal(_) => {
                scaled.radial((0..dimension).map(|r| harmonics.get(2 * r, 0).re).collect())
            }
            _ => Moments::Table(transform::cartesian(&harmonics, &scaled, options)?),
        }))
    };
    match (part(&state)?, state.quadrature().as_ref().map(part).transpose()?) {
        (None, _) | (_, Some(None)) => unknown(),
        (Some(re), im) => Ok(Parts { re, im: im.flatten() }),
    }
}

/// `<n|q^2r|n>` in the scaled chain's units. All terms are positive, so nothing cancels.
fn stationary(
    chain: &Chain,
    scaled: &ScaledChain,
    level: usize,
    bits: u32,
    tracker: &Tracker<'_>,
) -> Result<Vec<Ball>, CoreError> {
    if let Ok(squares) = chain.squares()
        && squares.bits() <= SHORT_BITS
        && squares.scale == *scaled.scale()
    {
        let moments = closed_walks(squares, level, Integer::ONE, tracker)?;
        return Ok(moments.iter().map(|moment| Ball::rounded(bits, moment)).collect());
    }
    let mut start = vec![Strip::default(); chain.dimension()];
    start[level] = Strip::gather(&[Digits::from_data(&Ball::rounded(bits, 1), bits).lane()]);
    let (kernel, factors) = (Kernel::fastest(), scaled.factors());
    let step = |y: &mut Strip, k: usize, x: &Strip| kernel.add_product(y, &factors[k], x);
    let moments = returns(start, level..=level, level, step, tracker)?;
    Ok(moments.iter().map(|moment| moment.lane(0).to_ball()).collect())
}

/// `Σ weight <n|q^2r|n> scale^r` over `(n, weight)`.
pub(crate) fn exact_moments(
    squares: &Squares,
    weights: &[(usize, Integer)],
    options: &Options,
) -> Result<Moments<Integer>, CoreError> {
    let dimension = squares.numerators.len() + 1;
    let tracker = Tracker::new(options, Stage::Moments, steps(dimension) * weights.len());
    let terms = weights.par_iter().map(|(n, weight)| closed_walks(squares, *n, weight, &tracker));
    let add =
        |x: Vec<Integer>, y: Vec<Integer>| Ok(x.into_iter().zip(y).map(|(x, y)| x + y).collect());
    terms.try_reduce(|| vec![Integer::new(); dimension], add).map(Moments::Radial)
}

fn closed_walks(
    squares: &Squares,
    level: usize,
    weight: &Integer,
    tracker: &Tracker<'_>,
) -> Result<Vec<Integer>, CoreError> {
    let mut start = vec![Integer::new(); squares.numerators.len() + 1];
    start[level] = weight.clone();
    let step = |y: &mut Integer, k: usize, x: &Integer| *y += &squares.numerators[k] * x;
    returns(start, level..=level, level, step, tracker)
}

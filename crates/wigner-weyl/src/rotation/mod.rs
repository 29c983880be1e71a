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

mod errors;
mod harmonics;
mod leading;
mod scaled;
mod transform;
mod walk;

use harmonics::Harmonics;
use leading::Leading;
use rayon::prelude::*;
use rug::Integer;
use scaled::ScaledChain;
use walk::{returns, steps};
use wigner_balls::Ball;
use wigner_balls::strip::{Digits, Kernel, Strip};
use wigner_core::internal::{Edges, Moments, Parts, Tracker};
use wigner_core::{CoreError, Matrix, Options, Stage};
use wigner_operators::internal::{Chain, Enclosed, Squares};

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
        return Ok(Parts::real(scaled.radial(stationary(&scaled, level, bits, &tracker)?)));
    }

    let is_radial = matches!(state, Enclosed::Diagonal(_));
    let part = |harmonics: Harmonics| match is_radial {
        true => Ok(scaled.radial((0..dimension).map(|r| harmonics.get(2 * r, 0).re).collect())),
        false => transform::cartesian(harmonics, &scaled, options).map(Moments::Table),
    };
    from_harmonics(chain, &scaled, state, |d| d, part, options)?.map_or_else(unknown, Ok)
}

/// The first column and the first row of Z, in O(N²) operations.
///
/// They are `<p^r> = Σ i^d M(r, d)` and `<q^r> = Σ M(r, d)`, over `d` of both signs. So harmonics
/// whose `d` differ by four can be added up from the start.
pub(crate) fn edges(
    chain: &Chain,
    state: Enclosed,
    bits: u32,
    options: &Options,
) -> Result<Parts<Edges<Ball>>, CoreError> {
    let dimension = chain.dimension();
    let unknown = || [(); 2].map(|()| vec![Ball::unknown(); dimension]);
    let unknown = Parts { re: unknown(), im: state.is_complex().then(unknown) };
    if matches!(state, Enclosed::Diagonal(_)) {
        return Ok(moments(chain, state, bits, options)?.map(|z| z.edges(&Ball::zero())));
    }
    let Some(scaled) = ScaledChain::new(chain, bits) else { return Ok(unknown) };
    let part = |harmonics: Harmonics| {
        Ok([1, 0].map(|turns| {
            let moment = |(r, unit): (usize, Ball)| {
                let term = |d| harmonics.get(r, d).turned(turns * d).re.shifted(i64::from(d > 0));
                &(r % 2..=r.min(4)).step_by(2).map(term).sum::<Ball>() * &unit
            };
            (0..dimension).zip(scaled.unit().powers()).map(moment).collect()
        }))
    };
    let fold = |d: usize| if d == 0 { 0 } else { (d - 1) % 4 + 1 };
    Ok(from_harmonics(chain, &scaled, state, fold, part, options)?.unwrap_or(unknown))
}

/// What `part` makes of the harmonics of the state, and if that is complex, of its imaginary part.
/// `None` if they cannot be bounded at this precision.
fn from_harmonics<T>(
    chain: &Chain,
    scaled: &ScaledChain,
    state: Enclosed,
    fold: fn(usize) -> usize,
    part: impl Fn(Harmonics) -> Result<T, CoreError>,
    options: &Options,
) -> Result<Option<Parts<T>>, CoreError> {
    let state = state.scaled(&scaled.inverse_gauge(chain));
    let part =
        |state: &Enclosed| Harmonics::new(scaled, state, fold, options)?.map(&part).transpose();
    Ok(match (part(&state)?, state.quadrature().as_ref().map(part).transpose()?) {
        (None, _) | (_, Some(None)) => None,
        (Some(re), im) => Some(Parts { re, im: im.flatten() }),
    })
}

/// `<n|q^2r|n>` in the scaled chain's units. All terms are positive, so nothing cancels.
fn stationary(
    scaled: &ScaledChain,
    level: usize,
    bits: u32,
    tracker: &Tracker<'_>,
) -> Result<Vec<Ball>, CoreError> {
    let short = |squares: &Vec<f64>| -> Option<Vec<u32>> {
        squares.iter().map(|&x| u32::try_from(x as u64).ok()).collect()
    };
    if let Some(squares) = scaled.short.as_ref().and_then(short) {
        let mut start = vec![Leading::default(); scaled.dimension()];
        start[level] = Leading::one();
        let step = |y: &mut Leading, k: usize, x: &Leading| y.add_product(squares[k], x, bits);
        return Ok(returns(start, level, step, tracker)?.iter().map(|x| x.to_ball(bits)).collect());
    }
    let mut start = vec![Strip::default(); scaled.dimension()];
    start[level] = Strip::gather(&[Digits::from_data(&Ball::rounded(bits, 1), bits).lane()]);
    let (kernel, factors) = (Kernel::fastest(), scaled.factors());
    let step = |y: &mut Strip, k: usize, x: &Strip| kernel.add_product(y, &factors[k], x);
    let moments = returns(start, level, step, tracker)?;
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
    returns(start, level, step, tracker)
}

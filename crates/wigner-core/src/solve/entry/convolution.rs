//! `c[r] = Σ x[i] y[r-i]` for long numbers, by Kronecker's substitution.
//!
//! A block of neighbouring terms is packed into one integer, so that a single product in GMP gives
//! all the sums of two blocks. That product is exact.

use rug::{Complete, Integer};
use wigner_balls::{Ball, Magnitude};

use super::lagrange::Coefficient;
use crate::control::tracker::Tracker;
use crate::parallel;
use crate::{CoreError, Options, Stage};

/// The terms of a block hold at most about this many bits together, which bounds GMP's scratch space.
const BLOCK_BITS: i64 = 1 << 25;
const BLOCK_TERMS: i64 = 1024;

/// The terms `values[i] * 2^exponent`, from the index `first` on.
struct Block {
    first: usize,
    exponent: i64,
    values: Vec<Integer>,
}

/// A value and an exponent of two.
type Term = (Integer, i64);

/// The convolution of integers.
pub(super) fn exact(
    x: &[Integer],
    y: &[Integer],
    options: &Options,
) -> Result<Vec<Integer>, CoreError> {
    let blocks = |x: &[Integer]| blocks(x.iter().map(|x| (x.clone(), 0)), i64::MAX);
    convolve(&blocks(x), &blocks(y), |sum, _| sum, options)
}

/// The convolution of balls of about `bits` bits.
///
/// The midpoints are multiplied exactly, and rounded as balls when blocks are added up. The radii
/// add `|xy - mn| <= |m| |y - n| + |y| |x - m|` for each pair of terms.
pub(super) fn bounded(
    x: &[Ball],
    y: &[Ball],
    bits: u32,
    options: &Options,
) -> Result<Vec<Ball>, CoreError> {
    let blocks = |x: &[Ball]| {
        let terms = x.iter().map(|x| x.midpoint().to_integer_exp().unwrap_or_default());
        blocks(terms.map(|(value, exponent)| (value, exponent.into())), 3 * i64::from(bits) / 2)
    };
    let to_ball = |sum, exponent| Ball::rounded(bits, &sum).shifted(exponent);
    let sums = convolve(&blocks(x), &blocks(y), to_ball, options)?;
    let [x, y] = [x, y].map(|x| x.iter().map(|x| (x.upper(), x.radius())).collect::<Vec<_>>());
    Ok(parallel::map(sums.into_iter().enumerate(), |(r, sum)| {
        let pairs = (r.saturating_sub(y.len() - 1)..x.len().min(r + 1)).map(|i| (x[i], y[r - i]));
        sum.widened(pairs.map(|(x, y)| x.0 * y.1 + y.0 * x.1).sum::<Magnitude>())
    }))
}

/// Groups the `terms`. A block ends before its terms, brought to one exponent, would be longer than
/// `longest` bits.
fn blocks(terms: impl Iterator<Item = Term>, longest: i64) -> Vec<Block> {
    let mut groups: Vec<([i64; 2], Vec<Term>)> = Vec::new();
    for (value, exponent) in terms {
        // A zero fits the exponent of any block.
        let open = groups.last().filter(|_| value.is_zero());
        let exponent = open.map_or(exponent, |([low, _], _)| *low);
        let top = exponent + i64::from(value.significant_bits());
        let grown = groups.last_mut().and_then(|([low, high], members)| {
            let range = [exponent.min(*low), top.max(*high)];
            let length = range[1] - range[0];
            // A block of short terms may have to meet one of long terms, so it has few of them.
            let count = members.len() as i64;
            let fits = length <= longest && length * count < BLOCK_BITS && count < BLOCK_TERMS;
            fits.then(|| [*low, *high] = range).map(|()| members)
        });
        match grown {
            Some(members) => members.push((value, exponent)),
            None => groups.push(([exponent, top], vec![(value, exponent)])),
        }
    }
    let mut end = 0;
    let blocks = groups.into_iter().map(|([exponent, _], members)| {
        let first = end;
        end += members.len();
        let values = members.into_iter().map(|(value, own)| value << (own - exponent) as usize);
        Block { first, exponent, values: values.collect() }
    });
    blocks.collect()
}

/// Adds up the products of all pairs of blocks, in an order that threads do not change.
fn convolve<T: Coefficient>(
    x: &[Block],
    y: &[Block],
    convert: impl Fn(Integer, i64) -> T + Sync,
    options: &Options,
) -> Result<Vec<T>, CoreError> {
    let tracker = Tracker::new(options, Stage::Solve, x.len() * y.len());
    let mut sums = vec![T::zero(); x.iter().chain(y).map(|x| x.values.len()).sum::<usize>() - 1];
    for x in x {
        let products = parallel::try_map(y.iter(), |y| {
            let terms = product(&x.values, &y.values).into_iter();
            let terms: Vec<T> = terms.map(|term| convert(term, x.exponent + y.exponent)).collect();
            tracker.step().map(|()| (x.first + y.first, terms))
        });
        for (first, terms) in products? {
            sums[first..].iter_mut().zip(&terms).for_each(|(sum, term)| *sum += term);
        }
    }
    Ok(sums)
}

/// The convolution of two blocks. Each sum is below a quarter of its slot, so that none reaches into
/// the next, whatever its sign.
fn product(x: &[Integer], y: &[Integer]) -> Vec<Integer> {
    let longest = |x: &[Integer]| x.iter().map(Integer::significant_bits).max().unwrap_or(0);
    let slot = longest(x) + longest(y) + x.len().ilog2() + 3;
    let mut sums = Vec::new();
    unpack(pack(x, slot) * pack(y, slot), x.len() + y.len() - 1, slot, &mut sums);
    sums
}

/// `Σ values[i] 2^(i slot)`.
fn pack(values: &[Integer], slot: u32) -> Integer {
    match values.split_at(values.len() / 2) {
        ([], only) => only[0].clone(),
        (low, high) => (pack(high, slot) << (low.len() * slot as usize)) + pack(low, slot),
    }
}

fn unpack(packed: Integer, count: usize, slot: u32, values: &mut Vec<Integer>) {
    if count == 1 {
        return values.push(packed);
    }
    let bits = (count / 2) as u32 * slot;
    let low = packed.keep_signed_bits_ref(bits).complete();
    let mut high = (packed - &low) >> bits;
    high.shrink_to_fit();
    unpack(low, count / 2, slot, values);
    unpack(high, count - count / 2, slot, values);
}

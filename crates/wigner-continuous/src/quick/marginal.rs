//! The probabilities of q in a mixture of stationary states.
//!
//! At the node i places from the rim, the level n has the probability
//! `C(N,i)/2^N · C(N,n) K_n(i)²`, with the Krawtchouk polynomial `K_n(0) = 1`, `|K_n| ≤ 1`. W is ruled
//! by the rim, where this is far below the range of a double. So the work is done in MPFR, and each
//! result has an exponent of its own.

use std::collections::BTreeMap;

use rug::{Assign, Float};
use wigner_core::internal::{Tracker, parallel};
use wigner_core::{Options, Stage};

use crate::ContinuousError;

/// The working bits. The recurrence is stable and has fewer than 2²⁴ steps.
const BITS: u32 = 100;
/// A level is left out if both its weight and its strength are this many bits below the largest.
/// Fewer than 2²⁴ such levels stay below the rounding of the others.
const NEGLIGIBLE: i32 = 100;
/// If the strength of a [`Level`] has more bits than this, W has terms of 2²⁵⁶ times the largest
/// double.
const HOPELESS: i32 = 1280;
/// The levels are split among this many partial sums, which threads compute side by side.
const LANES: usize = 8;

/// The probability of one node: `value · 2^exponent`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Probability {
    pub(super) value: f64,
    /// The value if every weight were positive. It is zero or between 1/2 and 1.
    pub(super) modulus: f64,
    pub(super) exponent: i32,
}

/// The memory that [`probabilities`] takes.
pub(super) fn bytes(top: usize) -> f64 {
    // Each lane has two sums for half of the nodes, and each level a weight and a strength.
    80.0 * (LANES + 4) as f64 * (top + 2) as f64
}

/// The probabilities of all nodes, given the `weights` of levels up to `top`.
///
/// Each is right to a rounding of the largest modulus among itself and its neighbours.
pub(super) fn probabilities(
    top: usize,
    weights: &[(usize, Float)],
    options: &Options,
) -> Result<Vec<Probability>, ContinuousError> {
    let binomials: Vec<Float> = (0..=top / 2)
        .scan(Float::with_val(BITS, 1), |binomial, i| {
            let next = binomial.clone() * (top - i) / (i + 1);
            Some(std::mem::replace(binomial, next))
        })
        .collect();
    let levels = levels(top, weights, &binomials)?;

    let tracker = Tracker::new(options, Stage::State, levels.len());
    let zeros = || vec![[(); 2].map(|()| Float::new(BITS)); binomials.len()];
    let lanes = parallel::try_map(0..LANES.min(levels.len()), |lane| {
        let mut sums = zeros();
        for level in levels.iter().skip(lane).step_by(LANES) {
            level.add_to(top, &mut sums);
            tracker.step()?;
        }
        Ok::<_, ContinuousError>(sums)
    })?;

    let half = binomials.iter().enumerate().map(|(i, binomial)| {
        let sum = |sign| lanes.iter().fold(Float::new(BITS), |sum, lane| sum + &lane[i][sign]);
        let [positive, negative]: [Float; 2] = [0, 1].map(|sign: usize| sum(sign) * binomial);
        let (modulus, exponent) = (positive.clone() + &negative).to_f64_exp();
        let value = ((positive - negative) >> exponent).to_f64();
        // A probability of zero gets an exponent that no maximum will choose.
        let exponent = if modulus == 0.0 { i32::MIN / 2 } else { exponent - top as i32 };
        Probability { value, modulus, exponent }
    });
    let half: Vec<_> = half.collect();
    Ok((0..=top).map(|i| half[i.min(top - i)]).collect())
}

/// A level in the lower half, which also stands for its mirror image `N - n`.
struct Level {
    n: usize,
    is_negative: bool,
    /// The modulus of its weight times `C(N,n)`. Its probabilities are at most this many times those
    /// of the ground state, and exactly so at the rim.
    strength: Float,
}

/// The levels that matter: to W by their strength, or to its marginals by their weight.
fn levels(
    top: usize,
    weights: &[(usize, Float)],
    binomials: &[Float],
) -> Result<Vec<Level>, ContinuousError> {
    let mut folded = BTreeMap::new();
    for (n, weight) in weights.iter().filter(|(_, weight)| !weight.is_zero()) {
        let key = (*n.min(&(top - n)), weight.is_sign_negative());
        *folded.entry(key).or_insert_with(|| Float::new(BITS)) += &*weight.as_abs();
    }
    let bits = |x: &Float| x.get_exp().unwrap_or(i32::MIN);
    let heaviest = folded.values().map(bits).max().unwrap_or(0);
    let levels = folded.into_iter().map(|((n, is_negative), weight)| {
        (bits(&weight), Level { n, is_negative, strength: weight * &binomials[n] })
    });
    let levels: Vec<_> = levels.collect();
    let strongest = levels.iter().map(|(_, level)| bits(&level.strength)).max().unwrap_or(0);
    if strongest > HOPELESS {
        return Err(ContinuousError::QuickOverflow);
    }
    let matters = |(weight, level): &(i32, Level)| {
        *weight > heaviest - NEGLIGIBLE || bits(&level.strength) > strongest - NEGLIGIBLE
    };
    Ok(levels.into_iter().filter(matters).map(|(_, level)| level).collect())
}

impl Level {
    /// Adds `strength · K_n(i)²` to the sums for positive or for negative weights.
    ///
    /// The recurrence `(N - i) K(i+1) = (N - 2n) K(i) - i K(i-1)` runs from the rim to the middle. In
    /// that direction K is the dominant solution until it oscillates, so no error grows faster.
    fn add_to(&self, top: usize, sums: &mut [[Float; 2]]) {
        let (mut before, mut here) = (Float::new(BITS), self.strength.clone().sqrt());
        let mut scratch = Float::new(BITS);
        for (i, sum) in sums.iter_mut().enumerate() {
            scratch.assign(here.square_ref());
            sum[usize::from(self.is_negative)] += &scratch;
            scratch.assign(&here * (top - 2 * self.n));
            before *= i;
            scratch -= &before;
            before.assign(&scratch / (top - i).max(1));
            std::mem::swap(&mut before, &mut here);
        }
    }
}

//! Sums of positive terms that keep only their leading limbs.
//!
//! Exact walks grow to four times the working precision and more. Nothing cancels in them, so one
//! relative error serves for all their numbers, and a step needs no bookkeeping of its own.

use rug::Integer;
use rug::integer::Order;
use wigner_balls::Ball;

/// The number `Σ limbs[i] 2^(64 (low + i))`, which is at most the one that is meant. The top limb is
/// not zero. Unless `low` is zero, there are at least as many limbs as [`kept`] gives.
#[derive(Clone, Default)]
pub(super) struct Leading {
    low: usize,
    limbs: Vec<u64>,
}

/// The limbs to keep for a precision of `bits`.
///
/// A step drops less than one unit of the last limb from `y` and `m` units from `m x`, and its
/// result is at least one unit of the top limb. That is a relative error below `2^(32 - 64 - bits)`.
/// So fewer than `2^31` steps in a row lose less than `2^-bits` of the result.
fn kept(bits: u32) -> usize {
    bits.div_ceil(64) as usize + 2
}

impl Leading {
    pub(super) fn one() -> Self {
        Self { low: 0, limbs: vec![1] }
    }

    /// `self += m * x`, for a positive `m`.
    pub(super) fn add_product(&mut self, m: u32, x: &Self, bits: u32) {
        let top = (self.low + self.limbs.len()).max(x.low + x.limbs.len());
        let low = top.saturating_sub(kept(bits));
        if low > self.low {
            self.limbs.drain(..self.limbs.len().min(low - self.low));
            self.low = low;
        }
        self.limbs.resize(top - low, 0);
        let x = x.limbs.get(low - x.low..).unwrap_or_default();
        let (shared, above) = self.limbs.split_at_mut(x.len());
        let mut carry = 0;
        for (y, &x) in shared.iter_mut().zip(x) {
            (*y, carry) = x.carrying_mul_add(m.into(), *y, carry);
        }
        for y in above {
            (*y, carry) = 0u64.carrying_mul_add(0, *y, carry);
        }
        if carry != 0 {
            self.limbs.push(carry);
        }
    }

    /// The number that is meant, if all steps were taken at these `bits`.
    pub(super) fn to_ball(&self, bits: u32) -> Ball {
        let ball = Ball::rounded(bits, Integer::from_digits(&self.limbs, Order::Lsf));
        // `low` never falls, so at zero nothing has been dropped.
        if self.low == 0 {
            return ball;
        }
        let dropped = ball.upper().shifted(-i64::from(bits));
        ball.widened(dropped).shifted(64 * self.low as i64)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(14), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn any_steps_enclose_those_on_integers(
            bits in prop_oneof![Just(64u32), Just(128), 2..200u32],
            steps in prop::collection::vec((0..5usize, 0..5usize, prop_oneof![Just(1), Just(u32::MAX), 1..=u32::MAX]), 0..300),
        ) {
            let mut numbers = vec![(Leading::default(), Integer::new()); 5];
            numbers[0] = (Leading::one(), 1.into());
            for (to, from, m) in steps {
                let (x, exact) = numbers[from].clone();
                numbers[to].0.add_product(m, &x, bits);
                numbers[to].1 += exact * m;
            }
            for (x, exact) in numbers {
                let ball = x.to_ball(bits);
                prop_assert!(ball.contains(&exact.into()));
                prop_assert!(ball.radius() <= ball.upper().shifted(2 - i64::from(bits)));
            }
        }
    }
}

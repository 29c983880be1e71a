//! What a benchmark needs to tell how far a computation is from the processor's limit.

use std::hint::black_box;

pub use super::counter::products;
use super::vector::{Task, Vector};
use super::{Kernel, Lanes};

/// The fused multiply-adds in the product of two digits and its carry.
pub const MULTIPLY_ADDS: u64 = 3;

/// Does about `count` fused multiply-adds on doubles as fast as the instructions of `kernel` can: in
/// registers, and with none waiting for another.
pub fn multiply_add(kernel: Kernel, count: u64) {
    kernel.run(MultiplyAdds(count));
}

struct MultiplyAdds(u64);

impl Task for MultiplyAdds {
    #[inline(always)]
    fn run<V: Vector, Part: Vector>(self) {
        let [factor, a, b, c, d, e, f] = black_box([0.5; 7]);
        let factor = Part::splat(factor);
        let mut sums = [factor; 6];
        for (sum, start) in sums.iter_mut().zip([a, b, c, d, e, f]) {
            *sum = Part::splat(start);
        }
        for _ in 0..self.0 / (sums.len() * Part::WIDTH) as u64 {
            for sum in &mut sums {
                *sum = sum.mul_add(factor, factor);
            }
        }
        for sum in sums {
            let mut lanes = Lanes::ZERO;
            sum.store_part(&mut lanes, 0);
            black_box(lanes);
        }
    }
}

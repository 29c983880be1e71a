//! The solve's one operation, `y += m x` for a short `m`, beside GMP's, in bits of `x` a second.

use std::hint::black_box;

use criterion::{BenchmarkId, Criterion, Throughput};
use wigner::rug::{Float, Integer};
use wigner_balls::Ball;
use wigner_balls::strip::{Digits, Factor, Kernel, LANES, Strip};

/// About the lengths at j = 200 and j = 1000, and one at which overheads do not count.
const BITS: [u32; 3] = [640, 3200, 6400];
const MULTIPLIER: u32 = 39_999;

pub(crate) fn rates(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("kernel");
    for bits in BITS {
        let number = Ball::rounded(bits, &Float::with_val(bits + 64, 3).sqrt());
        let (integer, _) = number.midpoint().to_integer_exp().unwrap();

        // At these lengths mpz_addmul_ui and mpz_add are mpn_addmul_1 and mpn_add_n, and a call.
        group.throughput(Throughput::Bits(bits.into()));
        let mut sum = Integer::new();
        group.bench_function(BenchmarkId::new("mpn_addmul_1", bits), |bencher| {
            bencher.iter(|| sum += black_box(&integer) * MULTIPLIER);
        });
        group.bench_function(BenchmarkId::new("mpn_add_n", bits), |bencher| {
            bencher.iter(|| sum += black_box(&integer));
        });

        group.throughput(Throughput::Bits(u64::from(bits) * LANES as u64));
        let (digits, multiplier) = (Digits::from_ball(&number), f64::from(MULTIPLIER));
        let x = Strip::gather(&[digits.lane(); LANES]);
        for kernel in Kernel::available() {
            let mut y = x.clone();
            group.bench_function(BenchmarkId::new(kernel.name(), bits), |bencher| {
                bencher.iter(|| {
                    kernel.add_product(&mut y, &Factor::small(&multiplier), black_box(&x))
                });
            });
        }
    }
}

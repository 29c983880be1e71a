//! The operation `y + m x` for a short `m`: beside GMP's, and beside the processor's limit.

use std::hint::black_box;
use std::time::Instant;

use criterion::{BatchSize, BenchmarkId, Criterion, Throughput};
use wigner::rug::{Float, Integer};
use wigner::{Precision, State};
use wigner_balls::Ball;
use wigner_balls::strip::{Digits, Factor, Kernel, LANES, Strip, meter};

use crate::scaling::su2;

/// About the lengths at j = 200 and j = 1000, and one at which overheads do not count.
const BITS: [u32; 3] = [640, 3200, 6400];
const MULTIPLIER: u32 = 39_999;
/// The strips in a cascade. It has half as many steps.
const SITES: usize = 256;

/// Rates in bits of `x` a second.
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

        // The numbers grow along the list by about the multiplier, as moments do.
        let strip = |i: usize| {
            let digits = Digits::from_ball(&number.clone().shifted(16 * i as i64));
            Strip::gather(&[digits.lane(); LANES])
        };
        let column: Vec<Strip> = (0..SITES).map(strip).collect();
        let (steps, sites, m) = (SITES / 2, |k| k + 1..SITES, f64::from(MULTIPLIER));
        let operations: usize = (0..steps).map(|k| sites(k).len()).sum();
        group.throughput(Throughput::Bits(u64::from(bits) * (LANES * operations) as u64));
        for kernel in Kernel::available() {
            let mut time = |name: String, cascade: &dyn Fn(&mut [Strip])| {
                group.bench_function(BenchmarkId::new(name, bits), |bencher| {
                    bencher.iter_batched_ref(
                        || column.clone(),
                        |z| cascade(z),
                        BatchSize::PerIteration,
                    );
                });
            };
            time(kernel.name().into(), &|z| kernel.cascade(z, steps, sites, |_, _| m));
            time(format!("{}, step by step", kernel.name()), &|z| {
                kernel.long_cascade(z, steps, sites, |_, _| Factor::small(&m));
            });
        }
    }
}

/// Prints which share of the processor's rate of fused multiply-adds a whole Wigner function
/// reaches on one thread. It runs only if `limit` is among the arguments.
pub(crate) fn limit() {
    if !std::env::args().any(|argument| argument == "limit") {
        return;
    }
    let kernel = Kernel::fastest();
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    for j in [200, 500, 1000] {
        let (products, seconds) = pool.install(|| {
            let (before, start) = (meter::products(), Instant::now());
            black_box(su2(j).wigner(&State::stationary(3), Precision::Double).unwrap());
            (meter::products() - before, start.elapsed().as_secs_f64())
        });
        let start = Instant::now();
        meter::multiply_add(kernel, meter::MULTIPLY_ADDS * products);
        let least = start.elapsed().as_secs_f64();
        println!(
            "limit/{}/j = {j}: {products:.2e} products of digits in {seconds:.3} s; their \
             multiply-adds alone take {least:.3} s, which is {:.0}%",
            kernel.name(),
            100.0 * least / seconds
        );
    }
}

//! The explicit formula for W(n; p, q) of su(2), in fractions, against both engines.

use rug::{Integer, Rational};
use wigner::{Precision, State};

use crate::subjects::{METHODS, su2};

/// A power series, cut off at its length.
type Series = Vec<Rational>;

fn binomial(n: usize, k: usize) -> Rational {
    Integer::from(n).binomial(k as u32).into()
}

fn power_of_four(a: usize) -> Rational {
    Rational::from(1) << (2 * a as u32)
}

/// `x · y^power`.
fn times(x: &Series, y: &Series, power: usize) -> Series {
    (0..power).fold(x.clone(), |x, _| {
        (0..x.len()).map(|r| (0..=r).map(|i| x[i].clone() * &y[r - i]).sum()).collect()
    })
}

fn monomial(degree: usize, length: usize) -> Series {
    (0..length).map(|r| u32::from(r == degree).into()).collect()
}

/// `<n|exp(2iuq)|n>`, in powers of u².
fn characteristic(top: usize, n: usize, length: usize) -> Series {
    let taylor = |r: usize, order: usize| {
        Rational::from((1 - 2 * (r as i32 % 2), Integer::from(Integer::factorial(order as u32))))
    };
    let cos: Series = (0..length).map(|r| taylor(r, 2 * r)).collect();
    let sinc: Series = (0..length).map(|r| taylor(r, 2 * r + 1)).collect();
    let mut sum = vec![Rational::new(); length];
    for i in 0..=n.min(top - n) {
        let factor = binomial(n, i) * binomial(top - n, i) * (1 - 2 * (i as i32 % 2));
        let term = times(&times(&monomial(i, length), &sinc, 2 * i), &cos, top - 2 * i);
        sum.iter_mut().zip(term).for_each(|(sum, term)| *sum += term * &factor);
    }
    sum
}

/// `c[a][b]` for a and b up to the floor of j.
fn coefficients(top: usize, n: usize) -> Vec<Series> {
    let length = top / 2 + 1;
    let arcsin_squared = |m: usize| match m {
        0 => Rational::new(),
        _ => power_of_four(m) / binomial(2 * m, m) / (2 * m * m),
    };
    let arcsin_squared: Series = (0..length).map(arcsin_squared).collect();
    // For half-odd j each variable brings the factor 1/√(1 - s).
    let inverse_root = (0..length).map(|m| binomial(2 * m, m) / power_of_four(m)).collect();
    let factor = times(&monomial(0, length), &inverse_root, top % 2);
    let powers: Vec<Series> = (0..length).map(|x| times(&factor, &arcsin_squared, x)).collect();

    // The binomial theorem splits each power of u² between s and t.
    let series = characteristic(top, n, 2 * length - 1);
    let coefficient = |a: usize, b: usize| {
        let pairs = (0..=a).flat_map(|x| (0..=b).map(move |y| (x, y)));
        pairs
            .map(|(x, y)| binomial(x + y, x) * &series[x + y] * &powers[x][a] * &powers[y][b])
            .sum()
    };
    (0..length).map(|a| (0..length).map(|b| coefficient(a, b)).collect()).collect()
}

/// `T_a` at the node with this index.
fn stencil(top: usize, a: usize, index: usize) -> Rational {
    let whole = |p: usize| binomial(2 * a, a + p) / power_of_four(a) * (1 - 2 * (p as i32 % 2));
    // For whole j the two neighbours are the node itself.
    let twice = (2 * index).abs_diff(top);
    (whole(twice / 2) + whole(twice.div_ceil(2))) / 2
}

#[test]
fn the_explicit_formula_gives_the_fractions_of_both_engines() {
    for (top, n) in (0..=10).flat_map(|top| (0..=top).map(move |n| (top, n))).chain([(17, 4)]) {
        let c = coefficients(top, n);
        let pairs = |count: usize| (0..count).flat_map(move |a| (0..count).map(move |b| (a, b)));
        let entry = |(k, l)| {
            let terms =
                pairs(c.len()).map(|(a, b)| stencil(top, a, k) * stencil(top, b, l) * &c[a][b]);
            terms.sum::<Rational>().to_string()
        };
        let expected: Vec<String> = pairs(top + 1).map(entry).collect();
        for method in METHODS {
            let system = su2(top).with_method(method).unwrap();
            let w = system.wigner(&State::stationary(n), Precision::Exact).unwrap();
            let fractions: Vec<String> = w.entries().iter().map(ToString::to_string).collect();
            assert_eq!(fractions, expected, "2j = {top}, n = {n}, {method:?}");
        }
    }
}

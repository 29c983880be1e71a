//! A Hermitian operator in the kernel's digits.

use rug::{Integer, Rational};
use wigner_balls::strip::{DIGIT_BITS, Digits, Factor};
use wigner_balls::{Ball, Magnitude};
use wigner_core::Real;
use wigner_operators::internal::{Row, Sparse};

/// The most bits in an entry. The kernel multiplies digit by digit, and GMP has better ways.
const LONGEST_ENTRY: u32 = 1024;

/// The real form of an operator, as multiples of a unit.
///
/// The unit clears the denominators, so that decimals become short, and makes the largest entry
/// fill one digit, so that a double lies across as few digits as it can.
pub(super) struct Multipliers {
    /// Each entry as its place in [`Self::factors`].
    pub(super) rows: Vec<Row<usize>>,
    values: Vec<Digits>,
    /// The bits in the longest of them.
    longest: u32,
    pub(super) unit: Ball,
}

impl Multipliers {
    /// Nothing if an entry is long, or has no bound.
    pub(super) fn new(operator: &Sparse, bits: u32) -> Option<Self> {
        let lower = || operator.entries().filter(|(i, j, _)| j <= i);
        let parts = || lower().flat_map(|(_, _, x)| [x.re(), x.im()]);
        let common = Real::from(odd_denominator(parts(), bits / 2).unwrap_or(1.into()));
        let enclose = |x: &Real| (x * &common).enclose(bits);
        let largest = parts().map(|x| enclose(x).upper()).fold(Magnitude::ZERO, Magnitude::max);
        let shift = DIGIT_BITS - 1 - largest.exponent();

        let (mut rows, mut values) = (vec![Row::new(); 2 * operator.dimension()], Vec::new());
        let mut longest = 0;
        for (i, j, entry) in lower() {
            // The real form is symmetric, with the block [re, -im; im, re] for each entry.
            let (re, im) = (enclose(entry.re()), enclose(entry.im()));
            let block = [(re, &[(0, 0), (1, 1)][..]), (-im.clone(), &[(0, 1)]), (im, &[(1, 0)])];
            for (value, places) in block.into_iter().filter(|(value, _)| !value.is_zero()) {
                let value = value.shortened().shifted(shift);
                longest = value.bits().max(longest);
                if !value.is_finite() || longest > LONGEST_ENTRY {
                    return None;
                }
                for (row, column) in places.iter().map(|(s, t)| (2 * i + s, 2 * j + t)) {
                    rows[row].push((column, values.len()));
                    rows[column].extend((i != j).then_some((row, values.len())));
                }
                values.push(Digits::from_ball(&value));
            }
        }
        rows.iter_mut().for_each(Vec::shrink_to_fit);
        values.shrink_to_fit();
        let unit = &Ball::rounded(bits + 32, 1).shifted(-shift) / &common.enclose(bits + 32);
        unit.is_finite().then_some(Self { rows, values, longest, unit })
    }

    /// The most memory that it takes, with its factors.
    pub(super) fn bytes(&self) -> f64 {
        let entries: usize = self.rows.iter().map(Vec::len).sum();
        let value = size_of::<Factor<'_>>() as f64 + Ball::bytes(self.longest.into());
        (entries * size_of::<(usize, usize)>()) as f64 + self.values.len() as f64 * value
    }

    pub(super) fn factors(&self) -> Vec<Factor<'_>> {
        self.values.iter().map(Digits::factor).collect()
    }
}

/// The odd part of the common denominator of the fractions, unless it has more than `bits` bits.
fn odd_denominator<'a>(numbers: impl Iterator<Item = &'a Real>, bits: u32) -> Option<Integer> {
    let mut denominators = numbers.filter_map(Real::as_rational).map(Rational::denom);
    denominators.try_fold(Integer::from(1), |common, denominator| {
        let odd = Integer::from(denominator >> denominator.find_one(0)?);
        Some(common.lcm(&odd)).filter(|common| common.significant_bits() <= bits)
    })
}

//! The digits of Z that cannot matter.
//!
//! Every entry of W depends on every moment, but on some far more than on others. The radius of an
//! entry is therefore set by a few moments, and the others could be hundreds of digits coarser
//! without adding to it. Widening them first makes all the numbers of the solve shorter.
//!
//! A wider ball still holds its number, so nothing here bears on correctness.

use wigner_balls::Magnitude;
use wigner_balls::strip::Digits;

/// How much the results of a one-dimensional solve, before their weights, grow in radius with the
/// radius of each moment. The figures are binary exponents.
#[derive(Debug)]
pub(crate) struct Influence {
    /// On the result that depends on it least.
    least: Vec<i64>,
    /// On the result that depends on it most.
    most: Vec<i64>,
}

impl Influence {
    /// For `count` ascending nodes with the sizes `node(i) = |y_i|` and `gap(i) = y_i - y_0`.
    ///
    /// In balls, the two stages give result `k` the radii of the moments times the coefficients of
    /// `Σ_(i>=k) Π_(m<i) (y + |y_m|) Π_(m>i) (y_m - y_k)`. That is least for the last `k`, and
    /// greatest for the first.
    pub(super) fn new(
        count: usize,
        node: impl Fn(usize) -> Magnitude,
        gap: impl Fn(usize) -> Magnitude,
    ) -> Self {
        let mut product = vec![Magnitude::two_to(0)];
        let mut sum = product.clone();
        for i in 1..count {
            let (node, gap) = (node(i - 1), gap(i));
            product.push(Magnitude::ZERO);
            sum.push(Magnitude::ZERO);
            for a in (0..=i).rev() {
                let lower = if a > 0 { product[a - 1] } else { Magnitude::ZERO };
                product[a] = product[a] * node + lower;
                sum[a] = sum[a] * gap + product[a];
            }
        }
        let exponents =
            |sizes: Vec<Magnitude>| sizes.into_iter().map(Magnitude::exponent).collect();
        Self { least: exponents(product), most: exponents(sum) }
    }

    /// The same for moments that are first multiplied by `factors`, if there are any.
    pub(super) fn scaled(&self, factors: &[Digits]) -> Self {
        let scale = |exponents: &[i64]| {
            let factor = |a| factors.get(a).map_or(0, |factor: &Digits| factor.upper().exponent());
            exponents.iter().enumerate().map(|(a, exponent)| exponent + factor(a)).collect()
        };
        Self { least: scale(&self.least), most: scale(&self.most) }
    }
}

/// The radii that the moments can have together, while no entry's radius grows by a hundredth.
pub(super) struct Slack {
    axes: [Influence; 2],
    /// The exponent of what one moment may add to a result's radius; `None` if all are exact.
    share: Option<i64>,
}

impl Slack {
    pub(super) fn new(axes: [Influence; 2], radius: impl Fn(usize, usize) -> Magnitude) -> Self {
        let [p, q] = axes.each_ref().map(|axis| &axis.least);
        let terms = p.iter().enumerate().flat_map(|(a, p)| {
            let radius = &radius;
            q.iter().enumerate().map(move |(b, q)| radius(a, b).exponent() + p + q)
        });
        // Every result has at least this radius. A term with a factor of zero is far below any other.
        let least = terms.max().filter(|&exponent| exponent > Magnitude::ZERO.exponent() / 2);
        let margin = i64::from((p.len() * q.len()).ilog2()) + 11;
        Self { share: least.map(|least| least - margin), axes }
    }

    /// The exponent of the radius that moment `(a, b)` can have.
    pub(super) fn at(&self, a: usize, b: usize) -> Option<i64> {
        Some(self.share? - self.axes[0].most[a] - self.axes[1].most[b])
    }
}

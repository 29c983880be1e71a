//! The distribution of p or of q in a state, and what a blur and a window make of it.

use std::f64::consts::{PI, SQRT_2};

/// An operator whose weights add up to less than this share of its norm is not judged by them.
const LEAST_WEIGHT: f64 = 0.1;
/// Eigenvalues count as equal if they are closer than this share of the spectrum's length.
const EQUAL: f64 = 1e-9;

/// The eigenvalues of p or of q, ascending, with probabilities that add up to one.
pub(super) struct Measurement(Vec<(f64, f64)>);

/// Some neighbouring eigenvalues.
struct Cluster {
    first: f64,
    last: f64,
    weight: f64,
}

impl Measurement {
    /// The distribution with these weights, unless they are too small to show the state.
    pub(super) fn new(mut outcomes: Vec<(f64, f64)>) -> Option<Self> {
        let total: f64 = outcomes.iter().map(|(_, weight)| weight).sum();
        outcomes.sort_by(|x, y| x.0.total_cmp(&y.0));
        let normalised = outcomes.into_iter().map(|(x, weight)| (x, weight / total));
        (total >= LEAST_WEIGHT).then(|| Self(normalised.collect()))
    }

    /// The standard deviation.
    pub(super) fn spread(&self) -> f64 {
        let mean = self.average(|x| x);
        self.average(|x| (x - mean).powi(2)).sqrt()
    }

    /// The weight outside the interval from `low` to `high`, after a blur of this `width`.
    pub(super) fn outside(&self, [low, high]: [f64; 2], width: f64) -> f64 {
        let beyond = |distance: f64| libm::erfc(distance / (SQRT_2 * width)) / 2.0;
        self.average(|x| beyond(high - x) + beyond(x - low))
    }

    /// The radius about zero that leaves at most this `share` outside.
    pub(super) fn radius_for(&self, share: f64, width: f64) -> f64 {
        let most = self.0.iter().fold(0.0, |most, (x, _)| x.abs().max(most)) + 10.0 * width;
        least_between(width, most, |radius| self.outside([-radius, radius], width) <= share)
    }

    /// The height of the comb that a blur of this `width` leaves, as a share of the distribution.
    ///
    /// Lines that are g apart leave a wave of `2 exp(-2π² width²/g²)` times their mean height. Each
    /// gap counts with the weight beside it, but never with more than lies on one side of it.
    pub(super) fn ripple(&self, width: f64) -> f64 {
        let mut below = 0.0;
        let clusters = self.clusters(width / 2.0);
        let ripples = clusters.array_windows().map(|[x, y]| {
            below += x.weight;
            let wave = 2.0 * (-2.0 * (PI * width / (y.first - x.last)).powi(2)).exp();
            wave.min(1.0) * ((x.weight + y.weight) / 2.0).min(below).min(1.0 - below)
        });
        ripples.sum()
    }

    /// About the least width that leaves at most this `ripple`.
    pub(super) fn width_for(&self, ripple: f64) -> f64 {
        least_between(EQUAL * self.length(), self.length(), |width| self.ripple(width) <= ripple)
    }

    /// The mean distance from an eigenvalue to the nearest other one, if there is another.
    pub(super) fn gap(&self) -> Option<f64> {
        let clusters = self.clusters(EQUAL * self.length());
        let gap = |k: usize| Some(clusters.get(k + 1)?.first - clusters[k].last);
        let nearest =
            |k: usize| k.checked_sub(1).and_then(gap).into_iter().chain(gap(k)).reduce(f64::min);
        clusters.iter().enumerate().map(|(k, cluster)| Some(cluster.weight * nearest(k)?)).sum()
    }

    fn average(&self, f: impl Fn(f64) -> f64) -> f64 {
        self.0.iter().map(|&(x, weight)| weight * f(x)).sum()
    }

    fn length(&self) -> f64 {
        self.0[self.0.len() - 1].0 - self.0[0].0
    }

    /// The eigenvalues, in groups that are at most so long.
    fn clusters(&self, length: f64) -> Vec<Cluster> {
        let mut clusters: Vec<Cluster> = Vec::new();
        for &(x, weight) in &self.0 {
            match clusters.last_mut().filter(|cluster| x - cluster.first <= length) {
                Some(cluster) => (cluster.last, cluster.weight) = (x, cluster.weight + weight),
                None => clusters.push(Cluster { first: x, last: x, weight }),
            }
        }
        clusters
    }
}

/// The number from `low` to `high` at which `is_enough` begins to hold, to a percent.
fn least_between(mut low: f64, mut high: f64, is_enough: impl Fn(f64) -> bool) -> f64 {
    while high > 1.01 * low && low > 0.0 {
        let middle = low.sqrt() * high.sqrt();
        *(if is_enough(middle) { &mut high } else { &mut low }) = middle;
    }
    high
}

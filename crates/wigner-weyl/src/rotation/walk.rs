//! Powers of q as sums over walks on the chain.

use std::mem::take;
use std::ops::RangeInclusive;

use wigner_core::CoreError;
use wigner_core::internal::Tracker;

/// The number of progress steps in one walk.
pub(super) fn steps(dimension: usize) -> usize {
    2 * dimension - 1
}

/// Component `target` of `q^r sites`, for every `r <= 2N` of the parity that can reach it.
///
/// In the chain's gauge, `(q x)[m] = x[m-1] + b_m^2 x[m+1]`, and `add_product(y, m, x)` must add
/// `b_m^2 x` to `y`. The `sites` are zero outside `support` and at every second place inside it.
pub(super) fn returns<T: Clone + Default>(
    mut sites: Vec<T>,
    support: RangeInclusive<usize>,
    target: usize,
    add_product: impl Fn(&mut T, usize, &T),
    tracker: &Tracker<'_>,
) -> Result<Vec<T>, CoreError> {
    let top = sites.len() - 1;
    let mut values = Vec::with_capacity(sites.len());
    for step in 0..=2 * top {
        let parity = (support.start() + step) % 2;
        if step > 0 {
            // Only sites that the walks have reached, and that can still reach the target.
            let left = 2 * top - step;
            let low = support.start().saturating_sub(step).max(target.saturating_sub(left));
            let high = (support.end() + step).min(target + left).min(top);
            for m in (low + (low + parity) % 2..=high).step_by(2) {
                let mut sum = if m > 0 { take(&mut sites[m - 1]) } else { T::default() };
                if m < top {
                    add_product(&mut sum, m, &sites[m + 1]);
                }
                sites[m] = sum;
            }
        }
        if parity == target % 2 {
            values.push(sites[target].clone());
        }
        tracker.step()?;
    }
    Ok(values)
}

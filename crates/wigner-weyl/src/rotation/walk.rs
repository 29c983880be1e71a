//! Powers of q as sums over walks on the chain.

use std::mem::take;

use wigner_core::CoreError;
use wigner_core::internal::Tracker;

/// A step over more sites than this is shared between threads.
const SERIAL_SITES: usize = 256;

/// The number of progress steps in one walk.
pub(super) fn steps(dimension: usize) -> usize {
    2 * dimension - 1
}

/// Component `start` of `q^r sites`, for every even `r <= 2N`.
///
/// In the chain's gauge, `(q x)[m] = x[m-1] + b_m^2 x[m+1]`, and `add_product(y, m, x)` must add
/// `b_m^2 x` to `y`. The `sites` are zero except at `start`.
pub(super) fn returns<T: Clone + Default + Send + Sync>(
    mut sites: Vec<T>,
    start: usize,
    add_product: impl Fn(&mut T, usize, &T) + Sync,
    tracker: &Tracker<'_>,
) -> Result<Vec<T>, CoreError> {
    let top = sites.len() - 1;
    let mut values = Vec::with_capacity(sites.len());
    // Site m is now at index m + 1, above an empty one.
    sites.insert(0, T::default());
    for step in 0..=2 * top {
        let parity = (start + step) % 2;
        // Only sites that the walks have reached, and from which they can still return.
        let reach = step.min(2 * top - step);
        let (low, high) = (start.saturating_sub(reach), top.min(start + reach));
        let low = low + (low + parity) % 2;
        if step > 0 && low <= high {
            let (pairs, above) = sites[low..].split_at_mut((high - low) / 2 * 2 + 2);
            advance(pairs.as_chunks_mut().0, low, above.first(), &add_product);
        }
        if step % 2 == 0 {
            values.push(sites[start + 1].clone());
        }
        tracker.step()?;
    }
    Ok(values)
}

/// One step onto the sites `first, first + 2, ...`, each paired with the old site below it.
/// `above` is the old site over the last, unless the chain ends there.
fn advance<T: Clone + Default + Send + Sync>(
    pairs: &mut [[T; 2]],
    first: usize,
    above: Option<&T>,
    add_product: &(impl Fn(&mut T, usize, &T) + Sync),
) {
    if 2 * pairs.len() > SERIAL_SITES {
        let (lower, upper) = pairs.split_at_mut(pairs.len() / 2);
        let (shared, middle) = (upper[0][0].clone(), first + 2 * lower.len());
        rayon::join(
            || advance(lower, first, Some(&shared), add_product),
            || advance(upper, middle, above, add_product),
        );
        return;
    }
    for index in 0..pairs.len() {
        let mut sum = take(&mut pairs[index][0]);
        if let Some(next) = pairs.get(index + 1).map(|[below, _]| below).or(above) {
            add_product(&mut sum, first + 2 * index, next);
        }
        pairs[index][1] = sum;
    }
}

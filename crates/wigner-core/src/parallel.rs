//! A function on each item of a list, in parallel.
//!
//! Threads take the items from one queue, in order. So a list that begins with its heaviest items
//! keeps them all busy to the end, and a list that finds no idle thread costs little more than a
//! loop. Rayon is reached through one function that is not generic, where its parallel iterators
//! would be compiled anew for each caller.

use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

/// `f` of each item, in the order of the items.
pub fn map<T: Send, U: Send>(
    items: impl IntoIterator<Item = T>,
    f: impl Fn(T) -> U + Sync,
) -> Vec<U> {
    let Ok(results) = try_map(items, |item| Ok::<_, std::convert::Infallible>(f(item)));
    results
}

/// [`map`] for a function that can fail. An error empties the queue, and the one that is returned is
/// that of the earliest item.
pub fn try_map<T: Send, U: Send, E: Send>(
    items: impl IntoIterator<Item = T>,
    f: impl Fn(T) -> Result<U, E> + Sync,
) -> Result<Vec<U>, E> {
    let mut jobs: Vec<_> = items.into_iter().map(|item| (Some(item), None)).collect();
    let (count, queue) = (jobs.len(), Mutex::new(jobs.iter_mut()));
    let queue = || queue.lock().unwrap_or_else(PoisonError::into_inner);
    let next = || queue().next();
    on_threads(count, &|| {
        while let Some((item, result)) = next() {
            *result = item.take().map(&f);
            if matches!(result, Some(Err(_))) {
                *queue() = Default::default();
            }
        }
    });
    // A job is left undone only after an error in an earlier one.
    jobs.into_iter().map_while(|(_, result)| result).collect()
}

/// Calls `work` once for each thread of the current pool, but at `most` so many times.
fn on_threads(most: usize, work: &(dyn Fn() + Sync)) {
    (0..most.min(rayon::current_num_threads()))
        .into_par_iter()
        .with_max_len(1)
        .for_each(|_| work());
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_and_the_first_error_keep_their_order_on_any_number_of_threads() {
        for threads in [1, 2, 7] {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| {
                for count in [0, 1, 5, 1000] {
                    let sums: Vec<usize> = (0..count).map(|i| i * (i + 1) / 2).collect();
                    assert_eq!(map(0..count, |i| map(0..=i, |k| k).iter().sum::<usize>()), sums);
                }
                let check = |i: usize| if i >= 400 && i.is_multiple_of(3) { Err(i) } else { Ok(i) };
                assert_eq!(try_map(0..1000, check), Err(402));
            });
        }
    }
}

//! Lengths for fast Fourier transforms.

/// The least length from `least` on that is a power of two, or 3, 5, 9 or 15 times one.
pub(crate) fn fast_length(least: usize) -> usize {
    let lengths = [1, 3, 5, 9, 15].map(|odd| odd * least.div_ceil(odd).next_power_of_two());
    lengths.into_iter().fold(usize::MAX, usize::min)
}

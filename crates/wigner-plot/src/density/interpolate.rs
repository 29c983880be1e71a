//! From the samples of a smooth function to pixels that are finer than they.

use crate::cells::Cells;
use crate::color::Color;
use crate::plot::Plot;
use crate::scene::Image;

/// A square image, `pixels` a side, of the values of `plot` interpolated linearly along both axes.
/// Higher orders would overshoot, and show negative values where there are none.
pub(super) fn image(plot: &Plot, pixels: usize, color: impl Fn(f64) -> Color + Sync) -> Image {
    let values: Vec<f64> = plot.values().map(|value| value.in_units_of(0)).collect();
    let (rows, columns, length) =
        (shares(&plot.p, pixels), shares(&plot.q, pixels), plot.q.count());
    Image::from_rows(pixels, pixels, |y, colors| {
        let (below, above, share) = rows[pixels - 1 - y];
        let pairs = values[below * length..][..length].iter().zip(&values[above * length..]);
        let line: Vec<f64> = pairs.map(|(low, high)| (1.0 - share) * low + share * high).collect();
        for (pixel, &(left, right, share)) in colors.iter_mut().zip(&columns) {
            *pixel = color((1.0 - share) * line[left] + share * line[right]);
        }
    })
}

/// For each pixel along an evenly spaced axis, the shown cells on its two sides, and the share of the
/// second.
fn shares(cells: &Cells, pixels: usize) -> Vec<(usize, usize, f64)> {
    let count = cells.count();
    let of_pixel = |pixel: usize| {
        let place = ((pixel as f64 + 0.5) * count as f64 / pixels as f64 - 0.5).max(0.0);
        let [below, above] = [0, 1].map(|step| (place as usize + step).min(count - 1));
        (below, above, place.fract())
    };
    (0..pixels).map(of_pixel).collect()
}

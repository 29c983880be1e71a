//! From the samples of a smooth function to pixels that are finer than they.

use wigner::Matrix;

use crate::cells::Cells;
use crate::color::Color;
use crate::plot::Plot;
use crate::scene::Image;
use crate::value::Value;

/// A square image, `pixels` a side, of the values of `plot` interpolated linearly along both axes.
/// Higher orders would overshoot, and show negative values where there are none.
pub(super) fn image(plot: &Plot, pixels: usize, color: impl Fn(&Value) -> Color + Sync) -> Image {
    let (rows, columns) = (shares(&plot.p, pixels), shares(&plot.q, pixels));
    let colors = Matrix::from_fn(pixels, pixels, |y, x| {
        let terms = rows[pixels - 1 - y].into_iter().flat_map(|(k, row_share)| {
            columns[x]
                .map(|(l, share)| row_share * share * plot.field.values[(k, l)].in_units_of(0))
        });
        color(&Value::from_f64(terms.sum::<f64>().clamp(f64::MIN, f64::MAX)).unwrap_or(Value::ZERO))
    });
    Image { width: pixels, height: pixels, pixels: colors.iter().copied().collect() }
}

/// For each pixel along an evenly spaced axis, the nodes on its two sides with their shares.
fn shares(cells: &Cells, pixels: usize) -> Vec<[(usize, f64); 2]> {
    let (first, count) = (cells.nodes.start, cells.count());
    let of_pixel = |pixel: usize| {
        let place = ((pixel as f64 + 0.5) * count as f64 / pixels as f64 - 0.5).max(0.0);
        let [below, above] = [0, 1].map(|step| first + (place as usize + step).min(count - 1));
        [(below, 1.0 - place.fract()), (above, place.fract())]
    };
    (0..pixels).map(of_pixel).collect()
}

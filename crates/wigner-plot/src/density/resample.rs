//! From cells to pixels, without moiré.
//!
//! Excited states alternate in sign from cell to cell. Picking one cell for each pixel would beat
//! against that pattern and show stripes that are not in W, and averaging values would cancel it
//! and show nothing. So colours are averaged, and over an even number of cells, which holds equally
//! much of both signs wherever it starts.

use wigner::Matrix;

use crate::cells::Cells;
use crate::color::Color;
use crate::scene::Image;

/// The most of a cell that a pixel may cover if cells are to be told apart. It is a little over
/// one half, so that rounding does not decide the case of exactly two pixels.
const RESOLVED: f64 = 0.501;

/// Whether detail is lost. A function with a `blur` of so many cells has next to no fringe shorter
/// than twice that, and loses none while a pixel is no wider than the blur.
pub(super) fn blends(cells: &Cells, blur: f64, pixels: usize) -> bool {
    cells.narrowest() * pixels as f64 * blur.max(RESOLVED) < 1.0
}

/// A square image, `pixels` a side, of the shown cells of `colors`.
pub(super) fn image(colors: &Matrix<Color>, p: &Cells, q: &Cells, pixels: usize) -> Image {
    let (rows, columns) = (shares(p, pixels), shares(q, pixels));
    let blended = |y: usize, x: usize| {
        let mut sum = [0.0; 3];
        for &(k, row_share) in &rows[pixels - 1 - y] {
            for &(l, column_share) in &columns[x] {
                for (sum, channel) in sum.iter_mut().zip(colors[(k, l)].rgb) {
                    *sum += row_share * column_share * f64::from(channel);
                }
            }
        }
        Color::opaque(sum.map(|channel| channel.round() as u8))
    };
    Image::from_rows(pixels, pixels, |y, row| {
        row.iter_mut().zip(0..).for_each(|(pixel, x)| *pixel = blended(y, x))
    })
}

/// For each pixel along an axis, the nodes that colour it, with shares that add up to one.
fn shares(cells: &Cells, pixels: usize) -> Vec<Vec<(usize, f64)>> {
    let count = cells.count() as f64;
    let of_pixel = |pixel: usize| {
        let [mut from, mut to] =
            [pixel, pixel + 1].map(|x| in_cells(cells, x as f64 / pixels as f64));
        if to - from > RESOLVED {
            let length = (2.0 * ((to - from) / 2.0).ceil()).min(count);
            from = (from.midpoint(to) - length / 2.0).clamp(0.0, count - length);
            to = from + length;
        }
        let share = |cell: f64| (to.min(cell + 1.0) - from.max(cell)) / (to - from);
        let covered = from.floor() as usize..(to.ceil() as usize).min(cells.count());
        covered.map(|cell| (cells.nodes.start + cell, share(cell as f64))).collect()
    };
    (0..pixels).map(of_pixel).collect()
}

/// How many cells lie before `place`, counting the fraction of the last.
fn in_cells(cells: &Cells, place: f64) -> f64 {
    let next = cells.edges.partition_point(|&edge| edge <= place).max(1);
    match cells.edges[next - 1..] {
        [low, high, ..] => (next - 1) as f64 + (place - low) / (high - low),
        _ => cells.count() as f64,
    }
}

//! From a function on the sphere to the pixels of a chart, without moiré.
//!
//! Fringes can be much finer than a pixel, at a large spin and on the rim of any globe. One sample
//! for each pixel would beat against them. Their mean alone would be zero, and show a cat as a
//! mixture. So a pixel has as many samples as its fringes need, and keeps their mean and their
//! standard deviation. Its colour is halfway between those of the mean plus and minus the deviation,
//! which is mauve for fringes that are too fine, as in the plane. Neither number depends on a scale.

use wigner::Evaluation;
use wigner::internal::parallel;

use super::chart::{Chart, Vector, angles};
use super::grid::Grid;
use crate::PlotError;

/// The samples in the finest fringe. The square of the function needs more than two.
const SAMPLES_IN_FRINGE: f64 = 3.0;
/// The most samples along a side of one pixel.
const MOST_SAMPLES: f64 = 64.0;
/// The rows of pixels that a thread takes at a time.
const BAND: usize = 32;
/// A pixel below this share of the peak has next to no colour.
const FAINT: f32 = 0.02;

/// The sums of the weights, the values and their squares that have fallen on one pixel.
type Sums = [f64; 3];

/// A function on the pixels of a chart.
#[derive(Clone, Debug)]
pub struct Map {
    /// The pixels in a row.
    pub width: usize,
    /// The rows.
    pub height: usize,
    /// What the numbers of a pixel are to be multiplied by.
    pub unit: f64,
    /// The mean and the standard deviation in each pixel, by rows from the top. They are NaN beside
    /// the sphere and where the grid does not reach.
    pub pixels: Vec<[f32; 2]>,
}

impl Map {
    /// The real part of `result`, which is on the sphere and nowhere larger in size than `peak`.
    pub fn new(
        result: &Evaluation,
        peak: f64,
        chart: &Chart,
        height: usize,
    ) -> Result<Self, PlotError> {
        let width = Self::width(chart, height);
        let unit = if peak.is_normal() { peak } else { 1.0 };
        let sampler = Sampler { grid: Grid::new(result, peak)?, chart, width, height, unit };
        let mut pixels = vec![[f32::NAN; 2]; width * height];
        let bands = pixels.chunks_mut(BAND * width).enumerate();
        parallel::map(bands, |(index, band)| sampler.fill(band, index * BAND));
        for stride in [1, width] {
            calm(&mut pixels, width, stride);
        }
        Ok(Self { width, height, unit, pixels })
    }

    /// The memory that a map of this `height` takes.
    pub fn bytes(chart: &Chart, height: usize) -> f64 {
        (Self::width(chart, height) * height * size_of::<[f32; 2]>()) as f64
    }

    pub(super) fn width(chart: &Chart, height: usize) -> usize {
        (chart.half_width() * height as f64).round() as usize
    }

    /// Whether a tenth of the pixels that have a colour hold fringes too fine to show.
    pub fn is_blended(&self) -> bool {
        let is_coloured = |&[mean, deviation]: &[f32; 2]| mean.abs() + deviation > FAINT;
        // A fringe that shows is mixed only where it changes sign, and not in the pixels next to that.
        let is_blended = |&index: &usize| {
            let around = [index - self.width, index - 1, index, index + 1, index + self.width];
            let is_mixed = |[mean, deviation]: [f32; 2]| deviation > 1.5 * mean.abs();
            is_coloured(&self.pixels[index]) && around.iter().all(|&i| is_mixed(self.pixels[i]))
        };
        let blended = (self.width..self.pixels.len() - self.width).filter(is_blended).count();
        10 * blended > self.pixels.iter().filter(|pixel| is_coloured(pixel)).count()
    }
}

struct Sampler<'a> {
    grid: Grid<'a>,
    chart: &'a Chart,
    width: usize,
    height: usize,
    unit: f64,
}

impl Sampler<'_> {
    /// Fills the rows of `band`, of which the first is row `top` of the map.
    fn fill(&self, band: &mut [[f32; 2]], top: usize) {
        // A sample also falls on the pixels next to its own, so the band takes the samples of one
        // more row on each side, and the sums have a margin round those.
        let (rows, stride) = (band.len() / self.width, self.width + 2);
        let mut sums = vec![Sums::default(); (rows + 4) * stride];
        let mut samples = Vec::new();
        for row in top.saturating_sub(1)..(top + rows + 1).min(self.height) {
            // Each step has a loop of its own, so that the processor can overlap the samples.
            samples.clear();
            (0..self.width).for_each(|column| self.place_samples(row, column, &mut samples));
            let places: Vec<_> = samples.iter().map(|sample| angles(sample.direction)).collect();
            let values: Vec<_> = places.into_iter().map(|place| self.grid.at(place)).collect();
            for (sample, value) in samples.iter().zip(values) {
                let Some(value) = value.map(|value| value / self.unit) else { continue };
                sample.spread(value, &mut sums[(row + 1 - top) * stride..], stride);
            }
        }
        for (pixels, sums) in band.chunks_mut(self.width).zip(sums.chunks(stride).skip(2)) {
            for (pixel, &[weight, sum, squares]) in pixels.iter_mut().zip(&sums[1..]) {
                if weight > 0.5 {
                    let mean = sum / weight;
                    let variance = (squares / weight - mean * mean).max(0.0);
                    *pixel = [mean as f32, variance.sqrt() as f32];
                }
            }
        }
    }

    /// Adds as many `samples` of one pixel as its fringes need.
    fn place_samples(&self, row: usize, column: usize, samples: &mut Vec<Sample>) {
        let pitch = [2.0 * self.chart.half_width() / self.width as f64, 2.0 / self.height as f64];
        let x = (column as f64 + 0.5 - self.width as f64 / 2.0) * pitch[0];
        let y = (self.height as f64 / 2.0 - row as f64 - 0.5) * pitch[1];
        let direction = |right: f64, down: f64| {
            self.chart.direction([x + right * pitch[0], y - down * pitch[1]])
        };
        let Some(centre) = direction(0.0, 0.0) else { return };
        let count = |right: f64, down: f64| {
            let edge = direction(right, down).or_else(|| direction(-right, -down));
            let fringes =
                edge.map_or(0.0, |edge| 2.0 * chord(centre, edge)) / self.grid.finest_fringe;
            (fringes * SAMPLES_IN_FRINGE).min(MOST_SAMPLES - 1.0) as usize + 1
        };
        let (across, down) = (count(0.5, 0.0), count(0.0, 0.5));
        if across * down == 1 {
            return samples.push(Sample {
                column,
                offset: [0.0; 2],
                share: 1.0,
                direction: centre,
            });
        }
        let offsets = |count: usize| (0..count).map(move |i| (i as f64 + 0.5) / count as f64 - 0.5);
        let share = 1.0 / (across * down) as f64;
        for y in offsets(down) {
            for x in offsets(across) {
                samples.extend(direction(x, y).map(|direction| Sample {
                    column,
                    offset: [x, y],
                    share,
                    direction,
                }));
            }
        }
    }
}

/// A point within a pixel of some row.
struct Sample {
    column: usize,
    /// From the middle of the pixel, to the right and downwards.
    offset: [f64; 2],
    /// How much of the pixel it stands for.
    share: f64,
    direction: Vector,
}

impl Sample {
    /// Adds its `value` to the three by three pixels around it. The rows of the `sums` are `stride`
    /// apart, and begin one pixel above and to the left of its own row.
    fn spread(&self, value: f64, sums: &mut [Sums], stride: usize) {
        let across = spline(self.offset[0]);
        for (step, down) in spline(self.offset[1]).into_iter().enumerate() {
            let pixels = &mut sums[step * stride + self.column..][..3];
            for ([weights, sum, squares], across) in pixels.iter_mut().zip(across) {
                let weight = self.share * down * across;
                *weights += weight;
                *sum += weight * value;
                *squares += weight * (value * value);
            }
        }
    }
}

/// Moves fringes with a period near two pixels from the mean into the deviation, along the direction
/// in which neighbours are `stride` apart. They would still beat against the pixels.
///
/// The filter takes a sixteenth of the fourth difference off the mean. That leaves nothing of a
/// period of two pixels, 75% of one of four and 98% of one of eight.
fn calm(pixels: &mut [[f32; 2]], width: usize, stride: usize) {
    let means: Vec<f32> = pixels.iter().map(|&[mean, _]| mean).collect();
    parallel::map(pixels.chunks_mut(width).enumerate(), |(row, pixels)| {
        for (index, [mean, deviation]) in (row * width..).zip(pixels) {
            let Some(first) = index.checked_sub(2 * stride) else { continue };
            let Some(line) = means.get(first..=index + 2 * stride) else { continue };
            let [a, b, c, d, e] =
                [line[0], line[stride], *mean, line[3 * stride], line[4 * stride]];
            let calmed = c - (a + e - 4.0 * (b + d) + 6.0 * c) / 16.0;
            if !calmed.is_nan() {
                // The filter's negative weights must not ring around a narrow peak.
                *mean = calmed.clamp(b.min(c).min(d), b.max(c).max(d));
                *deviation = (*deviation * *deviation + (c - *mean) * (c + *mean)).max(0.0).sqrt();
            }
        }
    });
}

/// The shares of three pixels in a sample at `offset` from the middle one: a quadratic B-spline. It
/// passes under 7% of any fringe that the pixels would show with a false period of three or more.
fn spline(offset: f64) -> [f64; 3] {
    let [before, after] = [0.5 - offset, 0.5 + offset];
    [before * before / 2.0, 0.75 - offset * offset, after * after / 2.0]
}

fn chord(from: Vector, to: Vector) -> f64 {
    let [x, y, z] = [to[0] - from[0], to[1] - from[1], to[2] - from[2]];
    (x * x + y * y + z * z).sqrt()
}

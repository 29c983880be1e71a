//! Looping GIF files.

use std::collections::HashMap;
use std::time::Duration;

use gif::{Encoder, Frame, Repeat};
use tiny_skia::Pixmap;

use super::raster::rasterise;
use crate::color::Color;
use crate::options::Options;
use crate::relief::LIGHTS;
use crate::scene::Scene;
use crate::{Colors, PlotError, Style};

/// The scenes must be opaque and of one size. Only one at a time is held in memory.
pub(crate) fn gif(
    mut scenes: impl Iterator<Item = Result<Scene, PlotError>>,
    options: &Options,
    delay: Duration,
) -> Result<Vec<u8>, PlotError> {
    let delay = ((delay.as_secs_f64() * 100.0).round() as u16).max(2);
    let first = rasterise(&scenes.next().ok_or(PlotError::NoPanels)??)?;
    let side = |pixels| u16::try_from(pixels).map_err(PlotError::encoding);
    let (width, height) = (side(first.width())?, side(first.height())?);
    let mut palette = Palette::new(options);
    let mut encoder = Encoder::new(Vec::new(), width, height, palette.colors.as_flattened())
        .map_err(PlotError::encoding)?;
    encoder.set_repeat(Repeat::Infinite).map_err(PlotError::encoding)?;
    for pixmap in std::iter::once(Ok(first)).chain(scenes.map(|scene| rasterise(&scene?))) {
        let buffer = palette.indices(&pixmap?).into();
        let frame = Frame { delay, width, height, buffer, ..Frame::default() };
        encoder.write_frame(&frame).map_err(PlotError::encoding)?;
    }
    encoder.into_inner().map_err(PlotError::encoding)
}

/// At most 256 colours. They come from the colour ramp and not from the frames, so that a value
/// has the same colour in all of them and nothing flickers.
struct Palette {
    colors: Vec<[u8; 3]>,
    nearest: HashMap<[u8; 3], u8>,
}

impl Palette {
    fn new(options: &Options) -> Self {
        // Each ramp has an odd number of steps, so that zero is one of them.
        let steps = |count: u32| (0..count).map(move |step| f64::from(step) / f64::from(count - 1));
        let greys = |count| steps(count).map(|place| Colors::Grey.flat(place));
        let ramp = options.colors;
        let colors: Vec<Color> = match (ramp, options.style) {
            (Colors::Grey, _) => greys(256).collect(),
            (_, Style::Density) => {
                let flat = |count| steps(count).map(|place| ramp.flat(place));
                let mix = |x: Color, y: Color| [0, 1, 2].map(|i| x.rgb[i].midpoint(y.rgb[i]));
                let blends = steps(32).map(|x| mix(ramp.flat(x / 2.0), ramp.flat(1.0 - x / 2.0)));
                greys(31).chain(flat(193)).chain(blends.map(Color::opaque)).collect()
            }
            (_, Style::Bars) => {
                let solids = steps(57).map(|place| ramp.solid(2.0 * place - 1.0));
                let lit = solids.flat_map(|color| LIGHTS.map(|light| color.shaded(light)));
                greys(28).chain(lit).collect()
            }
        };
        Self { colors: colors.iter().map(|color| color.rgb).collect(), nearest: HashMap::new() }
    }

    fn indices(&mut self, pixmap: &Pixmap) -> Vec<u8> {
        let mut indices = Vec::with_capacity(pixmap.pixels().len());
        for run in pixmap.pixels().chunk_by(PartialEq::eq) {
            let index = self.index([run[0].red(), run[0].green(), run[0].blue()]);
            indices.extend(std::iter::repeat_n(index, run.len()));
        }
        indices
    }

    fn index(&mut self, rgb: [u8; 3]) -> u8 {
        let distance = |color: &[u8; 3]| -> u32 {
            color.iter().zip(rgb).map(|(x, y)| u32::from(x.abs_diff(y)).pow(2)).sum()
        };
        *self.nearest.entry(rgb).or_insert_with(|| {
            let candidates = (0..=u8::MAX).zip(&self.colors);
            candidates.min_by_key(|(_, color)| distance(color)).map_or(0, |(index, _)| index)
        })
    }
}

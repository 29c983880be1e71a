//! Looping GIF files.

use std::time::Duration;

use gif::{Encoder, Frame, Repeat};
use tiny_skia::Pixmap;
use wigner::internal::parallel;

use super::raster::rasterise;
use crate::color::Color;
use crate::options::Options;
use crate::relief::LIGHTS;
use crate::scene::Scene;
use crate::{Colors, PlotError, Style};

/// The most frames that are drawn side by side.
const BATCH: usize = 16;
/// Each frame caches the nearest colour of the palette, in a table with 2 to this power slots.
const MEMORY_BITS: u32 = 14;

/// A film of `count` scenes, which must be opaque and of one size. Each takes `frame_bytes` to draw,
/// and as many are drawn side by side as there is memory for.
pub(crate) fn gif(
    count: usize,
    scene: impl Fn(usize) -> Result<Scene, PlotError> + Sync,
    frame_bytes: f64,
    options: &Options,
    delay: Duration,
) -> Result<Vec<u8>, PlotError> {
    let delay = ((delay.as_secs_f64() * 100.0).round() as u16).max(2);
    let palette = Palette::new(options);
    let frame = |index| {
        let pixmap = rasterise(&scene(index)?)?;
        let side = |pixels| u16::try_from(pixels).map_err(PlotError::encoding);
        let (width, height) = (side(pixmap.width())?, side(pixmap.height())?);
        let buffer = palette.indices(&pixmap).into();
        let mut frame = Frame { delay, width, height, buffer, ..Frame::default() };
        frame.make_lzw_pre_encoded();
        frame.buffer.to_mut().shrink_to_fit();
        Ok(frame)
    };
    let (mut frames, mut file_bytes) = (Vec::<Frame>::new(), 0);
    while frames.len() < count {
        let room =
            |batch: usize| options.check_memory(file_bytes as f64 + batch as f64 * frame_bytes);
        room(1)?;
        let batch = [BATCH, BATCH / 4].into_iter().find(|&batch| room(batch).is_ok()).unwrap_or(1);
        let batch = parallel::try_map(frames.len()..count.min(frames.len() + batch), frame)?;
        // The file adds a byte to each 255, and a header to each frame.
        file_bytes += batch.iter().map(|frame| frame.buffer.len() * 129 / 128 + 64).sum::<usize>();
        frames.extend(batch);
    }
    options.check_memory(file_bytes as f64)?;
    let Frame { width, height, .. } = *frames.first().ok_or(PlotError::NoPanels)?;
    let file = Vec::with_capacity(file_bytes + 1024);
    let mut encoder = Encoder::new(file, width, height, palette.colors.as_flattened())
        .map_err(PlotError::encoding)?;
    encoder.set_repeat(Repeat::Infinite).map_err(PlotError::encoding)?;
    for frame in frames {
        encoder.write_lzw_pre_encoded_frame(&frame).map_err(PlotError::encoding)?;
    }
    encoder.into_inner().map_err(PlotError::encoding)
}

/// At most 256 colours. They come from the colour ramp and not from the frames, so that a value
/// has the same colour in all of them and nothing flickers.
struct Palette {
    colors: Vec<[u8; 3]>,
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
        Self { colors: colors.iter().map(|color| color.rgb).collect() }
    }

    fn indices(&self, pixmap: &Pixmap) -> Vec<u8> {
        // Each colour has one slot, by a multiplicative hash. No opaque colour is zero.
        let mut known = vec![(0, 0); 1 << MEMORY_BITS];
        let index = |&[r, g, b, alpha]: &[u8; 4]| {
            let color = u32::from_le_bytes([r, g, b, alpha]);
            let slot = &mut known[(color.wrapping_mul(0x9e37_79b1) >> (32 - MEMORY_BITS)) as usize];
            if slot.0 != color {
                *slot = (color, self.nearest([r, g, b]));
            }
            slot.1
        };
        pixmap.data().as_chunks().0.iter().map(index).collect()
    }

    fn nearest(&self, rgb: [u8; 3]) -> u8 {
        let distance = |color: &[u8; 3]| -> u32 {
            color.iter().zip(rgb).map(|(x, y)| u32::from(x.abs_diff(y)).pow(2)).sum()
        };
        let candidates = (0..=u8::MAX).zip(&self.colors);
        candidates.min_by_key(|(_, color)| distance(color)).map_or(0, |(index, _)| index)
    }
}

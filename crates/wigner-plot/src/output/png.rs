//! PNG files, of whole figures and of the images inside an SVG.

use png::{ColorType, Encoder, EncodingError, PixelDimensions, Unit};

use super::raster::rasterise;
use crate::PlotError;
use crate::color::Color;
use crate::scene::{Image, Scene};

/// 300 dots an inch, at which one plot of the default width fits a journal's column.
const PIXELS_PER_METRE: u32 = 11_811;

/// The scene must be opaque.
pub(crate) fn png(scene: &Scene) -> Result<Vec<u8>, PlotError> {
    let pixmap = rasterise(scene)?;
    let size = [pixmap.width(), pixmap.height()];
    // Alpha is dropped in place, because the pixels of a large figure take hundreds of megabytes.
    let (mut bytes, mut index) = (pixmap.take(), 0usize);
    bytes.retain(|_| {
        index += 1;
        !index.is_multiple_of(4)
    });
    encode(size, ColorType::Rgb, &bytes).map_err(PlotError::encoding)
}

pub(super) fn embedded(image: &Image) -> Result<Vec<u8>, PlotError> {
    let channels = |&Color { rgb: [r, g, b], alpha }: &Color| [r, g, b, alpha];
    let bytes: Vec<u8> = image.pixels.iter().flat_map(channels).collect();
    let size = [image.width as u32, image.height as u32];
    encode(size, ColorType::Rgba, &bytes).map_err(PlotError::encoding)
}

fn encode(size: [u32; 2], color: ColorType, bytes: &[u8]) -> Result<Vec<u8>, EncodingError> {
    let mut file = Vec::new();
    let mut encoder = Encoder::new(&mut file, size[0], size[1]);
    encoder.set_color(color);
    let (xppu, yppu) = (PIXELS_PER_METRE, PIXELS_PER_METRE);
    encoder.set_pixel_dims(Some(PixelDimensions { xppu, yppu, unit: Unit::Meter }));
    let mut writer = encoder.write_header()?;
    writer.write_image_data(bytes)?;
    writer.finish()?;
    Ok(file)
}

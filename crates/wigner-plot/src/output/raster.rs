//! From shapes to pixels.

use tiny_skia::{
    FillRule, FilterQuality, LineJoin, Paint, Path, PathBuilder, Pixmap, PixmapPaint, Rect,
    Transform,
};

use crate::PlotError;
use crate::color::Color;
use crate::font::{EM, Typeset};
use crate::scene::{Image, Point, Scene, Shape, Stroke};

pub(super) fn rasterise(scene: &Scene) -> Result<Pixmap, PlotError> {
    let mut pixmap = blank(scene.pixels())?;
    draw(&mut pixmap, &scene.shapes, scaling(scene.resolution))?;
    Ok(pixmap)
}

/// An image as large as `scene` of quadrilaterals that share their edges, on a transparent ground.
///
/// Antialiasing each would leave seams, so they are drawn hard at twice the size and reduced.
pub(crate) fn mesh(scene: &Scene, facets: &[([Point; 4], Color)]) -> Result<Image, PlotError> {
    let mut fine = blank(scene.pixels().map(|length| 2.0 * length))?;
    for (corners, color) in facets {
        if let Some(path) = polygon(corners) {
            let paint = Paint { anti_alias: false, ..paint(*color) };
            fine.fill_path(&path, &paint, FillRule::Winding, scaling(2.0 * scene.resolution), None);
        }
    }
    let mut pixmap = blank(scene.pixels())?;
    let averaging = PixmapPaint { quality: FilterQuality::Bilinear, ..PixmapPaint::default() };
    pixmap.draw_pixmap(0, 0, fine.as_ref(), &averaging, scaling(0.5), None);
    let pixels = pixmap.pixels().iter().map(|pixel| {
        let pixel = pixel.demultiply();
        Color { rgb: [pixel.red(), pixel.green(), pixel.blue()], alpha: pixel.alpha() }
    });
    let (width, height) = (pixmap.width() as usize, pixmap.height() as usize);
    Ok(Image { width, height, pixels: pixels.collect() })
}

fn draw(pixmap: &mut Pixmap, shapes: &[Shape], view: Transform) -> Result<(), PlotError> {
    let moved = |[x, y]: Point| view.pre_translate(x as f32, y as f32);
    // The nearest corner of a pixel. The slack settles a tie, however the point was rounded.
    let snapped = |point: Point| {
        let place = moved(point);
        [place.tx, place.ty].map(|x| (x + 0.01).round())
    };
    for shape in shapes {
        match shape {
            Shape::Cell { corner: [x, y], size: [width, height], fill } => {
                // Rounding each edge on its own gives two neighbours the same boundary.
                let ([left, top], [right, bottom]) =
                    (snapped([*x, *y]), snapped([x + width, y + height]));
                if let Some(rect) = Rect::from_ltrb(left, top, right, bottom) {
                    pixmap.fill_rect(
                        rect,
                        &Paint { anti_alias: false, ..paint(*fill) },
                        Transform::identity(),
                        None,
                    );
                }
            }
            Shape::Polygon { points, fill, edge } => {
                let Some(path) = polygon(points) else { continue };
                if let Some(fill) = fill {
                    pixmap.fill_path(&path, &paint(*fill), FillRule::Winding, view, None);
                }
                if let Some(edge) = edge {
                    trace(pixmap, &path, edge, view);
                }
            }
            Shape::Line { points, stroke } => {
                if let Some(path) = polyline(points).finish() {
                    trace(pixmap, &path, stroke, view);
                }
            }
            Shape::Image { corner, image } => paste(pixmap, image, snapped(*corner)),
            Shape::Text { at, anchor, text } => {
                let line = Typeset::new(text, *at, *anchor);
                let baseline = moved(line.start).pre_rotate(line.angle as f32);
                let baseline = baseline.pre_concat(scaling(text.size / EM));
                for (glyph, offset) in line.glyphs {
                    let Some(outline) = glyph.outline() else { continue };
                    let place = baseline.pre_translate(offset as f32, 0.0);
                    pixmap.fill_path(&outline, &paint(text.color), FillRule::Winding, place, None);
                }
            }
            Shape::Group { corner, shapes } => draw(pixmap, shapes, moved(*corner))?,
        }
    }
    Ok(())
}

fn trace(pixmap: &mut Pixmap, path: &Path, stroke: &Stroke, view: Transform) {
    let width = stroke.width as f32;
    let pen = tiny_skia::Stroke { width, line_join: LineJoin::Round, ..Default::default() };
    pixmap.stroke_path(path, &paint(stroke.color), &pen, view, None);
}

fn blank([width, height]: [f64; 2]) -> Result<Pixmap, PlotError> {
    Pixmap::new(width as u32, height as u32)
        .ok_or_else(|| PlotError::encoding(format!("no image has {width} x {height} pixels")))
}

/// Lays `image` over an opaque `page`, with its corner at a whole pixel.
fn paste(page: &mut Pixmap, image: &Image, [left, top]: [f32; 2]) {
    let width = page.width() as usize;
    let rows = page.data_mut().as_chunks_mut::<4>().0.chunks_mut(width).skip(top as usize);
    for (row, colors) in rows.zip(image.pixels.chunks(image.width)) {
        for (pixel, &Color { rgb: [r, g, b], alpha }) in
            row.iter_mut().skip(left as usize).zip(colors)
        {
            let mix = |over: u8, under: u8| {
                let [over, under, alpha] = [over, under, alpha].map(u32::from);
                ((over * alpha + under * (255 - alpha) + 127) / 255) as u8
            };
            match alpha {
                0 => {}
                u8::MAX => *pixel = [r, g, b, u8::MAX],
                _ => *pixel = [mix(r, pixel[0]), mix(g, pixel[1]), mix(b, pixel[2]), u8::MAX],
            }
        }
    }
}

fn scaling(factor: f64) -> Transform {
    Transform::from_scale(factor as f32, factor as f32)
}

fn paint(Color { rgb: [r, g, b], alpha }: Color) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color_rgba8(r, g, b, alpha);
    paint
}

fn polyline(points: &[Point]) -> PathBuilder {
    let mut path = PathBuilder::new();
    for &[x, y] in points {
        if path.is_empty() {
            path.move_to(x as f32, y as f32);
        } else {
            path.line_to(x as f32, y as f32);
        }
    }
    path
}

fn polygon(points: &[Point]) -> Option<Path> {
    let mut path = polyline(points);
    path.close();
    path.finish()
}

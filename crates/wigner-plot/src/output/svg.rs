//! SVG documents.

use std::collections::BTreeMap;
use std::fmt::{self, Display};

use base64::prelude::{BASE64_STANDARD, Engine};
use tiny_skia::{Path, PathSegment};

use super::png::embedded;
use crate::PlotError;
use crate::color::Color;
use crate::font::{EM, Glyph, Typeset};
use crate::scene::{Point, Scene, Shape, Stroke, Text};

/// The document asks to be shown so many `pixels` wide, or else at one pixel to the unit.
pub(crate) fn svg(scene: &Scene, pixels: Option<u32>) -> Result<String, PlotError> {
    let mut document = Document { resolution: scene.resolution, ..Document::default() };
    document.shapes(&scene.shapes)?;
    let Document { body, glyphs, .. } = document;
    let [width, height] = scene.size;
    let [across, down] = if pixels.is_some() { scene.pixels() } else { scene.size };
    let definitions: String = glyphs
        .iter()
        .map(|(&glyph, outline)| format!("<path id=\"{}\" d=\"{}\"/>\n", id(glyph), data(outline)))
        .collect();
    Ok(format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
         <svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" \
         width=\"{across}\" height=\"{down}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"DejaVu Sans, Verdana, sans-serif\" stroke-linejoin=\"round\">\n\
         <defs>\n{definitions}</defs>\n{body}</svg>\n"
    ))
}

#[derive(Default)]
struct Document {
    resolution: f64,
    body: String,
    /// The letters used so far, in an order that does not vary between runs.
    glyphs: BTreeMap<Glyph, Path>,
}

impl Document {
    fn line(&mut self, markup: String) {
        self.body.push_str(&markup);
        self.body.push('\n');
    }

    fn shapes(&mut self, shapes: &[Shape]) -> Result<(), PlotError> {
        for shape in shapes {
            match shape {
                Shape::Cell { corner, size, fill } => self.line(format!(
                    r#"<rect {}{} shape-rendering="crispEdges"/>"#,
                    rectangle(*corner, *size),
                    paint("fill", *fill)
                )),
                Shape::Polygon { points, fill, edge } => self.line(format!(
                    r#"<polygon points="{}"{}{}/>"#,
                    coordinates(points),
                    fill.map_or(r#" fill="none""#.to_owned(), |fill| paint("fill", fill)),
                    edge.map(pen).unwrap_or_default()
                )),
                Shape::Line { points, stroke } => {
                    let fill = if points.len() > 2 { r#" fill="none""# } else { "" };
                    let (points, pen) = (coordinates(points), pen(*stroke));
                    self.line(format!(r#"<path d="M{points}"{fill}{pen}/>"#));
                }
                Shape::Image { corner, image } => {
                    let size = [image.width, image.height].map(|x| x as f64 / self.resolution);
                    self.line(format!(
                        r#"<image {} xlink:href="data:image/png;base64,{}"/>"#,
                        rectangle(*corner, size),
                        BASE64_STANDARD.encode(embedded(image)?)
                    ));
                }
                Shape::Text { at, anchor, text } => {
                    self.text(text, &Typeset::new(text, *at, *anchor));
                }
                Shape::Group { corner, shapes } => {
                    self.line(format!(r#"<g transform="translate({})">"#, coordinates(&[*corner])));
                    self.shapes(shapes)?;
                    self.line("</g>".to_owned());
                }
            }
        }
        Ok(())
    }

    fn text(&mut self, text: &Text, line: &Typeset) {
        let scale = text.size / EM;
        self.line(format!(
            r#"<g transform="translate({}) rotate({})"{}>"#,
            coordinates(&[line.start]),
            line.angle,
            paint("fill", text.color)
        ));
        let is_outlined = line.glyphs.iter().all(|(glyph, _)| glyph.id != 0);
        if is_outlined {
            let mut letters = String::new();
            for &(glyph, offset) in &line.glyphs {
                let Some(outline) = glyph.outline() else { continue };
                self.glyphs.insert(glyph, outline);
                letters += &format!(r##"<use xlink:href="#{}" x="{offset}"/>"##, id(glyph));
            }
            self.line(format!(r#"<g transform="scale({scale})">{letters}</g>"#));
        }
        // The viewer's letters may be wider than the boxes that stood for them, so visible text is
        // held by its middle.
        self.line(format!(
            r#"<text x="{}" text-anchor="middle" font-size="{}"{}>{}</text></g>"#,
            Length(line.width * scale / 2.0),
            text.size,
            if is_outlined { r#" fill-opacity="0""# } else { "" },
            escaped(&text.content)
        ));
    }
}

/// Prints at most two decimals.
struct Length(f64);

impl Display for Length {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        ((self.0 * 100.0).round() / 100.0).fmt(f)
    }
}

fn coordinates(points: &[Point]) -> String {
    let pairs = points.iter().map(|&[x, y]| format!("{},{}", Length(x), Length(y)));
    pairs.collect::<Vec<_>>().join(" ")
}

fn rectangle([x, y]: Point, [width, height]: [f64; 2]) -> String {
    // The sizes are differences of rounded edges, so that neighbours still touch.
    let [x, y, right, bottom] = [x, y, x + width, y + height].map(|x| (x * 100.0).round() / 100.0);
    let [x, y, width, height] = [x, y, right - x, bottom - y].map(Length);
    format!(r#"x="{x}" y="{y}" width="{width}" height="{height}""#)
}

fn paint(property: &str, Color { rgb: [r, g, b], alpha }: Color) -> String {
    let color = format!(r##" {property}="#{r:02x}{g:02x}{b:02x}""##);
    match alpha {
        u8::MAX => color,
        _ => format!(r#"{color} {property}-opacity="{}""#, Length(f64::from(alpha) / 255.0)),
    }
}

fn pen(stroke: Stroke) -> String {
    format!(r#"{} stroke-width="{}""#, paint("stroke", stroke.color), Length(stroke.width))
}

fn id(glyph: Glyph) -> String {
    let style = if glyph.is_italic { 'i' } else { 'r' };
    format!("{}{style}{}", if glyph.is_subscript { "s" } else { "" }, glyph.id)
}

fn data(outline: &Path) -> String {
    let command = |letter: char, points: &[tiny_skia::Point]| {
        let points: Vec<Point> = points.iter().map(|p| [p.x, p.y].map(f64::from)).collect();
        format!("{letter}{}", coordinates(&points))
    };
    let segments = outline.segments().map(|segment| match segment {
        PathSegment::MoveTo(to) => command('M', &[to]),
        PathSegment::LineTo(to) => command('L', &[to]),
        PathSegment::QuadTo(control, to) => command('Q', &[control, to]),
        PathSegment::CubicTo(first, second, to) => command('C', &[first, second, to]),
        PathSegment::Close => command('Z', &[]),
    });
    segments.collect()
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

//! A drawing, independent of the file format.
//!
//! Lengths are in the units of the SVG, with x to the right and y downwards.

use wigner::internal::parallel;

use crate::color::Color;

/// The [resolution](Scene::resolution) unless a width is chosen.
pub(crate) const DEFAULT_RESOLUTION: f64 = 2.0;
/// From an axis to the labels of its ticks.
pub(crate) const LABEL_DISTANCE: f64 = 7.0;

pub(crate) type Point = [f64; 2];

/// Shapes, of which the later cover the earlier.
#[derive(Clone, Debug)]
pub(crate) struct Scene {
    pub(crate) size: [f64; 2],
    /// The pixels for each unit of length in a PNG, a GIF or an embedded image.
    pub(crate) resolution: f64,
    pub(crate) shapes: Vec<Shape>,
}

#[derive(Clone, Debug)]
pub(crate) enum Shape {
    /// A rectangle with hard edges, so that neighbours meet without a seam.
    Cell {
        corner: Point,
        size: [f64; 2],
        fill: Color,
    },
    Polygon {
        points: Vec<Point>,
        fill: Option<Color>,
        edge: Option<Stroke>,
    },
    Line {
        points: Vec<Point>,
        stroke: Stroke,
    },
    Image {
        corner: Point,
        image: Image,
    },
    /// `at` is level with the middle of the digits.
    Text {
        at: Point,
        anchor: Anchor,
        text: Text,
    },
    Group {
        corner: Point,
        shapes: Vec<Shape>,
    },
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Stroke {
    pub(crate) color: Color,
    pub(crate) width: f64,
}

impl Stroke {
    pub(crate) const AXIS: Self = Self { color: Color::INK, width: 1.0 };
}

/// Pixels in rows from the top, at the resolution of their scene.
#[derive(Clone, Debug)]
pub(crate) struct Image {
    pub(crate) width: usize,
    pub(crate) height: usize,
    pub(crate) pixels: Vec<Color>,
}

impl Image {
    /// The image in which `paint(y, row)` has coloured each row, which is clear before that.
    pub(crate) fn from_rows(
        width: usize,
        height: usize,
        paint: impl Fn(usize, &mut [Color]) + Sync,
    ) -> Self {
        let mut pixels = vec![Color::CLEAR; width * height];
        parallel::map(pixels.chunks_mut(width).enumerate(), |(y, row)| paint(y, row));
        Self { width, height, pixels }
    }
}

/// Which part of a text is at the given point.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
    /// The middle of a text that reads upwards.
    Upwards,
}

/// One line of text, without control characters.
#[derive(Clone, Debug)]
pub(crate) struct Text {
    pub(crate) content: String,
    pub(crate) size: f64,
    pub(crate) color: Color,
    /// Whether letters are variables, and so italic. A letter after `J` is then a subscript.
    pub(crate) is_formula: bool,
}

impl Text {
    pub(crate) const LABEL_SIZE: f64 = 13.0;

    /// In the type of the tick labels.
    pub(crate) fn new(content: &str) -> Self {
        Self {
            content: content.to_owned(),
            size: Self::LABEL_SIZE,
            color: Color::INK,
            is_formula: false,
        }
    }

    /// In the type of the name of an axis.
    pub(crate) fn formula(content: &str) -> Self {
        Self { size: 15.0, is_formula: true, ..Self::new(content) }
    }
}

impl Scene {
    pub(crate) fn new(size: [f64; 2], resolution: f64) -> Self {
        Self { size, resolution, shapes: Vec::new() }
    }

    /// The size in whole pixels.
    pub(crate) fn pixels(&self) -> [f64; 2] {
        self.size.map(|length| (length * self.resolution).round())
    }

    /// The rectangle between two opposite corners.
    pub(crate) fn cell(&mut self, [x0, y0]: Point, [x1, y1]: Point, fill: Color) {
        let (corner, size) = ([x0.min(x1), y0.min(y1)], [(x1 - x0).abs(), (y1 - y0).abs()]);
        self.shapes.push(Shape::Cell { corner, size, fill });
    }

    /// The outline of the rectangle between two opposite corners.
    pub(crate) fn frame(&mut self, [x0, y0]: Point, [x1, y1]: Point) {
        self.polygon([[x0, y0], [x1, y0], [x1, y1], [x0, y1]], None, Some(Stroke::AXIS));
    }

    pub(crate) fn polygon(
        &mut self,
        points: impl Into<Vec<Point>>,
        fill: Option<Color>,
        edge: Option<Stroke>,
    ) {
        self.shapes.push(Shape::Polygon { points: points.into(), fill, edge });
    }

    pub(crate) fn line(&mut self, from: Point, to: Point, stroke: Stroke) {
        self.curve(vec![from, to], stroke);
    }

    pub(crate) fn curve(&mut self, points: Vec<Point>, stroke: Stroke) {
        self.shapes.push(Shape::Line { points, stroke });
    }

    pub(crate) fn image(&mut self, corner: Point, image: Image) {
        self.shapes.push(Shape::Image { corner, image });
    }

    pub(crate) fn text(&mut self, at: Point, anchor: Anchor, text: Text) {
        self.shapes.push(Shape::Text { at, anchor, text });
    }

    /// A tick that leaves an axis at `foot` in the unit `direction`, with its label beyond it.
    pub(crate) fn tick(&mut self, foot: Point, direction: [f64; 2], label: Text) {
        let beyond = |length: f64| [0, 1].map(|i| foot[i] + length * direction[i]);
        self.line(foot, beyond(4.0), Stroke::AXIS);
        let anchor = match direction[0] {
            ..-0.8 => Anchor::End,
            0.8.. => Anchor::Start,
            _ => Anchor::Middle,
        };
        let [x, y] = beyond(LABEL_DISTANCE);
        self.text([x, y + 0.55 * label.size * direction[1]], anchor, label);
    }

    /// The name of an axis that runs up the page. A single letter reads better unturned.
    pub(crate) fn name_upright_axis(&mut self, at: Point, name: &str) {
        let anchor = if name.len() == 1 { Anchor::Middle } else { Anchor::Upwards };
        self.text(at, anchor, Text::formula(name));
    }

    pub(crate) fn insert(&mut self, corner: Point, scene: Self) {
        self.shapes.push(Shape::Group { corner, shapes: scene.shapes });
    }
}

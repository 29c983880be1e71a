//! The bundled font: the outlines of letters, their places in a line, and line breaks.

use std::sync::LazyLock;

use tiny_skia::{Path, PathBuilder, Transform};
use ttf_parser::{Face, GlyphId, OutlineBuilder};

use crate::scene::{Anchor, Point, Text};

/// The units of the outlines in one em.
pub(crate) const EM: f64 = 2048.0;
/// Half the height of a digit, in ems.
const HALF_DIGIT: f64 = 0.365;
/// The size of a subscript, and how far it is lowered, in ems.
const SUBSCRIPT: [f64; 2] = [0.72, 0.18];
/// The most lines in one title.
const MOST_LINES: usize = 3;

static FACES: LazyLock<[Face<'static>; 2]> = LazyLock::new(|| {
    [dejavu::sans::regular(), dejavu::sans::oblique()]
        .map(|bytes| Face::parse(bytes, 0).expect("the bundled font is valid"))
});

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Glyph {
    pub(crate) is_italic: bool,
    pub(crate) is_subscript: bool,
    /// Zero for the box that stands for a missing character.
    pub(crate) id: u16,
}

impl Glyph {
    fn new(character: char, is_italic: bool) -> Self {
        let id = FACES[usize::from(is_italic)].glyph_index(character).map_or(0, |id| id.0);
        Self { is_italic, is_subscript: false, id }
    }

    /// With y downwards from the baseline; `None` for a space.
    pub(crate) fn outline(self) -> Option<Path> {
        let mut pen = Pen(PathBuilder::new());
        self.face().outline_glyph(GlyphId(self.id), &mut pen)?;
        let [size, drop] = self.size_and_drop().map(|x| x as f32);
        pen.0.finish()?.transform(Transform::from_row(size, 0.0, 0.0, -size, 0.0, drop * EM as f32))
    }

    fn size_and_drop(self) -> [f64; 2] {
        if self.is_subscript { SUBSCRIPT } else { [1.0, 0.0] }
    }

    fn advance(self) -> f64 {
        self.face().glyph_hor_advance(GlyphId(self.id)).map_or(0.0, f64::from)
            * self.size_and_drop()[0]
    }

    fn face(self) -> &'static Face<'static> {
        &FACES[usize::from(self.is_italic)]
    }
}

/// A line of text, set in the units of the outlines.
pub(crate) struct Typeset {
    /// Each glyph with its distance from the start of the line.
    pub(crate) glyphs: Vec<(Glyph, f64)>,
    pub(crate) width: f64,
    /// Where on the page the baseline starts.
    pub(crate) start: Point,
    /// The rotation about `start`, in degrees clockwise.
    pub(crate) angle: f64,
}

impl Typeset {
    pub(crate) fn new(text: &Text, [x, y]: Point, anchor: Anchor) -> Self {
        let (mut glyphs, mut width) = (Vec::new(), 0.0);
        let mut previous = ' ';
        for character in text.content.chars() {
            let is_italic = text.is_formula && character.is_ascii_alphabetic();
            let is_subscript = std::mem::replace(&mut previous, character) == 'J' && is_italic;
            let glyph = Glyph { is_subscript, ..Glyph::new(character, is_italic) };
            glyphs.push((glyph, width));
            width += glyph.advance();
        }
        let (length, drop) = (width * text.size / EM, HALF_DIGIT * text.size);
        let (start, angle) = match anchor {
            Anchor::Start => ([x, y + drop], 0.0),
            Anchor::Middle => ([x - length / 2.0, y + drop], 0.0),
            Anchor::End => ([x - length, y + drop], 0.0),
            Anchor::Upwards => ([x + drop, y + length / 2.0], -90.0),
        };
        Self { glyphs, width, start, angle }
    }
}

/// Whether a title would show this character as something else than itself or a space.
pub(crate) fn lacks(character: char) -> bool {
    !character.is_whitespace() && Glyph::new(character, false).id == 0
}

/// The width of upright text, in ems.
pub(crate) fn width(text: &str) -> f64 {
    text.chars().map(|character| Glyph::new(character, false).advance()).sum::<f64>() / EM
}

/// Breaks any text into lines at most `ems` wide, at spaces where it can. Characters that XML
/// forbids become U+FFFD, and an ellipsis stands for what does not fit in [`MOST_LINES`].
pub(crate) fn wrap(text: &str, ems: f64) -> Vec<String> {
    let is_forbidden = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    let text = text.replace(is_forbidden, "\u{fffd}");
    let (mut lines, mut rest) = (Vec::new(), text.as_str());
    while !rest.is_empty() {
        let Some(end) = overflow(rest, ems) else {
            lines.push(rest.to_owned());
            break;
        };
        if lines.len() + 1 == MOST_LINES {
            let end = overflow(rest, ems - width("…")).unwrap_or(end);
            lines.push(format!("{}…", &rest[..end]));
            break;
        }
        // A break after a comma keeps a formula such as `n = 2` in one piece.
        let fits = &rest[..end];
        let comma = fits.rfind([',', ';']).map(|index| index + 1);
        let comma = comma.filter(|&index| index > end / 2 && rest[index..].starts_with(' '));
        let (line, tail) = rest.split_at(comma.or_else(|| fits.rfind(' ')).unwrap_or(end));
        lines.push(line.to_owned());
        rest = tail.trim_start();
    }
    lines
}

/// The index of the first character of `text` that ends beyond `ems`.
fn overflow(text: &str, ems: f64) -> Option<usize> {
    let mut width = 0.0;
    text.char_indices().find_map(|(index, character)| {
        width += Glyph::new(character, false).advance() / EM;
        (width > ems).then_some(index)
    })
}

struct Pen(PathBuilder);

impl OutlineBuilder for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.quad_to(x1, y1, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.0.close();
    }
}

//! Colours, and the ramps that give one to each value.

use std::sync::LazyLock;

use crate::Colors;

/// The steps of the diverging ramp. Their number is even, so that zero, and all that is next to
/// nothing, has exactly one colour.
const STEPS: usize = 510;

/// The diverging ramp, from blue to red.
static DIVERGING: LazyLock<[Color; STEPS + 1]> = LazyLock::new(|| {
    let color = |step| colorous::RED_BLUE.eval_continuous(1.0 - step as f64 / STEPS as f64);
    std::array::from_fn(|step| Color::opaque(color(step).as_array()))
});

/// An sRGB colour. The channels are not premultiplied by `alpha`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Color {
    pub(crate) rgb: [u8; 3],
    pub(crate) alpha: u8,
}

impl Color {
    pub(crate) const CLEAR: Self = Self { rgb: [255; 3], alpha: 0 };
    pub(crate) const PAPER: Self = Self::grey(255);
    pub(crate) const INK: Self = Self::grey(17);
    /// For remarks and other things that should not compete with the data.
    pub(crate) const PENCIL: Self = Self::grey(85);

    pub(crate) const fn opaque(rgb: [u8; 3]) -> Self {
        Self { rgb, alpha: 255 }
    }

    pub(crate) const fn grey(level: u8) -> Self {
        Self::opaque([level; 3])
    }

    pub(crate) fn with_opacity(self, opacity: f64) -> Self {
        Self { alpha: (255.0 * opacity).round() as u8, ..self }
    }

    /// The colour under a fraction `light` of the full light.
    pub(crate) fn shaded(self, light: f64) -> Self {
        Self { rgb: self.rgb.map(|channel| (f64::from(channel) * light).round() as u8), ..self }
    }
}

impl Colors {
    /// The colour at `place`, from 0 at the bottom of the colour bar to 1 at its top.
    pub(crate) fn flat(self, place: f64) -> Color {
        match self {
            Self::Diverging => DIVERGING[(place.clamp(0.0, 1.0) * STEPS as f64 + 0.5) as usize],
            Self::Grey => Color::PAPER.shaded(place),
        }
    }

    /// The colour of a solid of `strength` from -1 to 1. It stops short of the darkest tones, in
    /// which shading could not be seen.
    pub(crate) fn solid(self, strength: f64) -> Color {
        match self {
            Self::Diverging => self.flat(0.5 + 0.4 * strength),
            Self::Grey if strength < 0.0 => self.flat(0.94 + 0.64 * strength),
            Self::Grey => self.flat(0.94 - 0.14 * strength),
        }
    }
}

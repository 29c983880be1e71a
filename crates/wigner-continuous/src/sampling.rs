//! The widths of the blur and the points of the grid that a caller asks for.

use crate::ContinuousError;
use crate::limits::LARGEST;

/// How the continuous distribution is blurred, and where it is evaluated. The canonical function
/// takes a window and points too, and has its own defaults.
///
/// By default each width is 0.75 of the mean gap of its spectrum (0.75 in dimension one), and the
/// grid covers each spectrum and five widths more, in steps of at most half a width. The blur damps
/// all that is too fine for those steps by 3·10⁻⁹.
///
/// ```
/// let sampling = wigner::Sampling::default().widths(0.5, 0.5).window(10.0).points(201);
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sampling {
    pub(crate) widths: Option<[f64; 2]>,
    pub(crate) window: Option<[f64; 2]>,
    pub(crate) points: Option<usize>,
}

impl Sampling {
    /// Sets the standard deviations of the blur in p and in q.
    #[must_use]
    pub fn widths(self, p: f64, q: f64) -> Self {
        Self { widths: Some([p, q]), ..self }
    }

    /// Lets the grid run from `-radius` to `radius` on both axes.
    #[must_use]
    pub fn window(self, radius: f64) -> Self {
        self.windows(radius, radius)
    }

    /// Lets the grid run from `-p` to `p` in p, and from `-q` to `q` in q.
    #[must_use]
    pub fn windows(self, p: f64, q: f64) -> Self {
        Self { window: Some([p, q]), ..self }
    }

    /// Sets the number of evenly spaced points on each axis, both ends included.
    #[must_use]
    pub fn points(self, points: usize) -> Self {
        Self { points: Some(points), ..self }
    }

    /// Refuses widths, windows and numbers of points that no system could take.
    pub(crate) fn check(&self) -> Result<(), ContinuousError> {
        self.widths.map(check_widths).transpose()?;
        self.window.iter().flatten().try_for_each(|&radius| check_length("window", radius))?;
        match self.points {
            Some(points @ 0..2) => Err(ContinuousError::Points { points }),
            _ => Ok(()),
        }
    }
}

pub(crate) fn check_widths([p, q]: [f64; 2]) -> Result<(), ContinuousError> {
    check_length("width in p", p).and(check_length("width in q", q))
}

fn check_length(what: &'static str, value: f64) -> Result<(), ContinuousError> {
    let is_in_range = (1.0 / LARGEST..=LARGEST).contains(&value);
    if is_in_range { Ok(()) } else { Err(ContinuousError::Length { what, value }) }
}

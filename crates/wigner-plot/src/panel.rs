//! One result, ready to be drawn.

use wigner::internal::Geometry;
use wigner::{Continuous, Evaluation, Wigner};

use crate::field::{Field, Nature};
use crate::headings::Subject;
use crate::sphere::Sheet;
use crate::{PlotError, oscillation};

/// One result with its title: a panel of a figure, or a frame of an animation.
///
/// A panel keeps eight bytes for each distinct entry and does not borrow the result, which can
/// be dropped at once; on the sphere it shares the result's values. A complex result makes two
/// plots, one for each part. The title of any function but plain W gains a line that says what it
/// is, such as the passes of smoothing.
///
/// ```
#[doc = include_str!("example.txt")]
/// use wigner_plot::{Figure, Panel};
///
/// let panel = Panel::new(&w, "n = 0");
/// drop(w);
/// assert_eq!(panel.suggested_smoothing(), None);
/// Figure::new().panel(panel).svg()?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Panel {
    pub(crate) subject: Subject,
    /// The passes of smoothing that the result has had, if it still oscillates.
    oscillating_after: Option<u32>,
    /// The real part, and the imaginary one if there is one.
    pub(crate) parts: Vec<Content>,
    pub(crate) companion: Option<Companion>,
}

/// One real function.
#[derive(Clone, Debug)]
pub(crate) enum Content {
    /// In the plane or on a lattice.
    Plane(Field),
    Sphere(Sheet),
}

impl Content {
    fn field(&self) -> Option<&Field> {
        if let Self::Plane(field) = self { Some(field) } else { None }
    }

    /// The memory that it holds.
    pub(crate) fn bytes(&self) -> f64 {
        match self {
            Self::Plane(field) => field.bytes(),
            Self::Sphere(sheet) => sheet.bytes(),
        }
    }
}

/// A function that is drawn beside a result.
#[derive(Clone, Debug)]
pub(crate) struct Companion {
    pub(crate) title: String,
    /// An error waits here until the figure is drawn, so that building one cannot fail.
    pub(crate) parts: Result<Vec<Field>, PlotError>,
}

impl Panel {
    /// The panel of any function's result, under the label of its state. What all panels of a figure
    /// share, such as the system, is said once above them.
    pub fn of(result: &Evaluation) -> Self {
        let content = |part: &Evaluation| match part.kind().geometry {
            Geometry::Sphere => Content::Sphere(Sheet::new(part)),
            _ => Content::Plane(Field::new(part)),
        };
        Self {
            subject: Subject::of(result),
            oscillating_after: result.oscillates().then(|| result.first().smoothing()),
            parts: std::iter::once(result).chain(&result.imag()).map(content).collect(),
            companion: None,
        }
    }

    /// The panel of `w`, with a [title](Self::titled).
    pub fn new(w: &Wigner, title: impl Into<String>) -> Self {
        Self::of(&w.clone().into()).titled(title)
    }

    /// The panel of a continuous distribution, with a [title](Self::titled).
    pub fn continuous(c: &Continuous, title: impl Into<String>) -> Self {
        Self::of(&c.clone().into()).titled(title)
    }

    /// Sets a title in place of the state. It is plain text and may be empty; a long one is wrapped,
    /// and cut after three lines.
    #[must_use]
    pub fn titled(mut self, title: impl Into<String>) -> Self {
        self.subject.title = Some(title.into());
        self
    }

    /// Puts a companion beside the result, in place of any earlier one: the continuous
    /// `function(p, q)` for p and q from `-radius` to `radius`.
    ///
    /// The function is sampled now, on 300 by 300 points. It has its own scale, and the figure's
    /// window and marginals do not apply to it. Drawing fails unless the radius is positive and
    /// finite and every sample is finite.
    #[must_use]
    pub fn beside(
        mut self,
        title: impl Into<String>,
        radius: f64,
        function: impl Fn(f64, f64) -> f64,
    ) -> Self {
        let parts = Field::sample(radius, function).map(|field| vec![field]);
        self.companion = Some(Companion { title: title.into(), parts });
        self
    }

    /// Puts another `result` [beside](Self::beside) this one, as its companion. Drawing fails unless
    /// that is a density in the plane.
    #[must_use]
    pub fn beside_result(mut self, title: impl Into<String>, result: &Evaluation) -> Self {
        let field = |part| {
            let mut field = Field::new(part);
            field.quantity.nature = Nature::Companion;
            field
        };
        let imag = result.imag();
        let parts = match result.kind().geometry == Geometry::Plane && result.kind().is_density() {
            true => Ok(std::iter::once(result).chain(&imag).map(field).collect()),
            false => Err(PlotError::Unsuited {
                reason: "a companion must be a density in the plane".into(),
            }),
        };
        self.companion = Some(Companion { title: title.into(), parts });
        self
    }

    /// If W [oscillates](Wigner::oscillates), about how many passes of
    /// [smoothing](wigner::Options::smooth) in all would end that.
    ///
    /// A grid with fewer than nine nodes on an axis gets no suggestion. The passes are an estimate
    /// from the size of `Σ|W|`, and an uneven grid may need many more. Far from the ground state they
    /// also erase real fringes, which the [continuous](Self::continuous) distribution keeps.
    pub fn suggested_smoothing(&self) -> Option<u32> {
        let parts: Vec<&Field> = self.parts.iter().filter_map(Content::field).collect();
        oscillation::passes(&parts, self.oscillating_after?)
    }

    pub(crate) fn geometry(&self) -> Geometry {
        self.parts[0].field().map_or(Geometry::Sphere, |field| field.quantity.geometry)
    }

    pub(crate) fn sheet(&self) -> Option<&Sheet> {
        if let Content::Sphere(sheet) = &self.parts[0] { Some(sheet) } else { None }
    }

    /// The fields of its companion.
    pub(crate) fn companions(&self) -> &[Field] {
        self.companion.as_ref().and_then(|x| x.parts.as_deref().ok()).unwrap_or_default()
    }

    /// The memory that it holds.
    pub(crate) fn bytes(&self) -> f64 {
        self.parts
            .iter()
            .map(Content::bytes)
            .chain(self.companions().iter().map(Field::bytes))
            .sum()
    }
}

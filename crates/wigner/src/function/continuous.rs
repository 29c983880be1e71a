//! The continuous distribution in the plane.

use wigner_core::internal::Parts;

use super::blur;
use super::definition::Computed;
use crate::evaluation::kind::{Axes, Doubles, Geometry, Kind, PLANE_MEANS, Parameters};
use crate::evaluation::part::Part;
use crate::evaluation::sampled::{MEANS, Sampled};
use crate::evaluation::text::{brief, rounded};
use crate::{Continuous, Evaluation, Function, Remark, RemarkKind, Sampler, Sampling};

const WIDTHS: &str = "widths";

pub(crate) static CONTINUOUS: Kind = Kind {
    name: "continuous",
    array: "w",
    symbol: "C",
    axes: ["p", "q"],
    geometry: Geometry::Plane,
    doubles: Some(Doubles {
        is_density: true,
        parameters: &[WIDTHS],
        are_limits: false,
        axes,
        caption,
        resolution: widths,
        figures: PLANE_MEANS,
    }),
};

impl Function {
    /// The [continuous distribution](Continuous), blurred and sampled in this way. A result has a
    /// remark where the grid or the blur keeps it from showing the state.
    pub fn continuous(sampling: Sampling) -> Self {
        Self::prepared(move |system, options| {
            let sampler = Sampler::new(system, &sampling, options)?;
            let note = sampler.note().map(|text| Remark::note(RemarkKind::CoarseGrid, text));
            Ok(Box::new(move |system, state, options| {
                let (c, outcomes) = sampler.sample_with_outcomes(state, options)?;
                let is_oscillator = system.as_ref().chain().is_some();
                let remarks = blur::remarks(&c, outcomes, state.label(), is_oscillator);
                Ok(Computed::new(c.into()).remarked(note.clone()).remarked(remarks))
            }))
        })
    }
}

/// The result says nothing of its system and its state.
impl From<Continuous> for Evaluation {
    fn from(c: Continuous) -> Self {
        let parameters = [(WIDTHS.into(), c.widths().into())].into();
        let (means, imag_means) = (c.means(), c.imag().and_then(Continuous::means));
        let part = |samples, means: Option<[f64; 2]>| {
            let known = means.map(|means| (MEANS.into(), means.into())).into_iter().collect();
            Part::Samples(Sampled { samples, known })
        };
        let Parts { re, im } = c.into_parts();
        let parts = Parts { re: part(re, means), im: im.map(|im| part(im, imag_means)) };
        Self::new(&CONTINUOUS, parameters, parts)
    }
}

/// The means of the state for the real and the imaginary part of `c`, as far as they are known.
pub(crate) fn means(c: &Evaluation) -> [Option<[f64; 2]>; 2] {
    [0, 1].map(|index| match c.parts().iter().nth(index) {
        Some(Part::Samples(part)) => part.known(MEANS),
        _ => None,
    })
}

pub(crate) fn widths(parameters: &Parameters) -> [f64; 2] {
    [0, 1].map(|axis| parameters[WIDTHS][axis])
}

fn axes(nodes: [Vec<f64>; 2], parameters: &Parameters) -> Axes {
    let widths = parameters.get(WIDTHS).and_then(|widths| widths[..].try_into().ok());
    let widths = widths.ok_or("a continuous distribution has two widths")?;
    Continuous::axes(nodes, widths).map_err(|error| error.to_string())
}

fn caption(parameters: &Parameters, is_short: bool) -> String {
    match widths(parameters).map(|width| if is_short { rounded(width, 3) } else { brief(width) }) {
        [p, q] if is_short && p == q => format!("continuous, width {p}"),
        [p, q] => format!("continuous, widths {p} in p and {q} in q"),
    }
}

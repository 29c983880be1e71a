//! The continuous distribution in the plane.

use super::definition::Computed;
use crate::evaluation::kind::{Axes, Doubles, Geometry, Kind, PLANE_MEANS, Parameters};
use crate::evaluation::part::Part;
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
    /// The [continuous distribution](Continuous), blurred and sampled in this way.
    pub fn continuous(sampling: Sampling) -> Self {
        Self::prepared(move |system, options| {
            let sampler = Sampler::new(system, &sampling, options)?;
            let note = sampler.note().map(|text| Remark::note(RemarkKind::CoarseGrid, text));
            Ok(Box::new(move |_, state, options| {
                Ok(Computed::new(sampler.sample(state, options)?.into()).remarked(note.clone()))
            }))
        })
    }
}

/// The result says nothing of its system and its state.
impl From<Continuous> for Evaluation {
    fn from(c: Continuous) -> Self {
        let parameters = [(WIDTHS.into(), c.widths().into())].into();
        Self::new(&CONTINUOUS, parameters, c.into_parts().map(|part| Part::Samples(part.into())))
    }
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

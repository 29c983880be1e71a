//! Wootters' function of a product of qudits.

use std::f64::consts::LN_2;

use wigner_core::internal::Parts;
use wigner_operators::internal::RoundedState;
use wigner_qudits::internal::Wootters;

use super::definition::{Computed, require_doubles};
use crate::evaluation::kind::{Axes, Doubles, Figure, Geometry, Kind, Parameters, unit_cells};
use crate::evaluation::sampled::{Estimate, Known, Sampled};
use crate::origin::Origin;
use crate::remark::{Remedy, Sentence};
use crate::{CoreError, Error, Evaluation, Function, Remark, RemarkKind};

const NAME: &str = "Wootters' function";
const QUDITS: &str = "qudits";

pub(crate) static WOOTTERS: Kind = Kind {
    name: "wootters",
    array: "w",
    symbol: "W",
    axes: ["p", "q"],
    geometry: Geometry::Lattice,
    doubles: Some(Doubles {
        is_density: false,
        parameters: &[QUDITS],
        are_limits: false,
        axes,
        caption,
        resolution: |_| [0.0; 2],
        figures: &[Figure { name: "mana", label: "mana, base 2", is_linear: false, compute: mana }],
    }),
};

impl Function {
    /// Wootters' function, for which only the dimension of the system counts. That is the product of
    /// the `qudits`, each of which is odd or a qubit; without any it is one qudit.
    ///
    /// The first qudit is the most significant digit of p, of q and of the basis. The values are
    /// doubles within 10⁻¹³, and the [figure](Evaluation::figure) `mana` is `log₂ Σ|W|`. For an
    /// operator the [bound](Evaluation::error_bound) may be larger.
    ///
    /// An [`Evaluator`](crate::Evaluator) refuses qudits that do not make up the dimension, an even
    /// qudit other than a qubit, smoothing, and any precision but the default.
    pub fn wootters(qudits: &[usize]) -> Self {
        let qudits = Some(qudits.to_vec()).filter(|qudits| !qudits.is_empty());
        Self::prepared(move |system, options| {
            require_doubles(NAME, options)?;
            let wootters = Wootters::new(system.dimension(), qudits.as_deref(), options);
            let wootters = wootters.map_err(|error| match error {
                CoreError::EvenQudit { .. } => {
                    let ending = "; give its factors with {}";
                    Error::request(Sentence::advising(error.to_string(), Remedy::Qudits, ending))
                }
                error => error.into(),
            })?;
            Ok(Box::new(move |system, state, options| {
                require_doubles(NAME, options)?;
                let state = RoundedState::within(wootters.tolerance(), &**system, state, options)?;
                let found = wootters.values(&state, options)?;
                let values = Parts { re: found.values, im: found.imaginary };
                let nodes = [(); 2].map(|()| (0..wootters.dimension()).map(|k| k as f64).collect());
                let qudits = wootters.qudits().into_iter().map(|size| size as f64).collect();
                let (parameters, values) =
                    ([(QUDITS.into(), qudits)].into(), values.map(|x| (x, Known::new())));
                let result =
                    Evaluation::of_doubles(&WOOTTERS, parameters, nodes, values, found.error)?;
                let note = (!wootters.measures_magic()).then(|| {
                    let text = "with a qubit, even stabiliser states can have negative entries, so \
                                the mana and the negativity are no measure of magic";
                    Remark::note(RemarkKind::Qubit, text.to_owned())
                });
                Ok(Computed::new(result).remarked(note))
            }))
        })
    }
}

fn axes(nodes: [Vec<f64>; 2], parameters: &Parameters) -> Axes {
    let qudits = parameters.get(QUDITS).ok_or("it names no qudits")?;
    let is_whole = qudits.iter().all(|size| *size >= 1.0 && size.fract() == 0.0);
    let fits = |nodes: &Vec<f64>| {
        nodes.first() == Some(&0.0) && nodes.len() as f64 == qudits.iter().product::<f64>()
    };
    if !(is_whole && nodes.iter().all(fits)) {
        return Err("its nodes are not those of its qudits".into());
    }
    unit_cells(nodes)
}

fn caption(parameters: &Parameters, _: bool) -> String {
    let sizes: Vec<String> = parameters[QUDITS].iter().map(f64::to_string).collect();
    if sizes.len() > 1 { format!("{NAME}, qudits {}", sizes.join(" x ")) } else { NAME.into() }
}

/// `log₂ Σ|W|`, if W adds up to one.
fn mana(part: &Sampled, _: &Origin) -> Option<Estimate> {
    let sum = part.sum(false, |value, _| value.abs());
    let error = sum.error / (sum.value * LN_2);
    part.is_normalised(false).then(|| Estimate { value: sum.value.log2(), error, ..sum })
}

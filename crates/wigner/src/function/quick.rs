//! W in doubles, for the stationary states of su(2) and their mixtures.

use wigner_continuous::internal::Quick;
use wigner_core::internal::Parts;
use wigner_operators::internal::{Chain, RoundedWeights};

use super::definition::{Computed, require_doubles};
use super::off_grid::off_grid;
use crate::evaluation::kind::{
    Doubles, Geometry, Kind, PLANE_MEANS, Parameters, unit_cells, without_weights,
};
use crate::evaluation::sampled::{Known, MARGINALS, MEANS, NEGATIVITY, TOTAL};
use crate::{
    ContinuousError, Described, Error, Evaluation, Function, Matrix, Options, Real, State, System,
};

const NAME: &str = "the quick W";
/// The contract is tested up to j = 10,000, so no advice goes further.
const LARGEST_DIMENSION: usize = 20_001;

const RULES: Doubles = Doubles {
    is_density: false,
    parameters: &[],
    are_limits: false,
    axes: |nodes, _| unit_cells(nodes),
    caption: |_, _| "quick, in doubles".into(),
    resolution: |_| [0.0; 2],
    figures: PLANE_MEANS,
};

pub(crate) static QUICK: Kind = Kind {
    name: "quick",
    array: "w",
    symbol: "W",
    axes: ["p", "q"],
    geometry: Geometry::Plane,
    doubles: Some(RULES),
};

pub(crate) static QUICK_ENTRY: Kind = Kind {
    name: "quick-entry",
    array: "w",
    symbol: "W",
    axes: ["p", "q"],
    geometry: Geometry::Matrix,
    doubles: Some(Doubles {
        axes: |nodes, _| Ok(nodes.map(without_weights)),
        figures: &[],
        ..RULES
    }),
};

impl Function {
    /// W in doubles and without the moments, for the stationary states of su(2) and their mixtures.
    ///
    /// Its error bound is an estimate, and below 10⁻⁶ of its largest entry. It covers the nodes up to
    /// the `window`'s radii in p and in q, or else those where W is not negligible. Its sums are those
    /// of the whole W, whatever the window.
    ///
    /// An [`Evaluator`](crate::Evaluator) refuses any other system or state, a window that holds no
    /// node, smoothing, and any precision but the default. It also fails if W is beyond the range
    /// of a double, as for most excited states of a large spin, or if the estimate exceeds 10⁻⁶.
    ///
    /// ```
    /// use wigner::{Described, Evaluator, Function, Model, Options};
    ///
    /// let (system, options) = (Described::model(Model::named("su2")?, 1.into(), None)?, Options::default());
    /// let evaluator = Evaluator::new(&system, &Function::quick(None), &options)?;
    /// let w = evaluator.evaluate(&Described::stationary(0), &options)?;
    /// assert!((w.to_f64()?[(0, 0)] - 1.0 / 24.0).abs() < w.error_bound().unwrap());
    /// # Ok::<(), wigner::Error>(())
    /// ```
    pub fn quick(window: Option<[f64; 2]>) -> Self {
        Self::prepared(move |system, options| {
            require_doubles(NAME, options)?;
            let quick = Quick::new(system, window.map(|[p, q]| p.max(q)), options)?;
            let all = quick.nodes();
            let [rows, columns] = window.unwrap_or([f64::INFINITY; 2]).map(|radius| {
                let skipped = all.partition_point(|&node| node < -radius);
                Some(skipped..all.len() - skipped)
                    .filter(|kept| radius >= 0.0 && !kept.is_empty())
                    .ok_or_else(|| Error::request(format!("the window {radius:?} holds no node")))
            });
            let (rows, columns) = (rows?, columns?);
            Ok(Box::new(move |system, state, options| {
                require_doubles(NAME, options)?;
                let whole = quick.values(state, options)?;
                let known = Known::from([
                    (TOTAL.into(), vec![1.0]),
                    (MEANS.into(), vec![0.0; 2]),
                    (MARGINALS[0].into(), whole.marginal[rows.clone()].into()),
                    (MARGINALS[1].into(), whole.marginal[columns.clone()].into()),
                    (NEGATIVITY.into(), vec![whole.negativity, whole.negativity_error]),
                ]);
                let sensitivity =
                    system.sensitivity_of_doubles(state, &whole.values, options, |state| {
                        Ok(quick.values(state, options)?.values)
                    });
                if rows != columns {
                    options.check_memory((size_of::<f64>() * rows.len() * columns.len()) as f64)?;
                }
                let values = match rows == columns {
                    true => whole.values,
                    false => Matrix::from_fn(rows.len(), columns.len(), |k, l| {
                        whole.values[(rows.start + k, columns.start + l)]
                    }),
                };
                let nodes = [&rows, &columns].map(|kept| all[kept.clone()].to_vec());
                let values = Parts::real((values, known));
                let w =
                    Evaluation::of_doubles(&QUICK, Parameters::new(), nodes, values, whole.error)?;
                Ok(Computed::checked(w, sensitivity))
            }))
        })
    }

    /// The one entry of the [quick](Self::quick) W at the nodes that are nearest to `p` and `q`. It
    /// costs as much as the whole, and has the same absolute error.
    pub fn quick_at(p: Real, q: Real) -> Self {
        Self::prepared(move |system, options| {
            require_doubles(NAME, options)?;
            let quick = Quick::new(system, None, options)?;
            let j = (system.dimension() - 1) as f64 / 2.0;
            // Of two nodes that are equally near, this takes the greater.
            let indices = [&p, &q].map(|x| (x.to_f64() + j + 0.5).floor().clamp(0.0, 2.0 * j));
            let place = (indices[0] as usize, indices[1] as usize);
            let nodes: Vec<f64> = (0..system.dimension()).map(|k| k as f64 - j).collect();
            let note = off_grid([p.to_f64(), q.to_f64()], [&nodes; 2]);
            Ok(Box::new(move |system, state, options| {
                require_doubles(NAME, options)?;
                let entry = |state: &State| {
                    let (value, error) = quick.entry(state, place, options)?;
                    Ok::<_, ContinuousError>((Matrix::from_fn(1, 1, |_, _| value), error))
                };
                let (value, error) = entry(state)?;
                let sensitivity = system
                    .sensitivity_of_doubles(state, &value, options, |state| Ok(entry(state)?.0));
                let (nodes, value) =
                    (indices.map(|k| vec![k - j]), Parts::real((value, Known::new())));
                let w =
                    Evaluation::of_doubles(&QUICK_ENTRY, Parameters::new(), nodes, value, error)?;
                Ok(Computed::checked(w, sensitivity).remarked(note.clone()))
            }))
        })
    }
}

/// Whether `state` is one of those that have a quick W.
pub(super) fn admits(system: &Described<System>, state: &State, options: &Options) -> bool {
    system.dimension() <= LARGEST_DIMENSION
        && system.as_ref().chain().is_some_and(Chain::is_spin)
        && matches!(RoundedWeights::new(state, system.as_ref(), options), Ok(Some(_)))
}

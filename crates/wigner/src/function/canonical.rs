//! The ordinary Wigner function, with the levels read as those of the canonical oscillator.

use std::f64::consts::PI;
use std::sync::Arc;

use wigner_continuous::internal::{Canonical, Extent};
use wigner_core::internal::{Parts, Quadrature, parallel};
use wigner_operators::internal::RoundedState;

use super::definition::{Computed, require_doubles};
use crate::evaluation::kind::{Axes, Doubles, Geometry, Kind, PLANE_MEANS, Parameters, positive};
use crate::evaluation::sampled::{Known, MEANS};
use crate::evaluation::text::rounded;
use crate::remark::{Remedy, Sentence};
use crate::{
    Described, Error, Evaluation, Function, Options, Remark, RemarkKind, Sampling, State, System,
};

/// The radius of the disc that holds the state.
const RADIUS: &str = "radius";
/// A window that leaves out more than this share of the state gets a note.
const CUT: f64 = 1e-3;

pub(crate) static CANONICAL: Kind = Kind {
    name: "canonical",
    array: "w",
    symbol: "W",
    axes: ["p", "q"],
    geometry: Geometry::Plane,
    doubles: Some(Doubles {
        is_density: true,
        parameters: &[RADIUS],
        are_limits: true,
        axes,
        caption: |_, _| "canonical".into(),
        resolution: |parameters| [longest_step(parameters[RADIUS][0]); 2],
        figures: PLANE_MEANS,
    }),
};

impl Function {
    /// The ordinary Wigner function of any state of an oscillator, whose amplitudes are read as those
    /// of the Fock states. It is a density in doubles, and each value is within 10⁻⁸/π.
    ///
    /// The `sampling` may give a window and points, and no widths. The default grid covers the state
    /// and resolves its fringes, and in a [series](crate::Evaluator::series) it does so for all states.
    ///
    /// An [`Evaluator`](crate::Evaluator) refuses a pair of matrices, widths, smoothing, and any
    /// precision but the default. For an operator the [bound](Evaluation::error_bound) may be larger.
    pub fn canonical(sampling: Sampling) -> Self {
        let own = sampling.clone();
        let function = Self::prepared(move |system, options| {
            require_doubles("the canonical function", options)?;
            if system.as_ref().chain().is_none() {
                return Err(Error::request(format!(
                    "the canonical function reads the levels of an oscillator as Fock states, but \
                     this system is a pair of matrices: {}",
                    system.label()
                )));
            }
            // This refuses a bad sampling before any state is formed.
            Canonical::new(Extent::whole(1), &own, options)?;
            let sampling = own.clone();
            Ok(Box::new(move |system, state, options| {
                compute(system, state, &sampling, None, options)
            }))
        });
        function.surveying(move |system, states, options| {
            // A state that cannot be formed is left to fail in its turn.
            let extents = parallel::map(states, |state| {
                Extent::of(&RoundedState::new(&**system, state, options).ok()?).ok()
            });
            let (extent, sampling) =
                (extents.into_iter().flatten().reduce(Extent::union), sampling.clone());
            Arc::new(move |system, state, options| {
                compute(system, state, &sampling, extent, options)
            })
        })
    }
}

/// The function of `state`, on the grid for an `extent` or else for its own.
fn compute(
    system: &System,
    state: &Described<State>,
    sampling: &Sampling,
    extent: Option<Extent>,
    options: &Options,
) -> Result<Computed, Error> {
    require_doubles("the canonical function", options)?;
    let rounded = RoundedState::new(system, state, options)?;
    let extent = extent.map_or_else(|| Extent::of(&rounded), Ok)?;
    let grid = Canonical::new(extent, sampling, options)?;
    let found = grid.values(&rounded, options)?;
    let remarks = remarks([grid.p(), grid.q()], found.extent.radius(), &rounded, &found.values);
    // The state gives only the real parts of the means. The imaginary parts are summed over the grid.
    let re = (found.values, [(MEANS.into(), found.means.into())].into());
    let values = Parts { re, im: found.imaginary.map(|values| (values, Known::new())) };
    let parameters = [(RADIUS.into(), vec![extent.radius()])].into();
    let nodes = [grid.p().into(), grid.q().into()];
    let result = Evaluation::of_doubles(&CANONICAL, parameters, nodes, values, found.error)?;
    Ok(Computed::new(result).in_another_plane().remarked(remarks))
}

/// A note if the `nodes` are too coarse or too few for a state that reaches out to `radius`.
fn remarks(
    nodes: [&[f64]; 2],
    radius: f64,
    state: &RoundedState,
    values: &crate::Matrix<f64>,
) -> Option<Remark> {
    let (windows, steps) = (nodes.map(|x| -x[0]), nodes.map(|x| x[1] - x[0]));
    if steps[0].max(steps[1]) > longest_step(radius) {
        let text = format!(
            "the grid is too coarse for the finest fringes that this state can have, so they may be \
             missed or misdrawn, and sums are unreliable; {} points would resolve them",
            (2.0 * windows[0].max(windows[1]) / longest_step(radius)).ceil() + 1.0
        );
        return Some(Remark::note(RemarkKind::CoarseGrid, text));
    }
    if windows[0].min(windows[1]) >= radius {
        return None;
    }
    // The integral of W² is Tr ρ²/2π, and no fringes cancel in it.
    let norm = |x| real_overlap(x, x);
    let purity: f64 = state.terms.iter().map(|[ket, bra]| norm(ket) * norm(bra)).sum();
    let inside = 2.0 * PI * steps[0] * steps[1] * values.iter().map(|w| w * w).sum::<f64>();
    // A faint part of a mixture hardly counts in that, but it does in the integral of W itself.
    let trace: f64 = state.terms.iter().map(|[ket, bra]| real_overlap(ket, bra)).sum();
    let integral = steps[0] * steps[1] * values.iter().sum::<f64>();
    let misses_weight = (integral - trace).abs() > CUT * trace.abs().max(purity.sqrt());
    (!state.is_complex && (inside < (1.0 - CUT) * purity || misses_weight)).then(|| {
        let text = format!(
            "the window cuts off some of the state, which reaches out to {}, and sums miss that",
            rounded(radius, 3)
        );
        Remark::note(
            RemarkKind::Window,
            Sentence::advising(text, Remedy::Window, "; widen {} or leave it out"),
        )
    })
}

/// The real part of the inner product of two vectors, which list their amplitudes by ascending level.
fn real_overlap(x: &[(usize, [f64; 2])], y: &[(usize, [f64; 2])]) -> f64 {
    let product = |(level, [re, im]): &(usize, [f64; 2])| {
        let (_, other) = x[x.binary_search_by_key(level, |entry| entry.0).ok()?];
        Some(re * other[0] + im * other[1])
    };
    y.iter().filter_map(product).sum()
}

/// Half the period of the fringes between two opposite ends of a disc of this `radius`.
fn longest_step(radius: f64) -> f64 {
    PI / (2.0 * radius)
}

fn axes(nodes: [Vec<f64>; 2], parameters: &Parameters) -> Axes {
    positive(parameters, RADIUS)?;
    let [p, q] = nodes.map(Quadrature::trapezoid);
    Ok(p.zip(q).ok_or("p and q must be two or more ascending, evenly spaced numbers")?.into())
}

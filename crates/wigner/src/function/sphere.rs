//! Wigner's and Husimi's function of a spin, on the sphere.

use std::f64::consts::PI;

use wigner_continuous::internal::{SphereGrid, SphereKind, SpherePart, SphereSampler};
use wigner_core::internal::{Parts, Quadrature};
use wigner_operators::internal::{Chain, RoundedState};

use super::definition::Computed;
use crate::evaluation::kind::{
    Axes, Doubles, Figure, Geometry, Kind, Parameters, positive, without_weights,
};
use crate::evaluation::sampled::{Estimate, SPIN, Sampled};
use crate::origin::Origin;
use crate::{Error, Evaluation, Function, Options, Remark, RemarkKind};

const DIMENSION: &str = "dimension";

/// The points at which a function on the sphere is evaluated. Rows are θ, from the north pole
/// `m = +j`, and columns are φ, from Jx towards Jy.
///
/// The default is the [regular](Self::regular) grid of 4j + 1 points, and at least 181.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Angles(pub(crate) SphereGrid);

impl Angles {
    /// So many `points` of θ from 0 to π, both included, and `2 * points - 2` of φ from 0 on.
    pub fn regular(points: usize) -> Self {
        Self(SphereGrid::Points(points))
    }

    /// Any finite angles, in any order. Sums take each node for the cell around it, and there are
    /// none if θ leaves [0, π], φ spans more than a turn, or an axis has only one angle.
    pub fn listed(theta: Vec<f64>, phi: Vec<f64>) -> Self {
        Self(SphereGrid::Arrays { theta, phi })
    }
}

pub(crate) static SPHERE: Kind = kind("sphere", "W", |_, _| "on the sphere".into(), &[JX, JY, JZ]);
pub(crate) static HUSIMI: Kind =
    kind("husimi", "Q", |_, _| "Husimi's function".into(), &[JX, JY, JZ, WEHRL]);

const fn kind(
    name: &'static str,
    symbol: &'static str,
    caption: fn(&Parameters, bool) -> String,
    figures: &'static [Figure],
) -> Kind {
    let doubles = Doubles {
        is_density: true,
        parameters: &[DIMENSION],
        are_limits: true,
        axes,
        caption,
        // No wave of the function is shorter than 2π/2j.
        resolution: |parameters| [PI / parameters[DIMENSION][0]; 2],
        figures,
    };
    let (axes, geometry) = (["theta", "phi"], Geometry::Sphere);
    Kind { name, array: "w", symbol, axes, geometry, doubles: Some(doubles) }
}

const JX: Figure = Figure { name: "mean_jx", label: "<Jx>", is_linear: true, compute: spin::<0> };
const JY: Figure = Figure { name: "mean_jy", label: "<Jy>", is_linear: true, compute: spin::<1> };
const JZ: Figure = Figure { name: "mean_jz", label: "<Jz>", is_linear: true, compute: spin::<2> };
const WEHRL: Figure =
    Figure { name: "wehrl_entropy", label: "Wehrl entropy", is_linear: false, compute: wehrl };

impl Function {
    /// The Wigner function of a spin on the sphere, after Stratonovich and Agarwal, for su(2).
    ///
    /// It is a density per solid angle in doubles, and the error of each value is below
    /// `10⁻⁸ dim/2π`. For an operator that [bound](Evaluation::error_bound) scales with its norm.
    ///
    /// An [`Evaluator`](crate::Evaluator) refuses any other system, fewer than two regular points,
    /// a list of angles that is empty or not finite, smoothing, and any precision but the default.
    ///
    /// ```
    /// use wigner::{Angles, Described, Evaluator, Function, Model, Options};
    ///
    /// let (system, options) = (Described::model(Model::named("su2")?, 20.into(), None)?, Options::default());
    /// let along_x = Described::spin_coherent(&"pi/2".parse()?, &"0".parse()?);
    /// let cat = along_x.evolved_under(&"Jz^2".parse()?, &"pi/2".parse()?);
    /// let evaluator = Evaluator::new(&system, &Function::sphere(Angles::default()), &options)?;
    /// assert!(evaluator.evaluate(&cat, &options)?.negativity() > Some(2.0));
    /// # Ok::<(), wigner::Error>(())
    /// ```
    pub fn sphere(angles: Angles) -> Self {
        on_sphere(&SPHERE, SphereKind::Wigner, angles)
    }

    /// Husimi's function `dim/4π <θ,φ|ρ|θ,φ>`, with the contract of [`sphere`](Self::sphere).
    pub fn husimi(angles: Angles) -> Self {
        on_sphere(&HUSIMI, SphereKind::Husimi, angles)
    }
}

fn on_sphere(kind: &'static Kind, which: SphereKind, angles: Angles) -> Function {
    Function::prepared(move |system, options| {
        let sampler = SphereSampler::new(system.dimension(), which, &angles.0, options)?;
        if !system.as_ref().chain().is_some_and(Chain::is_spin) {
            return Err(Error::request(format!(
                "the sphere is the phase space of a spin, so its functions need the model su2, whose \
                 q and p are Jx and -Jy; this system is {}",
                system.label()
            )));
        }
        Ok(Box::new(move |system, state, options| {
            let sample = sampler.sample(&RoundedState::new(&**system, state, options)?, options)?;
            let note = (!sampler.resolves(sample.bandwidth)).then(|| {
                let text = format!(
                    "the grid is too coarse for this state, so fringes may be missed or misdrawn, \
                     and sums are unreliable; {} points would resolve it",
                    sample.bandwidth.points()
                );
                Remark::note(RemarkKind::CoarseGrid, text)
            });
            let values = Parts { re: sample.real, im: sample.imag }.map(
                |SpherePart { values, spin, .. }| (values, [(SPIN.into(), spin.into())].into()),
            );
            let parameters = [(DIMENSION.into(), vec![system.dimension() as f64])].into();
            let nodes = [sampler.theta().into(), sampler.phi().into()];
            let result =
                Evaluation::of_doubles(kind, parameters, nodes, values, sample.error_bound);
            Ok(Computed::new(result?).remarked(note))
        }))
    })
}

/// The weights depend on the angles alone, so a sampler for the least spin gives them.
fn axes([theta, phi]: [Vec<f64>; 2], parameters: &Parameters) -> Axes {
    positive(parameters, DIMENSION)?;
    let options = Options::default().memory_limit(u64::MAX);
    let sampler = |angles: Angles| SphereSampler::new(1, SphereKind::Wigner, &angles.0, &options);
    let regular = sampler(Angles::regular(theta.len())).ok();
    let regular = regular.filter(|own| (own.theta(), own.phi()) == (&theta[..], &phi[..]));
    let sampler = regular.map_or_else(|| sampler(Angles::listed(theta.clone(), phi.clone())), Ok);
    let sampler = sampler.map_err(|error| error.to_string())?;
    let weights = sampler.weights().unwrap_or_default();
    Ok([(theta, weights[0]), (phi, weights[1])]
        .map(|(nodes, weights)| Quadrature { weights: weights.into(), ..without_weights(nodes) }))
}

fn spin<const AXIS: usize>(part: &Sampled, _: &Origin) -> Option<Estimate> {
    // The bound is 10⁻⁸ dim/2π times the norm, so this size is about j times the norm.
    Some(Estimate::exact(part.known::<3>(SPIN)?[AXIS], 3e8 * part.samples.bound()))
}

/// `-∫ Q ln(4π Q/dim)`, if Q may be that of a state: nowhere negative, and with the integral one.
fn wehrl(part: &Sampled, origin: &Origin) -> Option<Estimate> {
    let (peak, bound) = (origin.dimension()? as f64 / (4.0 * PI), part.samples.bound());
    let applies = part.has_weights()
        && part.is_normalised(true)
        && part.samples.values().iter().all(|&q| q >= -bound);
    applies.then(|| part.sum(true, |q, _| if q > 0.0 { q * (peak.ln() - q.ln()) } else { 0.0 }))
}

//! W, whole or at one place.

use wigner_core::internal::Parts;

use super::definition::{Computed, with_a_digit};
use super::off_grid::off_grid;
use super::quick;
use crate::evaluation::kind::{Geometry, Kind, Parameters};
use crate::evaluation::part::{Part, Proved};
use crate::origin::Origin;
use crate::{
    Axis, Complex, CoreError, Error, Evaluation, Function, Grid, Matrix, Number, Options,
    Precision, Real, Remark, System, Wigner, WignerEntry,
};

pub(crate) static W: Kind = Kind {
    name: "w",
    array: "w",
    symbol: "W",
    axes: ["p", "q"],
    geometry: Geometry::Plane,
    doubles: None,
};

pub(crate) static ENTRY: Kind = Kind {
    name: "entry",
    array: "w",
    symbol: "W",
    axes: ["p", "q"],
    geometry: Geometry::Matrix,
    doubles: None,
};

impl Function {
    /// The discrete Wigner function, at the precision and with the smoothing of the options.
    pub fn wigner() -> Self {
        Self::unprepared(|system, state, options| {
            let compute = |options: &Options| {
                system.wigner(state, options).map_err(|error| match error.into() {
                    Error::Core(cause @ CoreError::Memory { .. })
                        if options.smoothing() == 0 && quick::admits(system, state, options) =>
                    {
                        Error::TooLargeToProve { cause }
                    }
                    error => error,
                })
            };
            let w = with_a_digit(
                state.label(),
                options,
                compute,
                Wigner::proved_digits,
                Wigner::working_bits,
            )?;
            let sensitivity = system.sensitivity(state, &w, options);
            Ok(Computed::checked(w.into(), sensitivity))
        })
    }

    /// The one entry of W at the nodes that are nearest to `p` and `q`; see
    /// [`System::wigner_at`]. A point outside the grid gets a remark.
    pub fn wigner_at(p: Real, q: Real) -> Self {
        Self::unprepared(move |system, state, options| {
            let compute = |options: &_| Ok(system.wigner_at(state, &p, &q, options)?);
            let entry = with_a_digit(
                state.label(),
                options,
                compute,
                WignerEntry::proved_digits,
                WignerEntry::working_bits,
            )?;
            let sensitivity = system.sensitivity_at(state, &entry, options);
            let note = note_on_point(system, [&p, &q], &entry, options)?;
            Ok(Computed::checked(entry.into(), sensitivity).remarked(note))
        })
    }
}

/// A note if the `point` that was asked for, which gave this `entry`, is outside the grid.
fn note_on_point(
    system: &System,
    point: [&Real; 2],
    entry: &WignerEntry,
    options: &Options,
) -> Result<Option<Remark>, Error> {
    let (point, double) = (point.map(Real::to_f64), |x: &Number| x.to_float(53).to_f64());
    if point == [entry.p(), entry.q()].map(double) {
        return Ok(None);
    }
    let options = &options.clone().with_precision(Precision::Double);
    let [p, q] = [Axis::Momentum, Axis::Position].map(|axis| {
        let nodes = system.as_ref().grid(axis, options)?.nodes(options)?;
        Ok::<Vec<_>, Error>(nodes.iter().map(double).collect())
    });
    Ok(off_grid(point, [&p?, &q?]))
}

impl Evaluation {
    /// The W that has the moments `z`; see [`solve`](crate::solve).
    #[doc(hidden)]
    pub fn solve(
        p: &Grid,
        q: &Grid,
        z: &Matrix<Complex>,
        options: &Options,
    ) -> Result<Self, Error> {
        const LABEL: &str = "from moments";
        let compute = |options: &_| Ok(crate::solve(p, q, z, options)?);
        let w = with_a_digit(LABEL, options, compute, Wigner::proved_digits, Wigner::working_bits)?;
        let origin = Origin { state: [("label".into(), LABEL.into())].into(), ..Origin::default() };
        Ok(Self::from(w).described(origin, Vec::new()))
    }
}

/// The result says nothing of its system and its state.
impl From<Wigner> for Evaluation {
    fn from(w: Wigner) -> Self {
        Self::new(&W, Parameters::new(), w.into_parts().map(Part::Wigner))
    }
}

/// The result says nothing of its system and its state.
impl From<WignerEntry> for Evaluation {
    fn from(entry: WignerEntry) -> Self {
        let parts = Parts { re: entry.value(), im: entry.imag() }.map(|value| {
            Part::Table(Proved {
                nodes: [entry.p(), entry.q()].map(|node| vec![node.clone()]),
                entries: Matrix::from_fn(1, 1, |_, _| value.clone()),
                precision: entry.precision(),
                smoothing: entry.smoothing(),
                working_bits: entry.working_bits(),
                proved_digits: entry.proved_digits(),
            })
        });
        Self::new(&ENTRY, Parameters::new(), parts)
    }
}

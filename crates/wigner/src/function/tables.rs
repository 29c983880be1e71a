//! The matrices on the way to W: the moments, the operators G, the wavefunctions and the energies.

use wigner_core::internal::Parts;

use super::definition::{Computed, with_a_digit};
use crate::evaluation::kind::{Geometry, Kind, Parameters};
use crate::evaluation::part::{Part, Proved};
use crate::origin::{Description, Origin};
use crate::{
    Axis, Described, Error, Evaluation, Function, Matrix, Number, Operator, Options, System, Table,
    WeylError,
};

const fn kind(names: [&'static str; 3], axes: [&'static str; 2]) -> Kind {
    let [name, array, symbol] = names;
    Kind { name, array, symbol, axes, geometry: Geometry::Matrix, doubles: None }
}

pub(crate) static MOMENTS: Kind = kind(["moments", "z", "Z"], ["a", "b"]);
pub(crate) static OPERATOR: Kind = kind(["operator", "g", "G"], ["m", "n"]);
pub(crate) static POSITION_WAVEFUNCTIONS: Kind =
    kind(["position-wavefunctions", "phi", "PHI"], ["n", "q"]);
pub(crate) static MOMENTUM_WAVEFUNCTIONS: Kind =
    kind(["momentum-wavefunctions", "psi", "PSI"], ["n", "p"]);
pub(crate) static ENERGIES: Kind = kind(["energies", "e", "E"], ["k", "column"]);

impl Function {
    /// The moments Z; see [`System::moments`].
    #[doc(hidden)]
    pub fn moments() -> Self {
        Self::unprepared(|system, state, options| {
            let compute = |options: &_| system.moments(state, options);
            Ok(Computed::new(table(&MOMENTS, state.label(), options, compute, None)?))
        })
    }
}

#[doc(hidden)]
impl Evaluation {
    /// The matrix G(a,b); see [`System::operator`].
    pub fn operator(
        system: &Described<System>,
        [a, b]: [usize; 2],
        options: &Options,
    ) -> Result<Self, Error> {
        let label = format!("G({a},{b})");
        let g = table(&OPERATOR, &label, options, |options| system.operator(a, b, options), None)?;
        Ok(g.labelled(
            system,
            label,
            [("a".into(), a.to_string()), ("b".into(), b.to_string())].into(),
        ))
    }

    /// The wavefunctions of all basis states; see [`System::wavefunctions`].
    pub fn wavefunctions(
        system: &Described<System>,
        axis: Axis,
        options: &Options,
    ) -> Result<Self, Error> {
        let (kind, label) = match axis {
            Axis::Position => (&POSITION_WAVEFUNCTIONS, "position wavefunctions"),
            _ => (&MOMENTUM_WAVEFUNCTIONS, "momentum wavefunctions"),
        };
        let compute = |options: &_| system.wavefunctions(axis, options);
        let nodes = || system.spectrum(axis, options);
        let result = table(kind, label, options, compute, Some(&nodes))?;
        Ok(result.labelled(system, label.into(), Description::new()))
    }

    /// The eigenvalues of a Hamiltonian in one column; see [`System::energies`].
    pub fn energies(
        system: &Described<System>,
        hamiltonian: &Described<Operator>,
        options: &Options,
    ) -> Result<Self, Error> {
        let energies = system.energies(hamiltonian, options)?;
        let part = Part::Table(Proved {
            nodes: [energies.len(), 1].map(indices),
            entries: Matrix::from_fn(energies.len(), 1, |k, _| energies[k].clone()),
            precision: options.precision(),
            smoothing: 0,
            working_bits: None,
            proved_digits: None,
        });
        let (name, mut fields) = (hamiltonian.label(), hamiltonian.description().clone());
        fields.insert("hamiltonian".into(), name.into());
        let result = Self::new(&ENERGIES, Parameters::new(), Parts::real(part));
        Ok(result.labelled(system, format!("energies of {name}"), fields))
    }

    /// The same matrix of the `system`, with a `label` and other `fields` in the place of a state.
    fn labelled(self, system: &Described<System>, label: String, mut fields: Description) -> Self {
        fields.insert("label".into(), label);
        self.described(Origin { system: system.description().clone(), state: fields }, Vec::new())
    }
}

/// The square matrix that `compute` gives. Its rows are numbered, and so are its columns unless
/// they have `nodes`.
fn table(
    kind: &'static Kind,
    label: &str,
    options: &Options,
    compute: impl Fn(&Options) -> Result<Table, WeylError>,
    nodes: Option<&dyn Fn() -> Result<Vec<Number>, WeylError>>,
) -> Result<Evaluation, Error> {
    let compute = |options: &_| Ok(compute(options)?);
    let table = with_a_digit(label, options, compute, Table::proved_digits, Table::working_bits)?;
    let rows = indices(table.entries().rows());
    let nodes = [rows.clone(), nodes.map_or(Ok(rows), |nodes| nodes())?];
    let (working_bits, proved_digits) = (table.working_bits(), table.proved_digits());
    let parts = table.into_parts().map(|entries| {
        let (nodes, precision) = (nodes.clone(), options.precision());
        Part::Table(Proved { nodes, entries, precision, smoothing: 0, working_bits, proved_digits })
    });
    Ok(Evaluation::new(kind, Parameters::new(), parts))
}

fn indices(count: usize) -> Vec<Number> {
    (0..count).map(Number::from).collect()
}

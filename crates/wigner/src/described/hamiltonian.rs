//! Described operators, and the states that come from them.

use std::str::FromStr;

use super::{Described, Source};
use crate::{CoreError, Error, Input, Operator, Options, Real, State};

/// The fields of an evolved state: its label before the first step, and the steps if there are several.
const INITIAL: &str = "initial";
const STEPS: &str = "steps";
/// A label lists no more steps than this.
const LISTED_STEPS: usize = 2;

impl Described<Operator> {
    /// [`Operator::from_matrix`] for a Hamiltonian, which here allows for the rounding of the input.
    ///
    /// # Errors
    /// If the matrix is not square, or is further from Hermitian than its rounding explains.
    pub fn hamiltonian(matrix: &Input) -> Result<Self, Error> {
        Self::of_matrix(matrix.hermitian("Hamiltonian")?)
    }

    /// [`Operator::from_matrix`] for any square matrix.
    #[doc(hidden)]
    pub fn of_matrix(input: Input) -> Result<Self, Error> {
        let mut operator = Self::new(Operator::from_matrix(input.values())?, input.name());
        operator.exposure.size = input.norm_error();
        let operator =
            if input.is_reversed() { operator.with("basis-order", "descending") } else { operator };
        Ok(operator.with_moved(Source::operator(&input), move |options| {
            input.check_room(options)?;
            Ok(Operator::from_matrix(&input.moved_by_rounding())?)
        }))
    }

    /// The state that `make` forms from it.
    pub(super) fn state(
        &self,
        label: String,
        make: impl Fn(&Operator) -> State + Send + Sync + 'static,
    ) -> Described<State> {
        let (mut state, operator) = (Described::new(make(self), label), self.clone());
        state.description.extend(self.basis_order());
        state.made_from(self.sources.clone(), move |disturbance, options| {
            Ok(make(&operator.disturbed(disturbance, options)?))
        })
    }

    fn basis_order(&self) -> Option<(String, String)> {
        self.description
            .get_key_value("basis-order")
            .map(|(name, value)| (name.clone(), value.clone()))
    }
}

/// An operator under its formula.
impl FromStr for Described<Operator> {
    type Err = CoreError;

    fn from_str(formula: &str) -> Result<Self, CoreError> {
        Ok(Self::new(formula.parse()?, formula.trim()))
    }
}

impl Described<State> {
    /// [`State::eigenstate`].
    pub fn eigenstate(hamiltonian: &Described<Operator>, k: usize) -> Self {
        let label = format!("eigenstate {k} of {}", hamiltonian.label());
        let mut state = hamiltonian.state(label, move |h| State::eigenstate(h, k));
        state.exposure.level = Some((hamiltonian.clone().into(), k));
        state.with("eigenstate", k).with("hamiltonian", hamiltonian.label())
    }

    /// [`State::thermal`].
    pub fn thermal_under(hamiltonian: &Described<Operator>, beta: &Described<Real>) -> Self {
        let label = format!("thermal, H = {}, β = {}", hamiltonian.label(), beta.label());
        let value = beta.value.clone();
        let mut state = hamiltonian.state(label, move |h| State::thermal(h, value.clone()));
        state.exposure.size = hamiltonian.exposure.times(beta);
        state.with("thermal", beta.text()).with("hamiltonian", hamiltonian.label())
    }

    /// [`State::operator`] for any square matrix.
    ///
    /// # Errors
    /// If the matrix is not square.
    pub fn operator(matrix: &Input) -> Result<Self, Error> {
        matrix.check_room(&Options::default())?;
        Ok(Self::of_operator(&Described::of_matrix(matrix.clone())?))
    }

    /// [`State::operator`], as for a formula.
    pub fn of_operator(operator: &Described<Operator>) -> Self {
        let label = format!("operator {}", operator.label());
        operator.state(label, State::operator).with("operator", operator.label())
    }

    /// [`State::evolved`].
    #[must_use]
    pub fn evolved(&self, time: &Described<Real>) -> Self {
        let t = time.value.clone();
        let state = self.value.evolved(t.clone());
        self.followed_by(state, &[], move |state, _, _| Ok(state.evolved(t.clone())))
            .noted(None, time)
    }

    /// [`State::evolved_under`]. After many steps the label only counts them.
    #[must_use]
    pub fn evolved_under(&self, hamiltonian: &Described<Operator>, time: &Described<Real>) -> Self {
        let (h, t) = (hamiltonian.clone(), time.value.clone());
        let state = self.value.evolved_under(&h, t.clone());
        let mut state =
            self.followed_by(state, &hamiltonian.sources, move |state, change, options| {
                Ok(state.evolved_under(&h.disturbed(change, options)?, t.clone()))
            });
        state.exposure.size += hamiltonian.exposure.times(time);
        state.description.extend(hamiltonian.basis_order());
        state.noted(Some(hamiltonian.label()), time)
    }

    /// The same state, described as the one that another program found at this `time`.
    #[doc(hidden)]
    #[must_use]
    pub fn found_at(&self, time: &Described<Real>) -> Self {
        self.clone().noted(None, time)
    }

    /// Adds a step of evolution to the description. Only a single one has fields of its own.
    fn noted(mut self, hamiltonian: Option<&str>, time: &Described<Real>) -> Self {
        let fields = &mut self.description;
        let before = usize::from(fields.remove("time").is_some());
        let steps = 1 + fields.get(STEPS).and_then(|steps| steps.parse().ok()).unwrap_or(before);
        fields.remove("evolved-under");
        let is_new = |h: &&str| steps > 1 || fields.get("hamiltonian").is_none_or(|own| own != h);
        let under = hamiltonian.filter(is_new).map(|h| format!(", H = {h}")).unwrap_or_default();
        let initial = fields.get(INITIAL).unwrap_or(&fields["label"]).clone();
        let label = match steps {
            ..=LISTED_STEPS => format!("{}{under}, t = {}", fields["label"], time.label()),
            _ => format!("{initial}, after {steps} steps of evolution"),
        };
        let state = self.with("label", label).with(INITIAL, initial);
        if steps > 1 {
            return state.with(STEPS, steps);
        }
        hamiltonian
            .into_iter()
            .fold(state.with("time", time.text()), |x, h| x.with("evolved-under", h))
    }
}

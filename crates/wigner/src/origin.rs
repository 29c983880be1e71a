//! What a result says of its system and its state. A stored result has nothing else to go by, so
//! this is the one place that asks what their fields mean.

use std::collections::BTreeMap;

use crate::Real;

/// Names and values that say what a system or a state is. A line for people is under `label`.
pub type Description = BTreeMap<String, String>;

/// The field that marks rounded input, with its relative error.
pub(crate) const INPUT_ERROR: &str = "input-error";
/// The field with the error that the input may have, if the result is to be right to 1%.
pub(crate) const ALLOWED_ERROR: &str = "input-error-allowed";

/// The descriptions of a system and of a state.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Origin {
    /// It is empty for a result that came from bare moments.
    pub system: Description,
    /// For a matrix that belongs to no state, it says which matrix that is.
    pub state: Description,
}

impl Origin {
    /// The system, in a line for people.
    pub fn system_label(&self) -> &str {
        self.system.get("label").map_or("", String::as_str)
    }

    /// The state, in a line for people.
    pub fn state_label(&self) -> &str {
        self.state.get("label").map_or("", String::as_str)
    }

    /// How rounded the state or else the system is, if either is.
    pub fn input_error(&self) -> Option<&str> {
        self.state.get(INPUT_ERROR).or(self.system.get(INPUT_ERROR)).map(String::as_str)
    }

    /// The time of a state that was evolved once.
    pub fn time(&self) -> Option<f64> {
        Some(self.state.get("time")?.parse::<Real>().ok()?.to_f64())
    }

    /// The level of a stationary state.
    pub fn level(&self) -> Option<usize> {
        self.state.get("n").filter(|_| !self.state.contains_key("evolved-under"))?.parse().ok()
    }

    /// The name of the model, if the system is one.
    pub(crate) fn model(&self) -> Option<&str> {
        self.system.get("model").map(String::as_str)
    }

    /// The dimension of the system.
    pub(crate) fn dimension(&self) -> Option<usize> {
        self.system.get("dimension")?.parse().ok()
    }

    /// Whether the system is a pair of matrices, and no oscillator.
    pub fn is_pair(&self) -> bool {
        self.system.contains_key("position")
    }

    /// Whether it is known to be of an operator or a cross function, and so of no state.
    pub fn is_operator(&self) -> bool {
        self.state.contains_key("operator") || self.state.contains_key("cross")
    }

    /// Whether the norm is known to be one, as it is not for an operator or for bare moments.
    pub(crate) fn is_normalised(&self) -> bool {
        !self.system.is_empty() && !self.state.contains_key("operator")
    }
}

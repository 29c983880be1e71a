//! What defines a model, and the checks of its spin and parameter.

use rug::Rational;
use wigner_core::Real;

use crate::ModelError;

/// The most bits in a parameter's numerator or denominator: any double from 10⁻¹⁰⁰ to 10¹⁰⁰ fits.
const PARAMETER_BITS: u32 = 400;

/// A family of oscillators, as the command line names it.
///
/// ```
/// use wigner::Model;
///
/// let oscillator = Model::named("sl21")?.oscillator(3.into(), Some("1/3".parse()?))?;
/// assert_eq!(oscillator.dimension(), 7);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Model {
    pub(crate) name: &'static str,
    pub(crate) about: &'static str,
    pub(crate) spins: Spins,
    pub(crate) parameter: Option<Parameter>,
    /// `4 b_k^2`, for `k < N`.
    pub(crate) coupling: Formula,
    /// The square of positive eigenvalue number `i`, from the smallest at `i = 0`.
    pub(crate) eigenvalue: Option<Formula>,
}

/// A function of an index, of `N = 2j`, and of the parameter, which is zero if there is none.
type Formula = fn(i64, i64, &Rational) -> Rational;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Spins {
    Any,
    Integer,
    HalfOdd,
}

#[derive(Debug)]
pub(crate) struct Parameter {
    pub(crate) name: &'static str,
    /// The open interval of its values.
    pub(crate) above: i32,
    pub(crate) below: Option<i32>,
}

impl Model {
    /// Its name, such as `su2-alpha`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// A line for people: what it is, and where it was published.
    pub fn about(&self) -> &'static str {
        self.about
    }

    /// Its spins, for people: `1/2, 3/2, 5/2, ...`
    pub fn spins(&self) -> &'static str {
        match self.spins {
            Spins::Any => "0, 1/2, 1, ...",
            Spins::Integer => "0, 1, 2, ...",
            Spins::HalfOdd => "1/2, 3/2, 5/2, ...",
        }
    }

    /// The name of its parameter, if it has one.
    pub fn parameter(&self) -> Option<&'static str> {
        self.parameter.as_ref().map(|parameter| parameter.name)
    }

    /// The values of its parameter, for people: `0 < p < 1`.
    pub fn parameter_range(&self) -> Option<String> {
        self.parameter.as_ref().map(|Parameter { name, above, below }| match below {
            Some(below) => format!("{above} < {name} < {below}"),
            None => format!("{name} > {above}"),
        })
    }

    /// The parameter as a fraction, if it is one that the model takes; zero if it takes none.
    pub(crate) fn checked(&self, value: Option<&Real>) -> Result<Rational, ModelError> {
        let range = self.parameter_range().unwrap_or_default();
        let is_short = |x: &Rational| {
            x.numer().significant_bits().max(x.denom().significant_bits()) <= PARAMETER_BITS
        };
        let reason = match (&self.parameter, value.map(Real::as_rational)) {
            (None, None) => return Ok(Rational::new()),
            (None, Some(_)) => "has no parameter".into(),
            (Some(_), None) => format!("needs its parameter, {range}"),
            (Some(Parameter { name, above, below }), Some(Some(x))) if is_short(x) => {
                if x > above && below.is_none_or(|below| *x < below) {
                    return Ok(x.clone());
                }
                format!("needs {range}, but {name} = {x}")
            }
            (Some(Parameter { name, .. }), Some(_)) => {
                format!("needs {name} as a fraction or a decimal of at most 120 digits")
            }
        };
        Err(ModelError::Parameter { model: self.name, reason })
    }
}

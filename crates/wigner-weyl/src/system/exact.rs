//! From a system and a state to Z and W in fractions.

use rug::{Integer, Rational};
use wigner_core::internal::{ExactMoments, Parts, Problem};
use wigner_core::{CoreError, Grid, Number, Options, Table};
use wigner_operators::internal::{
    Chain, Fitted, Observables, Row, cleared, cleared_bits, common_denominator,
};

use super::cost::Cost;
use super::{Method, System};
use crate::general::ExactEngine;
use crate::{WeylError, rotation};

impl System {
    /// The grids of p and q, and the moments on them, for a solve that costs the `least` or more.
    pub(super) fn exact_problem(
        &self,
        state: &Fitted,
        least: Cost,
        options: &Options,
    ) -> Result<([Grid; 2], Parts<ExactMoments>), WeylError> {
        // What has no exact moments, or no room for the solve, is refused before any long work.
        match &self.observables {
            Observables::Chain(chain) => {
                let weights = state.exact_weights().transpose()?.unwrap_or_default();
                options.check_memory(least.bytes(walk_bits(chain, &weights)?))?;
            }
            Observables::Pair(_) => drop(self.exact_engine(None, options)?),
        }
        let [p, q] = self.grids(options)?;
        let Some([.., largest]) = p.listed().and(q.listed()) else {
            return Err(CoreError::not_exact("the square of an eigenvalue is irrational").into());
        };
        let square = largest.signed_square().filter(Rational::is_positive).unwrap_or(1.into());
        Ok(([p, q], self.exact_moments(state, &square, options)?))
    }

    /// Z.
    pub(super) fn exact_table(
        &self,
        state: &Fitted,
        options: &Options,
    ) -> Result<Table, CoreError> {
        let moments = self.exact_moments(state, Rational::ONE, options)?;
        options.check_memory(moments.iter().map(ExactMoments::fraction_bytes).sum())?;
        Ok(Table::exact(moments.map(|part| part.fractions().into_map(Number::from))))
    }

    /// With a `square`, a chain's unit is a rational multiple of its root. Without, it is the least.
    pub(super) fn exact_engine(
        &self,
        square: Option<&Rational>,
        options: &Options,
    ) -> Result<ExactEngine, CoreError> {
        match &self.observables {
            Observables::Pair(pair) => ExactEngine::of_pair(pair.matrices(), options),
            Observables::Chain(chain) => {
                let least = &chain.squares()?.scale;
                let factor = square.map_or(1.into(), |square| missing_factor(least, square));
                ExactEngine::of_chain(chain, factor * least, options)
            }
        }
    }

    /// Z, if it is rational with p and q in units of the root of `square`. Z itself takes the unit
    /// one, and W that of the nodes.
    fn exact_moments(
        &self,
        state: &Fitted,
        square: &Rational,
        options: &Options,
    ) -> Result<Parts<ExactMoments>, CoreError> {
        match (self.observables.chain(), state.exact_weights()) {
            (Some(chain), Some(weights)) if self.method == Method::Rotation => {
                radial_moments(chain, &weights?, options).map(Parts::real)
            }
            // Only moments of even orders are left, which are rational in any such unit.
            (_, Some(_)) => self.exact_engine(None, options)?.moments(state, options),
            _ => self.exact_engine(Some(square), options)?.moments(state, options),
        }
    }
}

/// A factor that makes `scale * square` the square of a fraction.
fn missing_factor(scale: &Integer, square: &Rational) -> Integer {
    let without_squares = |x: Integer| if x.is_perfect_square() { 1.into() } else { x };
    without_squares(without_squares(square.numer().clone() * square.denom()) * scale)
}

fn radial_moments(
    chain: &Chain,
    weights: &Row<Rational>,
    options: &Options,
) -> Result<ExactMoments, CoreError> {
    options.check_memory(Problem::entry_bytes(chain.dimension(), walk_bits(chain, weights)?))?;
    let denominator = common_denominator(weights.iter().map(|(_, weight)| weight));
    let weights: Row<Integer> =
        weights.iter().map(|(n, x)| (*n, cleared(x, &denominator))).collect();
    let squares = chain.squares()?;
    let integers = rotation::exact_moments(squares, &weights, options)?;
    Ok(ExactMoments { integers, denominator, scale: squares.scale.clone() })
}

/// About the bits of the highest moment of a mixture with these `weights`.
fn walk_bits(chain: &Chain, weights: &Row<Rational>) -> Result<f64, CoreError> {
    let weights = || weights.iter().map(|(_, weight)| weight);
    let of_weights = cleared_bits(weights(), &common_denominator(weights()));
    Ok(f64::from(chain.squares()?.bits() + 4) * chain.dimension() as f64 + of_weights)
}

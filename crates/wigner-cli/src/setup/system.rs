//! The system that the arguments name.

use std::num::NonZeroUsize;

use wigner::{Described, Input, Model, Precision, Spin, System};
use wigner_files::input::{BasisOrder, Shape};

use super::files::read_system;
use crate::arguments::{FunctionArguments, FunctionName, SystemArguments};
use crate::console::Console;
use crate::failure::Failure;

/// `state_size` is that of a state or a Hamiltonian from a file, which stands in for `--j`.
pub(super) fn build(
    arguments: &SystemArguments,
    state_size: Option<usize>,
    function: Option<&FunctionArguments>,
    console: &Console,
) -> Result<Described<System>, Failure> {
    let system = match (&arguments.couplings, &arguments.position, &arguments.momentum) {
        (Some(couplings), ..) => chain(read_system(couplings, Shape::Vector, console)?)?,
        (_, Some(q), Some(p)) => {
            let (q, q_order) = read_system(q, Shape::Square, console)?;
            let (p, p_order) = read_system(p, Shape::Square, console)?;
            if q_order.zip(p_order).is_some_and(|(q, p)| q != p) {
                return Err(Failure::bad(
                    "the bases of --position and --momentum run opposite ways",
                ));
            }
            console.watched("spectra", Precision::Double, |options| {
                Described::from_operators(&q, &p, options)
            })?
        }
        _ => match function.map_or(Ok(None), |x| bare_dimension(arguments, state_size, x))? {
            Some(dimension) => Described::of_dimension(dimension)?,
            None => model(arguments, state_size)?,
        },
    };
    Ok(system.with_method(arguments.method.into())?)
}

/// The dimension of Wootters' function, if nothing names a model for it.
fn bare_dimension(
    arguments: &SystemArguments,
    state_size: Option<usize>,
    function: &FunctionArguments,
) -> Result<Option<NonZeroUsize>, Failure> {
    let SystemArguments { model, j, dim, param, .. } = arguments;
    let is_bare = model.is_none() && j.is_none() && param.is_none();
    let product = function.qudits.iter().copied().reduce(NonZeroUsize::saturating_mul);
    if product == Some(NonZeroUsize::MAX) {
        return Err(Failure::bad("the product of --qudits is too large for a dimension"));
    }
    let dimension = dim.or(state_size.and_then(NonZeroUsize::new)).or(product);
    Ok(dimension.filter(|_| is_bare && function.name() == FunctionName::Wootters))
}

fn chain((couplings, order): (Input, Option<BasisOrder>)) -> Result<Described<System>, Failure> {
    let chain = match order {
        Some(BasisOrder::Descending) => {
            Err(Failure::bad("its index descends; start at the ground state"))
        }
        _ => Described::from_couplings(&couplings).map_err(Failure::of_input),
    };
    chain.map_err(|failure| failure.within(couplings.name()))
}

fn model(
    arguments: &SystemArguments,
    state_size: Option<usize>,
) -> Result<Described<System>, Failure> {
    let model = arguments.model.map_or_else(|| Model::named("su2"), Ok)?;
    let dimension = arguments.dim.or(state_size.and_then(NonZeroUsize::new));
    let spin = arguments.j.or(dimension.map(Spin::from_dimension)).ok_or_else(|| {
        Failure::bad("choose a system: --j, --dim, --couplings, or --position with --momentum")
    })?;
    let (name, given) = (model.name(), arguments.param.as_ref());
    if let Some(expected) =
        model.parameter().filter(|&expected| given.is_none_or(|(name, _)| name != expected))
    {
        let range = model.parameter_range().unwrap_or_default();
        return Err(Failure::bad(format!(
            "the model {name} needs --param {expected}=VALUE, with {range}"
        )));
    }
    let parameter = given.map(|(_, value)| value);
    Ok(match arguments.dim {
        Some(dimension) => Described::model_of_dimension(model, dimension, parameter)?,
        None => Described::model(model, spin, parameter)?,
    })
}

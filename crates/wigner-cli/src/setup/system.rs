//! The system that the arguments name.

use std::num::NonZeroUsize;

use wigner::{Described, Model, Precision, Spin, System};

use super::files::File;
use crate::arguments::{BasisOrder, SystemArguments};
use crate::console::Console;
use crate::failure::Failure;
use crate::input::Shape;

/// `state_size` is that of a ket or density matrix, which stands in for `--j`.
pub(super) fn build(
    arguments: &SystemArguments,
    state_size: Option<usize>,
    console: &Console,
) -> Result<Described<System>, Failure> {
    let system = match (&arguments.couplings, &arguments.position, &arguments.momentum) {
        (Some(couplings), ..) => chain(&File::read(couplings, Shape::Vector)?)?,
        (_, Some(q), Some(p)) => {
            let (q, p) = (File::read(q, Shape::Square)?, File::read(p, Shape::Square)?);
            console.watched("spectra", Precision::Double, |options| {
                Described::from_operators(&q.input, &p.input, options)
            })?
        }
        _ => model(arguments, state_size)?,
    };
    Ok(system.with_method(arguments.method.into())?)
}

fn chain(file: &File) -> Result<Described<System>, Failure> {
    if file.order == Some(BasisOrder::Descending) {
        return Err(file.blame(Failure::bad("its index descends; start at the ground state")));
    }
    Described::from_couplings(&file.input).map_err(|error| file.blame(error))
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

//! The system that the arguments name.

use std::num::NonZeroUsize;

use wigner::{Description, Model, Real, Spin, System};

use super::describe;
use super::files::{File, Files};
use crate::arguments::{BasisOrder, SystemArguments};
use crate::failure::Failure;

/// `state_size` is that of a ket or density matrix, which stands in for `--j`.
pub(super) fn build(
    arguments: &SystemArguments,
    files: &Files,
    state_size: Option<usize>,
) -> Result<(System, Description), Failure> {
    let (system, mut description) = match (&files.couplings, &files.position, &files.momentum) {
        (Some(couplings), ..) => chain(couplings)?,
        (_, Some(q), Some(p)) => {
            let label = format!("position {}, momentum {}", q.name, p.name);
            let fields = [("position", q.name.clone()), ("momentum", p.name.clone())];
            (System::from_operators(&q.input.values, &p.input.values)?, describe(label, fields))
        }
        _ => model(arguments, state_size)?,
    };
    description.insert("dimension".into(), system.dimension().to_string());
    Ok((system.with_method(arguments.method.into())?, description))
}

fn chain(file: &File) -> Result<(System, Description), Failure> {
    if file.input.order == Some(BasisOrder::Descending) {
        return Err(file.blame(Failure::bad("its index descends; start at the ground state")));
    }
    let couplings = file.input.values.iter().enumerate().map(|(k, b)| match b.im().is_zero() {
        true => Ok(b.re().clone()),
        false => {
            Err(file.blame(Failure::bad(format!("coupling b_{k} is not real (counting from 0)"))))
        }
    });
    let couplings: Vec<Real> = couplings.collect::<Result<_, _>>()?;
    let system = System::from_couplings(couplings).map_err(|error| file.blame(error))?;
    Ok((system, describe(format!("couplings {}", file.name), [("couplings", file.name.clone())])))
}

fn model(
    arguments: &SystemArguments,
    state_size: Option<usize>,
) -> Result<(System, Description), Failure> {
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
    let oscillator = model.oscillator(spin, given.map(|(_, value)| value.value.clone()))?;
    let parameter = given.map(|(name, value)| (name.as_str(), value.text.clone()));
    let shown = parameter.iter().map(|(name, value)| format!(", {name} = {value}"));
    let size = arguments.dim.map_or(format!("j = {spin}"), |size| format!("dimension {size}"));
    let label = format!("{name}, {size}{}", shown.collect::<String>());
    let fields = [("model", name.into()), ("j", spin.to_string())].into_iter().chain(parameter);
    Ok((oscillator.into(), describe(label, fields)))
}

//! Running the library for the user: on the clock, and with a word on what the digits are worth.

use wigner::{Described, Error, Evaluation, Evaluator, Function, Options, Precision, System};

use crate::console::Console;
use crate::failure::Failure;
use crate::setup::States;

/// Hands `consume` the results of `function` for the `states`, which are computed as it asks for them.
pub(super) fn for_each_state<T>(
    (system, states): (&Described<System>, &States),
    function: &Function,
    options: Options,
    console: &Console,
    consume: impl FnOnce(&mut dyn Iterator<Item = Result<Evaluation, Error>>) -> Result<T, Failure>,
) -> Result<T, Failure> {
    console.begin("spectra");
    let evaluator = console.timed(|| Evaluator::new(system, function, &options))?;
    let states = states.iter().inspect(|state| console.begin(state.label()));
    let mut results = evaluator.series(states, options);
    consume(&mut std::iter::from_fn(|| {
        let result = console.timed(|| results.next())?;
        Some(result.inspect(|result| comment(result, console)))
    }))
}

/// Tells the user the remarks on a result, and how its precision turned out.
pub(super) fn comment(result: &Evaluation, console: &Console) {
    let (label, part) = (result.origin().state_label(), result.first());
    if let Some(Precision::Bits(bits)) = part.precision()
        && let Some(digits) = result.proved_digits()
    {
        console
            .note(format_args!("{label}: {digits} digits of every entry survived at {bits} bits"));
    }
    match (part.working_bits(), part.precision()) {
        (Some(bits), _) => console.detail(format_args!("{label}: working bits: {bits}")),
        (_, Some(Precision::Exact)) => {
            console.detail(format_args!("{label}: working bits: exact integers"));
        }
        _ => {}
    }
    result.remarks().iter().for_each(|remark| console.remark(remark));
}

//! The function that the arguments name.

use wigner::{Angles, Function, Real, Sampling};

use crate::arguments::FunctionName::{Canonical, Continuous, Husimi, Sphere, W, Wootters};
use crate::arguments::{FunctionArguments, Task};
use crate::failure::Failure;

/// The function of a `task`, or its one entry `at` a point. For a picture, a window that the
/// function cannot use is left to the picture.
pub(crate) fn function(
    task: &Task,
    at: Option<&[Real; 2]>,
    is_for_picture: bool,
) -> Result<Function, Failure> {
    let FunctionArguments { quick, width, points, ref qudits, .. } = task.function;
    let name = task.function.name();
    let has_window = matches!(name, Continuous | Canonical) || (quick && at.is_none());
    // Whether a flag is given, whether it has an effect, and what it needs to have one.
    let flags = [
        (quick, name == W, "--quick goes with W, and no other --function"),
        (at.is_some(), name == W, "--at goes with W, and no other --function"),
        (width.is_some(), name == Continuous, "--width goes with --continuous"),
        (!qudits.is_empty(), name == Wootters, "--qudits goes with --function wootters"),
        (
            points.is_some(),
            !matches!(name, W | Wootters),
            "--points goes with --continuous, or with --function sphere, husimi or canonical",
        ),
        (
            task.window.is_some(),
            has_window || is_for_picture,
            "--window goes with --continuous, --function canonical, all of --quick, or `wigner plot`",
        ),
    ];
    if let Some((.., need)) = flags.iter().find(|&&(is_given, is_used, _)| is_given && !is_used) {
        return Err(Failure::bad(need));
    }

    let sampling = width.into_iter().fold(Sampling::default(), |x, [p, q]| x.widths(p, q));
    let sampling = task.window.into_iter().fold(sampling, |x, [p, q]| x.windows(p, q));
    let sampling = points.into_iter().fold(sampling, Sampling::points);
    let angles = points.map(Angles::regular).unwrap_or_default();
    Ok(match (name, at.cloned()) {
        (W, None) if quick => Function::quick(task.window),
        (W, Some([p, q])) if quick => Function::quick_at(p, q),
        (W, None) => Function::wigner(),
        (W, Some([p, q])) => Function::wigner_at(p, q),
        (Continuous, _) => Function::continuous(sampling),
        (Sphere, _) => Function::sphere(angles),
        (Husimi, _) => Function::husimi(angles),
        (Canonical, _) => Function::canonical(sampling),
        (Wootters, _) => {
            Function::wootters(&qudits.iter().map(|size| size.get()).collect::<Vec<_>>())
        }
    })
}

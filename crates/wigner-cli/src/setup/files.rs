//! The input files of one command.

use std::path::{Path, PathBuf};

use wigner::Input;

use crate::arguments::{BasisOrder, StateArguments, SystemArguments};
use crate::failure::Failure;
use crate::input::{self, Shape};

/// The numbers in a file, and what its layout says about them.
pub(super) struct File {
    pub(super) input: Input,
    /// The order of the basis, if the file shows it.
    pub(super) order: Option<BasisOrder>,
    /// Whether the first entry could as well be a header.
    pub(super) may_have_header: bool,
}

/// All the files that the arguments name.
pub(crate) fn paths<'a>(
    system: &'a SystemArguments,
    state: Option<&'a StateArguments>,
) -> Vec<Option<&'a Path>> {
    let [ket, rho] = state.map_or([&None; 2], |state| [&state.ket, &state.rho]);
    [&system.couplings, &system.position, &system.momentum, ket, rho]
        .map(|path: &Option<PathBuf>| path.as_deref())
        .into()
}

pub(super) fn check_standard_input(paths: &[Option<&Path>]) -> Result<(), Failure> {
    if paths.iter().flatten().filter(|path| path.as_os_str() == "-").count() > 1 {
        return Err(Failure::bad("only one file can come from standard input"));
    }
    Ok(())
}

impl File {
    pub(super) fn read(path: &Path, shape: Shape) -> Result<Self, Failure> {
        let reading = input::read(path, shape)?;
        let input = Input::new(input::name(path), &reading.entries);
        Ok(Self { input, order: reading.order, may_have_header: reading.may_have_header })
    }

    pub(super) fn blame(&self, error: impl Into<Failure>) -> Failure {
        error.into().within(self.input.name())
    }
}

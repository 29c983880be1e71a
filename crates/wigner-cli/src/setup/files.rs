//! The input files of one command.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use wigner::{Complex, Matrix, Real};
use wigner_balls::Magnitude;
use wigner_weyl::hermitian_part;

use crate::arguments::{StateArguments, SystemArguments};
use crate::console::Console;
use crate::failure::Failure;
use crate::input::{self, Input, Shape};

pub(crate) struct Files {
    pub(super) couplings: Option<File>,
    pub(super) position: Option<File>,
    pub(super) momentum: Option<File>,
    pub(super) ket: Option<File>,
    pub(super) rho: Option<File>,
}

#[derive(Clone)]
pub(super) struct File {
    /// Its path, for labels and messages.
    pub(super) name: String,
    pub(super) input: Input,
}

impl Files {
    /// The paths, in the order of the fields.
    pub(crate) fn paths<'a>(
        system: &'a SystemArguments,
        state: Option<&'a StateArguments>,
    ) -> [Option<&'a Path>; 5] {
        let [ket, rho] = state.map_or([&None; 2], |state| [&state.ket, &state.rho]);
        [&system.couplings, &system.position, &system.momentum, ket, rho]
            .map(|path: &Option<PathBuf>| path.as_deref())
    }

    pub(super) fn read(
        system: &SystemArguments,
        state: Option<&StateArguments>,
    ) -> Result<Self, Failure> {
        let paths = Self::paths(system, state);
        if paths.iter().flatten().filter(|path| path.as_os_str() == "-").count() > 1 {
            return Err(Failure::bad("only one file can come from standard input"));
        }
        let [couplings, position, momentum, ket, rho] = paths;
        let vector =
            |path: Option<&Path>| path.map(|path| File::read(path, Shape::Vector)).transpose();
        let hermitian = |path: Option<&Path>, what| {
            path.map(|path| File::read(path, Shape::Square)?.hermitian(what)).transpose()
        };
        Ok(Self {
            couplings: vector(couplings)?,
            position: hermitian(position, "position operator")?,
            momentum: hermitian(momentum, "momentum operator")?,
            ket: vector(ket)?,
            rho: hermitian(rho, "density matrix")?,
        })
    }

    /// The ket or the density matrix.
    pub(super) fn state(&self) -> Option<&File> {
        self.ket.as_ref().or(self.rho.as_ref())
    }

    /// Warns of a ket that may begin with a header, unless the system's dimension settles it.
    /// Couplings need no such warning, since none may be zero.
    pub(super) fn remark(&self, system: &SystemArguments, console: &Console) {
        let has_system = self.couplings.is_some() || self.position.is_some();
        if let Some(ket) = self.ket.as_ref().filter(|ket| ket.input.may_have_header)
            && !(has_system || system.j.is_some() || system.dim.is_some())
        {
            console.warn(format_args!(
                "{}: the 0 at the top was read as an entry, but pandas writes such a header; \
                 delete it if it is one, and otherwise give --j",
                ket.name
            ));
        }
    }

    /// The name and the digits of each file whose numbers were rounded.
    pub(crate) fn rounded(&self) -> Vec<(&str, u32)> {
        let files = [&self.couplings, &self.position, &self.momentum, &self.ket, &self.rho];
        files
            .into_iter()
            .flatten()
            .filter_map(|file| Some((file.name.as_str(), file.input.digits?)))
            .collect()
    }

    /// The same files with every number moved by its rounding, up or down as if at random.
    pub(crate) fn disturbed(&self) -> Self {
        let disturb = |file: &Option<File>, seed| file.as_ref().map(|file| file.disturbed(seed));
        Self {
            couplings: disturb(&self.couplings, 0),
            position: disturb(&self.position, 1),
            momentum: disturb(&self.momentum, 2),
            ket: disturb(&self.ket, 3),
            rho: disturb(&self.rho, 4),
        }
    }
}

impl File {
    fn read(path: &Path, shape: Shape) -> Result<Self, Failure> {
        Ok(Self { name: input::name(path), input: input::read(path, shape)? })
    }

    /// Averages away an asymmetry that the rounding of two entries explains.
    fn hermitian(mut self, what: &'static str) -> Result<Self, Failure> {
        let values = hermitian_part(&self.input.values, what, self.largest_rounding().shifted(1));
        self.input.values = values.map_err(|error| self.blame(error))?;
        Ok(self)
    }

    pub(super) fn blame(&self, error: impl Into<Failure>) -> Failure {
        error.into().within(&self.name)
    }

    pub(super) fn largest_rounding(&self) -> Magnitude {
        self.input.rounding.iter().flatten().copied().fold(Magnitude::ZERO, Magnitude::max)
    }

    /// A Hermitian matrix stays Hermitian.
    fn disturbed(&self, seed: u8) -> Self {
        let Input { values, rounding, .. } = &self.input;
        let is_matrix = values.columns() > 1;
        let values = Matrix::from_fn(values.rows(), values.columns(), |row, column| {
            let place = (row.max(column), row.min(column));
            let [re, im] = [0, 1].map(|part| {
                let mut hasher = DefaultHasher::new();
                (seed, place, part).hash(&mut hasher);
                let size =
                    Real::from(rounding[place][part].to_float().to_rational().unwrap_or_default());
                if hasher.finish().is_multiple_of(2) { size } else { -size }
            });
            let im = if is_matrix { im * (row.cmp(&column) as i32).into() } else { im };
            &values[(row, column)] + &Complex::new(re, im)
        });
        Self { name: self.name.clone(), input: Input { values, ..self.input.clone() } }
    }
}

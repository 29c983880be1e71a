//! What is wrong with a file, and where.

use std::fmt;
use std::path::{Path, PathBuf};

/// A file that cannot be read, or that could be read in more than one way.
#[derive(Debug)]
pub struct InputError {
    path: PathBuf,
    /// The line and the column, in characters from 1.
    position: Option<(usize, usize)>,
    cause: String,
}

impl InputError {
    pub(super) fn new(path: &Path, cause: impl ToString) -> Self {
        Self { path: path.into(), position: None, cause: cause.to_string() }
    }

    /// Places the error just after `before`, the text from the start of the file.
    pub(super) fn after(self, before: &str) -> Self {
        let line = before.matches('\n').count() + 1;
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        Self { position: Some((line, column)), ..self }
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", name(&self.path))?;
        if let Some((line, column)) = self.position {
            write!(f, ", line {line}, column {column}")?;
        }
        write!(f, ": {}", self.cause)
    }
}

impl std::error::Error for InputError {}

/// What messages and labels call a file.
pub fn name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
}

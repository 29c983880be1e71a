//! What a user should hear about an input.

use std::fmt;

/// A sentence for the user, about an input that was accepted but may not be what they meant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remark {
    text: String,
    is_warning: bool,
}

impl Remark {
    pub(crate) fn note(text: String) -> Self {
        Self { text, is_warning: false }
    }

    pub(crate) fn warning(text: String) -> Self {
        Self { text, is_warning: true }
    }

    /// Whether the result is likely to be wrong. Any other remark is a note.
    pub fn is_warning(&self) -> bool {
        self.is_warning
    }
}

impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

//! The words that a front end lends to messages.

/// What a front end calls its options, so that a message can say how to mend a fault.
#[derive(Debug, PartialEq, Eq)]
pub struct Terms {
    /// The option that reads several states from one file.
    pub series: &'static str,
    /// The option that takes the imaginary part from a second file.
    pub imaginary_part: &'static str,
    /// The option that makes a mixture of levels.
    pub mixture: &'static str,
    /// The option that overrides the limit on memory.
    pub memory_limit: &'static str,
    /// The whole message for a binary file that is given in place of a stored result.
    pub needs_json: &'static str,
}

impl Terms {
    /// What to do with a file that has real and imaginary parts in different places.
    pub(super) fn advice_on_parts(&self) -> String {
        let option = self.imaginary_part;
        format!("write each entry as in 0.5-0.25j, or give a state's imaginary part with {option}")
    }
}

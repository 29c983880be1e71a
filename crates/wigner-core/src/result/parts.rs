//! Things that are real, or have an imaginary part too.

/// A real part and, for a complex quantity, an imaginary one.
#[derive(Clone, Debug, PartialEq)]
pub struct Parts<T> {
    /// The real part.
    pub re: T,
    /// The imaginary part.
    pub im: Option<T>,
}

impl<T> Parts<T> {
    /// A real quantity.
    pub fn real(re: T) -> Self {
        Self { re, im: None }
    }

    /// The one or two parts.
    pub fn iter(&self) -> impl Iterator<Item = &T> {
        std::iter::once(&self.re).chain(&self.im)
    }

    /// The same parts, borrowed.
    pub fn as_ref(&self) -> Parts<&T> {
        Parts { re: &self.re, im: self.im.as_ref() }
    }

    /// Applies `f` to each part.
    pub fn map<U>(self, f: impl Fn(T) -> U) -> Parts<U> {
        Parts { re: f(self.re), im: self.im.map(f) }
    }

    /// Applies `f` to each part, until it fails.
    pub fn try_map<U, E>(self, f: impl Fn(T) -> Result<U, E>) -> Result<Parts<U>, E> {
        Ok(Parts { re: f(self.re)?, im: self.im.map(f).transpose()? })
    }
}

//! The steps that led to a value, in a list that later values share.

use std::sync::Arc;

/// A list that grows by one item in constant time, and leaves the shorter list as it is.
pub(super) struct Steps<T: ?Sized>(Option<Arc<Link<T>>>);

struct Link<T: ?Sized> {
    earlier: Steps<T>,
    last: Box<T>,
}

impl<T: ?Sized> Steps<T> {
    pub(super) fn new() -> Self {
        Self(None)
    }

    /// These steps, and then the `last`.
    pub(super) fn then(&self, last: Box<T>) -> Self {
        Self(Some(Arc::new(Link { earlier: self.clone(), last })))
    }

    /// The steps, from the first.
    pub(super) fn iter(&self) -> impl Iterator<Item = &T> {
        let links = std::iter::successors(self.0.as_deref(), |link| link.earlier.0.as_deref());
        links.map(|link| &*link.last).collect::<Vec<_>>().into_iter().rev()
    }
}

impl<T: ?Sized> Clone for Steps<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

/// Drops the links in a loop, since a long list of them would overflow the stack.
impl<T: ?Sized> Drop for Steps<T> {
    fn drop(&mut self) {
        while let Some(mut link) = self.0.take().and_then(Arc::into_inner) {
            self.0 = link.earlier.0.take();
        }
    }
}

//! What the grammar builds.

use super::Atom;
use crate::language::descend;
use crate::source::Span;

#[derive(Debug)]
pub(crate) struct Datum {
    pub shape: Shape,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) enum Shape {
    Atom(Atom),
    /// One or more items.
    List(Items),
    /// Two or more items, of which the last stood after the dot.
    Dotted(Items),
    /// The one item after a `'`.
    Quoted(Items),
}

#[derive(Debug)]
pub(crate) struct Items(pub Vec<Datum>);

impl Drop for Items {
    fn drop(&mut self) {
        descend(|| self.0.clear());
    }
}

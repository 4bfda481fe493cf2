//! What the grammar builds: a flat list of parts, in which each list comes after its items.
//!
//! Reading allocates nothing for a list that way. A tool that wants a tree can assemble one.

use super::Atom;
use crate::language::descend;
use crate::source::Span;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Part {
    pub shape: Shape,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Shape {
    Atom(Atom),
    /// Of this many items, one or more.
    List(u32),
    /// Of this many items, two or more. The last stood after the dot.
    Dotted(u32),
    /// The one item after a `'`.
    Quoted,
}

impl Shape {
    pub fn items(self) -> usize {
        match self {
            Self::Atom(_) => 0,
            Self::List(items) | Self::Dotted(items) => items as usize,
            Self::Quoted => 1,
        }
    }
}

#[derive(Debug)]
pub(crate) struct Datum {
    pub shape: Shape,
    pub span: Span,
    pub items: Vec<Datum>,
}

impl Datum {
    /// `parts` are those of one whole datum.
    pub fn assemble(parts: &[Part]) -> Self {
        let mut finished = Vec::new();
        for &Part { shape, span } in parts {
            let items = finished.split_off(finished.len() - shape.items());
            finished.push(Self { shape, span, items });
        }
        finished.pop().expect("a datum has a part")
    }
}

impl Drop for Datum {
    fn drop(&mut self) {
        descend(|| self.items.clear());
    }
}

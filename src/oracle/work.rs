//! How much a session asks of an interpreter, in the measures for which students choose a fixed limit.

use std::ops::Index;

use crate::source::Source;
use crate::syntax::{Atom, Reading, TokenKind};

/// The totals come last, since all other work adds to them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantity {
    /// The most tokens, and the most lines, of one form.
    Tokens,
    Lines,
    /// The bytes of the longest string.
    String,
    /// The most locals that are alive at once.
    Locals,
    /// The tokens that the session reads, and the pairs that it makes.
    Nodes,
    /// The expressions that it evaluates.
    Steps,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Amounts([usize; Quantity::ALL.len()]);

impl Quantity {
    pub const ALL: [Self; 6] =
        [Self::Tokens, Self::Lines, Self::String, Self::Locals, Self::Nodes, Self::Steps];

    pub fn name(self) -> &'static str {
        match self {
            Self::Steps => "steps",
            Self::Nodes => "nodes",
            Self::Locals => "locals",
            Self::Tokens => "tokens",
            Self::Lines => "lines",
            Self::String => "string",
        }
    }

    pub fn is_total(self) -> bool {
        matches!(self, Self::Steps | Self::Nodes)
    }
}

impl Amounts {
    /// Adds to a total, and raises any other quantity to `amount`.
    pub fn note(&mut self, quantity: Quantity, amount: usize) {
        let own = &mut self.0[quantity as usize];
        *own = if quantity.is_total() { *own + amount } else { amount.max(*own) };
    }

    pub fn iter_mut(&mut self) -> impl Iterator<Item = (Quantity, &mut usize)> {
        Quantity::ALL.into_iter().zip(&mut self.0)
    }

    pub fn add(&mut self, other: Self) {
        Quantity::ALL.into_iter().for_each(|quantity| self.note(quantity, other[quantity]));
    }

    pub(super) fn note_read(&mut self, read: &Reading, source: &Source) {
        let Some((first, last)) = read.tokens.first().zip(read.tokens.last()) else { return };
        let text = source.text(source.span(first.span.start, last.span.end()));
        let strings = read.tokens.iter().filter(|one| one.kind == TokenKind::Atom(Atom::String));
        self.note(Quantity::Nodes, read.tokens.len());
        self.note(Quantity::Tokens, read.tokens.len());
        self.note(Quantity::Lines, 1 + memchr::memchr_iter(b'\n', text).count());
        strings.for_each(|string| self.note(Quantity::String, string.span.len()));
    }
}

impl Index<Quantity> for Amounts {
    type Output = usize;

    fn index(&self, quantity: Quantity) -> &usize {
        &self.0[quantity as usize]
    }
}

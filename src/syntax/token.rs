//! What the lexer gives the grammar.

use crate::source::Span;

/// It is as wide as a count of items, so that a [`Shape`](super::Shape) is copied in one piece.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
pub(crate) enum Atom {
    Integer,
    Float,
    String,
    Symbol,
    Nil,
    True,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TokenKind {
    Open,
    Close,
    Dot,
    Quote,
    Atom(Atom),
    /// A string whose line ended first. No production accepts it.
    OpenString,
    /// No more tokens will come. No production accepts it.
    End,
}

/// A token carries no text: its span finds that in the source.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: TokenKind,
    pub span: Span,
}

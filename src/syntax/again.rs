//! Reads a part of the source once more, for a report that looks at the code around an error.

use super::lexer::{Lexer, LexerContext};
use super::tokens::Parse;
use super::{Datum, Token, TokenKind, grammar};
use crate::language::Edition;
use crate::source::{Source, Span};

/// The tokens of `span`, which the source must still have.
pub(crate) fn tokens_in(
    source: &Source,
    span: Span,
    edition: Edition,
) -> impl Iterator<Item = Token> {
    let context = LexerContext {
        source: source.id(),
        base: span.start,
        edition,
        charsets: source.charsets(),
    };
    Lexer::new(source.text_from(span.start), context)
        .take_while(move |token| span.contains(token.span))
}

/// The datum that is written at `span`, unless it is nested more than `max_nesting` deep.
pub(crate) fn datum_in(
    source: &Source,
    span: Span,
    edition: Edition,
    max_nesting: usize,
) -> Option<Datum> {
    let end = Token { kind: TokenKind::End, span: span.after() };
    let (mut tokens, mut parse) = (tokens_in(source, span, edition).fuse(), Parse::default());
    grammar::parse(|read| read.push(tokens.next().unwrap_or(end)), &mut parse, max_nesting).ok()?;
    Some(Datum::assemble(&parse.parts))
}

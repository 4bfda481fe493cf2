//! Reads a part of the source once more, for a report that looks at the code around an error.

use super::lexer::{Context, Scan, scan};
use super::{Datum, Token, TokenKind, grammar};
use crate::language::Edition;
use crate::source::{Source, Span};

/// The tokens of `span`, which the source must still have.
pub(crate) fn tokens_in(
    source: &Source,
    span: Span,
    edition: Edition,
) -> impl Iterator<Item = Token> {
    let mut context =
        Context { source: source.id(), base: span.start, edition, charsets: source.charsets() };
    std::iter::from_fn(move || {
        let Scan::Token(token) = scan(source.text_from(context.base), &context) else {
            return None;
        };
        context.base = token.span.end();
        span.contains(token.span).then_some(token)
    })
}

/// The datum that is written at `span`, unless it is nested more than `max_nesting` deep.
pub(crate) fn datum_in(
    source: &Source,
    span: Span,
    edition: Edition,
    max_nesting: usize,
) -> Option<Datum> {
    let tokens: Vec<_> = tokens_in(source, span, edition).collect();
    let end = Token { kind: TokenKind::End, span: span.after() };
    let mut parts = Vec::new();
    grammar::parse(|index| tokens.get(index).copied().unwrap_or(end), &mut parts, max_nesting)
        .ok()?;
    Some(Datum::assemble(&parts))
}

//! What the tokens of an unfinished datum say about its brackets.

use super::{Token, TokenKind};
use crate::source::{Position, Source, Span};

/// A datum that the end of the input cut short.
#[derive(Clone, Debug)]
pub(crate) struct Unfinished {
    /// The outermost `(` that is still open, or else the `'` that has nothing to quote.
    pub start: Span,
    /// How many `)` are missing.
    pub missing: usize,
    pub guess: Option<Guess>,
}

/// Where the indentation suggests that a list was meant to end.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Guess {
    pub open: Span,
    pub place: Span,
}

impl Unfinished {
    pub(super) fn of(tokens: &[Token], source: &Source) -> Option<Self> {
        let count = |kind| tokens.iter().filter(|token| token.kind == kind).count();
        let outermost = tokens.iter().find(|token| token.kind == TokenKind::Open);
        Some(Self {
            start: outermost.or(tokens.last())?.span,
            missing: count(TokenKind::Open) - count(TokenKind::Close),
            guess: guess(tokens, source),
        })
    }
}

/// The first line that is laid out as if an open list had already ended: it is indented no further
/// than the line of that list's `(`, or it stands right under the `(`.
fn guess(tokens: &[Token], source: &Source) -> Option<Guess> {
    struct Open {
        span: Span,
        column: usize,
        indent: usize,
    }
    let mut position: Position = source.locate(tokens.first()?.span.start)?;
    let mut indent = position.column;
    let mut opens: Vec<Open> = Vec::new();
    let mut previous = tokens[0].span;
    for token in tokens {
        let line = position.line;
        position = source.advance(position, token.span.start);
        if position.line > line {
            indent = position.column;
            if let Some(open) = opens.last() {
                let outside = match token.kind {
                    // A `)` belongs under its `(`, or under the start of that line.
                    TokenKind::Close => indent < open.indent,
                    _ => indent <= open.indent || indent == open.column,
                };
                if outside {
                    return Some(Guess { open: open.span, place: previous.after() });
                }
            }
        }
        match token.kind {
            TokenKind::Open => {
                opens.push(Open { span: token.span, column: position.column, indent })
            }
            TokenKind::Close => drop(opens.pop()),
            _ => {}
        }
        previous = token.span;
    }
    None
}

/// The `(` of the innermost list that is open after `tokens`, and that list's dot.
pub(super) fn innermost_list(tokens: &[Token]) -> (Option<Span>, Option<Span>) {
    let mut closed = 0_usize;
    let mut dot = None;
    for token in tokens.iter().rev() {
        match token.kind {
            TokenKind::Open if closed == 0 => return (Some(token.span), dot),
            TokenKind::Open => closed -= 1,
            TokenKind::Close => closed += 1,
            TokenKind::Dot if closed == 0 => dot = Some(token.span),
            _ => {}
        }
    }
    (None, None)
}

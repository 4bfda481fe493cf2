//! The grammar: a function for each production of `grammar.md`.
//!
//! One token decides every choice, so nothing is parsed twice and no token is asked for before it
//! is needed. That is what lets an answer or an error come as soon as it is certain. It also means
//! that a finished part can be added to the result at once.

use nom::branch::alt;
use nom::combinator::{cut, not, opt};
use nom::error::{ErrorKind, ParseError};
use nom::multi::many1_count;
use nom::sequence::preceded;
use nom::{Err, IResult, Parser};

use super::tokens::{TokenStream, Tokens};
use super::{Atom, Part, Shape, Token, TokenKind};
use crate::source::Span;

/// Why the grammar stopped at the last token that it asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Refusal {
    ExpectedDatum,
    ExpectedClose,
    TooDeep,
}

impl<I> ParseError<I> for Refusal {
    fn from_error_kind(_: I, _: ErrorKind) -> Self {
        Self::ExpectedDatum
    }

    fn append(_: I, _: ErrorKind, other: Self) -> Self {
        other
    }
}

type Parsed<'a, T> = IResult<Tokens<'a>, T, Refusal>;

/// `datum = atom | list | quoted`
fn datum(input: Tokens) -> Parsed<Span> {
    let (rest, part) = alt((atom, list, quoted)).parse(input)?;
    rest.add(part);
    Ok((rest, part.span))
}

/// `atom = integer | float | string | symbol | nil | true`
#[inline]
fn atom(input: Tokens) -> Parsed<Part> {
    let (rest, token) = input.next();
    match token.kind {
        TokenKind::Atom(atom) => Ok((rest, Part { shape: Shape::Atom(atom), span: token.span })),
        _ => Err(Err::Error(Refusal::ExpectedDatum)),
    }
}

/// `list = "(" [ items ] ")"`
#[inline]
fn list(input: Tokens) -> Parsed<Part> {
    let empty = token(TokenKind::Close).map(|close| (Shape::Atom(Atom::Nil), close));
    (token(TokenKind::Open), nested(alt((empty, (items, close)))))
        .map(|(open, (shape, close))| Part { shape, span: open.through(close) })
        .parse(input)
}

/// `items = datum { datum } [ "." datum ]`
#[inline]
fn items(input: Tokens) -> Parsed<Shape> {
    // Looking for the `)` first is quicker than trying each kind of datum on it.
    let item = preceded(not(token(TokenKind::Close)), datum);
    (many1_count(item), opt(preceded(token(TokenKind::Dot), cut(datum))))
        .map(|(items, tail)| match tail {
            None => Shape::List(items as u32),
            Some(_) => Shape::Dotted(items as u32 + 1),
        })
        .parse(input)
}

/// `quoted = "'" datum`
#[inline]
fn quoted(input: Tokens) -> Parsed<Part> {
    (token(TokenKind::Quote), nested(datum))
        .map(|(quote, datum)| Part { shape: Shape::Quoted, span: quote.through(datum) })
        .parse(input)
}

#[inline]
fn close(input: Tokens) -> Parsed<Span> {
    token(TokenKind::Close)(input).map_err(|_| Err::Failure(Refusal::ExpectedClose))
}

fn token(kind: TokenKind) -> impl Fn(Tokens) -> Parsed<Span> {
    move |input| match input.next() {
        (rest, token) if token.kind == kind => Ok((rest, token.span)),
        _ => Err(Err::Error(Refusal::ExpectedDatum)),
    }
}

/// Commits to `inner`, one level deeper. This is the depth guard that nom lacks.
fn nested<'a, T>(
    inner: impl Parser<Tokens<'a>, Output = T, Error = Refusal>,
) -> impl FnMut(Tokens<'a>) -> Parsed<'a, T> {
    let mut inner = cut(inner);
    move |input: Tokens<'a>| {
        input.deeper(|| inner.parse(input)).unwrap_or(Err(Err::Failure(Refusal::TooDeep)))
    }
}

/// Parses one datum, and adds its parts to `parts`. `supply` makes the token at an index.
pub(super) fn parse(
    mut supply: impl FnMut(usize) -> Token,
    parts: &mut Vec<Part>,
    max_nesting: usize,
) -> Result<Span, Refusal> {
    let stream = TokenStream::new(&mut supply, parts, max_nesting);
    datum(stream.start()).map(|(_, span)| span).map_err(|error| match error {
        Err::Error(refusal) | Err::Failure(refusal) => refusal,
        Err::Incomplete(_) => Refusal::ExpectedDatum,
    })
}

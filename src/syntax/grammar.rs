//! The grammar: a function for each production of `grammar.md`.
//!
//! One token decides every choice, so nothing is parsed twice and no token is asked for before it
//! is needed. That is what lets an answer or an error come as soon as it is certain.

use nom::branch::alt;
use nom::combinator::{cut, opt};
use nom::error::{ErrorKind, ParseError};
use nom::multi::many1;
use nom::sequence::preceded;
use nom::{Err, IResult, Parser};

use super::tokens::Tokens;
use super::{Atom, Datum, Items, Shape, TokenKind};
use crate::language::descend;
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
pub(super) fn datum(input: Tokens) -> Parsed<Datum> {
    alt((atom, list, quoted)).parse(input)
}

/// `atom = integer | float | string | symbol | nil | true`
#[inline]
fn atom(input: Tokens) -> Parsed<Datum> {
    let (rest, token) = input.next();
    match token.kind {
        TokenKind::Atom(atom) => Ok((rest, Datum { shape: Shape::Atom(atom), span: token.span })),
        _ => Err(Err::Error(Refusal::ExpectedDatum)),
    }
}

/// `list = "(" [ items ] ")"`
fn list(input: Tokens) -> Parsed<Datum> {
    let empty = token(TokenKind::Close).map(|close| (Shape::Atom(Atom::Nil), close));
    (token(TokenKind::Open), nested(alt((empty, (items, close)))))
        .map(|(open, (shape, close))| Datum { shape, span: open.through(close) })
        .parse(input)
}

/// `items = datum { datum } [ "." datum ]`
fn items(input: Tokens) -> Parsed<Shape> {
    (many1(datum), opt(preceded(token(TokenKind::Dot), cut(datum))))
        .map(|(mut items, tail)| match tail {
            None => Shape::List(Items(items)),
            Some(tail) => {
                items.push(tail);
                Shape::Dotted(Items(items))
            }
        })
        .parse(input)
}

/// `quoted = "'" datum`
fn quoted(input: Tokens) -> Parsed<Datum> {
    (token(TokenKind::Quote), nested(datum))
        .map(|(quote, datum)| Datum {
            span: quote.through(datum.span),
            shape: Shape::Quoted(Items(vec![datum])),
        })
        .parse(input)
}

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
    move |input| {
        let deeper = input.deeper().ok_or(Err::Failure(Refusal::TooDeep))?;
        let (rest, output) = descend(|| inner.parse(deeper))?;
        Ok((rest.shallower(), output))
    }
}

//! The grammar: a function for each production of `grammar.md`.
//!
//! One token decides every choice, so nothing is parsed twice and no token is asked for before it
//! is needed. That is what lets an answer or an error come as soon as it is certain. It also means
//! that a finished part can be added to the result at once.

use nom::branch::alt;
use nom::combinator::{cut, not, opt, peek, value, verify};
use nom::error::{ErrorKind, ParseError};
use nom::multi::many0_count;
use nom::sequence::{delimited, preceded};
use nom::{Err, IResult, Parser};

use super::tokens::{Parse, TokenStream, Tokens};
use super::{Atom, Shape, Token, TokenKind};
use crate::source::Span;

/// Why the grammar stopped at the last token that it asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
// A result then splits into whole words, and not into bytes.
#[repr(usize)]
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
#[inline(always)]
fn datum(input: Tokens) -> Parsed<()> {
    let (rest, shape) = alt((atom, list, quoted)).parse(input)?;
    input.add(shape, rest);
    Ok((rest, ()))
}

/// `atom = integer | float | string | symbol | nil | true`
#[inline(always)]
fn atom(input: Tokens) -> Parsed<Shape> {
    match input.next() {
        (rest, TokenKind::Atom(atom)) => Ok((rest, Shape::Atom(atom))),
        _ => Err(Err::Error(Refusal::ExpectedDatum)),
    }
}

/// `list = "(" [ items ] ")"`
#[inline(never)]
fn list(input: Tokens) -> Parsed<Shape> {
    let nothing = value(Shape::Atom(Atom::Nil), peek(token(TokenKind::Close)));
    delimited(token(TokenKind::Open), nested(alt((nothing, items))), close).parse(input)
}

/// `items = datum { datum } [ "." datum ]`
#[inline(always)]
fn items(input: Tokens) -> Parsed<Shape> {
    // Looking for the `)` first is quicker than trying each kind of datum on it. A closure, unlike
    // the bare function, lets the optimiser inline `datum` here.
    let item = preceded(not(token(TokenKind::Close)), |input| datum(input));
    // `many1_count` would hold two copies of the item's parser, and neither would be inlined.
    let items = verify(many0_count(item), |&count| count > 0);
    (items, opt(preceded(token(TokenKind::Dot), cut(datum))))
        .map(|(items, tail)| match tail {
            None => Shape::List(items as u32),
            Some(_) => Shape::Dotted(items as u32 + 1),
        })
        .parse(input)
}

/// `quoted = "'" datum`
#[inline(never)]
fn quoted(input: Tokens) -> Parsed<Shape> {
    value(Shape::Quoted, (token(TokenKind::Quote), nested(datum))).parse(input)
}

#[inline]
fn close(input: Tokens) -> Parsed<()> {
    token(TokenKind::Close)(input).map_err(|_| Err::Failure(Refusal::ExpectedClose))
}

#[inline(always)]
fn token(kind: TokenKind) -> impl Fn(Tokens) -> Parsed<()> {
    #[inline(always)]
    move |input| match input.next() {
        (rest, found) if found == kind => Ok((rest, ())),
        _ => Err(Err::Error(Refusal::ExpectedDatum)),
    }
}

/// Commits to `inner`, one level deeper. This is the depth guard that nom lacks.
fn nested<'a, T>(
    inner: impl Parser<Tokens<'a>, Output = T, Error = Refusal>,
) -> impl FnMut(Tokens<'a>) -> Parsed<'a, T> {
    let mut inner = cut(inner);
    move |input: Tokens<'a>| {
        let inner = &mut inner;
        input.deeper(move || inner.parse(input)).unwrap_or(Err(Err::Failure(Refusal::TooDeep)))
    }
}

/// Parses one datum into `parse`. `supply` adds one token or more to those that it is given.
pub(super) fn parse(
    mut supply: impl FnMut(&mut Vec<Token>),
    parse: &mut Parse,
    max_nesting: usize,
) -> Result<Span, Refusal> {
    let stream = TokenStream::new(&mut supply, std::mem::take(parse), max_nesting);
    let parsed = datum(stream.start());
    *parse = stream.finish();
    parsed.map(|_| parse.parts[parse.parts.len() - 1].span).map_err(|error| match error {
        Err::Error(refusal) | Err::Failure(refusal) => refusal,
        Err::Incomplete(_) => Refusal::ExpectedDatum,
    })
}

//! The tokenizer: a function for each token rule of `grammar.md`.
//!
//! It runs on as much text as has arrived, and answers `Incomplete` when more could change the
//! token. The whole input ends in `\n`, so that never happens at its end.

use std::borrow::Cow;

use nom::branch::alt;
use nom::bytes::complete;
use nom::bytes::streaming::{tag, take, take_till1};
use nom::character::complete::{digit0, digit1, one_of};
use nom::character::streaming::char;
use nom::combinator::{eof, opt, peek, recognize, success, value, verify};
use nom::multi::{fold_many0, many0_count};
use nom::sequence::{preceded, terminated};
use nom::{IResult, Parser};
use nom_locate::LocatedSpan;

use super::{Atom, Token, TokenKind};
use crate::language::Edition;
use crate::source::{Charsets, SourceId, Span};

#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub source: SourceId,
    /// The absolute offset at which the located text begins.
    pub base: usize,
    pub edition: Edition,
    pub charsets: &'a Charsets,
}

type Text<'a> = LocatedSpan<&'a [u8], &'a Context<'a>>;
type Lexed<'a, T> = IResult<Text<'a>, T, ()>;

pub(super) enum Scan {
    Token(Token),
    /// More text is needed; nothing before this offset will be part of the token.
    Incomplete(usize),
}

/// The first token of `text`.
#[inline]
pub(super) fn scan(text: &[u8], context: &Context) -> Scan {
    let rest = gap(text).map_or(text, |(rest, ())| rest);
    let start = context.base + (text.len() - rest.len());
    let context = &Context { base: start, ..*context };
    match token(Text::new_extra(rest, context)) {
        Ok((rest, kind)) => {
            let span = Span::new(context.source, start, offset(&rest));
            Scan::Token(Token { kind, span })
        }
        Err(_) => Scan::Incomplete(start),
    }
}

/// All the tokens of a finished piece of UTF-8.
pub(crate) fn tokenize(text: &str, edition: Edition) -> Vec<Token> {
    let text = [text.as_bytes(), b"\n"].concat();
    let charsets = &Charsets::default();
    let mut context = Context { source: SourceId::Program, base: 0, edition, charsets };
    let mut tokens = Vec::new();
    while let Scan::Token(token) = scan(&text[context.base..], &context) {
        context.base = token.span.end();
        tokens.push(token);
    }
    tokens
}

/// The characters that a string token stands for.
pub(super) fn string_value<'a>(token: &'a [u8], context: &Context) -> Cow<'a, [u8]> {
    if let [b'"', plain @ .., b'"'] = token
        && !plain.contains(&b'\\')
    {
        return plain.into();
    }
    let append = |mut text: Vec<u8>, piece: &[u8]| {
        text.extend_from_slice(piece);
        text
    };
    preceded(char('"'), fold_many0(piece, Vec::new, append))
        .parse(Text::new_extra(token, context))
        .map_or_else(|_| Cow::default(), |(_, text)| text.into())
}

fn offset(input: &Text) -> usize {
    input.extra.base + input.location_offset()
}

/// C's `isspace`. A `\r` never gets this far.
pub(super) fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// `gap = { space | comment }`. It makes no token, so it needs no location.
#[inline]
fn gap(input: &[u8]) -> IResult<&[u8], (), ()> {
    let spaces = || complete::take_while(is_space);
    value((), (spaces(), many0_count((comment, spaces())))).parse(input)
}

/// `comment = ";" { not newline } newline`
#[inline]
fn comment(input: &[u8]) -> IResult<&[u8], (), ()> {
    use nom::character::complete::char;
    value((), (char(';'), complete::take_until("\n"), char('\n'))).parse(input)
}

/// `token = "(" | ")" | "'" | string | word`
#[inline]
fn token(input: Text) -> Lexed<TokenKind> {
    alt((
        value(TokenKind::Open, char('(')),
        value(TokenKind::Close, char(')')),
        value(TokenKind::Quote, char('\'')),
        string,
        word,
    ))
    .parse(input)
}

/// `string = '"' { piece } '"'`
#[inline]
fn string(input: Text) -> Lexed<TokenKind> {
    let end = alt((
        value(TokenKind::Atom(Atom::String), char('"')),
        value(TokenKind::OpenString, peek(char('\n'))),
    ));
    preceded((char('"'), many0_count(piece)), end).parse(input)
}

/// `piece = escape | not ( '"' | newline )`
fn piece<'a>(input: Text<'a>) -> Lexed<'a, &'a [u8]> {
    let plain = take_till1(|byte: u8| matches!(byte, b'"' | b'\\' | b'\n' | 0x80..));
    alt((plain.map(Text::into_fragment), escape, wide_character)).parse(input)
}

/// `escape = "\" [ "n" | "t" | '"' | "\" ]`
fn escape<'a>(input: Text<'a>) -> Lexed<'a, &'a [u8]> {
    let meaning = alt((
        value("\n", tag("n")),
        value("\t", tag("t")),
        value("\"", tag("\"")),
        value("\\", tag("\\")),
        success("\\"),
    ));
    preceded(char('\\'), meaning).map(str::as_bytes).parse(input)
}

/// Taken whole, because the second byte of a Big5 character can be a backslash.
fn wide_character<'a>(input: Text<'a>) -> Lexed<'a, &'a [u8]> {
    let length = input.extra.charsets.at(offset(&input)).char_len(input.fragment());
    verify(take(length.max(1)).map(Text::into_fragment), |bytes: &[u8]| !bytes.is_ascii())
        .parse(input)
}

/// `word = not delimiter { not delimiter }`
#[inline]
fn word(input: Text) -> Lexed<TokenKind> {
    // At the start of a token `;` always begins a comment, here one that has not ended yet.
    let semicolon_ends = input.extra.edition == Edition::Current || input.starts_with(b";");
    let is_delimiter = |byte| match byte {
        // Most bytes are letters, and this first arm spares them the others.
        b'<'.. => false,
        b'(' | b')' | b'\'' | b'"' => true,
        b';' => semicolon_ends,
        _ => is_space(byte),
    };
    take_till1(is_delimiter).map(|word: Text| classify(word.fragment())).parse(input)
}

#[inline]
fn classify(word: &[u8]) -> TokenKind {
    TokenKind::Atom(match word {
        b"." => return TokenKind::Dot,
        b"nil" | b"#f" => Atom::Nil,
        b"t" | b"#t" => Atom::True,
        [b'0'..=b'9' | b'+' | b'-' | b'.', ..] if integer(word).is_ok() => Atom::Integer,
        [b'0'..=b'9' | b'+' | b'-' | b'.', ..] if float(word).is_ok() => Atom::Float,
        _ => Atom::Symbol,
    })
}

/// `integer = [ "+" | "-" ] digit { digit }`
fn integer(word: &[u8]) -> IResult<&[u8], &[u8], ()> {
    terminated(recognize((opt(one_of("+-")), digit1)), eof).parse(word)
}

/// `float = [ "+" | "-" ] ( digit { digit } "." { digit } | "." digit { digit } )`
fn float(word: &[u8]) -> IResult<&[u8], &[u8], ()> {
    let point = || complete::tag(".");
    let digits = alt(((digit1, point(), digit0), (digit0, point(), digit1)));
    terminated(recognize((opt(one_of("+-")), digits)), eof).parse(word)
}

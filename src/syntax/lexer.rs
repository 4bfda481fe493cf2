//! The tokenizer: a function for each token rule of `grammar.md`.
//!
//! It runs on as much text as has arrived, and answers `Incomplete` when more could change the
//! token. The whole input ends in `\n`, so that never happens at its end.

use std::borrow::Cow;

use nom::branch::alt;
use nom::bytes::{tag, take, take_till, take_till1};
use nom::character::char;
use nom::character::complete::{digit0, digit1};
use nom::combinator::{eof, not, opt, peek, success, value, verify};
use nom::multi::{fold_many0, many0_count};
use nom::sequence::preceded;
use nom::{IResult, Input, Needed, Parser};
use nom_locate::LocatedSpan;

use super::{Atom, Token, TokenKind};
use crate::language::Edition;
use crate::source::{Charsets, SourceId, Span};

#[derive(Clone, Copy)]
pub(super) struct LexerContext<'a> {
    pub source: SourceId,
    /// The absolute offset at which the located text begins.
    pub base: usize,
    pub edition: Edition,
    pub charsets: &'a Charsets,
}

type Text<'a> = LocatedSpan<&'a [u8], &'a LexerContext<'a>>;
type Lexed<'a, T> = IResult<Text<'a>, T, ()>;

/// The tokens of a text, up to the first that more text could change.
pub(super) struct Lexer<'a> {
    rest: &'a [u8],
    /// Its base is the offset of `rest`.
    context: LexerContext<'a>,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a [u8], context: LexerContext<'a>) -> Self {
        Self { rest: text, context }
    }

    /// Where to go on. Nothing before this will be part of a later token.
    pub fn offset(&self) -> usize {
        self.context.base
    }

    #[inline(always)]
    fn skip(&mut self, bytes: usize) {
        self.rest = &self.rest[bytes..];
        self.context.base += bytes;
    }
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    #[inline(always)]
    fn next(&mut self) -> Option<Token> {
        self.skip(gap(self.rest).map_or(0, |(rest, ())| self.rest.len() - rest.len()));
        let (rest, kind) = token(Text::new_extra(self.rest, &self.context)).ok()?;
        let span = Span::new(self.context.source, self.offset(), offset(&rest));
        self.skip(rest.location_offset());
        Some(Token { kind, span })
    }
}

/// All the tokens of a finished piece of UTF-8.
pub(crate) fn tokenize(text: &str, edition: Edition) -> Vec<Token> {
    let text = [text.as_bytes(), b"\n"].concat();
    let charsets = &Charsets::default();
    Lexer::new(&text, LexerContext { source: SourceId::Program, base: 0, edition, charsets })
        .collect()
}

/// The characters that a string token stands for.
pub(super) fn string_value<'a>(token: &'a [u8], context: &LexerContext) -> Cow<'a, [u8]> {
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
#[inline(always)]
fn gap(input: &[u8]) -> IResult<&[u8], (), ()> {
    match spaces(input)? {
        (rest @ [b';', ..], ()) => value((), many0_count((comment, spaces))).parse(rest),
        no_comment => Ok(no_comment),
    }
}

/// `{ space }`. Much of a typical test is indentation, so blanks are taken eight at a time.
#[inline(always)]
fn spaces(mut input: &[u8]) -> IResult<&[u8], (), ()> {
    while let [first, rest @ ..] = input
        && is_space(*first)
    {
        let others = |&bytes| u64::from_le_bytes(bytes) ^ u64::from_le_bytes([b' '; 8]);
        let blanks = rest.first_chunk().map_or(0, |bytes| others(bytes).trailing_zeros() / 8);
        input = &rest[blanks as usize..];
    }
    Ok((input, ()))
}

/// `comment = ";" { not newline } newline`
#[inline(always)]
fn comment(input: &[u8]) -> IResult<&[u8], (), ()> {
    preceded(nom::character::complete::char(';'), rest_of_line).parse(input)
}

fn rest_of_line(input: &[u8]) -> IResult<&[u8], (), ()> {
    let end = memchr::memchr(b'\n', input).ok_or(nom::Err::Error(()))?;
    Ok((&input[end + 1..], ()))
}

/// `token = "(" | ")" | word | "'" | string`
#[inline(always)]
fn token(input: Text) -> Lexed<TokenKind> {
    // The first byte decides, which is quicker than trying each rule.
    match input.first() {
        Some(b'(') => value(TokenKind::Open, char('(')).parse(input),
        Some(b')') => value(TokenKind::Close, char(')')).parse(input),
        Some(b'\'') => value(TokenKind::Quote, char('\'')).parse(input),
        Some(b'"') => string(input),
        _ => word(input),
    }
}

/// `string = '"' { piece } '"'`
#[inline(always)]
fn string(input: Text) -> Lexed<TokenKind> {
    preceded(char('"'), rest_of_string).parse(input)
}

#[inline(never)]
fn rest_of_string(input: Text) -> Lexed<TokenKind> {
    let end = alt((
        value(TokenKind::Atom(Atom::String), char('"')),
        value(TokenKind::OpenString, peek(char('\n'))),
    ));
    // Most strings are one run of plain characters, after which no piece need be tried.
    let more = many0_count(preceded(not(char('"')), piece));
    preceded((take_till(ends_plain), more), end).parse(input)
}

/// `piece = escape | not ( '"' | newline )`
fn piece<'a>(input: Text<'a>) -> Lexed<'a, &'a [u8]> {
    alt((take_till1(ends_plain).map(Text::into_fragment), escape, wide_character)).parse(input)
}

fn ends_plain(byte: u8) -> bool {
    matches!(byte, b'"' | b'\\' | b'\n' | 0x80..)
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
#[inline(always)]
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
    // This is `take_till1`, which the optimiser does not inline.
    match input.position(is_delimiter) {
        None => Err(nom::Err::Incomplete(Needed::Unknown)),
        Some(0) => Err(nom::Err::Error(())),
        Some(length) => Ok((input.take_from(length), classify(&input[..length]))),
    }
}

#[inline(always)]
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

/// `[ "+" | "-" ]`
#[inline(always)]
fn sign(word: &[u8]) -> IResult<&[u8], Option<char>, ()> {
    opt(alt((char('+'), char('-')))).parse_complete(word)
}

/// `integer = [ "+" | "-" ] digit { digit }`
fn integer(word: &[u8]) -> IResult<&[u8], &[u8], ()> {
    preceded((sign, digit1), eof).parse(word)
}

/// `float = [ "+" | "-" ] ( digit { digit } "." { digit } | "." digit { digit } )`
fn float(word: &[u8]) -> IResult<&[u8], &[u8], ()> {
    let point = || nom::character::complete::char('.');
    let digits = alt(((digit1, point(), digit0), (digit0, point(), digit1)));
    preceded((sign, digits), eof).parse(word)
}

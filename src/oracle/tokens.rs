//! The features of a read: how its tokens are spelt, and what stands between them.

use crate::builtins::Builtin;
use crate::language::feature::{Character, Feature, Gap, Lexeme, Measure, Name, Spelling};
use crate::language::{Dialect, Edition};
use crate::source::{Source, Span};
use crate::syntax::{After, Atom, Problem, Reading, Token, TokenKind, tokenize};

fn lexeme(kind: TokenKind) -> Lexeme {
    match kind {
        TokenKind::Open => Lexeme::Open,
        TokenKind::Close | TokenKind::End => Lexeme::Close,
        TokenKind::Dot => Lexeme::Dot,
        TokenKind::Quote => Lexeme::Quote,
        TokenKind::OpenString => Lexeme::OpenString,
        TokenKind::Atom(Atom::Integer | Atom::Float) => Lexeme::Number,
        TokenKind::Atom(Atom::String) => Lexeme::String,
        TokenKind::Atom(Atom::Symbol) => Lexeme::Symbol,
        TokenKind::Atom(Atom::Nil) => Lexeme::Nil,
        TokenKind::Atom(Atom::True) => Lexeme::True,
    }
}

fn lexemes(text: &[u8]) -> impl Iterator<Item = Lexeme> + use<> {
    let edition: Edition = Dialect::default().rules().edition;
    tokenize(&String::from_utf8_lossy(text), edition).into_iter().map(|token| lexeme(token.kind))
}

pub(super) fn first_lexeme(text: &[u8]) -> Option<Lexeme> {
    lexemes(text).next()
}

/// `before` is the form that was read last.
pub(super) fn features(
    read: &Reading,
    before: Option<Span>,
    source: &Source,
    dialect: Dialect,
) -> Vec<Feature> {
    let mut found: Vec<_> = Measure::FormLength.sizes(read.text.len()).collect();
    let lines = source.text(read.text).split(|&byte| byte == b'\n');
    found.extend(Measure::LineLength.sizes(lines.map(<[u8]>::len).max().unwrap_or_default()));
    let (mut previous, mut end) = (None, read.text.start);
    // The number of items so far in each open list.
    let mut open: Vec<usize> = Vec::new();
    let (mut items, mut depth, mut length) = (0, 0, 0);
    let mut form = None;
    for token in &read.tokens {
        let (this, text) = (lexeme(token.kind), source.text(token.span));
        gap(source.text(source.span(end, token.span.start)), previous, &mut found);
        if this == Lexeme::Close {
            open.pop();
        } else if let Some(count) = open.last_mut() {
            *count += 1;
            items = items.max(*count);
        }
        open.extend((this == Lexeme::Open).then_some(0));
        (depth, length) = (depth.max(open.len()), length.max(text.len()));
        if let Some(previous) = previous {
            let structural = |kind| matches!(kind, Lexeme::Dot | Lexeme::Quote);
            let is_usual =
                matches!(previous, Lexeme::Open | Lexeme::Quote) || this == Lexeme::Close;
            if end == token.span.start && !is_usual {
                found.push(Feature::Touches(previous, this));
            }
            if structural(previous) || structural(this) || previous == Lexeme::Open {
                found.push(Feature::Follows(previous, this));
            }
        }
        found.extend(form.take().map(|name| Feature::Precedes(name, this)));
        let builtin = || str::from_utf8(text).ok().and_then(Builtin::named);
        match this {
            Lexeme::String | Lexeme::OpenString => string(text, &mut found),
            Lexeme::Symbol
                if let Some(builtin) = builtin().filter(|_| dialect.rules().evaluates) =>
            {
                form = builtin.form().map(|_| Name::of(builtin));
                found.push(Feature::Mentions(Name::of(builtin)))
            }
            Lexeme::Number | Lexeme::Symbol | Lexeme::Nil | Lexeme::True => {
                found.push(Feature::Word(Spelling::of(text)))
            }
            _ => {}
        }
        (previous, end) = (Some(this), token.span.end());
    }
    let sizes =
        [(Measure::Nesting, depth), (Measure::Items, items), (Measure::TokenLength, length)];
    found.extend(sizes.into_iter().flat_map(|(measure, amount)| measure.sizes(amount)));
    let last_before = || before.and_then(|form| lexemes(source.text(form)).last());
    let first_line = source.text(read.text).split(|&byte| byte == b'\n').next().unwrap_or_default();
    if read.after == After::Datum && !first_line.trim_ascii().is_empty() {
        found.extend(last_before().map(|last| Feature::Gap(Gap::LineGoesOn(last))));
    }
    if let Some(error) = &read.error {
        found.extend(last_before().map(Feature::FailsAfter));
        let before = read.tokens.iter().rev().nth(1).map(|token| lexeme(token.kind));
        found.extend(match error.problem {
            Problem::EndOfInput(_) => Some(Feature::EndsAfter(previous)),
            _ => previous.map(|last| Feature::Refuses(before, last)),
        });
        let has_tail = read.tokens.split_last().is_some_and(|(_, rest)| ends_with_tail(rest));
        found.extend(previous.filter(|_| has_tail).map(Feature::Overruns));
        let dropped = error.dropped.into_iter().flat_map(|span| lexemes(source.text(span)));
        found.extend(dropped.map(Feature::Drops));
    }
    found
}

/// Whether the last of `tokens` are a dot and one whole datum.
fn ends_with_tail(tokens: &[Token]) -> bool {
    let mut kinds = tokens.iter().rev().map(|token| token.kind);
    let mut depth = 0;
    let start = kinds.find(|kind| {
        depth += i32::from(*kind == TokenKind::Close) - i32::from(*kind == TokenKind::Open);
        depth <= 0
    });
    depth == 0
        && !matches!(start, Some(TokenKind::Dot | TokenKind::Quote))
        && kinds.find(|&kind| kind != TokenKind::Quote) == Some(TokenKind::Dot)
}

/// `text` stands before a token, and after the `previous` one of its datum.
fn gap(text: &[u8], previous: Option<Lexeme>, found: &mut Vec<Feature>) {
    let mut note = |gap| found.push(Feature::Gap(gap));
    let lines: Vec<_> = text.split(|&byte| byte == b'\n').collect();
    for (index, line) in lines.iter().enumerate() {
        let (blank, comment) = line.split_at(memchr::memchr(b';', line).unwrap_or(line.len()));
        if blank.contains(&b'\t') {
            note(Gap::Tab);
        }
        if comment.trim_ascii_end().len() > ";".len() {
            note(Gap::CommentText);
        }
        comment.iter().skip(1).filter_map(notable).map(Gap::InComment).for_each(&mut note);
        match previous {
            _ if index + 1 == lines.len() => {}
            _ if index > 0 && !comment.is_empty() => note(Gap::CommentLine),
            Some(last) if index == 0 && comment.is_empty() => note(Gap::LineEnd(last)),
            Some(last) if index == 0 => note(Gap::Comment(last)),
            Some(_) => note(Gap::EmptyLine),
            None if index == 0 && !comment.is_empty() => note(Gap::TrailingComment),
            None if index == 0 && !blank.is_empty() => note(Gap::TrailingSpace),
            _ => {}
        }
    }
}

fn notable(&byte: &u8) -> Option<Character> {
    match byte {
        b'(' | b')' | b'\'' | b';' | b'"' => Some(Character::Separator(byte.into())),
        _ => (!byte.is_ascii()).then_some(Character::Foreign),
    }
}

fn string(token: &[u8], found: &mut Vec<Feature>) {
    let mut note = |character| found.push(Feature::InString(character));
    if token == b"\"\"" {
        note(Character::Nothing);
    }
    let mut bytes = token[1..].iter();
    while let Some(byte) = bytes.next() {
        match (byte, bytes.as_slice()) {
            (b'\\', [escaped @ (b'n' | b't' | b'"' | b'\\'), rest @ ..]) => {
                note(Character::Escape((*escaped).into()));
                if rest == b"\"" {
                    note(Character::LastEscape((*escaped).into()));
                }
                bytes.next();
            }
            (b'\\', [b'\'', ..]) => note(Character::EscapedQuote),
            (b'\\', _) => note(Character::OtherEscape),
            (b'"', _) => {}
            _ => notable(byte).into_iter().for_each(&mut note),
        }
    }
}

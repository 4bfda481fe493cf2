//! The tokens of each read, with the Line and Column that the grader counts.

use std::io;

use super::{Place, start};
use crate::heap::load::{self, Origins};
use crate::session::{Config, is_exit};
use crate::source::{Position, Source, Span, readable};
use crate::syntax::{Atom, Problem, ReadError, Reading, TokenKind};

pub(crate) struct Tokens {
    pub test_number: Option<String>,
    pub reads: Vec<Read>,
    /// Where the text starts that is never read, because it follows `(exit)`.
    pub unread: Option<Place>,
}

/// One S-expression, or the tokens up to a syntax error.
pub(crate) struct Read {
    pub span: Span,
    /// The place in the file that is Line 1, Column 1.
    pub counted_from: Place,
    pub tokens: Vec<Token>,
    /// The prescribed line.
    pub error: Option<String>,
    /// The rest of the line, which recovery drops.
    pub dropped: Option<String>,
}

pub(crate) struct Token {
    pub span: Span,
    pub kind: TokenKind,
    pub text: String,
    pub in_file: Place,
    /// As the grader counts.
    pub counted: Place,
}

impl Token {
    /// As the Project 1 handout names it.
    pub fn name(&self) -> &'static str {
        match self.kind {
            TokenKind::Open => "LEFT-PAREN",
            TokenKind::Close => "RIGHT-PAREN",
            TokenKind::Dot => "DOT",
            TokenKind::Quote => "QUOTE",
            TokenKind::Atom(atom) => atom_name(atom),
            TokenKind::OpenString => "OPEN-STRING",
            TokenKind::End => "END-OF-FILE",
        }
    }
}

pub(crate) fn atom_name(atom: Atom) -> &'static str {
    match atom {
        Atom::Integer => "INT",
        Atom::Float => "FLOAT",
        Atom::String => "STRING",
        Atom::Symbol => "SYMBOL",
        Atom::Nil => "NIL",
        Atom::True => "T",
    }
}

pub(crate) fn tokens(config: &Config, input: &[u8]) -> io::Result<Tokens> {
    let (mut interpreter, number) = start(config, input, io::sink())?;
    let (reader, output, heap) = interpreter.reading();
    let test_number = number.map(|number| text(number, reader.source()));
    let mut shown = Tokens { test_number, reads: Vec::new(), unread: None };
    reader.take_log();
    loop {
        let read = load::read(reader, output, heap, Origins::Skip);
        let log = reader.take_log();
        let logged = log.iter().filter(|reading| !reading.tokens.is_empty());
        shown.reads.extend(logged.map(|reading| Read::of(reading, reader.source())));
        match read {
            Ok(form) if is_exit(form.value) => {
                let more = reader.has_token();
                shown.unread = more.then(|| Place::of(form.span.after(), reader.source()));
                return Ok(shown);
            }
            Err(ReadError::Syntax(error)) if matches!(error.problem, Problem::EndOfInput(_)) => {
                return Ok(shown);
            }
            Err(ReadError::Io(error)) => return Err(error),
            _ => {}
        }
    }
}

fn text(span: Span, source: &Source) -> String {
    source.charsets().at(span.start).decode(source.text(span)).into_owned()
}

impl Read {
    fn of(reading: &Reading, source: &Source) -> Self {
        let mut position = Position::first(reading.count_from);
        let tokens = reading.tokens.iter().map(|token| {
            position = source.advance(position, token.span.start);
            let counted = Place { line: position.line, column: position.column };
            Token {
                span: token.span,
                kind: token.kind,
                text: text(token.span, source),
                in_file: Place::of(token.span, source),
                counted,
            }
        });
        let error = reading.error.as_ref();
        Self {
            span: reading.tokens[0].span.through(reading.text),
            counted_from: Place::of(source.span(reading.count_from, reading.count_from), source),
            tokens: tokens.collect(),
            error: error.map(|error| readable(&error.message()).into_owned()),
            dropped: error.and_then(|error| Some(text(error.dropped?, source))),
        }
    }
}

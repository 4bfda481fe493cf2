//! The tokens of each read, with the Line and Column that the grader counts.

use std::io;

use super::{Place, start};
use crate::heap::load::{self, Origins};
use crate::session::{Config, Interpreter, is_exit};
use crate::source::{Position, Source, Span, readable};
use crate::syntax::{Atom, Problem, ReadError, Reading, TokenKind};

/// `(exit . nil)` is the longest way to write `(exit)`. A longer datum need not be put on the heap.
const EXIT_PARTS: usize = 3;

/// The reads of one input, one at a time.
pub(crate) struct Tokens<'a> {
    interpreter: Interpreter<'a>,
    pub test_number: Option<String>,
    /// After the last read: where the text starts that is never read, because it follows `(exit)`.
    pub unread: Option<Place>,
    has_ended: bool,
}

/// One S-expression, or the tokens up to a syntax error.
pub(crate) struct Read<'a> {
    reading: Reading,
    source: &'a Source,
    pub span: Span,
    /// The place in the file that is Line 1, Column 1.
    pub counted_from: Place,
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

impl<'a> Tokens<'a> {
    pub fn new(config: &Config, input: &'a [u8]) -> io::Result<Self> {
        let (mut interpreter, number) = start(config, input, io::sink())?;
        let test_number = number.map(|number| text(number, interpreter.reader().source()));
        interpreter.reading().0.take_log();
        Ok(Self { interpreter, test_number, unread: None, has_ended: false })
    }

    pub fn next_read(&mut self) -> io::Result<Option<Read<'_>>> {
        while !self.has_ended {
            self.interpreter.tidy();
            let (reader, output, heap) = self.interpreter.reading();
            let read = reader.read(output);
            let reading = reader.take_log().pop().filter(|reading| !reading.tokens.is_empty());
            match read {
                Ok(form)
                    if reader.parts().len() <= EXIT_PARTS
                        && is_exit(load::last(reader, heap, Origins::Skip).value) =>
                {
                    self.unread =
                        reader.has_token().then(|| Place::of(form.after(), reader.source()));
                    self.has_ended = true;
                }
                Err(ReadError::Syntax(error)) => {
                    self.has_ended = matches!(error.problem, Problem::EndOfInput(_))
                }
                Err(ReadError::Io(error)) => return Err(error),
                _ => {}
            }
            if let Some(reading) = reading {
                return Ok(Some(Read::of(reading, self.interpreter.reader().source())));
            }
        }
        Ok(None)
    }
}

fn text(span: Span, source: &Source) -> String {
    source.charsets().at(span.start).decode(source.text(span)).into_owned()
}

impl<'a> Read<'a> {
    fn of(reading: Reading, source: &'a Source) -> Self {
        let error = reading.error.as_ref();
        Self {
            span: reading.tokens[0].span.through(reading.text),
            counted_from: Place::of(source.span(reading.count_from, reading.count_from), source),
            error: error.map(|error| readable(&error.message()).into_owned()),
            dropped: error.and_then(|error| Some(text(error.dropped?, source))),
            reading,
            source,
        }
    }

    pub fn tokens(&self) -> impl ExactSizeIterator<Item = Token> {
        let mut counted = Position::first(self.reading.count_from);
        let mut in_file = self.source.locate(self.span.start);
        self.reading.tokens.iter().map(move |token| {
            let place = |Position { line, column, .. }| Place { line, column };
            counted = self.source.advance(counted, token.span.start);
            in_file = in_file.map(|earlier| self.source.advance(earlier, token.span.start));
            Token {
                span: token.span,
                kind: token.kind,
                text: text(token.span, self.source),
                in_file: in_file.map(place).unwrap_or_default(),
                counted: place(counted),
            }
        })
    }
}

//! The top-level forms of a file, one at a time, up to its end or its `(exit)`.

use std::io;

use crate::compiler::{Compiler, Request, Unit};
use crate::error::Error;
use crate::heap::load::{self, Origins};
use crate::language::Limit;
use crate::session::{Config, Interpreter, is_exit};
use crate::source::{Source, SourceId, Span};
use crate::syntax::{ReadError, Reader};

pub(super) enum Form {
    /// It points into the heap, and so is valid only until the next form is asked for.
    Analyzed(Unit),
    /// A syntax error, and the text that was read up to it.
    Unread(Error, Span),
    TooLarge(Limit, Span),
}

pub(super) struct Forms<'a> {
    reader: Reader<'a>,
    /// The column of a list that a syntax error cut short. What is indented further is its rest.
    broken: Option<usize>,
    has_ended: bool,
}

impl<'a> Forms<'a> {
    pub fn new(config: &Config, input: &'a [u8]) -> io::Result<Self> {
        let mut reader = config.reader(SourceId::Program, input);
        reader.skip_shebang(&mut io::sink())?;
        Ok(Self { reader, broken: None, has_ended: false })
    }

    pub fn source(&self) -> &Source {
        self.reader.source()
    }

    pub fn next(&mut self, interpreter: &mut Interpreter) -> io::Result<Option<Form>> {
        while !self.has_ended {
            interpreter.tidy();
            let runtime = interpreter.runtime();
            let read =
                load::read(&mut self.reader, &mut io::sink(), &mut runtime.heap, Origins::OfCode);
            let (source, text) = (self.reader.source(), self.reader.last_read());
            let column = || source.locate(text.start).map_or(0, |start| start.column);
            self.broken =
                self.broken.filter(|&start| column() > start || source.text(text) == b")");
            match read {
                Ok(form) if is_exit(form.value) => break,
                Ok(form) if runtime.dialect.rules().evaluates && self.broken.is_none() => {
                    let unit = Compiler::default().analyze(Request::top_level(form), runtime);
                    return Ok(Some(
                        unit.map_or_else(|limit| Form::TooLarge(limit, form.span), Form::Analyzed),
                    ));
                }
                Ok(_) | Err(ReadError::Interrupted) => {}
                Err(ReadError::Io(error)) => return Err(error),
                Err(ReadError::Syntax(error)) => {
                    let cuts_a_list = error.open.is_some();
                    let error = Error::syntax(error, runtime.dialect);
                    self.has_ended = error.is_end_of_input();
                    if self.broken.is_none() && !error.is_clean_end() {
                        self.broken = cuts_a_list.then(column);
                        return Ok(Some(Form::Unread(error, text)));
                    }
                }
            }
        }
        Ok(None)
    }
}

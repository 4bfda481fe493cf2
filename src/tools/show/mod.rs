//! The interpreter's work at each stage, for a student to compare with their own.

#[cfg(any(feature = "page", test))]
pub(crate) mod rewrite;
pub(crate) mod steps;
pub(crate) mod tokens;
pub(crate) mod tree;

use std::io::{self, Write};

use crate::heap::{Heap, Value};
use crate::printer;
use crate::session::{Config, Interpreter, Mode, TestNumber};
use crate::source::{Source, Span, abridged};

/// The most characters of one expression or value that a view shows.
const BRIEF: usize = 60;

/// A place in the file. Both numbers count from 1.
#[derive(Clone, Copy, Default)]
pub(crate) struct Place {
    pub line: usize,
    pub column: usize,
}

impl Place {
    fn of(span: Span, source: &Source) -> Self {
        source
            .locate(span.start)
            .map_or_else(Self::default, |at| Self { line: at.line, column: at.column })
    }
}

/// An interpreter that is past the test number or the `#!` line of `input`, and that number.
fn start<'io>(
    config: &Config,
    input: &'io [u8],
    output: impl Write + 'io,
) -> io::Result<(Interpreter<'io>, Option<Span>)> {
    let mut interpreter = Interpreter::new(&config.clone().mode(Mode::Friendly), input, output);
    let (reader, output, _) = interpreter.reading();
    reader.skip_shebang(output)?;
    let number = match config.test_number {
        TestNumber::Skip => reader.skip_test_number(output)?,
        TestNumber::Read => None,
    };
    Ok((interpreter, number))
}

/// `value` on one line, cut short if it is long.
pub(crate) fn brief(value: Value, heap: &Heap) -> String {
    abridged(&printer::sketch(value, heap, 4 * BRIEF), BRIEF).into_owned()
}

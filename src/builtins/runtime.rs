//! What a primitive can reach: the heap, the input and the output.

use std::io::{self, BufWriter, Write};

use crate::heap::{Heap, Value};
use crate::language::{Dialect, Limit, Limits, Watch};
use crate::printer::{self, PrintError};
use crate::syntax::Reader;

/// Why a primitive gave no result.
#[derive(Debug)]
pub(crate) enum Failure {
    DivisionByZero,
    /// It needs this many bytes, which only a collection could free. Nothing has been changed.
    NeedsMemory(usize),
    Limit(Limit),
    Io(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl From<PrintError> for Failure {
    fn from(error: PrintError) -> Self {
        match error {
            PrintError::Limit(limit) => Self::Limit(limit),
            PrintError::Io(error) => Self::Io(error),
        }
    }
}

/// When `define` and `clean-environment` say what they did.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Announce {
    WhenVerbose,
    Never,
}

pub(crate) struct Runtime<'io> {
    pub heap: Heap,
    pub dialect: Dialect,
    pub limits: Limits,
    /// Where `read` reads.
    pub input: Reader<'io>,
    pub output: BufWriter<Box<dyn Write + 'io>>,
    /// Someone is watching the output, so a running program's writes are not held back.
    pub watched_output: bool,
    pub watch: Watch,
    pub announce: Announce,
    pub verbose: bool,
    /// Code is compiled to tell an observer of each step.
    pub observed: bool,
}

impl Runtime<'_> {
    pub fn print(&mut self, value: Value) -> Result<(), PrintError> {
        printer::print(&mut self.output, value, &self.heap, &self.watch)
    }

    pub fn show_output(&mut self) -> io::Result<()> {
        if self.watched_output { self.output.flush() } else { Ok(()) }
    }

    /// Writes the message of `define` or `clean-environment`, if verbose is on.
    pub fn announce(&mut self, message: [&[u8]; 2]) -> io::Result<()> {
        if self.verbose && self.announce == Announce::WhenVerbose {
            message.iter().try_for_each(|part| self.output.write_all(part))?;
        }
        self.show_output()
    }

    /// Refuses a large allocation that the limit has no room for. Small ones are settled at the
    /// next collection.
    pub(super) fn afford(&mut self, bytes: usize) -> Result<(), Failure> {
        if bytes > 1 << 16 && self.heap.admit(bytes).is_err() {
            Err(Failure::NeedsMemory(bytes))
        } else {
            Ok(())
        }
    }
}

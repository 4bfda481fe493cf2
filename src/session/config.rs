//! The settings of a session.

use std::io::Read;
use std::time::Duration;

use crate::language::{Dialect, Interrupt, Limits};
use crate::report::Color;
use crate::source::{Encoding, Feed, History, Source, SourceId};
use crate::syntax::Reader;

/// How errors are presented. The answers are the same bytes in both modes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mode {
    /// Only the lines that the course prescribes, and one more when a limit is reached.
    #[default]
    Strict,
    /// Also an annotated report for each error.
    Friendly,
}

/// What to do with a first line that is only digits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum TestNumber {
    /// Drop it, as the grader's inputs require.
    #[default]
    Skip,
    /// Read it as any other line.
    Read,
}

/// Where the answers go.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Destination {
    #[default]
    Stream,
    Terminal,
}

/// When the collector runs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Collection {
    #[default]
    WhenDue,
    AtEveryAllocation,
}

/// The settings of a session. The default is the full language in strict mode.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Config {
    pub(crate) dialect: Dialect,
    pub(crate) mode: Mode,
    pub(crate) encoding: Encoding,
    pub(crate) test_number: TestNumber,
    pub(crate) limits: Limits,
    pub(crate) name: Option<String>,
    pub(crate) color: Color,
    /// Of the terminal that shows the reports, if one does.
    pub(crate) width: Option<usize>,
    pub(crate) destination: Destination,
    pub(crate) collection: Collection,
    pub(crate) interrupt: Interrupt,
}

impl Config {
    /// The least memory limit: the interpreter's own start needs some.
    pub(crate) const MIN_MEMORY: usize = 1 << 20;

    /// The default settings for `dialect`.
    pub fn new(dialect: Dialect) -> Self {
        Self { dialect, ..Self::default() }
    }

    /// Sets whether errors get reports.
    pub fn mode(self, mode: Mode) -> Self {
        Self { mode, ..self }
    }

    /// Overrides the guess at the input's encoding.
    pub fn encoding(self, encoding: Encoding) -> Self {
        Self { encoding, ..self }
    }

    /// Sets what a session does with a first line of digits.
    pub fn test_number(self, test_number: TestNumber) -> Self {
        Self { test_number, ..self }
    }

    /// Sets the name that reports give the input.
    pub fn name(self, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    /// Limits the nesting of input and of code given to `eval`.
    pub fn max_nesting(self, nesting: usize) -> Self {
        Self { limits: Limits { nesting, ..self.limits }, ..self }
    }

    /// Limits the calls in progress.
    pub fn max_depth(self, depth: usize) -> Self {
        Self { limits: Limits { depth: depth.min(usize::MAX / 2), ..self.limits }, ..self }
    }

    /// Limits memory to so many bytes, but to no less than 1 MiB.
    pub fn max_memory(self, bytes: usize) -> Self {
        Self {
            limits: Limits { memory: bytes.clamp(Self::MIN_MEMORY, usize::MAX / 4), ..self.limits },
            ..self
        }
    }

    /// Limits the time that one top-level form may take.
    pub fn timeout(self, time: Duration) -> Self {
        Self { limits: Limits { time: Some(time), ..self.limits }, ..self }
    }

    /// Collects garbage at every allocation, and poisons what is freed. For tests; not a stable
    /// interface.
    #[doc(hidden)]
    pub fn stress_collector(self) -> Self {
        Self { collection: Collection::AtEveryAllocation, ..self }
    }

    pub(crate) fn reader<'io>(&self, id: SourceId, input: impl Read + 'io) -> Reader<'io> {
        let name = match id {
            SourceId::Program => self.name.as_deref().unwrap_or("<stdin>"),
            SourceId::Data => "<stdin>",
        };
        // Old text must not bring a limit closer, or the two modes could answer differently.
        let history = match self.mode {
            Mode::Strict => History::Forget,
            Mode::Friendly => History::Keep(self.limits.memory / 16),
        };
        let (source, feed) = (Source::new(id, name, history), Feed::new(input, self.encoding));
        Reader::new(source, feed, self.dialect.rules(), self.limits, self.interrupt.clone())
    }
}

//! Runs inputs through the interpreter under test. A front end supplies the processes and the clock.

mod markers;
mod runs;
mod shared;
#[cfg(test)]
mod tests;

use std::io;
use std::sync::Arc;
use std::time::Duration;

pub(crate) use runs::{Habits, Runs};
#[cfg(any(feature = "page", test))]
pub(super) use shared::shared_body;

use super::compare::{Comparison, DifferenceKind, KnownNames, Mark, Marks, Outcome, Prompting};
use super::input::Input;
use super::{Ending, Verdict};
use crate::language::Sequel;

/// The C library writes to a file in blocks of this size, and loses the last one in a crash.
const BUFFER: usize = 4096;

pub(crate) trait Runner {
    /// Runs all `jobs`, several at once if it can. Once it is told to stop, a job gets no attempt.
    fn run(&mut self, jobs: &[Job], patience: Patience) -> io::Result<Vec<Option<Attempt>>>;

    fn report(&mut self, _: Stage) {}
}

pub(crate) struct Job<'a> {
    pub input: &'a [u8],
    /// The length of the right output.
    pub expected: usize,
    /// How many expressions it evaluates, if that is known.
    pub steps: usize,
}

/// How long to wait for a run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Patience {
    /// A program that has hung before may be ended as soon as it spins without output.
    Brief,
    /// The whole time limit.
    Full,
}

#[derive(Clone, Copy)]
pub(crate) enum Stage {
    Starting,
    Tests,
    SmallInputs { done: usize, all: usize },
    Sessions { done: usize },
    Shrinking,
    Memory,
    Locating,
}

/// Why a step could not be finished.
#[derive(Debug)]
pub(crate) enum Halt {
    /// The user's time is up, or the user interrupted.
    Stopped,
    OutOfWork,
    Io(io::Error),
}

pub(crate) type Step<T> = Result<T, Halt>;

impl From<io::Error> for Halt {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

/// Whether `step` was finished. Only a failure of the system is an error.
pub(crate) fn is_finished(step: Step<()>) -> io::Result<bool> {
    match step {
        Err(Halt::Io(error)) => Err(error),
        other => Ok(other.is_ok()),
    }
}

/// What one process did.
#[derive(Clone)]
pub(crate) struct Attempt {
    pub output: Vec<u8>,
    pub ending: Ending,
    /// The end of what it wrote to stderr.
    pub complaints: String,
    /// At the last reading. A short run has none.
    pub processor_time: Duration,
}

impl Attempt {
    pub fn finished(output: Vec<u8>) -> Self {
        Self {
            output,
            ending: Ending::Finished,
            complaints: String::new(),
            processor_time: Duration::ZERO,
        }
    }

    /// An output without word of how its run ended.
    pub fn pasted(output: &[u8]) -> Self {
        let last_line =
            output.trim_ascii_end().rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
        let breaks_off =
            last_line.is_empty() || (last_line.starts_with(b">") && !last_line.ends_with(b"!"));
        let ending =
            if breaks_off || (output.len().is_multiple_of(BUFFER) && !last_line.ends_with(b"!")) {
                Ending::Unfinished
            } else {
                Ending::Finished
            };
        Self { ending, ..Self::finished(output.to_vec()) }
    }

    /// Whether it ended where the C library ends a block, so that more output may have been lost.
    pub fn may_have_lost_output(&self) -> bool {
        self.ending != Ending::Finished && self.output.len().is_multiple_of(BUFFER)
    }

    pub fn verdict(&self, expected: &[u8], comparison: Comparison) -> Verdict {
        match self.ending {
            Ending::Finished if !comparison.differs(expected, &self.output) => Verdict::Pass,
            _ => self.ending.failure(),
        }
    }
}

/// An input, what the program did with it, and the marks of that.
pub(crate) struct Run {
    pub input: Arc<Input>,
    pub attempt: Attempt,
    pub marks: Marks,
    /// If the attempt was cut from the output of a shared session: its body, and where the input ends.
    pub session: Option<(Arc<str>, usize)>,
}

impl Run {
    pub fn new(
        input: Arc<Input>,
        attempt: Attempt,
        prompting: Prompting,
        known: &mut KnownNames,
    ) -> Self {
        let (ours, source) = (&input.ours, input.source(""));
        // If all output was lost in a buffer, shrinking leaves the form at fault as the last one.
        let is_lost = attempt.output.is_empty();
        let last = input.turns.checked_sub(1);
        let culprit = last.filter(|_| is_lost && (input.sequel == Sequel::Any || input.turns == 1));
        let marks = Marks::new(&source, ours, &ours.output, &attempt, culprit, prompting, known);
        Self { input, attempt, marks, session: None }
    }

    /// The marks of the answers to the body.
    pub fn own_marks(&self) -> impl Iterator<Item = &Mark> + Clone {
        self.marks
            .answers
            .iter()
            .filter(|mark| mark.turn.is_some_and(|turn| turn < self.input.turns))
    }

    /// Whether the session went on to its last answer.
    pub fn is_whole(&self) -> bool {
        let is_lacking = |mark: &Mark| {
            matches!(mark.outcome, Outcome::Unjudged)
                || mark.differences().iter().any(|one| one.kind == DifferenceKind::Missing)
        };
        self.marks.broke_off.is_none() && !self.marks.answers.last().is_some_and(is_lacking)
    }

    /// Whether every answer to the body is right, but for differences on the surface.
    pub fn is_sound(&self) -> bool {
        self.marks.broke_off.is_none() && self.own_marks().all(Mark::is_sound)
    }

    /// Whether every answer to the body is right in every way.
    pub fn is_right(&self) -> bool {
        self.marks.broke_off.is_none()
            && self.own_marks().all(|mark| matches!(mark.outcome, Outcome::Right))
    }
}

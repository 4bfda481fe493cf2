//! Tells which runs of a program can be trusted, so that no mark comes from the computer.
//!
//! A run that the computer may have spoilt is made again, alone, before it costs a mark. Only a run that
//! depends on nothing but the program, the input and the limits is kept for the next time.

use std::collections::BTreeMap;
use std::io;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::files::{Digest, stored};
use crate::judge::{Attempt, Crash, Ending};
use crate::source::readable;

/// What runtimes say when the computer lacks a library or room.
const LACKS: [&str; 8] = [
    "ModuleNotFoundError",
    "NoClassDefFoundError",
    "error while loading shared libraries",
    "during initialization of VM",
    "insufficient memory for the Java",
    "unable to create native thread",
    "No space left on device",
    "Too many open files",
];
/// These can also come of asking for an absurd amount.
const REFUSALS: [&str; 2] = ["std::bad_alloc", "MemoryError"];

/// On whom the end of a run depends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Blame {
    Program,
    /// It counts, but only after a second run, and is not kept.
    Either,
    /// There can be no mark, as these words show.
    Computer(&'static str),
}

impl Blame {
    pub fn of(attempt: &Attempt) -> Self {
        match &attempt.ending {
            Ending::TimedOut(_) => Self::Either,
            // We never send this signal to a run that counts as a crash. The system does when it lacks memory.
            Ending::Crashed(Crash::Status(status)) if status.contains("SIGKILL") => {
                Self::Computer("SIGKILL")
            }
            Ending::Crashed(Crash::Status(_)) => {
                // Java complains on stdout if it cannot start.
                let said = [&attempt.complaints, &*readable(&attempt.output)].concat();
                match LACKS.into_iter().find(|words| said.contains(words)) {
                    Some(words) => Self::Computer(words),
                    None if REFUSALS.iter().any(|words| said.contains(words)) => Self::Either,
                    None => Self::Program,
                }
            }
            _ => Self::Program,
        }
    }
}

/// Whether any computer of this speed would give `attempt` again. A program that had the processor for
/// nearly all of its time was not held up.
pub(super) fn is_lasting(attempt: &Attempt) -> bool {
    let was_busy = |limit: Duration| attempt.processor_time >= limit.mul_f32(0.8);
    Blame::of(attempt) == Blame::Program
        || matches!(attempt.ending, Ending::TimedOut(limit) if was_busy(limit))
}

/// Makes a run of the case at an index. There is none after Ctrl-C.
pub(super) type Run<'a> = &'a dyn Fn(usize) -> io::Result<Option<Attempt>>;

/// Runs the doubtful ones of `answers` again with `alone`, and says whether it got through. The cases of a
/// problem are at `indices`. Once one of them has surely failed, the others can cost nothing.
pub(super) fn confirm(
    answers: &mut [Attempt],
    indices: &[usize],
    is_pass: impl Fn(usize, &Attempt) -> bool,
    is_new: impl Fn(usize) -> bool,
    alone: Run,
) -> io::Result<bool> {
    let is_doubtful =
        |&index: &usize| is_new(index) && Blame::of(&answers[index]) != Blame::Program;
    let (doubtful, sure): (Vec<_>, Vec<_>) = indices.iter().copied().partition(is_doubtful);
    let mut has_failed = sure.into_iter().any(|index| !is_pass(index, &answers[index]));
    for index in doubtful {
        if !has_failed || matches!(Blame::of(&answers[index]), Blame::Computer(_)) {
            let Some(attempt) = alone(index)? else { return Ok(false) };
            has_failed |= !is_pass(index, &attempt);
            answers[index] = attempt;
        }
    }
    Ok(true)
}

/// What one program did, by a digest of the program, its limits and the input.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct Attempts {
    attempts: BTreeMap<Digest, StoredAttempt>,
}

impl stored::Format for Attempts {
    const VERSION: u32 = 1;
}

#[derive(Serialize, Deserialize)]
struct StoredAttempt {
    /// Each character is one byte, since an output need not be UTF-8.
    output: String,
    ending: Ending,
    stderr: String,
    #[serde(default)]
    processor_time: Duration,
}

impl Attempts {
    pub fn get(&self, digest: &Digest) -> Option<Attempt> {
        let StoredAttempt { output, ending, stderr, processor_time } = self.attempts.get(digest)?;
        Some(Attempt {
            output: output.chars().map(|byte| byte as u8).collect(),
            ending: ending.clone(),
            complaints: stderr.clone(),
            processor_time: *processor_time,
        })
    }

    /// Only the lasting ones of `attempts`.
    pub fn of<'a>(attempts: impl Iterator<Item = (&'a Digest, &'a Attempt)>) -> Self {
        let stored = |attempt: &Attempt| StoredAttempt {
            output: attempt.output.iter().copied().map(char::from).collect(),
            ending: attempt.ending.clone(),
            stderr: attempt.complaints.clone(),
            processor_time: attempt.processor_time,
        };
        let lasting = attempts.filter(|(_, attempt)| is_lasting(attempt));
        Self { attempts: lasting.map(|(digest, one)| (digest.clone(), stored(one))).collect() }
    }
}

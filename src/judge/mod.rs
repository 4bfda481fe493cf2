//! Compares an interpreter's output with the right one, answer by answer, and finds the rules at fault.

mod answers;
pub(crate) mod cause;
mod comparison;
mod crash;
pub(crate) mod exam;
mod frame;
pub(crate) mod grade;
mod guess;
mod hunks;
pub(crate) mod hunt;
pub(crate) mod known;
mod mismatch;
mod patterns;
pub(crate) mod place;
mod problem;
mod recipe;
mod sheet;
mod symptom;
mod unprompted;
mod wording;

use crate::language::Dialect;
pub(crate) use crate::tools::study::{Crash, Ending};
pub(crate) use answers::count_differences;
pub(crate) use comparison::Comparison;
pub(crate) use crash::locate_crash;
pub(crate) use mismatch::{Mismatch, Place};
pub(crate) use problem::{Problem, Problems};
pub(crate) use recipe::{BuildNote, Closed, Recipe, Unbuilt};
pub(crate) use sheet::{Mark, Outcome, Prompting, Sheet};
pub(crate) use symptom::{BASIC, SURFACE, Signature, Symptom};

/// The project that an interpreter was written for, if that is plainly not `tested`. `wrong` counts
/// its wrong answers by the rules of a dialect.
pub(crate) fn other_project(tested: Dialect, wrong: impl Fn(Dialect) -> usize) -> Option<Dialect> {
    let own = Some(wrong(tested)).filter(|&own| own > 1)?;
    let others = Dialect::PROJECTS.into_iter().rev().filter(|&other| other != tested);
    let (fewest, other) =
        others.map(|other| (wrong(other), other)).min_by_key(|&(wrong, _)| wrong)?;
    (4 * fewest < own).then_some(other)
}

/// One run of the interpreter under test.
#[derive(Clone)]
pub(crate) struct Attempt {
    pub output: Vec<u8>,
    pub ending: Ending,
    /// The end of what it wrote to stderr.
    pub complaints: String,
}

impl Attempt {
    pub fn finished(output: Vec<u8>) -> Self {
        Self { output, ending: Ending::Finished, complaints: String::new() }
    }

    /// An output without word of how its run ended.
    pub fn pasted(output: &[u8]) -> Self {
        let last_line =
            output.trim_ascii_end().rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
        let breaks_off =
            last_line.is_empty() || (last_line.starts_with(b">") && !last_line.ends_with(b"!"));
        let ending = if breaks_off { Ending::Unfinished } else { Ending::Finished };
        Self { ending, ..Self::finished(output.to_vec()) }
    }

    pub fn verdict(&self, expected: &[u8], comparison: Comparison) -> Verdict {
        match self.ending {
            Ending::Finished if !comparison.differs(expected, &self.output) => Verdict::Pass,
            _ => self.ending.failure(),
        }
    }
}

impl Ending {
    /// The verdict of a run that ended like this and did not pass.
    pub fn failure(&self) -> Verdict {
        match self {
            Self::Finished => Verdict::Wrong,
            Self::Crashed(_) => Verdict::Crash,
            Self::TimedOut(_) | Self::Unfinished => Verdict::Timeout,
            Self::Flooded(_) => Verdict::Flood,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Pass,
    Wrong,
    Crash,
    Timeout,
    Flood,
    /// There is neither an expected output nor another interpreter to compare.
    Skipped,
    CompileError,
    NoCompiler,
    /// A submission holds nothing that can be built or run.
    NoProgram,
}

impl Verdict {
    pub fn name(self) -> &'static str {
        match self {
            Self::Pass => "pass",
            Self::Wrong => "wrong",
            Self::Crash => "crash",
            Self::Timeout => "timeout",
            Self::Flood => "flood",
            Self::Skipped => "skipped",
            Self::CompileError => "compile-error",
            Self::NoCompiler => "no-compiler",
            Self::NoProgram => "no-program",
        }
    }

    pub fn is_failure(self) -> bool {
        !matches!(self, Self::Pass | Self::Skipped)
    }
}

//! Judging an interpreter's output, and tracing a wrong answer back to the input that asked for it.

mod comparison;
mod mismatch;
mod report_file;
mod side_by_side;
mod transcript;

use std::fmt::Write;
use std::time::Duration;

pub(crate) use comparison::Comparison;
pub(crate) use mismatch::Mismatch;
pub(crate) use report_file::parse_report;
pub(crate) use transcript::{Transcript, Turn};

use crate::report::visible;

/// How a run of the interpreter under test ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    Finished,
    /// With a signal, or a status other than 0, as described.
    Crashed(String),
    TimedOut(Duration),
    /// It wrote more than this many bytes.
    Flooded(usize),
}

/// One run of the interpreter under test.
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

    pub fn verdict(&self, expected: &[u8], comparison: Comparison) -> Verdict {
        match self.ending {
            Ending::Crashed(_) => Verdict::Crash,
            Ending::TimedOut(_) => Verdict::Timeout,
            Ending::Flooded(_) => Verdict::Flood,
            Ending::Finished if comparison.first_difference(expected, &self.output).is_some() => {
                Verdict::Wrong
            }
            Ending::Finished => Verdict::Pass,
        }
    }

    /// What went wrong, for a person. `mismatch` is where its output first goes astray.
    pub fn explain(&self, mismatch: Option<&Mismatch>) -> String {
        let mut text = match &self.ending {
            Ending::Finished => String::new(),
            Ending::Crashed(how) => format!("The program ended with {how}.\n"),
            Ending::TimedOut(time) => {
                format!("The program was still running after {time:?}; `--timeout` allows more.\n")
            }
            Ending::Flooded(bytes) => {
                format!("The program was stopped after writing more than {bytes} bytes.\n")
            }
        };
        if self.ending != Ending::Finished {
            for line in self.complaints.lines() {
                let _ = writeln!(text, "  stderr: {}", visible(&line.replace('\t', "    ")));
            }
        }
        if let Some(mismatch) = mismatch {
            if mismatch.actual.is_none() && self.ending != Ending::Finished {
                text += "If it does not flush after each answer, the real culprit may be later than this.\n";
            }
            text += &mismatch.text;
        }
        text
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
        }
    }

    pub fn is_failure(self) -> bool {
        !matches!(self, Self::Pass | Self::Skipped)
    }
}

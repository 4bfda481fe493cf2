//! What came of one test.

use serde::{Deserialize, Serialize};

use super::{Crash, Ending};

impl Ending {
    /// Whether the run went on until it met the limit of time or of memory. Which of the two comes
    /// first depends on the machine.
    pub fn is_endless(&self) -> bool {
        matches!(self, Self::TimedOut(_) | Self::Crashed(Crash::Memory(_)))
    }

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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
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

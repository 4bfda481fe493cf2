//! How a session ends, be it ours or that of a student's interpreter. The results of a class store
//! it, so its variants keep their names.

use std::time::Duration;

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Ending {
    Finished,
    Crashed(Crash),
    TimedOut(Duration),
    /// It wrote more than this many bytes.
    Flooded(usize),
    /// It was stopped, and it is not known after how long.
    Unfinished,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Crash {
    /// A signal, or a status other than 0, as the system describes it.
    Status(String),
    /// The grader's report says so.
    Reported,
    /// It was ended for using more than so many bytes of memory.
    Memory(usize),
    /// It was ended for having more than so many processes.
    Processes(usize),
    /// It was ended for writing more than so many bytes to files.
    Files(u64),
}

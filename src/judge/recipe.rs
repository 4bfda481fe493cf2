//! How a student's files became a program, or why they did not.

use super::Verdict;

/// It is empty for a command that runs as it was given.
#[derive(Clone, Default)]
pub(crate) struct Recipe {
    /// The one with `main` comes first.
    pub files: Vec<String>,
    /// The first files of the other programs that could have been meant.
    pub others: Vec<String>,
    pub notes: Vec<BuildNote>,
    pub compiler: Option<String>,
}

/// Something that was changed or passed over, which the grader may not do.
#[derive(Clone)]
pub(crate) enum BuildNote {
    /// A file, and the encoding from which it was converted.
    Converted(String, &'static str),
    /// A line of this file ends in a Big5 character whose last byte is a backslash.
    HidesNextLine(String, usize),
    /// It builds only with this standard or version.
    Standard(&'static str),
    /// A Java file, and the name that its class needs.
    Renamed(String, String),
    /// What an `#include` says, and the file that was taken for it.
    Included(String, String),
    /// A file that neither compiles nor is needed.
    LeftOut(String),
    /// A link, which was left out.
    Link(String),
    /// A file that the program names and does not get, since it is an executable or too large.
    Withheld(String),
    /// An entry of an archive whose name leads out of it.
    Confined(String),
    /// An entry of an archive that could not be unpacked, and why.
    Skipped(String, String),
    Closed(String, Closed),
    /// A file, a line, and the function that ends there without the value that it should return.
    NoReturn(String, usize, String),
    /// There is no compiler, so this program was taken.
    Prebuilt(String),
    /// This file has changed since that program was built.
    Outdated(String),
}

/// Why an archive was not unpacked.
#[derive(Clone, Debug)]
pub(crate) enum Closed {
    NoZip,
    Encrypted,
    /// Each has the limit: of entries, of MiB, and of archives in each other.
    TooMany(usize),
    TooLarge(u64),
    TooDeep(usize),
    Damaged(String),
}

/// Why there is no program to test.
#[derive(Clone, Debug)]
pub(crate) enum Unbuilt {
    /// What the compiler said.
    CompileError(String),
    /// The compiler ended without a word about the source, and this is why.
    Unfinished(String),
    NoCompiler(Missing),
    NoProgram,
    /// It can only be in this archive.
    Archive(String, Closed),
    /// The system's reason for not starting it.
    CannotStart(String),
}

/// The kind of compiler that is missing, with the commands that were tried.
#[derive(Clone, Debug)]
pub(crate) enum Missing {
    Native(Vec<String>),
    Java(Vec<String>),
    Python(Vec<String>),
}

impl Recipe {
    /// Makes the first note of an archive into the reason that there is no program.
    pub fn take_closed_archive(&mut self) -> Option<Unbuilt> {
        match self.notes.extract_if(.., |note| matches!(note, BuildNote::Closed(..))).next()? {
            BuildNote::Closed(name, why) => Some(Unbuilt::Archive(name, why)),
            _ => None,
        }
    }
}

impl Unbuilt {
    /// Whether another try, or another computer, could give a program.
    pub fn is_fault_of_machine(&self) -> bool {
        matches!(self, Self::Unfinished(_) | Self::NoCompiler(_) | Self::CannotStart(_))
    }

    /// Whether the submission may hold a right program, so that a mark of 0 could be wrong.
    pub fn is_inconclusive(&self) -> bool {
        self.is_fault_of_machine() || matches!(self, Self::Archive(..))
    }

    pub fn verdict(&self) -> Verdict {
        match self {
            Self::CompileError(_) | Self::Unfinished(_) => Verdict::CompileError,
            Self::NoCompiler(_) => Verdict::NoCompiler,
            Self::NoProgram | Self::Archive(..) | Self::CannotStart(_) => Verdict::NoProgram,
        }
    }
}

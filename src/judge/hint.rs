//! The places in a student's source that a finding points at.

use std::sync::Arc;

/// One file of the student's source.
pub(crate) struct Listing {
    pub name: String,
    /// By which an editor in the current folder finds it.
    pub path: String,
    pub text: String,
}

#[derive(Clone)]
pub(crate) struct Spot {
    pub file: Arc<Listing>,
    pub line: usize,
    pub function: Option<String>,
    pub role: Role,
}

#[derive(Clone, Copy)]
pub(crate) enum Role {
    Suspect,
    /// It calls the function of the place before it.
    Caller,
}

#[derive(Clone)]
pub(crate) struct Hint {
    pub clue: Clue,
    /// The best is first.
    pub spots: Vec<Spot>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Clue {
    /// Failing inputs go this way, and passing ones mostly do not.
    OnlyFailing,
    /// The wrong error is thrown here, or the right one is for other inputs.
    Throw,
    /// Only the form that lacks a check runs this.
    Handler,
    /// A table has the built-in here.
    Table,
    /// The wrong words stand here.
    Words,
    Crash(Mishap),
    /// Only a build that checks memory stops here.
    Misuse(Mishap),
    Loop,
    /// Memory that is read before it is set comes from here.
    Allocation,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Mishap {
    NullPointer,
    FreedMemory,
    OutOfBounds,
    Recursion,
    DivisionByZero,
    /// With its type and message.
    Exception(String),
    Unknown,
}

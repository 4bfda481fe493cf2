//! Names and values as errors keep them: whole for the `ERROR` line, and brief for a report.

use std::fmt;

use crate::builtins::Runtime;
use crate::heap::{Symbol, Value, View};
use crate::printer::{self, Capped};
use crate::source::abridged;

/// A symbol's name, in the bytes that it was written in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Name(pub Vec<u8>);

impl From<Symbol> for Name {
    fn from(symbol: Symbol) -> Self {
        Self(symbol.name().to_vec())
    }
}

impl From<&str> for Name {
    fn from(name: &str) -> Self {
        Self(name.into())
    }
}

/// For reports: readable, and cut short if it is long.
impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&abridged(&self.0, BRIEF))
    }
}

/// A value as an error shows it.
#[derive(Debug)]
pub(crate) struct Shown {
    /// In the course's layout, for the prescribed line.
    pub(super) printed: Vec<u8>,
    /// The start of it on one line, for a report.
    sketch: Vec<u8>,
    pub sort: Sort,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sort {
    Nil,
    True,
    Number,
    String,
    Symbol,
    Pair,
    Procedure,
}

/// The most characters of a value or a name that a report shows.
const BRIEF: usize = 48;

impl Shown {
    pub fn new(value: Value, runtime: &Runtime) -> Self {
        let Runtime { heap, watch, limits, .. } = runtime;
        // Shared structure can print far longer than it is, so the text has a bound of its own.
        let max_length = limits.memory / 4;
        let mut printed = Vec::new();
        if printer::print(&mut Capped::new(&mut printed, max_length), value, heap, watch).is_err() {
            printed.extend_from_slice(b"...");
        }
        let sort = match value.view() {
            View::Nil | View::Internal => Sort::Nil,
            View::True => Sort::True,
            View::Int(_) | View::Big(_) | View::Float(_) => Sort::Number,
            View::Text(_) => Sort::String,
            View::Symbol(_) => Sort::Symbol,
            View::Pair(_) => Sort::Pair,
            View::Closure(_) | View::Builtin(_) => Sort::Procedure,
        };
        Self { printed, sketch: printer::sketch(value, heap, 4 * BRIEF), sort }
    }
}

impl fmt::Display for Shown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&abridged(&self.sketch, BRIEF))
    }
}

//! Many submissions at once: who handed in what, their grading, and the folder of results.

mod entry;
mod grading;
mod results;
mod roster;
mod settings;

pub(crate) use entry::Entry;
pub(crate) use grading::{Grading, Options};
pub(crate) use results::{INDEX, Record, Results};
pub(crate) use roster::Roster;
pub(crate) use settings::Decisions;

//! Many submissions at once: who handed in what, their grading, and the grade book.
//!
//! The grade book is a folder that lasts. A run adds or updates the students that it is given, and the
//! others stay. What the user sees there is written through `files::user`; the rest is in a hidden folder.

mod attempts;
mod entry;
mod grade_book;
mod grading;
mod marks;
mod migration;
mod record;
mod results;
mod roster;
mod settings;

pub(crate) use grade_book::GradeBook;
pub(crate) use grading::{Grading, Options, Outcome};
pub(crate) use results::{INDEX, Results};
pub(crate) use roster::Roster;
pub(crate) use settings::{Decisions, Settings};

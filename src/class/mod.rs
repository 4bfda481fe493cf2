//! Many submissions at once: who handed in what, their grading, and the grade book.
//!
//! The grade book is a folder that lasts. A run adds or updates the students that it is given, and the
//! others stay. What the user sees there is written through `files::user`; the rest is in a hidden folder.

mod adjustments;
mod attempts;
mod delivery;
mod diagnosis;
mod entry;
mod grade_book;
mod grading;
mod marks;
mod migration;
mod moodle;
mod publication;
mod record;
mod results;
mod roster;
mod settings;
mod table;

pub(crate) use delivery::Delivery;
pub(crate) use grade_book::GradeBook;
pub(crate) use grading::{Grading, Options, Outcome};
pub(crate) use moodle::Worksheet;
pub(crate) use results::{INDEX, Results};
pub(crate) use roster::Roster;
pub(crate) use settings::{Decisions, Settings};

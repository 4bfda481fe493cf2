//! Compares an output with the right one, answer by answer, and says how each wrong answer differs.

mod answers;
mod comparison;
mod difference;
mod frame;
mod hunks;
mod known;
mod marks;
mod mismatch;
#[cfg(test)]
mod tests;
mod unprompted;
mod wording;

pub(crate) use answers::count_differences;
pub(super) use answers::{Answers, has_last_answer};
pub(crate) use comparison::Comparison;
pub(super) use difference::{BASIC, SURFACE, body};
pub(crate) use difference::{Difference, DifferenceKind};
pub(crate) use known::KnownNames;
pub(crate) use marks::{Mark, Marks, Outcome, Prompting};
pub(crate) use mismatch::{Mismatch, Place};

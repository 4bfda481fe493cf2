//! What works on a student's interpreter. The stages each take plain data and give plain data:
//!
//! ```text
//! input → run → compare → pick → confirm → shrink → explain → locate → finding
//!                          ↑______________________________________________|
//! ```
//!
//! A student fixes the first finding and hunts again, so the aim is a few findings that are real, distinct
//! and quick, and not a complete list. `pipeline` takes one failure after another from `pick` to `finding`,
//! and `hunt` and `grade` drive it. `offline` is for a program that the user runs by hand, and `exam` writes
//! the tests of each problem.

mod compare;
mod confirm;
pub(crate) mod exam;
mod explain;
mod failure;
pub(crate) mod finding;
pub(crate) mod grade;
mod greeting;
mod guess;
pub(crate) mod hint;
pub(crate) mod hunt;
mod input;
mod load;
pub(crate) mod locate;
mod memory;
#[cfg(any(feature = "page", test))]
pub(crate) mod offline;
mod patterns;
mod pick;
mod pipeline;
mod priority;
mod problem;
mod recipe;
pub(crate) mod run;
#[cfg(test)]
mod scripted;
mod shrink;
mod thresholds;
mod verdict;

use crate::language::Dialect;
pub(crate) use crate::oracle::{Crash, Ending};
pub(crate) use compare::{Comparison, DifferenceKind, Mismatch, Place};
pub(crate) use failure::Failure;
pub(crate) use input::Input;
pub(crate) use input::outline::Change;
pub(crate) use problem::{Problem, Problems};
pub(crate) use recipe::{BuildNote, Closed, Missing, Recipe, Unbuilt};
pub(crate) use run::Attempt;
pub(crate) use thresholds::Work;
pub(crate) use verdict::Verdict;

/// The project that an interpreter was written for, if that is plainly not `tested`. `wrong` counts
/// its wrong answers by the rules of a dialect.
fn other_project(tested: Dialect, wrong: impl Fn(Dialect) -> usize) -> Option<Dialect> {
    let own = Some(wrong(tested)).filter(|&own| own > 1)?;
    // Of two that fit as well, the earlier has all that was seen.
    let others = Dialect::PROJECTS.into_iter().filter(|&other| other != tested);
    let (fewest, other) =
        others.map(|other| (wrong(other), other)).min_by_key(|&(wrong, _)| wrong)?;
    (4 * fewest < own).then_some(other)
}

//! What the tests of one problem may have.
//!
//! A subject stands in the first problem whose tests can have it. Later problems have it only if it is
//! plain, so an odd bug costs one problem.

use std::sync::LazyLock;

use fixedbitset::FixedBitSet;

use super::subject::SubjectKind;
use super::syllabus::{Length, Row, Syllabus};
use crate::judge::Problem;
use crate::language::{Rule, RuleSet};
use crate::oracle::Turn;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Strictness {
    /// Only what the project's known tests have.
    AsTheCourse,
    /// Also the corners: what none of them has.
    Thorough,
}

#[derive(Clone, Copy)]
pub(super) struct Topic<'a> {
    pub syllabus: &'a Syllabus,
    pub problem: Problem,
    pub strictness: Strictness,
    /// The rows of the tests of earlier problems.
    pub earlier: &'a FixedBitSet,
}

/// Whether anything settles the answer of `turn`.
pub(super) fn is_settled(turn: &Turn) -> bool {
    static DOUBTFUL: LazyLock<RuleSet> = LazyLock::new(RuleSet::doubtful);
    let is_limit = turn.error.is_some_and(|error| error.rule.is_none());
    !is_limit && (turn.rules & *DOUBTFUL).is_empty()
}

impl Topic<'_> {
    pub fn length(&self) -> Length {
        self.syllabus.length(self.problem)
    }

    /// Whether the answer is a value, or an error in a problem that has those.
    pub fn admits_answer(&self, turn: &Turn) -> bool {
        let ends_input =
            turn.rules.contains(Rule::EndOfInput) || turn.rules.contains(Rule::EndInsideExpression);
        is_settled(turn)
            && (turn.error.is_none() || ends_input || self.syllabus.has_errors(self.problem))
    }

    /// Whether a student who has come this far must have `row`.
    pub fn admits(&self, row: Row) -> bool {
        match row.problems.first() {
            Some(first) => first <= self.problem,
            None if self.strictness == Strictness::AsTheCourse => false,
            // Nothing says when a student must have a built-in that no known test has.
            None if row.subject == SubjectKind::Builtin => self.is_last(),
            // The last problem takes the corners that come only with an earlier one.
            None => self.is_new(row) || self.is_last(),
        }
    }

    /// The same for what an item has only by its place or its layout, and for an item that is the only way
    /// to test a rule. Any known detail may come so.
    pub fn tolerates(&self, row: Row) -> bool {
        let is_known = !row.problems.is_empty() || self.strictness == Strictness::Thorough;
        self.admits(row) || (is_known && row.subject == SubjectKind::Detail)
    }

    fn is_last(&self) -> bool {
        usize::from(self.problem.0) == self.syllabus.problems().len()
    }

    pub fn is_new(&self, row: Row) -> bool {
        !self.earlier.contains(row.id)
    }

    /// Whether `row` is new, or is plain and belongs here.
    pub fn is_at_home(&self, row: Row) -> bool {
        self.is_new(row) || (row.is_plain && row.problems.contains(self.problem))
    }
}

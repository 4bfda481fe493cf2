//! What one test may use, and what it should.

use super::syllabus::{Length, Row, Subject, Syllabus};
use crate::judge::{Problem, Problems};
use crate::language::{Dialect, Rule};
use crate::oracle::Turn;

/// Which of a problem's three tests.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Level {
    Plain = 1,
    /// It adds the earlier problems.
    Cumulative = 2,
    /// It also has what a hidden test could, and no known one has.
    Corners = 3,
}

impl Level {
    pub const ALL: [Self; 3] = [Self::Plain, Self::Cumulative, Self::Corners];
}

pub(crate) struct Topic<'a> {
    syllabus: &'a Syllabus,
    pub problem: Problem,
    pub level: Level,
    /// The problems whose subjects it may use.
    sources: Problems,
}

impl<'a> Topic<'a> {
    pub fn new(syllabus: &'a Syllabus, problem: Problem, level: Level) -> Self {
        // A problem without errors does not get those of the problems before it.
        let is_source = |&other: &Problem| match level {
            Level::Plain => other == problem,
            _ => other <= problem && syllabus.has_errors(other) <= syllabus.has_errors(problem),
        };
        Self {
            syllabus,
            problem,
            level,
            sources: syllabus.problems().iter().filter(is_source).collect(),
        }
    }

    pub(super) fn dialect(&self) -> Dialect {
        self.syllabus.dialect
    }

    pub(super) fn length(&self) -> Length {
        self.syllabus.length(self.problem)
    }

    /// Whether the answer is a value, or an error that the topic has.
    pub fn admits_answer(&self, turn: &Turn) -> bool {
        let ends_input =
            turn.rules.contains(Rule::EndOfInput) || turn.rules.contains(Rule::EndInsideExpression);
        turn.error.is_none() || ends_input || self.syllabus.has_errors(self.problem)
    }

    pub fn includes(&self, Row { subject, problems }: Row) -> bool {
        // Nothing says when a student must have a built-in that no known test has.
        let is_last = || self.syllabus.problems().iter().last() == Some(self.problem);
        match (subject, self.level) {
            (Subject::Detail(..), Level::Cumulative | Level::Corners) => true,
            (Subject::Rule(_), Level::Corners) if problems.is_empty() => true,
            (Subject::Builtin(_), Level::Corners) if problems.is_empty() => is_last(),
            _ => !(problems & self.sources).is_empty(),
        }
    }

    /// How much a subject sets this problem apart. The fewer problems have it, the more it does.
    pub fn weight(&self, Row { problems, .. }: Row) -> f64 {
        let share = if problems.contains(self.problem) { 1.0 } else { 0.5 };
        share * self.syllabus.problems().len() as f64 / (problems.len() + 1) as f64
    }
}

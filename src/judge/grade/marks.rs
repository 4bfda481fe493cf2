//! The rows of the grade book, which outlast the run that graded them.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::{Points, Submission};

/// The points that each problem gave.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Mark(pub Vec<(usize, Points)>);

/// It is stored, so its fields keep their names.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct MarkChange {
    /// On the assistant's clock, such as `2026-06-15 14:05`.
    pub time: String,
    pub name: String,
    pub old: Option<Mark>,
    /// There is none if the student was removed.
    pub new: Option<Mark>,
}

pub(crate) struct Row {
    pub name: String,
    pub standing: Standing,
    /// The latest that there ever was.
    pub mark: Option<Mark>,
    /// What came of the last grading.
    pub submission: Option<Submission>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Standing {
    /// A new run would give the same mark.
    Current,
    /// The last grading gave no mark.
    Unjudged,
    /// The run that was to grade it did not get there.
    Waiting,
    /// It was graded with other tests, settings or compilers, and this run was not given it.
    Outdated,
}

impl Mark {
    pub fn total(&self) -> Points {
        self.0.iter().map(|&(_, points)| points).sum()
    }

    pub fn of(&self, problem: usize) -> Option<Points> {
        self.0.iter().find(|&&(own, _)| own == problem).map(|&(_, points)| points)
    }

    /// The problems that give other points here than in `other`.
    pub fn differences(&self, other: &Self) -> BTreeSet<usize> {
        let problems = self.0.iter().chain(&other.0).map(|&(problem, _)| problem);
        let differs =
            |&own: &usize| self.of(own).unwrap_or_default() != other.of(own).unwrap_or_default();
        problems.filter(differs).collect()
    }
}

impl Row {
    pub fn is_old(&self) -> bool {
        self.standing != Standing::Current && self.mark.is_some()
    }

    /// Its results, if they are of the present tests.
    pub fn current(&self) -> Option<&Submission> {
        self.submission.as_ref().filter(|_| self.standing == Standing::Current)
    }
}

//! The rows of the grade book, which outlast the run that graded them.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::{Adjustment, Effect, Points, Submission};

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
    /// The old total and the new one, where the assistant has adjusted it.
    #[serde(default)]
    pub adjusted: [Option<Points>; 2],
}

pub(crate) struct Row {
    pub name: String,
    pub standing: Standing,
    /// The latest that there ever was.
    pub mark: Option<Mark>,
    /// What came of the last grading.
    pub submission: Option<Submission>,
    pub adjustments: Vec<Adjustment>,
    /// That of its mark, after those.
    pub total: Option<Points>,
    /// What Moodle's worksheet gets.
    pub grade: Option<Grade>,
    /// When it was last graded or changed.
    pub time: String,
}

#[derive(Clone, Copy)]
pub(crate) struct Grade {
    pub points: Points,
    pub maximum: Points,
}

/// Why a student of the course has nothing to grade. It is stored, so its variants keep their names.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Absence {
    Nothing,
    /// They wrote in Moodle's editor, and handed in no file.
    OnlyText,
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
    Absent(Absence),
}

impl Mark {
    pub fn total(&self) -> Points {
        self.0.iter().map(|&(_, points)| points).sum()
    }

    pub fn of(&self, problem: usize) -> Option<Points> {
        self.0.iter().find(|&&(own, _)| own == problem).map(|&(_, points)| points)
    }
}

impl MarkChange {
    /// The old one and the new one.
    pub fn totals(&self) -> [Option<Points>; 2] {
        let ([old, new], total) =
            (self.adjusted, |mark: &Option<Mark>| mark.as_ref().map(Mark::total));
        [old.or(total(&self.old)), new.or(total(&self.new))]
    }

    /// The problems that give other points than before.
    pub fn problems(&self) -> BTreeSet<usize> {
        let (Some(old), Some(new)) = (&self.old, &self.new) else { return BTreeSet::new() };
        let problems = old.0.iter().chain(&new.0).map(|&(problem, _)| problem);
        let differs =
            |&own: &usize| old.of(own).unwrap_or_default() != new.of(own).unwrap_or_default();
        problems.filter(differs).collect()
    }
}

impl Row {
    /// A total that the assistant has set is never old.
    pub fn is_old(&self) -> bool {
        let is_set = self.adjustments.iter().any(|own| matches!(own.effect, Effect::Total(_)));
        self.standing != Standing::Current && self.mark.is_some() && !is_set
    }

    /// Its total, if that may go out.
    pub fn final_total(&self) -> Option<Points> {
        self.total.filter(|_| !self.is_old())
    }

    /// Its results, if they are of the present tests.
    pub fn current(&self) -> Option<&Submission> {
        self.submission.as_ref().filter(|_| self.standing == Standing::Current)
    }
}

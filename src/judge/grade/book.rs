//! The grade book: which cases make a problem, what that is worth, and which cases are hidden.

use std::collections::BTreeMap;
use std::fmt;
use std::iter::Sum;

use serde::{Deserialize, Serialize};

use super::{Case, Submission};
use crate::judge::{Verdict, problem};

pub(crate) struct Book {
    pub columns: Vec<Column>,
    pub numbering: Numbering,
}

/// One problem.
pub(crate) struct Column {
    pub number: usize,
    /// The indices of its cases.
    cases: Vec<usize>,
    pub points: Points,
}

/// Where the numbers of the problems come from.
pub(crate) enum Numbering {
    /// From the names of the cases. These names tell none, so those cases give no points.
    ByName { left_out: Vec<String> },
    /// No name tells one, so each case is a problem.
    ByOrder,
}

/// In hundredths, so that a total is exact.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Points(u64);

/// The cases of which a student learns only the verdict.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Hidden {
    /// The tests of each problem that have these numbers.
    Tests(Vec<u8>),
    All,
}

impl Book {
    /// Each problem is worth one point.
    pub fn new(cases: &[Case]) -> Self {
        let is_named = cases.iter().any(|case| case.problem().is_some());
        let (mut problems, mut left_out) = (BTreeMap::<_, Vec<_>>::new(), Vec::new());
        for (index, case) in cases.iter().enumerate() {
            match case
                .problem()
                .map(|problem| problem.0.into())
                .or((!is_named).then_some(index + 1))
            {
                Some(number) => problems.entry(number).or_default().push(index),
                None => left_out.push(case.name.clone()),
            }
        }
        let column = |(number, cases)| Column { number, cases, points: Points(100) };
        Self {
            columns: problems.into_iter().map(column).collect(),
            numbering: if is_named { Numbering::ByName { left_out } } else { Numbering::ByOrder },
        }
    }

    /// The same with other `points`, if there is one number for each problem.
    pub fn with_points(mut self, points: &[Points]) -> Option<Self> {
        self.columns.iter_mut().zip(points).for_each(|(column, &points)| column.points = points);
        (points.len() == self.columns.len()).then_some(self)
    }

    pub fn total(&self, submission: &Submission) -> Points {
        self.columns.iter().map(|column| column.earned(submission)).sum()
    }
}

impl Column {
    /// How many of its cases pass, and how many it has.
    pub fn counts(&self, submission: &Submission) -> (usize, usize) {
        let passed = self.cases.iter().filter(|&&case| submission.verdicts[case] == Verdict::Pass);
        (passed.count(), self.cases.len())
    }

    pub fn is_passed_by(&self, submission: &Submission) -> bool {
        self.counts(submission).0 == self.cases.len()
    }

    pub fn earned(&self, submission: &Submission) -> Points {
        if self.is_passed_by(submission) { self.points } else { Points::default() }
    }
}

impl Points {
    /// A number such as `10` or `8.25`.
    pub fn parse(text: &str) -> Option<Self> {
        let (whole, decimals) = text.trim().split_once('.').unwrap_or((text.trim(), ""));
        let is_number = !whole.is_empty() && decimals.len() <= 2;
        format!("{whole}{decimals:0<2}")
            .parse::<u32>()
            .ok()
            .filter(|_| is_number)
            .map(|own| Self(own.into()))
    }
}

impl Sum for Points {
    fn sum<I: Iterator<Item = Self>>(points: I) -> Self {
        Self(points.map(|one| one.0).sum())
    }
}

impl fmt::Display for Points {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = format!("{}.{:02}", self.0 / 100, self.0 % 100);
        f.write_str(text.trim_end_matches('0').trim_end_matches('.'))
    }
}

/// As in the course.
impl Default for Hidden {
    fn default() -> Self {
        Self::Tests(vec![3])
    }
}

impl Hidden {
    /// `all`, `none`, or numbers such as `2,3`.
    pub fn parse(text: &str) -> Option<Self> {
        let number =
            |part: &str| part.trim().parse().ok().filter(|number| (1..=9).contains(number));
        match text {
            "all" => Some(Self::All),
            "none" => Some(Self::Tests(Vec::new())),
            _ => text.split(',').map(number).collect::<Option<_>>().map(Self::Tests),
        }
    }

    pub fn has(&self, case: &Case) -> bool {
        match self {
            Self::Tests(numbers) => {
                problem::of_file(&case.name).is_some_and(|(_, test)| numbers.contains(&test))
            }
            Self::All => true,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Points;

    #[test]
    fn points_add_up_exactly() {
        let total =
            |texts: &[&str]| texts.iter().map(|text| Points::parse(text)).sum::<Option<Points>>();
        let totals = [&["0.1", "0.2"][..], &["8.25", "91.75"], &["0"]]
            .map(|texts| total(texts).unwrap().to_string());
        assert_eq!(totals, ["0.3", "100", "0"]);
        assert_eq!(["", "-1", "1.234", "1e3", "."].map(Points::parse), [None; 5]);
    }
}

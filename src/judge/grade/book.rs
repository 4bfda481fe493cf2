//! The columns of the grade book: which cases make a problem, and what that is worth.

use std::collections::BTreeMap;
use std::fmt;
use std::iter::Sum;

use serde::{Deserialize, Serialize};

use super::{Case, Mark, Submission};
use crate::judge::Verdict;

pub(crate) struct Book {
    pub columns: Vec<Column>,
    pub numbering: Numbering,
}

/// One problem.
pub(crate) struct Column {
    pub number: usize,
    /// What stays the same when other problems come and go: its number, or the name of its one case.
    pub name: String,
    /// The indices of its cases.
    pub cases: Vec<usize>,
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
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Points(u64);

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
        let column = |(number, own): (usize, Vec<usize>)| {
            let name = if is_named { number.to_string() } else { cases[own[0]].file_name().into() };
            Column { number, name, cases: own, points: Points(100) }
        };
        Self {
            columns: problems.into_iter().map(column).collect(),
            numbering: if is_named { Numbering::ByName { left_out } } else { Numbering::ByOrder },
        }
    }

    /// The same with the `points` of each column's name. The error has the names that are missing there.
    pub fn with_points(mut self, points: &BTreeMap<String, Points>) -> Result<Self, Vec<String>> {
        let mut missing = Vec::new();
        for column in &mut self.columns {
            match points.get(&column.name) {
                Some(&own) => column.points = own,
                None => missing.push(column.name.clone()),
            }
        }
        if missing.is_empty() { Ok(self) } else { Err(missing) }
    }

    /// What all problems give together.
    pub fn full(&self) -> Points {
        self.columns.iter().map(|column| column.points).sum()
    }

    pub fn mark(&self, submission: &Submission) -> Mark {
        let earned = |column: &Column| match column.is_passed_by(submission) {
            true => (column.number, column.points),
            false => (column.number, Points::default()),
        };
        Mark(self.columns.iter().map(earned).collect())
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
}

impl Points {
    pub const HUNDRED: Self = Self(10_000);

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

    /// The same as a spreadsheet may write it, such as `8,25` or `100.00000`. `1,000` could mean two things.
    pub fn of_cell(text: &str) -> Option<Self> {
        match text.trim().split_once('.') {
            Some((whole, rest)) => Self::parse(&format!("{whole}.{}", rest.trim_end_matches('0'))),
            None => Self::parse(&text.replace(',', ".")),
        }
    }

    /// The same share of `to` as this is of `from`, rounded.
    pub fn scaled(self, from: Self, to: Self) -> Option<Self> {
        (self.0.checked_mul(to.0)? + from.0 / 2).checked_div(from.0).map(Self)
    }

    pub fn saturating_sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }

    /// Such as `8.50`.
    pub fn with_decimals(self) -> String {
        format!("{}.{:02}", self.0 / 100, self.0 % 100)
    }
}

impl Sum for Points {
    fn sum<I: Iterator<Item = Self>>(points: I) -> Self {
        Self(points.map(|one| one.0).sum())
    }
}

impl fmt::Display for Points {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.with_decimals().trim_end_matches('0').trim_end_matches('.'))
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

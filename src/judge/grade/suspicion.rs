//! Signs that the tests of a class are at fault, and not its programs.

use super::{Case, Class, Grader};
use crate::judge::Verdict;
use crate::judge::exam::{PRACTICE, Strictness, exam};
use crate::language::Rule;

/// Fewer programs than this say nothing about a test.
const WITNESSES: usize = 2;

/// Each list has the names of tests.
pub(crate) enum Suspicion {
    NobodyPasses(Vec<String>),
    /// Their expected output is not our answer.
    OtherAnswer(Vec<String>),
    /// So many of all the programs fail a test through this rule.
    CostlyRule {
        rule: Rule,
        count: usize,
        all: usize,
    },
    Public(Vec<String>),
}

fn names(cases: &[Case], is_named: impl Fn(usize, &Case) -> bool) -> Option<Vec<String>> {
    let named = cases.iter().enumerate().filter(|&(index, case)| is_named(index, case));
    Some(Vec::from_iter(named.map(|(_, case)| case.file_name().into())))
        .filter(|own| !own.is_empty())
}

impl Suspicion {
    /// Those that the tests give by themselves.
    pub fn of_cases(cases: &[Case], grader: &Grader) -> Vec<Self> {
        let is_other = |_, case: &Case| {
            !case.fits(&grader.config, grader.project.unwrap_or_else(|| grader.guide(case)))
        };
        let project = grader.project_of(cases).filter(|_| cases.iter().any(Case::is_of_exam));
        let practice = project.map(|own| exam(own, PRACTICE, Strictness::AsTheCourse));
        let is_public = |_, case: &Case| {
            practice.iter().flatten().any(|test| test.input.as_bytes() == &*case.numbered())
        };
        let all = [
            names(cases, is_other).map(Self::OtherAnswer),
            names(cases, is_public).map(Self::Public),
        ];
        all.into_iter().flatten().collect()
    }

    /// `class` has the programs that ran on these `cases`.
    pub fn of_class(cases: &[Case], class: &Class) -> Vec<Self> {
        let all = class.submissions.len();
        if all < WITNESSES {
            return Vec::new();
        }
        let is_unpassed = |index: usize, _: &Case| {
            class.submissions.iter().all(|one| one.verdicts[index] != Verdict::Pass)
        };
        let costly = class.broken_rules().into_iter().filter(|&(_, count)| 2 * count > all);
        let costly = costly.map(|(rule, count)| Self::CostlyRule { rule, count, all });
        names(cases, is_unpassed).map(Self::NobodyPasses).into_iter().chain(costly).collect()
    }
}

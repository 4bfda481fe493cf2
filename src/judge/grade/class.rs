//! The results of a whole class.

use super::Grading;
use crate::language::{Rule, RuleSet};

pub(crate) struct Class {
    pub submissions: Vec<Submission>,
    /// The files beside them that are nobody's program.
    pub strays: Vec<String>,
}

pub(crate) struct Submission {
    pub name: String,
    pub grading: Grading,
}

impl Submission {
    pub fn broken_rules(&self) -> impl Iterator<Item = Rule> {
        let mut seen = RuleSet::default();
        let is_new = move |&rule: &Rule| {
            let is_new = !seen.contains(rule);
            seen.insert(rule);
            is_new
        };
        self.grading.findings.iter().filter_map(|finding| finding.rule).filter(is_new)
    }
}

impl Class {
    /// Each rule that some submission breaks, with the number of those, the most often broken first.
    pub fn broken_rules(&self) -> Vec<(Rule, usize)> {
        let breakers = |rule| {
            self.submissions
                .iter()
                .filter(|submission| submission.broken_rules().any(|broken| broken == rule))
                .count()
        };
        let mut rules: Vec<_> = Rule::all()
            .map(|rule| (rule, breakers(rule)))
            .filter(|&(_, count)| count > 0)
            .collect();
        rules.sort_by_key(|&(rule, count)| (std::cmp::Reverse(count), rule.rank()));
        rules
    }
}

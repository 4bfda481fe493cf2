//! What the course's known tests ask of an interpreter, and so which problems a bug costs.
//!
//! Each form of a known test has a profile: its features, with those of the definitions that it
//! uses. The profiles of a project are numbered. `facts.txt` has a line for each problem and each
//! feature, and in it a column for each project with the numbers of the profiles that have it.
//! The test in `derive.rs` writes it from the cases.

#[cfg(test)]
mod derive;
mod numbers;

use std::cell::RefCell;
use std::fmt::Debug;

use rustc_hash::FxHashMap;

pub(crate) use super::{Problem, Problems};

use crate::language::{Dialect, Rule};
use crate::tools::study::{Feature, Features, Study};
use numbers::Numbers;

type Profiles = Numbers<16>;

const FACTS: &str = include_str!("facts.txt");

/// The projects that the course grades, in the order of the columns of the facts, with the number of
/// their problems.
const GRADED: [(Dialect, u8); 4] = [
    (Dialect::Project1, 10),
    (Dialect::Project2, 16),
    (Dialect::Project3, 12),
    (Dialect::Project4, 10),
];

/// The known tests of one project.
pub(crate) struct Known {
    facts: FxHashMap<&'static str, &'static str>,
    looked_up: RefCell<FxHashMap<Feature, (Profiles, Problems)>>,
    tests: Vec<(Problem, Profiles)>,
    /// The problems that have a known test.
    pub tested: Problems,
}

fn profiles(facts: &FxHashMap<&str, &str>, key: impl Debug) -> Option<Profiles> {
    facts.get(&*format!("{key:?}")).filter(|text| !text.is_empty()).map(|text| Numbers::parse(text))
}

impl Known {
    pub fn of(dialect: Dialect) -> Self {
        let column = GRADED.iter().position(|&(project, _)| project == dialect);
        let fact = |line: &'static str| {
            let (key, columns) = line.split_once('\t')?;
            Some((key, columns.split('\t').nth(column?)?))
        };
        let facts: FxHashMap<_, _> = FACTS.lines().filter_map(fact).collect();
        let problems = (1..=Self::count(dialect)).map(Problem);
        let tests: Vec<_> =
            problems.filter_map(|problem| Some((problem, profiles(&facts, problem)?))).collect();
        let tested = tests.iter().map(|&(problem, _)| problem).collect();
        Self { facts, looked_up: RefCell::default(), tests, tested }
    }

    /// How many problems the course has for `dialect`.
    pub fn count(dialect: Dialect) -> u8 {
        GRADED.iter().find(|&&(project, _)| project == dialect).map_or(0, |&(_, count)| count)
    }

    fn problems(&self, profiles: Profiles) -> Problems {
        let tests = self.tests.iter().filter(|&&(_, own)| own & profiles != Numbers::NONE);
        tests.map(|&(problem, _)| problem).collect()
    }

    fn look_up(&self, feature: Feature) -> (Profiles, Problems) {
        *self.looked_up.borrow_mut().entry(feature).or_insert_with(|| {
            let profiles = profiles(&self.facts, feature).unwrap_or(Numbers::NONE);
            (profiles, self.problems(profiles))
        })
    }

    /// The problems whose test has `feature`.
    pub fn having(&self, feature: Feature) -> Problems {
        self.look_up(feature).1
    }

    /// The problems whose test ends as `session` does: with `(exit)`, or with the end of the input.
    pub fn ending_like(&self, session: &Study) -> Problems {
        let exits = self.having(Feature::Rule(Rule::ExitEndsSession));
        match session.turns.last() {
            Some(last) if last.rules.contains(Rule::ExitEndsSession) => exits,
            _ => self.tested - exits,
        }
    }

    /// The problems whose test has the rules of the forms on both sides of the prompt of `turn`.
    /// Either of them may be why a program leaves that prompt out.
    pub fn having_prompt_like(&self, session: &Study, turn: usize) -> Problems {
        let sides = &session.turns[turn.saturating_sub(1)..=turn];
        self.having_all(sides.iter().flat_map(|side| side.rules.iter()).map(Feature::Rule))
    }

    /// The problems whose test has all of `features` in one form.
    pub fn having_together(&self, features: &Features) -> Problems {
        let each = features.iter().map(|feature| self.look_up(feature).0);
        each.reduce(|all, more| all & more).map_or(self.tested, |all| self.problems(all))
    }

    /// The problems whose test has all of `features`, anywhere.
    pub fn having_all(&self, features: impl Iterator<Item = Feature>) -> Problems {
        features.fold(self.tested, |problems, feature| problems & self.having(feature))
    }

    /// The problems whose test would catch a bug that shows in an input with `features`, and also in
    /// each of `variants`, which differ from it in one thing.
    ///
    /// A test may lack a feature if it has what some variant has in its place.
    pub fn catching(&self, features: &Features, variants: &[&Features]) -> Problems {
        let replacements: Vec<_> =
            variants.iter().map(|variant| self.having_all(variant.beyond(features))).collect();
        features.iter().fold(self.tested, |problems, feature| {
            let without = variants.iter().zip(&replacements);
            let without = without.filter(|(variant, _)| !variant.contains(feature));
            problems & without.fold(self.having(feature), |all, (_, &more)| all | more)
        })
    }
}

//! What the course's known tests ask of an interpreter, and so which problems a bug costs.
//!
//! Each form of a known test has a profile: its behaviours, with those of the definitions that it
//! uses. The profiles of a project are numbered. `facts.txt` has a line for each problem and each
//! behaviour, and in it a column for each project with the numbers of the profiles that have it.
//! The test in `derive.rs` writes it from the cases.

#[cfg(test)]
mod derive;
mod numbers;
mod problems;

use std::cell::RefCell;
use std::fmt::Debug;

use rustc_hash::FxHashMap;

pub(crate) use problems::{Problem, Problems};

use crate::language::{Dialect, Rule};
use crate::tools::study::{Behaviour, Behaviours, Study};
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
    looked_up: RefCell<FxHashMap<Behaviour, (Profiles, Problems)>>,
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

    fn look_up(&self, behaviour: Behaviour) -> (Profiles, Problems) {
        *self.looked_up.borrow_mut().entry(behaviour).or_insert_with(|| {
            let profiles = profiles(&self.facts, behaviour).unwrap_or(Numbers::NONE);
            (profiles, self.problems(profiles))
        })
    }

    /// The problems whose test has `behaviour`.
    pub fn having(&self, behaviour: Behaviour) -> Problems {
        self.look_up(behaviour).1
    }

    /// The problems whose test ends as `session` does: with `(exit)`, or with the end of the input.
    pub fn ending_like(&self, session: &Study) -> Problems {
        let exits = self.having(Behaviour::Rule(Rule::ExitEndsSession));
        match session.turns.last() {
            Some(last) if last.rules.contains(Rule::ExitEndsSession) => exits,
            _ => self.tested - exits,
        }
    }

    /// The problems whose test has the rules of the forms on both sides of the prompt of `turn`.
    /// Either of them may be why a program leaves that prompt out.
    pub fn having_prompt_like(&self, session: &Study, turn: usize) -> Problems {
        let sides = &session.turns[turn.saturating_sub(1)..=turn];
        self.having_all(sides.iter().flat_map(|side| side.rules.iter()).map(Behaviour::Rule))
    }

    /// The problems whose test has all of `behaviours` in one form.
    pub fn having_together(&self, behaviours: &Behaviours) -> Problems {
        let each = behaviours.iter().map(|behaviour| self.look_up(behaviour).0);
        each.reduce(|all, more| all & more).map_or(self.tested, |all| self.problems(all))
    }

    /// The problems whose test has all of `behaviours`, anywhere.
    pub fn having_all(&self, behaviours: impl Iterator<Item = Behaviour>) -> Problems {
        behaviours.fold(self.tested, |problems, behaviour| problems & self.having(behaviour))
    }

    /// The problems whose test would catch a bug that shows in an input with `behaviours`, and also in
    /// each of `variants`, which differ from it in one thing.
    ///
    /// A test may lack a behaviour if it has what some variant has in its place.
    pub fn catching(&self, behaviours: &Behaviours, variants: &[&Behaviours]) -> Problems {
        let replacements: Vec<_> =
            variants.iter().map(|variant| self.having_all(variant.beyond(behaviours))).collect();
        behaviours.iter().fold(self.tested, |problems, behaviour| {
            let without = variants.iter().zip(&replacements);
            let without = without.filter(|(variant, _)| !variant.contains(behaviour));
            problems & without.fold(self.having(behaviour), |all, (_, &more)| all | more)
        })
    }
}

//! Which answers a test may ask for.

use crate::language::{Dialect, RuleSet, Tolerated};
use crate::oracle::{Study, Turn};
use crate::session::Config;

/// No exercise comes near this many steps; it only bounds a mistake in one.
const MAX_STEPS: usize = 1_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Strictness {
    /// Nothing that a program which passed the course got wrong.
    AsTheCourse,
    Thorough,
}

pub(super) struct Fairness {
    dialect: Dialect,
    doubtful: RuleSet,
    strictness: Strictness,
}

impl Fairness {
    pub fn new(dialect: Dialect, strictness: Strictness) -> Self {
        Self { dialect, doubtful: RuleSet::doubtful(), strictness }
    }

    pub fn study(&self, input: &str) -> Study {
        Study::traced(&Config::new(self.dialect), input.as_bytes(), MAX_STEPS)
    }

    pub fn allows(&self, turn: &Turn) -> bool {
        let is_limit = turn.error.is_some_and(|error| error.rule.is_none());
        !is_limit
            && (turn.rules & self.doubtful).is_empty()
            && (self.strictness == Strictness::Thorough
                || !Tolerated::covers(&turn.features, self.dialect))
    }
}

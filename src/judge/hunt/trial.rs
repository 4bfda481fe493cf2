//! One input for the interpreter under test, and what came of running it.

use crate::judge::{Attempt, Ending, Sheet};
use crate::language::{Dialect, RuleSet};
use crate::session::Config;
use crate::source::{Encoding, Source};
use crate::tools::study::{Study, Turn};

/// A student's interpreter is a slow tree walker on the C stack.
const MAX_STEPS: usize = 20_000;
const MAX_DEPTH: usize = 100;
const MAX_OUTPUT: usize = 64 << 10;

#[derive(Clone)]
pub(crate) struct Trial {
    /// With its test number.
    pub input: String,
    pub ours: Study,
    pub(super) dialect: Dialect,
}

impl Trial {
    pub(super) fn new(input: String, dialect: Dialect) -> Self {
        let config = Config::new(dialect).max_depth(MAX_DEPTH).max_memory(4 << 20);
        Self { ours: Study::traced(&config, input.as_bytes(), MAX_STEPS), input, dialect }
    }

    /// Each turn, and whether it asks too much of a student's interpreter.
    pub(super) fn turns(&self) -> impl Iterator<Item = (&Turn, bool)> {
        self.ours.turns.iter().enumerate().map(|(index, turn)| {
            let limited = turn.error.is_some_and(|error| error.rule.is_none());
            let cut = index + 1 == self.ours.turns.len() && self.ours.ending != Ending::Finished;
            (turn, limited || cut || self.ours.answer(index).len() > MAX_OUTPUT)
        })
    }

    /// Whether it is light, and depends on none of `unwanted`.
    pub(super) fn is_fair(&self, unwanted: RuleSet) -> bool {
        self.turns().all(|(turn, heavy)| !heavy && (turn.rules & unwanted).is_empty())
    }

    /// Where each top-level form starts in the input.
    pub fn forms(&self) -> Vec<usize> {
        let forms = self.ours.turns.iter().map(|turn| turn.form);
        forms.filter(|form| form.len() > 0).map(|form| form.start).collect()
    }

    pub fn bytes(&self) -> &[u8] {
        self.input.as_bytes()
    }

    pub fn source(&self, name: &str) -> Source {
        Source::whole(name, self.input.as_bytes(), Encoding::Utf8)
    }
}

#[derive(Clone)]
pub(crate) struct Run {
    pub trial: Trial,
    pub attempt: Attempt,
    pub sheet: Sheet,
}

impl Run {
    pub(super) fn new(trial: Trial, attempt: Attempt, culprit: Option<usize>) -> Self {
        let sheet =
            Sheet::new(&trial.source(""), &trial.ours, &trial.ours.output, &attempt, culprit);
        Self { trial, attempt, sheet }
    }
}

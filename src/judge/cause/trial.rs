//! One input for the interpreter under test, and what came of running it.

use std::ops::Range;
use std::sync::Arc;

use crate::judge::{Attempt, Ending, Mark, Outcome, Prompting, Sheet, Symptom};
use crate::language::{Dialect, Rule, RuleSet, Sequel};
use crate::session::Config;
use crate::source::{Encoding, Source};
use crate::tools::study::{Features, Study, Turn};

pub(crate) const TEST_NUMBER: &str = "1\n";
const EXIT: &str = "(exit)\n";

/// A trial with more turns than this is a whole session, whose answers may be wrong for many reasons.
const SMALL: usize = 8;
const MAX_OUTPUT: usize = 64 << 10;

/// Makes trials.
#[derive(Clone, Copy)]
pub(crate) struct Bench {
    pub dialect: Dialect,
    /// An end of the input that the interpreter survives.
    pub ending: &'static str,
    pub load: Load,
}

/// How much a trial may ask of a student's interpreter, which is a slow tree walker on the C stack.
#[derive(Clone, Copy)]
pub(crate) enum Load {
    Light,
    /// As much as a test of the course.
    Heavy,
}

pub(crate) struct Trial {
    /// The test number, the text, and the bench's ending if the text has none of its own.
    pub input: String,
    pub ours: Study,
    pub dialect: Dialect,
    pub sequel: Sequel,
    /// Where the text is in the input.
    pub text: Range<usize>,
    /// The turns of the text come first, and these are their count and their features.
    pub own: usize,
    pub features: Features,
}

impl Bench {
    pub fn new(dialect: Dialect, load: Load) -> Self {
        Self { dialect, ending: EXIT, load }
    }

    pub fn trial(&self, text: &str, sequel: Sequel) -> Trial {
        let line_end = if sequel == Sequel::Any && !text.ends_with('\n') { "\n" } else { "" };
        let mut input = format!("{TEST_NUMBER}{text}{line_end}");
        let text = TEST_NUMBER.len()..input.len();
        input += if sequel == Sequel::Any { self.ending } else { "" };
        let (steps, depth) = match self.load {
            Load::Light => (20_000 + 2 * input.len(), 100),
            Load::Heavy => (1_000_000, 10_000),
        };
        let config = Config::new(self.dialect).max_depth(depth).max_memory(16 << 20);
        let ours = Study::traced(&config, input.as_bytes(), steps);
        let own = ours.turns.len().saturating_sub(usize::from(sequel == Sequel::Any));
        let features = ours.features(0..own);
        Trial { input, ours, dialect: self.dialect, sequel, text, own, features }
    }
}

impl Trial {
    pub fn text(&self) -> &str {
        &self.input[self.text.clone()]
    }

    /// Each turn, and whether it asks too much of a student's interpreter.
    pub fn turns(&self) -> impl Iterator<Item = (&Turn, bool)> {
        self.ours.turns.iter().enumerate().map(|(index, turn)| {
            let limited = turn.error.is_some_and(|error| error.rule.is_none());
            let cut = index + 1 == self.ours.turns.len() && self.ours.ending != Ending::Finished;
            (turn, limited || cut || self.ours.answer(index).len() > MAX_OUTPUT)
        })
    }

    /// Whether it is light, depends on none of `unwanted`, and leaves the bench's ending alone.
    pub fn is_fair(&self, unwanted: RuleSet) -> bool {
        let ends_as_planned = |last: &Turn| match &self.input[self.text.end..] {
            "" => last.rules.contains(Rule::EndOfInput) && last.form.len() == 0,
            _ => last.form.start == self.text.end && last.rules.contains(Rule::ExitEndsSession),
        };
        self.own > 0
            && self.turns().all(|(turn, heavy)| !heavy && (turn.rules & unwanted).is_empty())
            && (self.sequel == Sequel::None || self.ours.turns.last().is_some_and(ends_as_planned))
    }

    pub fn is_small(&self) -> bool {
        self.own <= SMALL
    }

    /// Whether its answers are the same, for the same reasons, in the middle of another session.
    pub fn can_share(&self) -> bool {
        let rules = self.features.rules();
        self.sequel == Sequel::Any && self.is_small() && !rules.contains(Rule::LineAfterTestNumber)
    }

    /// The input that belongs to a turn of the text: up to where the next one starts.
    pub fn extent(&self, turn: usize) -> Range<usize> {
        let start = |turn: usize| match self.ours.turns.get(turn).filter(|_| turn < self.own) {
            Some(next) if next.form.len() > 0 => next.form.start.min(self.text.end),
            _ => self.text.end,
        };
        (if turn == 0 { self.text.start } else { start(turn) })..start(turn + 1)
    }

    /// How many top-level forms the text has.
    pub fn forms(&self) -> usize {
        self.ours.turns[..self.own].iter().filter(|turn| turn.form.len() > 0).count()
    }

    pub fn bytes(&self) -> &[u8] {
        self.input.as_bytes()
    }

    pub fn source(&self, name: &str) -> Source {
        Source::whole(name, self.input.as_bytes(), Encoding::Utf8)
    }
}

pub(crate) struct Run {
    pub trial: Arc<Trial>,
    pub attempt: Attempt,
    pub sheet: Sheet,
    pub company: Company,
}

pub(crate) enum Company {
    Alone,
    /// The attempt is cut from the output of this session, in which the trial's text ends there.
    Shared {
        session: Arc<str>,
        end: usize,
    },
}

impl Run {
    pub fn new(
        trial: Arc<Trial>,
        attempt: Attempt,
        prompting: Prompting,
        company: Company,
    ) -> Self {
        let (ours, source) = (&trial.ours, trial.source(""));
        // If all output was lost in a buffer, shrinking leaves the form at fault as the last one.
        let is_lost = attempt.output.is_empty() && trial.is_small() && trial.sequel == Sequel::Any;
        let culprit = trial.own.checked_sub(1).filter(|_| is_lost);
        let mut sheet = Sheet::new(&source, ours, &ours.output, &attempt, culprit, prompting);
        sheet.excuse_consequences(ours);
        Self { trial, attempt, sheet, company }
    }

    pub fn is_alone(&self) -> bool {
        matches!(self.company, Company::Alone)
    }

    /// Whether every answer is right, but for mistakes on the surface.
    pub fn has_no_deep_fault(&self) -> bool {
        let is_sound = |mark: &Mark| {
            !matches!(mark.outcome, Outcome::Unjudged)
                && !mark.symptoms().iter().any(Symptom::is_deep)
        };
        self.sheet.answers.iter().all(is_sound)
    }

    pub fn broke_down(&self) -> bool {
        self.attempt.ending != Ending::Finished
    }
}
